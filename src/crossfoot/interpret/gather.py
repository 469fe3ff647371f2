"""Makes a `Sheet` of a statement's tables: its lanes, with period and unit, and its rows."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date
from itertools import repeat

from crossfoot.interpret.candidates import Candidate, Part
from crossfoot.interpret.lanes import Strip, amount_strips
from crossfoot.interpret.periods import Dated, date_columns
from crossfoot.interpret.pins import currency_key, period_key
from crossfoot.interpret.report import Report
from crossfoot.interpret.sheet import COLUMN_AXIS, CURRENCY_AXIS, SCOPE_AXIS, Entry, Lane, Sheet
from crossfoot.interpret.titles import is_sentence, scope_of
from crossfoot.interpret.units import Unit, settle_currency, unit_reader
from crossfoot.model.decisions import Decisions
from crossfoot.model.document import plain
from crossfoot.model.result import Period
from crossfoot.model.table import Cell
from crossfoot.model.text import fold

_SIDE_COLUMNS = ("gross", "depreciation", "budget", "pro_forma", "previously_reported")
_LINES_BELOW = 4


def gather(
    candidate: Candidate,
    known: Sequence[Period],
    report: Report,
    decisions: Decisions,
    lanes_only: bool = False,
) -> Sheet:
    """Return a statement's rows and lanes. `known` holds the other statements' periods."""
    tables = [part.table for part in candidate.parts]
    sheet = Sheet(candidate.kind, tables, candidate.heading.title, [], [], candidate.dimensions)
    caption = Unit()
    previous: list[Lane] = []
    for part in candidate.parts:
        caption = _caption(part, report).otherwise(caption)
        strips = amount_strips(part.table, len(previous) or None, report, decisions)
        dated = any(report.mentions(strip.header.own) for strip in strips)
        if len(strips) == len(previous) and all(map(_repeats, strips, previous, repeat(report))):
            lanes = previous
        else:
            titled = dict.fromkeys((candidate.parts[0], part))
            title = [line for each in titled for line in _title_lines(each, report)]
            lanes = _lanes(part, strips, title, caption, sheet, known, report, decisions)
            lanes = [_unify(lane, sheet.lanes, lanes[:index]) for index, lane in enumerate(lanes)]
        previous = lanes if len(lanes) >= len(previous) or dated else previous
        sheet.entries += () if lanes_only else _entries(part, strips, lanes)
    if not lanes_only:
        _settle_currencies(sheet, report, decisions)
    return sheet


def _repeats(strip: Strip, lane: Lane, report: Report) -> bool:
    """Say whether a later part's column has no heading, or only the year of the lane above it."""
    mentions = report.mentions(strip.header.own)
    year = lane.period.end.year if lane.period else None
    bare = all(mention.year == year and not mention.month for mention in mentions)
    return bare and not (mentions and (report.dates.lengths(strip.header.own) or lane.dimensions))


def _title_lines(part: Part, report: Report) -> list[str]:
    """Return the lines from the title down, and any just above it that name the period."""
    lines, title = part.heading.lines, part.heading.title or ""
    own = {cell.text for cell in part.table.cells if cell.role == "header"}
    first = next((n for n, line in enumerate(lines) if title[:12] in " ".join(line.split())), 0)
    below = [line for line in lines[first:] if line not in own]
    below = [line for line in below if not is_sentence(line) or (title and title[:12] in line)]
    if any(report.mentions(line) for line in below):
        return below
    above = lines[max(0, first - 3) : first]
    ended = report.wording.periods["ended"]
    dated = [
        t
        for t in above
        if ended.search(fold(t)) or report.dates.lengths(t) or len(report.mentions(t)) > 1
    ]
    return [line for line in dated if not is_sentence(line)] + below


