"""Where a trained model has a say. It overrules a rule only when sure, and leaves a flag."""

from statistics import fmean

from crossfoot.model.decisions import flag_line
from crossfoot.model.table import FlagKind, Span
from crossfoot.tables.features import column_features, line_features, row_features
from crossfoot.tables.layout import Ballot, Band, Block, Context, Line, RowDraft
from crossfoot.tables.tokenise import whole_span

_REASON = "the trained model reads it otherwise than the rules"


def outvotes(rule: bool, likelihood: float, sureness: float) -> bool:
    """Say whether a model is sure enough that a rule's answer is wrong."""
    return (1 - likelihood if rule else likelihood) >= sureness


def vote_on_blocks(blocks: list[Block], context: Context) -> list[Block]:
    """Drop the blocks, and the lines at their edges, that the model holds to be no table's."""
    voter = context.voter
    if not blocks or voter is None or not voter.answers("boundary"):
        return blocks
    page = context.document.page_of(blocks[0].body[0].number)
    features = line_features(context.document, page)

    def stays(lines: list[Line]) -> bool:
        ballots = [Ballot("boundary", features[line.number], True) for line in lines]
        likelihood = fmean(map(voter.likelihood, ballots))
        return _settle(True, likelihood, "edge", whole_span(lines[0]), ("keep", "drop"), context)

    kept = []
    for header, body in blocks:
        if not stays([line for line in body if line.tokens]):
            continue
        while header and header[0].tokens and not stays(header[:1]):
            header = header[1:]
        while len(body) > 1 and body[-1].tokens and not stays(body[-1:]):
            body = body[:-1]
        kept.append(Block(header, body))
    return kept


def vote_on_columns(bands: list[Band], index: int, rule: bool, context: Context) -> bool:
    """Say whether a column and the next are one."""
    voter = context.voter
    if voter is None or not voter.answers("column"):
        return rule
    left, right = bands[index].tokens, bands[index + 1].tokens
    numbers = [{token.line for token in side if token.kind != "text"} for side in (left, right)]
    if numbers[0] & numbers[1]:  # two numbers never share a cell
        return rule
    likelihood = voter.likelihood(
        Ballot("column", column_features(bands, index), rule, left, right)
    )
    span = min(left, right, key=len)[0].span
    return _settle(rule, likelihood, "column", span, ("merge", "apart"), context)


def vote_on_rows(
    drafts: tuple[RowDraft, RowDraft, RowDraft | None],
    stub: tuple[int, int],
    rule: bool,
    context: Context,
) -> bool:
    """Say whether a line continues a row, given the row, the line and the line after."""
    voter = context.voter
    row, line, _ = drafts
    if voter is None or not voter.answers("row") or row.amounts & line.amounts:
        return rule
    sides = row.lines[-1].tokens, line.lines[0].tokens
    likelihood = voter.likelihood(Ballot("row", row_features(*drafts, stub), rule, *sides))
    return _settle(rule, likelihood, "row", whole_span(line.lines[0]), ("join", "split"), context)


def _settle(
    rule: bool,
    likelihood: float,
    kind: FlagKind,
    span: Span,
    options: tuple[str, str],
    context: Context,
) -> bool:
    if not outvotes(rule, likelihood, context.settings.vote):
        return rule
    # A reviewer, or a sum, that has ruled on the line has the last word.
    overruled = any(
        key.startswith(kind) and flag_line(key) == span.line for key in context.overrides
    )
    return context.either(kind, span, _REASON, rule if overruled else not rule, *options)
