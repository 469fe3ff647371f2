"""Reads the headings over a table: which statement they name, and whose."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice
from typing import Literal

import regex

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.evidence import Passage
from crossfoot.interpret.wording.label_forms import without_enumerator
from crossfoot.knowledge.wording import TITLE_KINDS, Wording
from crossfoot.model.document import plain
from crossfoot.model.result import STATEMENT_KINDS
from crossfoot.model.table import Table
from crossfoot.model.text import CJK, fold, has_cjk, unspace

Scope = Literal["consolidated", "parent"]
_Title = tuple[str, str, int]  # its text, its kind, and how many other words it has
_SHORT_WORD = 2
_CHUNKS = re.compile(r" {4,}")
_CHUNK = re.compile(r"\S+(?: {1,3}\S+)*")
_AMOUNT = re.compile(r"\d[,. ]\d{3}(?!\d)")
_BRACKETS = re.compile(r"\([^()]*\)")
_IDEOGRAPHS = regex.compile(f" *[{CJK}]+ *")
_NUMBER_WORD = re.compile(r"\d+")
_LOOSE_LETTER = regex.compile(r"\p{Ll} \p{Ll}")
# In words: the longest heading under a title, over one, and the shortest and a long sentence.
_SUBTITLE_WORDS = 5
_HEADING_WORDS = 9
_SENTENCE_WORDS = 10
_LONG_SENTENCE_WORDS = 28
_MOST_EXTRA_WORDS = 7
_SENTENCE_EXTRA_WORDS = 3
_MOST_SENTENCES = 2
_DATE_WORD_WEIGHT = 0.25
_CHARACTERS_PER_WORD = 3
_LONGEST_TITLE = 90
_RUNNING_HEAD_LINES = 4
_RUNNING_HEAD_WORDS = 12
_MARGIN = 4  # characters beside a table that are still over it
_STRAY_AMOUNTS = 3
_FEW_COLUMNS = 4
_LINES_FROM_PAGE_BEFORE = 6


@dataclass(slots=True)
class Heading:
    """The text over a table, from the top down, and what it says."""

    passages: list[Passage] = field(default_factory=list)
    kind: str | None = None  # one of TITLE_KINDS
    title: str | None = None
    extra_words: int = 0  # words of the title's line that are no part of a title
    secondary: bool = False
    scope: Scope | None = None
    continued: bool = False
    forecast: bool = False
    paragraph: bool = False  # running text stands between the table and whatever is above

    @property
    def lines(self) -> list[str]:
        """Its text, line by line."""
        return [passage.text for passage in self.passages]


def read_heading(table: Table, after: int, report: ReportContext) -> Heading:
    """Read the lines between line `after` and a table, and the table's own first labels."""
    wording = report.wording
    passages = _lines_above(table, after, report) + _own_lines(table, report)
    if any(has_cjk(text) for text, _ in passages) and not any(
        map(has_cjk, wording.any_title.phrases)
    ):
        # A translation into ideographs would run into the title's last word.
        own = ((_IDEOGRAPHS.sub("    ", text).strip(), line) for text, line in passages)
        passages = [Passage(text, line) for text, line in own if text]
    heading = Heading([Passage(_rejoined(text), line) for text, line in passages])
    lines = heading.lines
    if wording.any_title.search(fold(" ".join(lines))):
        _find_title(heading, wording, {c.text for c in table.cells if c.role == "header"})
    heading.scope = heading.scope or _scope_of_columns(table, wording)
    if heading.kind is None:
        heading.paragraph = any(map(is_sentence, lines))
        named = (scope_of(fold(line), wording) for line in lines if not is_sentence(line))
        heading.scope = heading.scope or (
            "consolidated" if set(named) - {None} == {"consolidated"} else None
        )
        heading.secondary = any(_is_secondary(line, wording) for line in lines)
        heading.continued = any(
            map(wording.titles["continued"].pattern.fullmatch, map(fold, lines))
        )
    return heading


