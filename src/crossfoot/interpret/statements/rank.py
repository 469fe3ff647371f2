"""Reduction of the search space (Silva 5.7.3): find the primary statements among the tables."""

import math
from itertools import groupby, pairwise
from operator import attrgetter

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.evidence import Source
from crossfoot.interpret.overrides import scope_key, statement_key
from crossfoot.interpret.statements.candidates import StatementCandidate, TitledTable
from crossfoot.interpret.statements.continuation import continues, pages_between
from crossfoot.knowledge.plugin import NO_PLUGIN
from crossfoot.model.result import STATEMENT_KINDS
from crossfoot.model.table import Overrides

# What speaks for a table's being a statement. A titled, whole one in its set has about 10.
_LABELS = Source("labels that the statement has", 2.0)
_SIZE = Source("its number of rows", 1.5)
_WHOLENESS = Source("the lines that make a statement whole", 2.0)
_TWO_SIDES = Source("a last row that repeats a total above it", 1.5)
_NEIGHBOURS = Source("other statements nearby", 1.0)  # for each kind
_TITLE = Source("its title", 3.0)
_COMBINED_TITLE = Source("a title of comprehensive income, over a whole income statement", 2.5)
_COMPREHENSIVE_TITLE = Source("a title of comprehensive income", 1.0)
_NO_OTHER_INCOME_TITLE = Source("no other income statement has a title", 1.0)
_CONSOLIDATED = Source("a heading that calls it the group's", 0.4)
_NO_LABELS_TO_KNOW = Source("no plugin, so that title and size must do", 3.0)
# What speaks against it.
_PARENT = Source("a heading that calls it the parent's", -0.6)
_SECONDARY = Source("the heading of a summary, a note or an exhibit", -2.5)
_FORECAST = Source("the title of a forecast", -2.0)
_PARAGRAPH = Source("running text just above it", -1.0)
_AMONG_PROSE = Source("running text between its tables", -1.5)
_CONTINUED = Source("a title that says it is continued", -0.5)
_UNKNOWN_LABELS = Source("labels that no statement has", -2.0)
_PERCENTAGES = Source("percentages", -6.0)
_TINY = Source("hardly any rows", -2.0)
_EXTRA_COLUMNS = Source("many columns", -0.4)  # for each

# Shares of a source's strength.
_PER_EXTRA_WORD = 1 / 6
_LEAST_TITLE = 1 / 6
_FRAGMENT_NEIGHBOUR = 0.3
_UNKNOWN_UNDER_PLAIN_TITLE = 0.25

_PLAUSIBLE = 5
_CONVINCING = 7
_CERTAIN = 8

_TINY_ROWS = 3
_UNTITLED_ROWS = 6
_FULL_ROWS = 20
_LARGEST_SIZE = 1.3
_USUAL_COLUMNS = 4
_MOST_EXTRA_COLUMNS = 5
# Shares of a table's labels.
_FEW_KNOWN = 0.3
_KNOWN = 0.4
_LEAD_OVER_TITLE = 0.35
_PERCENTAGES_BESIDE = 0.6  # of its numbers, where each amount has its percentage
_REVENUE_LANDMARK = 0


def rank(
    tables: list[TitledTable],
    report: ReportContext,
    overrides: Overrides,
    least: float | None = None,
) -> list[StatementCandidate]:
    """Return every run of tables that may be a statement, the likeliest first."""
    named = [
        titled.table.page
        for titled in tables
        if titled.heading.kind and not titled.heading.extra_words
    ]
    pages = {page + offset for page in named for offset in (-1, 0, 1)}
    candidates = _runs(tables, pages, overrides)
    # Reading the labels of every untitled table is slow, and seldom needed.
    sure = [found for found in candidates if found.score >= _CONVINCING]
    missing = set(STATEMENT_KINDS) - {found.kind for found in sure}
    if missing == {"cash_flow"}:
        reach = range(2 * report.settings.nearby_pages + 1)
        candidates = _runs(tables, pages | {c.page + n for c in sure for n in reach}, overrides)
    elif missing:
        candidates = _runs(tables, {titled.table.page for titled in tables}, overrides)
    if report.plugin.name == NO_PLUGIN.name:
        for found in candidates:
            found.weigh(_NO_LABELS_TO_KNOW)
            # Nothing tells an opening balance from a flow, or a statement from its summary.
            found.doubts.append("with no plugin, the statement was recognised by its title alone")
    _favour_sets(candidates, report)
    least = report.settings.statement_score if least is None else least
    kept = [found for found in candidates if found.overridden or found.score >= least]
    return sorted(kept, key=lambda found: (not found.overridden, -found.score))


def _runs(
    tables: list[TitledTable], pages: set[int], overrides: Overrides
) -> list[StatementCandidate]:
    """Group tables into candidates. One without a title may start one only on these pages."""
    candidates: list[StatementCandidate] = []
    current: StatementCandidate | None = None
    for titled in tables:
        override = overrides.get(statement_key(titled.table))
        starts = scope_key(titled.table) in overrides
        if current and not starts and _joins(current, titled, override):
            current.tables.append(titled)
        elif (kind := override or _kind(titled, titled.table.page in pages)) in STATEMENT_KINDS:
            current = StatementCandidate(kind, [titled], overridden=bool(override))
            candidates.append(current)
        else:
            # A page's header or footer can look like a table of one row.
            current = current if len(titled.labels) == 1 else None
            continue
        current.landmarks |= titled.landmarks(current.kind)
    for candidate in candidates:
        _weigh_content(candidate)
        _weigh_heading(candidate)
    return candidates


