"""The lines on which a report says whose it is."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import islice

from crossfoot.interpret.entity.names import tidy
from crossfoot.interpret.evidence import Passage
from crossfoot.model.document import Document

_OPENING_LINES = 120  # with text; a filing's header and a form's first page come before its name
_HEADING_LINES = 12
_HEAD_LINES, _FOOT_LINES = 3, 2
_RUNNING_LINES = 40  # the most repeated
_LONGEST_LINE = 400
_VARYING = re.compile(r"[\d\s]+")


class Places:
    """A report's opening, the headings of its statements, and its running heads and feet."""

    def __init__(self, document: Document, first_figures: Sequence[int]) -> None:
        self.document = document
        self.opening = self.written(range(1, len(document.lines) + 1), _OPENING_LINES)
        self.headings = [self._heading(line) for line in first_figures]

    @cached_property
    def running(self) -> list[tuple[Passage, int]]:
        """Lines that head or close several pages, each with the number of its pages."""
        pages: defaultdict[str, dict[int, int]] = defaultdict(dict)
        for page in range(1, len(self.document.page_starts) + 1):
            lines = self.document.page_lines(page)
            edges = (
                *self._with_text(lines, _HEAD_LINES),
                *self._with_text(lines[::-1], _FOOT_LINES),
            )
            for number in edges:
                pages[_VARYING.sub("", self.document.line(number).lstrip())].setdefault(
                    page, number
                )
        repeated = sorted((own for text, own in pages.items() if text and len(own) > 1), key=len)
        return [
            (self._passage(min(own.values())), len(own)) for own in repeated[::-1][:_RUNNING_LINES]
        ]

    def written(self, numbers: Iterable[int], most: int) -> list[Passage]:
        """Return the first of some lines that have text."""
        return [self._passage(number) for number in self._with_text(numbers, most)]

    def around(self, line: int, reach: int) -> list[Passage]:
        """Return a line, and so many with text on either side of it on its page."""
        page = self.document.page_lines(self.document.page_of(line))
        above = self.written(range(line - 1, page.start - 1, -1), reach)
        return [*reversed(above), *self.written(range(line, page.stop), reach + 1)]

    def _heading(self, first_figure: int) -> list[Passage]:
        page = self.document.page_lines(self.document.page_of(first_figure))
        top = self.written(range(page.start, first_figure), _HEAD_LINES)
        near = self.written(range(first_figure - 1, page.start - 1, -1), _HEADING_LINES)
        return list(dict.fromkeys((*top, *reversed(near))))

    def _with_text(self, numbers: Iterable[int], most: int) -> list[int]:
        lines = self.document.lines
        return list(
            islice((n for n in numbers if any(map(str.isalnum, lines[n - 1].strip()))), most)
        )

    def _passage(self, number: int) -> Passage:
        return Passage(tidy(self.document.line(number).strip()[:_LONGEST_LINE]), number)