def title_kind(lines: list[str], wording: Wording, extra_words: int = 0) -> str | None:
    """Return the kind of statement that a plain title among some lines names."""
    heading = Heading([Passage(line) for line in lines])
    _find_title(heading, wording, set())
    return None if heading.extra_words > extra_words else heading.kind


def _rejoined(line: str) -> str:
    """A link's anchor can part a heading from its last letter."""
    return line[:-2] + line[-1] if _LOOSE_LETTER.fullmatch(line[-3:]) else line


def _find_title(heading: Heading, wording: Wording, heads: set[str]) -> None:
    """Take the lowest title, unless one of the same kind above it is more plainly a title."""
    lines = heading.lines
    sentences = 0
    for index in reversed(range(len(lines))):
        if found := _title_at(lines, index, wording):
            first, (text, kind, extra_words) = found
            if all(map(is_sentence, pair := lines[index : index + 2])) and len(pair) > 1:
                extra_words += _SENTENCE_EXTRA_WORDS * _runs_on(*pair)
            close = sentences <= _MOST_SENTENCES or not extra_words
            if heading.kind is None and extra_words <= _MOST_EXTRA_WORDS and close:
                heading.title, heading.kind, heading.extra_words = text, kind, extra_words
                heading.paragraph = sentences > 1
                below = [line for line in lines[index + 1 :] if line not in heads]
                _qualify(heading, lines[:first], below, wording)
                if extra_words <= 1:
                    return
            elif heading.kind == kind and extra_words < heading.extra_words:
                heading.title, heading.extra_words = text, extra_words
                heading.scope = heading.scope or scope_of(fold(text), wording)
                return
        sentences += is_sentence(lines[index])


def _runs_on(line: str, following: str) -> bool:
    """Say whether a long line is the start of a paragraph, rather than a title over a caption."""
    return not (line.isupper() or line.istitle() or following[0].isupper() or following[0] == "(")


def _title_at(lines: list[str], index: int, wording: Wording) -> tuple[int, _Title] | None:
    """Return the title that ends on a line, and the line on which it starts."""
    own = _title_in(lines[index], wording)
    if index and len(lines[index - 1]) + len(lines[index]) <= _LONGEST_TITLE:
        above = _title_in(lines[index - 1], wording)
        both = _title_in(f"{lines[index - 1]} {lines[index]}", wording)
        # "Statement of profit or loss and" runs on into "other comprehensive income".
        runs_on = own and above and own[1] not in STATEMENT_KINDS and own[1] != "equity"
        if both and ((runs_on and both[2] <= 1) or not (own or above)):
            return index - 1, both
    return (index, own) if own else None


def _scope_of_columns(table: Table, wording: Wording) -> Scope | None:
    """Return whose figures the column heads call them; the group's, if any are."""
    heads = (cell.text for cell in table.cells if cell.role == "header")
    scopes = {_scope_alone(head, wording) for head in heads}
    return "consolidated" if "consolidated" in scopes else "parent" if "parent" in scopes else None


def _scope_alone(line: str, wording: Wording) -> Scope | None:
    """Return the scope of a line that says little else: "Group", "(Parent company only)"."""
    folded = fold(line)
    scope = scope_of(folded, wording)
    rest = _NUMBER_WORD.sub("", wording.title_words.strip(folded)).split() if scope else []
    # One word more may be a name, as in "Harbour Company", unless the wording is itself a phrase.
    phrase = wording.titles["parent"].search(folded)
    if scope == "parent" and phrase and " " in phrase[0] and len(rest) <= _SUBTITLE_WORDS // 2:
        return scope
    return scope if not any(len(word) > _SHORT_WORD for word in rest) else None