def _joins(candidate: StatementCandidate, titled: TitledTable, override: str | None) -> bool:
    if override:
        return override == candidate.kind and pages_between(candidate, titled) <= 1
    return continues(candidate, titled)


def _kind(titled: TitledTable, may_be_untitled: bool) -> str | None:
    """Go by the title unless the labels contradict it; with no title, by the labels alone."""
    named = titled.heading.kind
    if named == "comprehensive_income":
        named = "income_statement"
    if (
        named == "equity"
        and not titled.heading.extra_words
        and len(titled.table.columns) > _USUAL_COLUMNS
    ):
        return None
    if named is None and (not may_be_untitled or len(titled.labels) < _UNTITLED_ROWS):
        return None
    shares = titled.shares
    best = max(shares, key=shares.__getitem__)
    if named in shares and shares[named] >= shares[best] - _LEAD_OVER_TITLE:
        return named
    return best if shares[best] >= _KNOWN and titled.landmarks(best) else None


def _weigh_content(candidate: StatementCandidate) -> None:
    kind, tables, rows = candidate.kind, candidate.tables, candidate.rows
    share = sum(titled.shares[kind] * len(titled.labels) for titled in tables) / rows
    numbers = [cell.number for titled in tables for cell in titled.table.cells if cell.number]
    columns = len({cell.col for cell in tables[0].table.cells if cell.number})
    candidate.weigh(_LABELS, share)
    candidate.weigh(_SIZE, min(math.log(rows, _FULL_ROWS), _LARGEST_SIZE))
    candidate.weigh(_WHOLENESS, candidate.wholeness)
    untitled = kind == "balance_sheet" and candidate.heading.kind is None
    candidate.weigh(
        _TWO_SIDES, untitled and len(candidate.landmarks) > 1 and _has_two_sides(candidate)
    )
    if not candidate.landmarks and share < _FEW_KNOWN:
        # Every sector has its own wording, but a plain title over a long table is seldom wrong.
        plain = candidate.is_plainly_titled and rows >= _UNTITLED_ROWS
        candidate.weigh(_UNKNOWN_LABELS, _UNKNOWN_UNDER_PLAIN_TITLE if plain else 1)
    percentages = sum(number.kind == "percent" for number in numbers) / len(numbers)
    candidate.weigh(
        _PERCENTAGES,
        percentages * (percentages > _PERCENTAGES_BESIDE or not candidate.is_plainly_titled),
    )
    extra = min(_MOST_EXTRA_COLUMNS, max(0, columns - _USUAL_COLUMNS))
    candidate.weigh(_EXTRA_COLUMNS, extra / (1 + candidate.is_plainly_titled))
    candidate.weigh(_TINY, rows < _TINY_ROWS and kind != "balance_sheet")


def _has_two_sides(candidate: StatementCandidate) -> bool:
    rows = [
        [cell.number.value for cell in cells if cell.number]
        for titled in candidate.tables
        for _, cells in groupby(titled.table.cells, attrgetter("row"))
    ]
    filled = list(filter(any, rows))
    return any(row == filled[-1] for row in filled[:-2])


def _weigh_heading(candidate: StatementCandidate) -> None:
    heading = candidate.heading
    if heading.kind == candidate.kind:
        candidate.weigh(_TITLE, max(_LEAST_TITLE, 1 - _PER_EXTRA_WORD * heading.extra_words))
    elif (heading.kind, candidate.kind) == ("comprehensive_income", "income_statement"):
        combined = candidate.rows > _FULL_ROWS or _REVENUE_LANDMARK in candidate.landmarks
        candidate.weigh(_COMBINED_TITLE if combined else _COMPREHENSIVE_TITLE)
    candidate.weigh(_CONSOLIDATED, heading.scope == "consolidated")
    candidate.weigh(_PARENT, heading.scope == "parent")
    candidate.weigh(_SECONDARY, heading.secondary)
    candidate.weigh(_FORECAST, heading.forecast)
    candidate.weigh(_PARAGRAPH, heading.paragraph)
    pairs = pairwise(candidate.tables)
    later = [b.heading.paragraph for a, b in pairs if b.table.first_line > a.table.last_line]
    candidate.weigh(_AMONG_PROSE, sum(later) / (len(later) or 1))
    candidate.weigh(_CONTINUED, heading.continued)


def _favour_sets(candidates: list[StatementCandidate], report: ReportContext) -> None:
    """The primary statements stand together; summaries of them are scattered."""
    strength = {
        found: min(1, (found.score - _PLAUSIBLE) / (_CERTAIN - _PLAUSIBLE))
        for found in candidates
        if found.score > _PLAUSIBLE
    }
    separate = any(found.heading.kind == "income_statement" for found in strength)
    reach = report.settings.nearby_pages + 2
    for found in candidates:
        if found.heading.kind == "comprehensive_income" and not (
            separate or found.heading.extra_words
        ):
            found.weigh(_NO_OTHER_INCOME_TITLE)
        share = 1 if found.heading.kind or found.wholeness == 1 else _FRAGMENT_NEIGHBOUR
        near = [other for other in strength if other.pages_from(found) <= reach]
        kinds = set(STATEMENT_KINDS) - {found.kind}
        company = sum(max((strength[o] for o in near if o.kind == k), default=0) for k in kinds)
        found.weigh(_NEIGHBOURS, share * company)
