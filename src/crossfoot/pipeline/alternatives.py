"""The other sides of risky decisions that may have caused a reading's troubles."""

from collections.abc import Iterator
from math import inf

from crossfoot.interpret.confidence import unproven_lines
from crossfoot.interpret.draft import StatementDraft
from crossfoot.interpret.frame.vouchers import telling_figures
from crossfoot.interpret.overrides import NONE, statement_key
from crossfoot.interpret.statements.candidates import StatementCandidate
from crossfoot.interpret.statements.continuation import pages_between, repeats_labels
from crossfoot.model.result import Check
from crossfoot.model.table import Flag, Span, Table
from crossfoot.pipeline.reading import Reading

# How many lines from a trouble each kind of decision can still have caused it.
_REACH = {"notes": inf, "statement": inf, "edge": 8, "join": 8, "header": 8, "row": 3}
_LAST_TRIED = ("concept", "row")
_MANY_TIMES = 50
_WIDESPREAD = 0.25  # of a statement's rows


def alternatives(reading: Reading, position: int) -> Iterator[tuple[Flag, str]]:
    """Yield the untried alternatives that bear on one statement's troubles, the nearest first."""
    draft, candidate = reading.drafts[position], reading.chosen[position]
    failed = [check for check in draft.checks if not check.passed]
    troubled = _troubled_lines(draft, candidate, failed)
    flags = {*(flag for table in draft.tables for flag in table.flags), *draft.flags}
    flags |= {*_flags_around(reading, draft), *_other_runs(reading, candidate)}
    rows = sum(bool(row.cells) for row in draft.rows)
    if not failed and len(troubled) < _WIDESPREAD * rows and not draft.is_one_sided:
        # Another reading of a whole column or table does not mend a stray row.
        flags = {flag for flag in flags if flag.kind != "notes" and flag.span.start >= 0}
    ranked = [
        (flag.kind in _LAST_TRIED, distance, flag.key, flag)
        for flag in flags
        if flag.key not in reading.overrides
        and (distance := _distance(flag, troubled, failed, draft)) is not None
    ]
    for *_, flag in sorted(ranked, key=lambda found: found[:3]):
        for alternative in flag.alternatives:
            # Taking a row's concept away removes its checks; it proves nothing.
            if flag.kind != "concept" or alternative != NONE:
                yield flag, alternative


def reprint_of(candidate: StatementCandidate, reading: Reading) -> StatementCandidate | None:
    """Return another printing of a statement. Any other table that adds up is no substitute."""
    ours = telling_figures([titled.table for titled in candidate.tables])
    for other in reading.ranked:
        alike = (other.kind, other.heading.scope) == (candidate.kind, candidate.heading.scope)
        unread = all(other.tables != chosen.tables for chosen in reading.chosen)
        if alike and unread and other.is_plainly_titled and other.rows >= candidate.rows:
            theirs = telling_figures([titled.table for titled in other.tables])
            if 2 * len(ours & theirs) > len(theirs):
                return other
    return None


def _troubled_lines(
    draft: StatementDraft, candidate: StatementCandidate, failed: list[Check]
) -> set[int]:
    troubled = unproven_lines(draft)
    for check in failed:
        lines = [term.line for term in (check.total, *check.parts)]
        troubled.update(() if check.kind == "tie" else range(min(lines), max(lines) + 1))
    # A statement whose last line is no total of a sum may have been cut short.
    last = next((n for n in reversed(range(len(draft.rows))) if draft.rows[n].cells), 0)
    open_ended = candidate.wholeness < 1 and all(found.total != last for found in draft.sums)
    if draft.is_one_sided:
        troubled.add(draft.tables[0].first_line)
    if draft.is_one_sided or open_ended:
        troubled.add(draft.tables[-1].last_line)
    return troubled


def _distance(
    flag: Flag, troubled: set[int], failed: list[Check], draft: StatementDraft
) -> int | None:
    """Return how many lines a decision is from a trouble that it can have caused."""
    if flag.kind == "scale":
        return 0 if any(_is_out_by_a_scale(check, draft) for check in failed) else None
    if flag.kind == "concept":
        # Only these checks rest on concepts; a sum holds or fails whatever its rows are called.
        named = (c for c in failed if c.kind in ("tie", "identity"))
        return (
            0 if any(t.line == flag.span.line for c in named for t in (c.total, *c.parts)) else None
        )
    if flag.kind == "row":
        troubled = troubled | {check.total.line for check in failed if check.kind == "tie"}
    distance = min((abs(flag.span.line - line) for line in troubled), default=None)
    # A flag that stands in no column is about the table's numbers as a whole.
    reach = _REACH.get(flag.kind, 0) if flag.span.start >= 0 else inf
    return distance if distance is not None and distance <= reach else None


def _is_out_by_a_scale(check: Check, draft: StatementDraft) -> bool:
    """Say whether one end of a failed tie is many times the other."""
    ends = {check.total[:3], *(part[:3] for part in check.parts)}
    own = [abs(row.printed(c)) for row in draft.rows for c in row.cells if row.term(c)[:3] in ends]
    ratios = [abs(check.difference) / amount for amount in own if amount]
    return check.kind == "tie" and any(
        r > _MANY_TIMES or abs(r - 1) * _MANY_TIMES < 1 for r in ratios
    )


def _flags_around(reading: Reading, draft: StatementDraft) -> Iterator[Flag]:
    """Yield the flags of the tables before and after, which may have cut the statement short."""
    ids = [table.id for table in reading.tables]
    first, last = ids.index(draft.tables[0].id), ids.index(draft.tables[-1].id)
    for table in (*reading.tables[max(0, first - 1) : first], *reading.tables[last + 1 : last + 2]):
        yield from (flag for flag in table.flags if flag.kind in ("edge", "header", "join"))


def _other_runs(reading: Reading, candidate: StatementCandidate) -> Iterator[Flag]:
    """Yield the choices of a table more, or of another printing of the statement."""
    taken = {titled for chosen in reading.chosen for titled in chosen.tables}
    last = reading.titled.index(candidate.tables[-1])
    for titled in reading.titled[last + 1 : last + 2]:
        near = pages_between(candidate, titled) <= 1
        untitled = titled.heading.kind in (None, candidate.heading.kind)
        if near and untitled and titled not in taken and not repeats_labels(candidate, titled):
            yield _statement_flag(
                titled.table, "the statement may run on here", NONE, candidate.kind
            )
    if not (candidate.overridden or candidate.dimensions) and (
        other := reprint_of(candidate, reading)
    ):
        reason = f"the statement is printed again on page {other.page}"
        yield _statement_flag(candidate.tables[0].table, reason, candidate.kind, NONE)


def _statement_flag(table: Table, reason: str, chosen: str, alternative: str) -> Flag:
    span = Span(table.first_line, table.columns[0].start, 0)
    return Flag(statement_key(table), "statement", span, reason, chosen, (alternative,))