def _lines_above(table: Table, after: int, report: ReportContext) -> list[Passage]:
    """Return the lines over a table; on a spread with two titles, only those of its own half."""
    left, right = table.columns[0].start - _MARGIN, table.columns[-1].end + _MARGIN

    def halves(line: str) -> tuple[str, str]:
        chunks = [(left <= sum(m.span()) / 2 <= right, m[0]) for m in _CHUNK.finditer(line)]
        own, other = ("    ".join(text for inside, text in chunks if inside == n) for n in (1, 0))
        return own, other

    whole = _passages_above(table, after, str, report)
    lines = (report.document.line(n) for _, n in whole if n)
    wider = (line for line in lines if len(line) > right or line[: max(0, left)].strip())
    outside = " ".join(halves(line)[1] for line in wider)
    if not outside or not (report.wording.any_title.search(fold(outside)) or _has_amounts(outside)):
        return whole
    own = _passages_above(table, after, lambda line: halves(line)[0], report)
    return own if report.wording.any_title.search(fold(" ".join(t for t, _ in own))) else whole


def _has_amounts(text: str) -> bool:
    return len(_AMOUNT.findall(text)) > _STRAY_AMOUNTS


def _passages_above(
    table: Table, after: int, part: Callable[[str], str], report: ReportContext
) -> list[Passage]:
    document = report.document
    page_start = document.page_starts[table.page - 1]
    lines: list[Passage] = []
    limit = report.settings.title_lines
    for number in range(table.first_line - 1, after, -1):
        if number == page_start - 1:
            # A page break may come between a title and its table.
            if len(lines) > 2:
                break
            limit = len(lines) + _LINES_FROM_PAGE_BEFORE
        if len(lines) >= limit:
            break
        if (line := document.lines[number - 1]) and any(map(str.isalnum, text := part(line))):
            lines.append(Passage(unspace(plain(text).strip()), number))
    return lines[::-1]


def _own_lines(table: Table, report: ReportContext) -> list[Passage]:
    lines = []
    first_data = next((n for n, row in enumerate(table.rows) if row.kind == "data"), 0)
    for cell in table.cells:
        if cell.row >= first_data:
            break
        # The heading of one column among many may be worded like a title.
        own = (
            table.columns[cell.col].role == "stub"
            or cell.col_span > 1
            or len(table.columns) <= _FEW_COLUMNS
        )
        if own and len(cell.spans) > 1 and report.wording.any_title.search(fold(cell.text)):
            lines += [
                Passage(plain(report.document.line(n)[start:end]), n)
                for n, start, end in cell.spans
            ]
        elif own:
            lines.append(Passage(cell.text, cell.spans[0].line if cell.spans else None))
    return lines


def _title_in(line: str, wording: Wording) -> _Title | None:
    for chunk in _CHUNKS.split(line):
        folded = fold(chunk)
        if not wording.any_title.search(folded):
            continue
        found = {kind: m for kind in TITLE_KINDS if (m := wording.titles[kind].search(folded))}
        # "Income statement" inside "comprehensive income statement" names no second statement.
        kinds = [
            kind
            for kind, m in found.items()
            if not any(
                o.start() < m.end() and m.start() < o.end() and len(o[0]) > len(m[0])
                for o in found.values()
            )
        ]
        first = min(kinds, key=lambda kind: (kind not in STATEMENT_KINDS, found[kind].start()))
        return " ".join(chunk.split()), first, _extra_words(chunk, wording)
    return None


def _without_caption(text: str, wording: Wording) -> str:
    """Return a title's folded words, less its brackets and any unit that follows it."""
    folded = fold(_BRACKETS.sub(" ", text)) or fold(text)
    title = wording.any_title.search(folded)
    units = (
        (p.pattern.search(folded, title.end()) for p in wording.scales.values()) if title else ()
    )
    return folded[: min((unit.start() for unit in units if unit), default=len(folded))]


