"""Segmentation II (Silva 5.5.1) for tables of words, where any cell may run over several lines."""

from crossfoot.tables.layout import Context, RowDraft, Token
from crossfoot.tables.tokenise import is_open, whole_span

_FEWEST_GROUPS = 3


def join_text_rows(singles: list[RowDraft], context: Context) -> list[RowDraft]:
    """Return the rows that some lines make."""
    ruled = _groups(singles, [single.rule_above for single in singles])
    spaced = _groups(singles, [single.lines[0].blanks_above > 0 for single in singles])
    rows: list[RowDraft] = []
    for index, single in enumerate(singles):
        following = singles[index + 1] if index + 1 < len(singles) else None
        full = not rows or len(rows[-1].lines) >= context.settings.cell_lines
        if full or single.rule_above or _is_heading(single) or _repeats_amount(rows[-1], single):
            joins = False
        elif ruled or spaced:
            joins = ruled or not single.lines[0].blanks_above
            joins = joins and not _is_heading(rows[-1])
        else:
            joins = _continues(rows[-1], singles[index - 1], single, following)
            if single.labels and single.others and rows[-1].labels:
                reason = "the line may be a row, or the rest of the cells above"
                span = whole_span(single.lines[0])
                joins = context.either("row", span, reason, joins, "join", "split")
        if joins:
            rows[-1].absorb(single)
        else:
            rows.append(RowDraft([], [], [], rule_above=single.rule_above))
            rows[-1].absorb(single)
    return rows


def _tokens(draft: RowDraft) -> list[Token]:
    return draft.labels + draft.others


def _groups(singles: list[RowDraft], starts: list[bool]) -> bool:
    """Say whether rules, or blank lines, come between all the rows rather than between sections."""
    sizes = [0]
    for index, (single, start) in enumerate(zip(singles, starts, strict=True)):
        if start and index:
            sizes.append(0)
        tokens = _tokens(single)
        fresh = not any(token.text[0].islower() or token.text[0] == "(" for token in tokens)
        sizes[-1] += bool(single.labels and single.others) and fresh
    return len(sizes) >= _FEWEST_GROUPS and sum(size > 1 for size in sizes) <= len(sizes) // 4


def _is_heading(draft: RowDraft) -> bool:
    return (
        not draft.others
        and bool(draft.labels)
        and draft.labels[-1].text.endswith(":")
        and not draft.labels[0].text[0].islower()
    )


def _repeats_amount(row: RowDraft, line: RowDraft) -> bool:
    taken = {token.col for token in _tokens(row) if token.kind != "text"}
    return any(token.kind != "text" and token.col in taken for token in _tokens(line))


def _continues(row: RowDraft, above: RowDraft, line: RowDraft, following: RowDraft | None) -> bool:
    """Each cell of a line votes, by how it starts and how the text above it ends."""
    tokens = _tokens(line)
    uppers = {token.col: token for token in _tokens(above)}
    firsts = {token.col: token for token in reversed(_tokens(row))}
    runs_on = [
        token.col in uppers
        and (
            is_open(uppers[token.col].text, 2)
            or (token.text[0].islower() and not firsts[token.col].text[0].islower())
            or token.text[0] == "("
        )
        for token in tokens
    ]
    blank = line.lines[0].blanks_above > 0
    if _is_heading(row):
        return False
    if firsts.keys().isdisjoint([token.col for token in tokens]):
        # Cells that are centred between the top and the bottom of their row.
        return not blank and bool(row.others)
    if not line.labels:
        if any(runs_on):
            return True
        restarts = len(tokens) > 1 and tokens[0].col not in uppers and tokens[0].col in firsts
        return not restarts and not opens_next(line, following)
    if blank:
        return False
    if not row.labels:
        return any(runs_on)
    if not line.others:
        hangs = bool(above.labels) and line.labels[0].start > row.labels[0].start
        return runs_on[0] or hangs or len(row.labels) > 1
    return runs_on[0] or (
        bool(above.labels) and 2 * sum(runs_on) >= len(tokens) - 1 and any(runs_on)
    )


def opens_next(line: RowDraft, following: RowDraft | None) -> bool:
    """Say whether a line holds the tops of cells that the next row's own line leaves empty."""
    if not following or not following.labels or following.rule_above:
        return False
    columns = {token.col for token in following.others}
    return (
        not following.lines[0].blanks_above
        and bool(columns)
        and columns.isdisjoint([token.col for token in line.others])
        and not line.others[0].text[0].islower()
    )
