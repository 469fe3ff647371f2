"""Segmentation II (Silva 5.5.1): join the lines of a body into rows."""

import re
from collections import Counter
from dataclasses import dataclass

import regex

from crossfoot.model.document import plain
from crossfoot.model.text import has_cjk
from crossfoot.tables.boundaries.text_tables import is_wordy
from crossfoot.tables.layout import Context, Grid, RowDraft, Token
from crossfoot.tables.line_tests import is_open, starts_with_marker
from crossfoot.tables.numbers import is_year
from crossfoot.tables.ruled.boxed import boxed_rows, is_boxed
from crossfoot.tables.segment.cells import whole_span
from crossfoot.tables.spans.text_rows import bind_cells, join_text_rows, opens_next

_SHORT_WORD = 3
_NEARLY_FULL = 0.6  # of the stub's width
_LONGEST_HEADING = 9  # words
_EMPTY_ROWS = 0.25
_FEWEST_EMPTY_ROWS = 4
_HEADING_OR_LABEL = "the line above may be a heading or the start of this label"
_ACCOUNT_CODE = regex.compile(r"\d{4,}\s+\p{Lu}")
_NUMBERED = regex.compile(r"\d{2,3} [\p{Lu}\p{Lo}]")
# Chinese forms number their items with no space: "1.", "(一)", "二、".
_NUMERAL = r"[一二三四五六七八九十]\p{Co}?"
_ITEM_OF_FORM = regex.compile(rf"(?:\d\d?[.、]|\({_NUMERAL}\)|{_NUMERAL}、\p{{Co}}?) ?\p{{Han}}")
_PRICE = regex.compile(r"\p{Sc} ?\.?\d+(?:\.\d+)? \p{Ll}")
_QUALIFIED = regex.compile(r"^[^,]+, \p{Ll}{3}$")  # "Expenses, net" is whole
_PERIOD = re.compile(r"\d{4}[-–/]\d\d")


def join_rows(grid: Grid, label_col: int, codes: set[int], context: Context) -> list[RowDraft]:
    """Return the rows of a body, with wrapped labels and cells joined."""
    if is_boxed(grid.body) and (ruled := boxed_rows(grid, label_col)):
        return ruled
    singles = _single_lines(grid, label_col, codes)
    if not any(column.numeric for column in grid.columns[label_col + 1 :]) or (
        is_wordy(grid.body) and not any(col > label_col for col in codes)
    ):
        return join_text_rows(singles, context)
    singles = bind_cells(singles, context, labels=False)
    labels = [token for single in singles for token in single.labels]
    counts = Counter(len(single.amounts) for single in singles if single.amounts)
    joiner = _Joiner(
        context,
        min((token.start for token in labels), default=0),
        max((token.end for token in labels), default=0),
        max(counts, key=lambda count: (counts[count], count), default=0),
        4 * sum(token.text.isupper() for token in labels) > 3 * len(labels),
        _is_form(singles),
    )
    rows: list[RowDraft] = []
    for index, single in enumerate(singles):
        following = singles[index + 1] if index + 1 < len(singles) else None
        joins = bool(rows) and joiner.joins(rows[-1], single, following)
        if rows and context.second_opinion:
            stub = joiner.stub_start, joiner.stub_end
            joins = context.second_opinion.joins((rows[-1], single, following), stub, joins)
        if joins:
            rows[-1].absorb(single)
        else:
            rows.append(single)
    return rows


def _is_form(singles: list[RowDraft]) -> bool:
    """Say whether a table in Chinese or Japanese prints its empty rows, as statutory forms do."""
    labelled = [single for single in singles if single.labels]
    empty = sum(not single.amounts and has_cjk(single.labels[0].text) for single in labelled)
    return empty > max(_FEWEST_EMPTY_ROWS, _EMPTY_ROWS * len(labelled))


def joined_text(tokens: list[Token]) -> str:
    """Return the text of a cell that may run over several lines."""
    text = ""
    for token in tokens:
        part = token.text
        if "  " in part or not part.isascii():
            part = " ".join(plain(part).split())
        closed = not text or (has_cjk(text[-1]) and has_cjk(part[:1]))
        hyphen = len(text) > 1 and text[-1] == "-" and text[-2].isalpha()
        text += part if closed or hyphen else f" {part}"
    return text