def _extra_words(text: str, wording: Wording) -> int:
    """Count the words before and after a title, but for its date and qualifiers."""
    folded = _without_caption(text, wording)
    match = wording.any_title.search(folded)
    if match is None:
        return _MOST_EXTRA_WORDS + 1

    def words(titled: str) -> int:
        rest = _NUMBER_WORD.sub(" ", wording.title_words.strip(titled)).strip()
        if has_cjk(rest):
            return len(rest) // _CHARACTERS_PER_WORD
        return sum(len(word) >= _CHARACTERS_PER_WORD for word in rest.split())

    after = folded[match.end() :]
    weight = _DATE_WORD_WEIGHT if _NUMBER_WORD.search(after) else 1
    count = words(folded[: match.start()]) + int(weight * words(after))
    # A sentence that mentions a statement starts in lower case or ends with a stop.
    text = without_enumerator(text) or text
    marks = (text[0].islower() and not text.islower()) + (count > 0 and text[-1] in ".:")
    return count + _SENTENCE_EXTRA_WORDS * marks


def _qualify(heading: Heading, above: list[str], below: list[str], wording: Wording) -> None:
    titles = wording.titles
    title = fold(heading.title or "")
    close = [line for line in below[:3] if len(line.split()) <= _SUBTITLE_WORDS]
    heading.continued = any(titles["continued"].search(fold(t)) for t in [title, *close[:1]])
    rest = wording.any_title.strip(_without_caption(heading.title or "", wording))
    heading.secondary = bool(titles["secondary"].search(rest)) or any(
        _is_secondary(line, wording) for line in above[-2:] + close[:1]
    )
    heading.secondary |= any(titles["notes"].pattern.match(fold(line)) for line in below)
    scope = scope_of(title, wording)
    # A company's name may stand on the line of the title.
    heading.scope = None if scope == "parent" and heading.extra_words else scope
    beside = [*close[:2], *above[-1:]]
    # A half of a balance sheet has a title of its own, under that of the whole.
    wholes = (
        found[0]
        for line in above[-3:]
        if (found := _title_in(line, wording)) and found[1:] == (heading.kind, 0)
    )
    scopes = [
        *(scope_of(fold(text), wording) for text in wholes),
        *(_scope_alone(line, wording) for line in beside),
    ]
    heading.scope = heading.scope or next(filter(None, scopes), None)
    heading.forecast = bool(titles["forecast"].search(rest)) and not _beside_actuals(title, wording)


def _beside_actuals(title: str, wording: Wording) -> bool:
    """Say whether a title's word for a forecast is part of "budget vs actual" or the like."""
    return wording.titles["forecast"].search(wording.titles["neutral"].strip(title)) is None


def scope_of(folded: str, wording: Wording) -> Scope | None:
    """Say whose figures a title or header announces. "Non-consolidated" is the parent's."""
    parent, group = (wording.titles[scope].search(folded) for scope in ("parent", "consolidated"))
    if parent and (not group or parent.start() <= group.start() < parent.end()):
        return "parent"
    return "consolidated" if group else None


def _is_secondary(line: str, wording: Wording) -> bool:
    """Say whether a short heading starts a summary or a note."""
    if "(" in line[:1] or len(line.split()) > _HEADING_WORDS or line.endswith("."):
        return False
    folded = fold(line)
    match = wording.titles["secondary"].search(folded)
    if match and not wording.titles["secondary"].search(wording.titles["neutral"].strip(folded)):
        return False
    return bool(match and folded[: match.start()].count(" ") <= 1 and folded != match[0])


def is_among_notes(line: int, report: ReportContext) -> bool:
    """Say whether the running head over a line is that of the notes."""
    document = report.document
    above = document.lines[document.page_starts[document.page_of(line) - 1] - 1 : line - 1]
    heads = [fold(text) for text in islice(filter(None, above), _RUNNING_HEAD_LINES)]
    notes = report.wording.titles["notes"].pattern
    return any(notes.match(head) and len(head.split()) <= _RUNNING_HEAD_WORDS for head in heads)


def is_sentence(line: str) -> bool:
    """Say whether a line is running text, as opposed to a heading, a date or a caption."""
    words = line.split()
    if len(words) < _SENTENCE_WORDS or (line[0] == "(" and line[-1] not in ".:") or "    " in line:
        return False
    return len(words) > _LONG_SENTENCE_WORDS or not any(map(str.isdigit, words[-1]))