def _caption(part: Part, report: Report) -> Unit:
    """Return the unit that stands over a table as a whole, or else under it."""
    reader, table = unit_reader(report.wording), part.table
    over_data = {
        c.text for c in table.cells if c.role == "header" and table.columns[c.col].role == "data"
    }
    lines = [line for line in part.heading.lines if line not in over_data]
    unit = Unit()
    for index in reversed(range(len(lines))):
        line = lines[index]
        if line.count("(") > line.count(")") and index + 1 < len(lines):
            # A caption may wrap, and its exceptions must stay with it.
            unit = reader.read_line(f"{line} {lines[index + 1]}").otherwise(unit)
        else:
            unit = unit.otherwise(reader.read_line(line))
    if unit.scale or any(reader.read(text).scale for text in over_data):
        return unit
    return unit.otherwise(_caption_below(part, report))


def _unit_of(strip: Strip, part: Part, caption: Unit, report: Report) -> Unit:
    """Return a column's unit: its own, its cells', the table's, or the nearest header's."""
    reader = unit_reader(report.wording)
    signs = Counter(
        cell.number.currency
        for cell in part.table.cells
        if cell.col in strip.cols and cell.number and cell.number.currency
    )
    own = reader.read(strip.header.own)
    unit = own.otherwise(
        Unit(currency=reader.currency(signs.most_common(1)[0][0]) if signs else None)
    )
    unit = unit.otherwise(caption)
    for text in strip.header.others:
        other = reader.read(text)
        # In "EUR | TEUR" the first column has said all there is.
        if not (
            own.currency and other.currency and len(text.split()) < 6 and not text.startswith("(")
        ):
            unit = unit.otherwise(other)
    return unit


def _caption_below(part: Part, report: Report) -> Unit:
    document, table = report.document, part.table
    page = document.page_lines(document.page_of(table.last_line))
    below = [
        plain(line).strip() for line in document.lines[table.last_line : page.stop - 1] if line
    ]
    if len(below) > _LINES_BELOW + 2:
        return Unit()
    found = (unit_reader(report.wording).read_line(line) for line in below[:_LINES_BELOW])
    return next((unit for unit in found if unit.scale), Unit())


def _lanes(
    part: Part,
    strips: list[Strip],
    title: list[str],
    caption: Unit,
    sheet: Sheet,
    known: Sequence[Period],
    report: Report,
    decisions: Decisions,
) -> list[Lane]:
    reader = unit_reader(report.wording)
    headers = [strip.header for strip in strips]
    known = [*known, *(lane.period for lane in sheet.lanes if lane.period)]
    dates = date_columns(headers, title, sheet.kind == "balance_sheet", known, report)
    lanes = []
    for strip, dated in zip(strips, dates, strict=True):
        pins = (decisions.overrides.get(period_key(part.table, col)) for col in strip.cols)
        if pinned := next(filter(None, pins), None):
            *start, end = map(date.fromisoformat, pinned.split("/"))
            dated = Dated(Period(end, *start), "stated")
        unit = _unit_of(strip, part, caption, report)
        lane = Lane(dated.period, dated.basis, _dimensions(strip, report), unit.scale or 1)
        # A currency written out with no multiplier means whole units; a sign in a cell does not.
        named = caption.currency or any(
            map(reader.currency, (strip.header.own, *strip.header.others))
        )
        lane.scale_basis = "stated" if unit.scale else "inferred" if named else "guessed"
        if unit.unclear and not unit.scale:
            lane.doubts.append("the letters beside the currency sign may be a unit")
        lane.share_scale, lane.currency = unit.share_scale, unit.currency
        lanes.append(lane)
    # Beside a column with a multiplier, one without is stated to have none.
    for lane in lanes if any(lane.scale_basis == "stated" for lane in lanes) else ():
        lane.scale_basis = "stated"
    _tell_apart(lanes, strips, report)
    return lanes


def _dimensions(strip: Strip, report: Report) -> dict[str, str]:
    folded = fold(strip.header.own)
    columns = report.wording.columns
    dimensions = {}
    sides = [
        (len(m[0]), side) for side in (*_SIDE_COLUMNS, "net") if (m := columns[side].search(folded))
    ]
    if sides and (side := max(sides)[1]) != "net":
        dimensions[COLUMN_AXIS] = side
    if scope_of(folded, report.wording) == "parent":
        dimensions[SCOPE_AXIS] = "parent"
    return dimensions


