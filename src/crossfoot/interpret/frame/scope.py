"""Tells the main column of each period from a parent's, a budget, a fund or a translation."""

import re
from collections import Counter, defaultdict

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.draft import COLUMN_AXIS, CURRENCY_AXIS, SCOPE_AXIS, PeriodColumn
from crossfoot.interpret.frame.column_groups import PART, ColumnGroup
from crossfoot.interpret.overrides import MAIN, PARENT
from crossfoot.interpret.statements.titles import scope_of
from crossfoot.knowledge.wording import common_data
from crossfoot.model.text import fold

_SIDE_COLUMNS = ("gross", "depreciation", "budget", "pro_forma", "previously_reported")
_MARKED_YEAR = re.compile(r"(?:(?:19|20)|fy ?)\d\d ?([a-z])$")
_Column = tuple[PeriodColumn, ColumnGroup]


def tell_apart(
    columns: list[PeriodColumn], groups: list[ColumnGroup], report: ReportContext
) -> None:
    """Leave each period one main column, and give every other a dimension."""
    pairs = list(zip(columns, groups, strict=True))
    wholes = [group.whole for group in groups if group.side]
    for column, group in pairs:
        column.dimensions = _dimensions(group, group in wholes, report)
    for axis in (SCOPE_AXIS, COLUMN_AXIS):
        # A mark that every column bears tells none apart.
        if len({column.dimensions.get(axis) for column in columns}) == 1:
            for column in columns:
                column.dimensions.pop(axis, None)
    usual = usual_currency(columns)
    originals = {column.period for column in columns if column.currency == usual}
    for column, group in pairs:
        alone = column.frame.currency.is_reviewed and column.period not in originals
        if column.currency and column.currency != usual and column.frame.stated_currencies:
            column.dimensions |= {} if alone else {CURRENCY_AXIS: column.currency}
        if group.role:
            axis = SCOPE_AXIS if group.role == PARENT else COLUMN_AXIS
            column.dimensions = {} if group.role == MAIN else {axis: group.role}
    for twins in _twins(pairs):
        _mark_parents(twins, report)
    for twins in _twins(pairs):
        _name_side_columns(twins, report)


def usual_currency(columns: list[PeriodColumn]) -> str | None:
    """Return the currency of most columns. Of two, the one that reports translate into loses."""
    counts = Counter(column.currency for column in columns)
    translations = common_data()["translation_currencies"]
    return max(counts, key=lambda code: (counts[code], code not in translations), default=None)


def _twins(pairs: list[_Column]) -> list[list[_Column]]:
    alike: dict[tuple[object, ...], list[_Column]] = defaultdict(list)
    for column, group in pairs:
        alike[column.period, *column.dimensions.values()].append((column, group))
    return [twins for twins in alike.values() if len(twins) > 1]


def _dimensions(group: ColumnGroup, is_whole: bool, report: ReportContext) -> dict[str, str]:
    folded, words = fold(group.header.own.text), report.wording.columns
    sides = [(len(m[0]), s) for s in (*_SIDE_COLUMNS, "net") if (m := words[s].search(folded))]
    side = max(sides)[1] if sides else None
    if (marked := _MARKED_YEAR.search(folded)) and words["forecast_marks"].search(marked[1]):
        side = "budget"
    if group.side not in (None, PART) or (is_whole and side in _SIDE_COLUMNS[:2]):
        side = group.side
    dimensions = {COLUMN_AXIS: side} if side and side != "net" else {}
    if scope_of(folded, report.wording) == "parent":
        dimensions[SCOPE_AXIS] = "parent"
    return dimensions


def _mark_parents(twins: list[_Column], report: ReportContext) -> None:
    """Whatever stands beside the group's figures for the same period is the parent's."""
    others = [
        (column, group)
        for column, group in twins
        if scope_of(fold(group.header.own.text), report.wording) != "consolidated"
    ]
    if 2 * len(others) == len(twins) and not any(group.side or group.role for _, group in twins):
        for column, _ in others:
            column.dimensions[SCOPE_AXIS] = "parent"


def _name_side_columns(twins: list[_Column], report: ReportContext) -> None:
    """Of one period's columns, the total is the main one, or else the one with no name."""
    heads = [group.header.own.text.split() for _, group in twins]
    shared = set.intersection(*map(set, heads))
    names = [" ".join(word for word in words if word not in shared) for words in heads]
    totals, nets = (
        [n for n, name in enumerate(names) if report.wording.columns[kind].search(fold(name))]
        for kind in ("total", "net")
    )
    footed = [n for n, (_, g) in enumerate(twins) if any(o.side and o.whole is g for _, o in twins)]
    main = totals or nets or [n for n, name in enumerate(names) if not name]
    main = main if len(set(names)) == len(names) else []
    if len(footed) == 1 and all(
        group.side for n, (_, group) in enumerate(twins) if n not in footed
    ):
        main = footed
    if len(given := [n for n, (_, group) in enumerate(twins) if group.role]) == 1:
        main = given
    doubted = [] if main else [column for column, _ in twins]
    dated = [n for n, (column, _) in enumerate(twins) if column.frame.end.is_reviewed]
    if len(dated) == 1 and not (main and (names[main[-1]] or main in (footed, given))):
        # A reviewer dated this one, so the date in doubt is the others'.
        main, doubted = dated, [column for n, (column, _) in enumerate(twins) if n not in dated]
    if all(group.amounts == twins[0][1].amounts for _, group in twins):
        main = [0]  # a period that is printed twice
    for index, ((column, _), name) in enumerate(zip(twins, names, strict=True)):
        if column in doubted:
            column.doubts.append("several columns seem to be for the same period")
        if index != (main[-1] if main else 0):
            column.dimensions[COLUMN_AXIS] = (
                name if names.count(name) == 1 and name else str(index + 1)
            )