def _single_lines(grid: Grid, label_col: int, codes: set[int]) -> list[RowDraft]:
    singles: list[RowDraft] = []
    ruled = False
    row = 0
    for line in grid.body:
        if line.tokens:
            if line.tokens[-1].box:
                above, row = row, max(token.room.row for token in line.tokens)
                ruled = bool(singles) and row > above
            labels = [token for token in line.tokens if token.col == label_col]
            others = [token for token in line.tokens if token.col != label_col]
            amounts = {t.col for t in others if t.col > label_col and grid.columns[t.col].numeric}
            coded = any(token.col in codes for token in others)
            singles.append(RowDraft([line], labels, others, amounts - codes, ruled, coded=coded))
        ruled = bool(line.rules)
    return singles


@dataclass(slots=True)
class _Joiner:
    context: Context
    stub_start: int
    stub_end: int
    usual_amounts: int
    all_capitals: bool
    is_form: bool  # whether many of its rows are empty

    def joins(self, row: RowDraft, line: RowDraft, following: RowDraft | None) -> bool:
        """Say whether a line is part of the row above it."""
        if (row.amounts and line.amounts and row.labels and line.labels) or (
            row.coded and line.coded
        ):
            return False
        blanks = line.lines[0].blanks_above
        if len(row.lines) >= self.context.settings.cell_lines:
            return False
        if (line.rule_above and not row.lines[-1].rules) or blanks > 1:
            return False
        if not line.labels:
            return self._joins_unlabelled(row, line, following)
        if not row.labels:
            if _is_words(row):
                return opens_next(row, line)
            return self._labels_amounts_above(row, line, following)
        if starts_with_marker(line.labels[0].text) or _ITEM_OF_FORM.match(line.labels[0].text):
            return False
        if row.amounts:
            return not blanks and self._trails(row, line, following)
        if row.coded and line.amounts and not blanks:  # amounts with no code are the coded row's
            return self._ask(line, likely=not row.labels[-1].text.endswith(":"))
        if row.coded and not blanks and _hangs_in_ideographs(row, line):
            return True
        return self._leads(row, line, following)

    def _joins_unlabelled(self, row: RowDraft, line: RowDraft, following: RowDraft | None) -> bool:
        blanks = line.lines[0].blanks_above
        if _is_words(line) and row.others:
            uppers = {token.col: token for token in row.others}
            wraps = all(t.col in uppers and uppers[t.col].kind == "text" for t in line.others)
            if opens_next(line, following):
                return False
            if wraps:
                return not blanks
        if not line.amounts:
            return not blanks and bool(row.others or row.amounts)
        if row.amounts & line.amounts:
            return False
        if not row.amounts:
            likely = bool(row.labels) or not blanks
        else:
            # A reference to notes may have a line to itself.
            lone = min(row.amounts | line.amounts)
            spare = {lone} in (row.amounts, line.amounts) and self.usual_amounts > 1
            likely = len(row.amounts) + len(line.amounts) <= self.usual_amounts + spare
            if blanks or min(len(row.amounts), len(line.amounts)) >= self.usual_amounts:
                return False
        reason = "the amounts may belong to the line above"
        return self.context.either(
            "row", whole_span(line.lines[0]), reason, likely, "join", "split"
        )

    def _labels_amounts_above(
        self, row: RowDraft, line: RowDraft, following: RowDraft | None
    ) -> bool:
        """Amounts may be set a little higher than their label, and so on the line above it."""
        label = line.labels[0]
        if line.others or line.lines[0].blanks_above or row.rule_above or label.text.endswith(":"):
            return False
        if label.start == self.stub_start or not following or not following.labels:
            return False
        # A heading would have rows under it.
        if following.labels[0].start >= label.start:
            return False
        reason = "the amounts above may be this label's, or a total"
        return self.context.either(
            "row", label.span, reason, not label.text.isupper(), "join", "split"
        )

    def _ask(self, line: RowDraft, *, likely: bool) -> bool:
        span = line.labels[0].span
        return self.context.either("row", span, _HEADING_OR_LABEL, likely, "join", "split")

    def _leads(self, row: RowDraft, line: RowDraft, following: RowDraft | None) -> bool:
        """Say whether a label without amounts runs on into the next line."""
        upper, lower = row.labels[-1], line.labels[0]
        text = joined_text(row.labels)
        if line.lines[0].blanks_above:
            return lower.text[0].islower() and text[-1:] != ":" and self._is_full(upper, lower)
        # A line that quotes a price describes one item, and the lines that hang from it go on.
        if _PRICE.search(row.labels[0].text) and lower.start > row.labels[0].start:
            return self._ask(line, likely=True)
        if _starts_anew(text, lower.text):
            return False
        longest = _SHORT_WORD if self._is_full(upper, lower, _NEARLY_FULL) else _SHORT_WORD - 1
        if is_open(text.lower() if self.all_capitals and text[-2:-1] != " " else text, longest):
            return True
        likely = self._seems_wrapped(row, line, following)
        return likely is not None and self._ask(line, likely=likely)

    def _seems_wrapped(
        self, row: RowDraft, line: RowDraft, following: RowDraft | None
    ) -> bool | None:
        """Weigh the shapes of two lines. Return None where nothing ties them."""
        upper, lower = row.labels[-1], line.labels[0]
        spaces = joined_text(row.labels).count(" ")
        if lower.kind != "text" or _PERIOD.fullmatch(lower.text):
            return self._is_full(upper, lower) and spaces > 0
        if lower.text[0].islower():
            return not _is_listed(line, following)
        if lower.text[0] in "($&" or lower.text[0].isdigit():
            hangs = lower.start >= upper.start and self._is_full(upper, lower, _NEARLY_FULL)
            return hangs and not _is_listed(line, following)
        if self._is_full(upper, lower):
            if self.is_form:  # where a wrapped label goes back to the margin
                at_margin = row.labels[0].start > lower.start == self.stub_start
                return at_margin and (not line.amounts or _is_open_bracket(lower.text))
            return self._hangs(row, line, following)
        return spaces > 1 if self._both_capitals(upper, lower) and line.amounts else None

    def _hangs(self, row: RowDraft, line: RowDraft, following: RowDraft | None) -> bool:
        """Tell the second line of a label from the first row under a long heading."""
        first, lower = row.labels[0], line.labels[0]
        if first.text.isupper() != lower.text.isupper() and any(map(str.isalpha, lower.text)):
            return False
        # The second line would not be so long if its first word had not fitted on the first.
        if " " in lower.text and lower.end > row.labels[-1].end + lower.text.index(" "):
            return False
        sibling = following.labels[0] if following and following.labels else None
        if lower.start > first.start:
            return sibling is None or sibling.start < lower.start or len(row.labels) > 1
        # Where every label is in capitals, only a short line looks like the end of one.
        tail = not self.all_capitals or 2 * len(lower.text) < len(first.text)
        long = first.text.count(" ") >= _LONGEST_HEADING and 2 * len(lower.text) < len(first.text)
        return lower.start == first.start and (
            (first.text.isupper() and tail) or has_cjk(first.text) or long
        )

    def _trails(self, row: RowDraft, line: RowDraft, following: RowDraft | None) -> bool:
        """Say whether a line without amounts ends the label of the row above."""
        upper, lower = row.labels[-1], line.labels[0]
        # Many a whole label ends on a word of three letters.
        if is_open(joined_text(row.labels), _SHORT_WORD - 1):
            return not lower.text.endswith(":")
        if _starts_next(lower, following) or _opens_hanging_label(row, lower, following):
            return False
        if lower.text[0].islower() or (lower.text[0] == "(" and not lower.text.endswith(":")):
            return True
        if upper.line != row.lines[-1].number and self._ends_centred(row, line, following):
            return True
        if row.coded and following and following.coded and self._is_full(upper, lower):
            level = lower.start == row.labels[0].start and not has_cjk(lower.text)
            return self._ask(line, likely=level and lower.end < upper.end and lower.text[-1] != ":")
        sibling = following.labels[0] if following and following.labels else None
        hangs = lower.start > row.labels[0].start and (not sibling or sibling.start < lower.start)
        if following and following.lines[0].blanks_above and self._both_capitals(upper, lower):
            hangs = True
        heading = lower.text.endswith(":") or lower.start >= upper.end
        return hangs and not heading and self._is_full(upper, lower)

    def _ends_centred(self, row: RowDraft, line: RowDraft, following: RowDraft | None) -> bool:
        """The amounts of a wrapped label may stand on a line between its two."""
        upper, lower = row.labels[-1], line.labels[0]
        apart = not following or following.rule_above or following.lines[0].blanks_above > 0
        if following and following.amounts and not following.labels and not apart:
            return False  # it starts the next such row
        if self._is_full(upper, lower) or (apart and not lower.text.endswith(":")):
            return True
        if lower.text.endswith(":") or upper.text.isupper() != lower.text.isupper():
            return False
        shorter = lower.start >= upper.start and lower.end < upper.end
        return shorter and self._ask(line, likely=self._is_full(upper, lower, _NEARLY_FULL))

    def _both_capitals(self, upper: Token, lower: Token) -> bool:
        """Say whether two lines stand out from the other labels in the same way."""
        alike = upper.text.isupper() and lower.text.isupper() and upper.start == lower.start
        return alike and not self.all_capitals

    def _is_full(self, upper: Token, lower: Token, share: float | None = None) -> bool:
        """Say whether the next word would not have fitted on the line."""
        word = 2 if has_cjk(lower.text) else len(lower.text.partition(" ")[0])
        reach = upper.end + 1 + word - self.stub_start
        return reach > (share or self.context.settings.full_line) * (
            self.stub_end - self.stub_start
        )