def _tell_apart(lanes: list[Lane], strips: list[Strip], report: Report) -> None:
    """Leave each period one main lane, and name the others by their headers."""
    for axis in (SCOPE_AXIS, COLUMN_AXIS):
        # A mark that every column bears tells none apart.
        if len({lane.dimensions.get(axis) for lane in lanes}) == 1:
            for lane in lanes:
                lane.dimensions.pop(axis, None)
    usual = next((code for code, _ in Counter(n.currency for n in lanes).most_common(1)), None)
    groups = defaultdict(list)
    for lane, strip in zip(lanes, strips, strict=True):
        if lane.currency and usual and lane.currency != usual:
            lane.dimensions[CURRENCY_AXIS] = lane.currency
        groups[lane.period, *lane.dimensions.values()].append((lane, strip.header.own.split()))
    for group in groups.values():
        if len(group) > 1:
            _name_side_lanes(group, report)


def _name_side_lanes(group: list[tuple[Lane, list[str]]], report: Report) -> None:
    """Of the lanes of one period, the total is the main one, or else the one with no name."""
    shared = set.intersection(*(set(words) for _, words in group))
    names = [" ".join(word for word in words if word not in shared) for _, words in group]
    totals = [report.wording.columns[kind] for kind in ("total", "net")]
    main = [n for n, name in enumerate(names) if any(t.search(fold(name)) for t in totals)]
    main = main or [n for n, name in enumerate(names) if not name]
    clear = main and len(set(names)) == len(names)
    for index, ((lane, _), name) in enumerate(zip(group, names, strict=True)):
        if not clear:
            lane.doubts.append("several columns seem to be for the same period")
        if index != (main[-1] if clear else 0):
            lane.dimensions[COLUMN_AXIS] = name or str(index + 1)


def _unify(lane: Lane, lanes: list[Lane], beside: list[Lane]) -> Lane:
    """Return the statement's lane for the same period, adding this one if it has none."""
    for other in lanes:
        same = (other.period, other.dimensions) == (lane.period, lane.dimensions)
        if (
            same
            and other not in beside
            and (other.scale == lane.scale or lane.scale_basis != "stated")
        ):
            return other
    lanes.append(lane)
    return lane


def _entries(part: Part, strips: list[Strip], lanes: list[Lane]) -> list[Entry]:
    table = part.table
    lane_of = {col: lane for strip, lane in zip(strips, lanes, strict=True) for col in strip.cols}
    by_row: dict[int, list[Cell]] = defaultdict(list)
    for cell in table.cells:
        if cell.number and cell.col in lane_of:
            by_row[cell.row].append(cell)
    entries = []
    for index, row in enumerate(table.rows):
        if row.kind == "header" or not (row.label or by_row[index]):
            continue
        entry = Entry(table, index, row.label, row.indent, ruled=row.rule_above)
        # A group's total may stand in the outer column, on the line of its last part.
        outer = Entry(table, index, "", row.indent)
        for cell in by_row[index]:
            lane = lane_of[cell.col]
            (outer if lane in entry.cells else entry).cells[lane] = cell
        entries += [entry, outer] if outer.cells else [entry]
    return entries


def _settle_currencies(sheet: Sheet, report: Report, decisions: Decisions) -> None:
    pins = (decisions.overrides.get(currency_key(table)) for table in sheet.tables)
    pinned = next(filter(None, pins), None)
    usual = next((lane.currency for lane in sheet.lanes if lane.currency), None)
    for lane in sheet.lanes:
        stated = lane.currency or usual
        if pinned and CURRENCY_AXIS not in lane.dimensions:
            stated = pinned
        lane.currency, lane.currency_basis = settle_currency(stated, report)
