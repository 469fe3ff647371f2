"""Location II for ruled tables: where rules box every column, they say where the cells are."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise
from operator import itemgetter

from crossfoot.model.document import Document
from crossfoot.tables.layout import Box, Context, Line, Token, lines_between
from crossfoot.tables.line_tests import is_caption, starts_with_marker
from crossfoot.tables.numbers import DASHES, kind_of
from crossfoot.tables.ruled.lattice import (
    BARS,
    CHARACTER_WIDTH,
    LINE_HEIGHT,
    Lattice,
    Square,
    lattices,
    typed_rules,
)
from crossfoot.tables.segment.cells import part_lines, whole_span
from crossfoot.tables.segment.line_kinds import classify

_NEAR_LINES = 3
_WHOLE_WIDTH = 0.95
_OVERHANG = 4  # points by which text may seem to cross a rule


def part_frames(lines: list[Line], context: Context) -> list[list[Line]]:
    """Part each ruled table from the text around it, and give its tokens their boxes."""
    frames: list[list[Line]] = []
    taken: set[Token] = set()
    for lattice in _lattices(lines, context):
        near = lines
        if not context.document.hints:  # a text without form feeds is one long page
            first, last = (lattice.ys[end] / LINE_HEIGHT for end in (0, -1))
            extent = lines_between(lines, first, last)
            near = lines[max(0, extent.start - 2 * _NEAR_LINES) : extent.stop + _NEAR_LINES]
        if (found := _frame(lattice, near, context)) and taken.isdisjoint(found[1]):
            span = whole_span(found[0][0])
            reason = "the rules may box its cells, or only adorn them"
            if context.either("edge", span, reason, True, "ruled", "unruled"):
                frames.append(found[0])
                taken |= found[1]
    if not frames:
        return [lines]
    rest = part_lines(lines, taken, context)[1]
    strips: list[list[Line]] = []
    start = 0
    tops = [min(line.number for line in framed) for framed in frames]
    for top, framed in sorted(zip(tops, frames, strict=True), key=itemgetter(0)):
        end = lines_between(rest, top, top).start
        strips += [rest[start:end], framed]
        start = end
    return [strip for strip in (*strips, rest[start:]) if strip]


def _lattices(lines: list[Line], context: Context) -> list[Lattice]:
    document, limit = context.document, context.settings.max_columns
    if not lines:
        return []
    if document.hints:
        return lattices(document.hints.rules.get(document.page_of(lines[0].number), ()), limit)
    texts = document.lines[lines[0].number - 1 : lines[-1].number]
    text = "".join(texts)
    if not any(bar in text for bar in BARS):
        return []
    return lattices(typed_rules(enumerate(texts, lines[0].number)), limit)


def _point(document: Document, line: int, column: float) -> tuple[float, float]:
    """Return where a column of a line stands on the page."""
    words = document.hints.words.get(line) if document.hints else None
    if not words:
        return column * CHARACTER_WIDTH, line * LINE_HEIGHT
    word = next((word for word in words if column <= word.end), words[-1])
    left, top, right, bottom = word.box
    share = max(0, column - word.start) / (word.end - word.start)
    return left + share * (right - left), (top + bottom) / 2


def _frame(
    lattice: Lattice, lines: list[Line], context: Context
) -> tuple[list[Line], set[Token]] | None:
    """Return a lattice's lines, boxed, and the tokens that they replace, if it is a table."""
    document = context.document
    taken: set[Token] = set()
    squares: dict[Square, list[Token]] = defaultdict(list)
    for token in (token for line in lines for token in line.tokens):
        if lattice.square(*_point(document, token.span.line, token.centre)):
            taken.add(token)
            for square, piece in _pieces(token, lattice, document):
                squares[square].append(piece)
    if not squares:
        return None
    rooms = lattice.rooms()
    tokens = [token for room in rooms for token in _boxed(room, squares, lattice, document)]
    tokens.sort(key=lambda token: (token.line, token.start))
    rows = [list(row) for _, row in groupby(tokens, lambda token: token.line)]
    # Sideways headings come last among a page's lines.
    rows.sort(key=lambda row: _point(document, row[0].line, row[0].centre)[1] // _OVERHANG)
    _trim_captions(rows, lattice, context)
    crowded = sum(map(_is_crowded, rows))
    filled = {token.box for row in rows for token in row}
    if (
        not rows
        or crowded > context.settings.crowded_share * len(rows)
        or len(filled) < context.settings.least_fill * len(rooms)
        or len({row[0].room.row for row in rows if row[0].box != row[-1].box}) < 2
    ):
        return None
    blanks = {line.number: line.blanks_above for line in lines if line.tokens}
    framed = []
    for row in rows:
        cells = [_as_one(list(group)) for _, group in groupby(row, lambda token: token.box)]
        framed.append(Line(row[0].line, cells, classify(cells, context), blanks[row[0].line]))
    kept = {line.number for line in framed}
    taken = {token for token in taken if token.line in kept}
    return None if _spills(framed, lines, taken) or _only_heads(framed, lines) else (framed, taken)


def _only_heads(framed: list[Line], lines: list[Line]) -> bool:
    """Say whether the rules box only the header of the unruled rows beneath them."""
    if any(line.kind == "values" for line in framed):
        return False
    last = max(line.number for line in framed)
    below = [line for line in lines if line.number > last and line.tokens][: _NEAR_LINES + 1]
    row = next((line for line in below if line.kind != "text"), None)
    return row is not None and row.kind == "values" and len(row.amounts()) > 1


def _pieces(token: Token, lattice: Lattice, document: Document) -> Iterator[tuple[Square, Token]]:
    """Yield a copy of a token with its square, cut at each space where a rule runs through it."""
    text = document.line(token.span.line)
    left, y = _point(document, token.span.line, token.start)
    right = _point(document, token.span.line, token.end)[0]
    row = (lattice.square(lattice.xs[0], y) or (0, 0))[0]
    spaces = [index for index in range(token.start, token.end) if text[index : index + 1] == " "]
    cuts = {
        min(spaces, key=lambda index: abs(_point(document, token.span.line, index + 0.5)[0] - x))
        for col, x in enumerate(lattice.xs[:-1] if spaces else ())
        if col and left + _OVERHANG < x < right - _OVERHANG and (row, col) in lattice.walls
    }
    pieces = [] if cuts else [replace(token)]
    for start, end in pairwise([token.start, *sorted(cuts), token.end]) if cuts else ():
        if words := text[start:end].strip():
            start = text.index(words, start)
            kind = kind_of(words) or "text"
            pieces.append(Token(token.line, start, start + len(words), words, kind))
    for piece in pieces:
        x = _point(document, piece.span.line, piece.centre)[0]
        yield lattice.square(min(max(x, lattice.xs[0]), lattice.xs[-1] - 1), y) or (row, 0), piece


def _boxed(
    room: list[Square], squares: dict[Square, list[Token]], lattice: Lattice, document: Document
) -> list[Token]:
    """Box a room's tokens: all as one cell, or square by square where rules were left out."""
    held = [(square, token) for square in room for token in squares.get(square, ())]
    rows, cols = [row for row, _ in room], [col for _, col in room]
    whole = Box(min(rows), min(cols), max(rows), max(cols))
    oblong = len(room) == (whole.last_row - whole.row + 1) * (whole.last_col - whole.col + 1)
    by_line = defaultdict(set)
    for (_, col), token in held:
        by_line[token.line].add(col)
    by_column = not (oblong or _is_wide(whole, lattice)) or any(
        len(own) > 1 for own in by_line.values()
    )
    firsts = {row: token for (row, _), token in reversed(held)}
    by_row = not oblong or _are_cells(list(firsts.values()))
    for (row, col), token in held:
        box = whole._replace(row=row, last_row=row) if by_row else whole
        if by_column:
            left, right = (
                _point(document, token.span.line, end)[0] for end in (token.start, token.end)
            )
            over = [
                c
                for c in range(whole.col, whole.last_col + 1)
                if c == col
                or (left + _OVERHANG < lattice.xs[c + 1] and lattice.xs[c] < right - _OVERHANG)
            ]
            box = box._replace(col=over[0], last_col=over[-1])
        token.box = box
    return [token for _, token in held]


def _is_wide(box: Box, lattice: Lattice) -> bool:
    xs = lattice.xs
    return xs[box.last_col + 1] - xs[box.col] > _WHOLE_WIDTH * (xs[-1] - xs[0])


def _are_cells(firsts: list[Token]) -> bool:
    """Say whether the texts that start a tall box's rows are many cells, or one that runs on."""
    fresh = sum(not t.text[0].islower() or starts_with_marker(t.text) for t in firsts)
    return fresh > max(2, len(firsts) // 2) or sum(token.kind != "text" for token in firsts) > 1


def _trim_captions(rows: list[list[Token]], lattice: Lattice, context: Context) -> None:
    """Drop the title and the notes that a frame holds in boxes as wide as itself."""

    def is_wide(row: list[Token]) -> bool:
        return _is_wide(row[0].room, lattice)

    amounts = sum(row[-1].kind == "number" for row in rows) > len(rows) / 2
    while rows and is_wide(rows[-1]):
        rows.pop()
    while rows and is_wide(rows[0]):
        title = [row for row in rows if row[0].box == rows[0][0].box]
        text = " ".join(token.text for row in title for token in row)
        if not (amounts or is_caption(text) or len(text.split()) >= context.settings.prose_words):
            break
        del rows[: len(title)]


def _is_crowded(row: list[Token]) -> bool:
    """Say whether one box holds an amount and something else, as if they were two cells."""
    return any(
        one.box == other.box
        and other.kind == "number"
        and one.text not in DASHES
        and other.left - one.end > 2
        for one, other in pairwise(row)
    )


def _as_one(tokens: list[Token]) -> Token:
    first, last = tokens[0], tokens[-1]
    if len(tokens) == 1:
        return first
    if len(tokens) == 2 and first.text in DASHES and kind_of(f"-{last.text}") == "number":
        return replace(last, text=f"-{last.text}", left=first.left)
    return replace(first, text=" ".join(token.text for token in tokens), end=last.end, kind="text")


def _spills(framed: list[Line], lines: list[Line], taken: set[Token]) -> bool:
    """Say whether a table's labels, header or last rows stand outside its frame."""
    first, last = min(line.number for line in framed), framed[-1].number
    values = [line for line in framed if line.kind == "values"]
    unlabelled = {line.number for line in values if all(t.kind != "text" for t in line.tokens)}
    outside = sum(
        line.number in unlabelled and line.tokens[0] not in taken for line in lines if line.tokens
    )
    if 2 * outside > len(values):
        return True
    above = [line for line in lines if line.number < first and line.tokens][-_NEAR_LINES:]
    # The first row may be a heading, with the header of the columns above the frame.
    top = next((line for line in framed if line.kind != "text"), framed[0])
    if top.kind == "values" and any(line.kind != "text" for line in above):
        return True
    below = next((line for line in lines if line.number > last and line.tokens), None)
    if not values or not below or below.kind != "values" or len(below.tokens) < 2:
        return False
    amounts = values[-1].amounts()
    return all(any(t.overlaps(a.start, a.end) for a in amounts) for t in below.amounts())