def _hangs_in_ideographs(row: RowDraft, line: RowDraft) -> bool:
    """In a narrow stub, a coded row's label goes on in the lines that have no code."""
    first, lower = row.labels[0], line.labels[0]
    unfinished = not joined_text(row.labels).endswith(":")
    return has_cjk(lower.text) and lower.start > first.start and unfinished


def _is_open_bracket(text: str) -> bool:
    return text.count("(") > text.count(")")


def _starts_anew(above: str, label: str) -> bool:
    """Say whether a label cannot be the rest of the text above it."""
    if above.endswith(":") or (_ACCOUNT_CODE.match(label) and not is_year(label[:4])):
        return True
    if label[0].isupper() and _QUALIFIED.search(above):
        return True
    if _NUMBERED.match(above) and _NUMBERED.match(label):
        return True
    return label.endswith(":") and label[0].isupper() and not is_open(above, _SHORT_WORD)


def _starts_next(label: Token, following: RowDraft | None) -> bool:
    """Say whether a line without amounts runs on into the row below it."""
    if not following or not following.amounts or following.lines[0].blanks_above:
        return False
    if not following.labels:  # its amounts, unless they are a total under a label's last line
        return label.text[0].isupper() and not following.rule_above and label.text.count(" ") > 1
    below = following.labels[0]
    if label.text[0].islower() and below.text[0].isupper() and below.start < label.start:
        return False
    return is_open(label.text, _SHORT_WORD) or below.text[0].islower()


def _opens_hanging_label(row: RowDraft, label: Token, following: RowDraft | None) -> bool:
    """Say whether a line is level with the row above, and has the rest of a label hanging below."""
    below = following.labels[0] if following and following.labels else None
    level = label.start <= row.labels[0].start and not label.text[0].islower()
    return level and below is not None and below.start > label.start and below.text[0].islower()


def _is_listed(line: RowDraft, following: RowDraft | None) -> bool:
    """Say whether the next row starts in lower case too, as where every label is written so."""
    if not (following and following.labels and following.amounts and line.amounts):
        return False
    sibling = following.labels[0]
    return sibling.start == line.labels[0].start and sibling.text[0].islower()


def _is_words(draft: RowDraft) -> bool:
    return bool(draft.others) and all(token.kind == "text" for token in draft.others)
