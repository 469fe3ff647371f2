"""Takes the words of every page of a PDF, and lays out only the pages that are asked for."""

from collections.abc import Collection
from contextlib import closing
from dataclasses import dataclass, field, replace

from crossfoot.model.document import Document
from crossfoot.model.errors import InputError
from crossfoot.model.settings import ReadSettings
from crossfoot.read.characters import fill_wide
from crossfoot.read.pdf.opening import opened, title_and_author
from crossfoot.read.pdf.pdfium import LaidOutPage, as_document, lay_out_pages, within_limits

_LONGEST_LINE = 500
_BARE_SHARE = 0.2  # of the pages; covers and dividers have no text either


@dataclass(slots=True)
class SkimmedPdf:
    """A PDF's pages as plain lines, and those that have been laid out so far."""

    data: bytes
    source: str
    settings: ReadSettings
    password: str | None
    plain: dict[int, LaidOutPage]
    metadata: tuple[str, ...]
    done: dict[int, LaidOutPage] = field(default_factory=dict)

    @property
    def document(self) -> Document:
        """The report as far as it has been laid out."""
        document = as_document(self.source, self.plain | self.done, self.settings)
        plain = frozenset(self.plain.keys() - self.done.keys())
        return replace(document, metadata=self.metadata, plain_pages=plain)

    def laid_out(self, pages: Collection[int]) -> Document:
        """Return the report with some more of its pages laid out."""
        fresh = sorted(set(pages) - self.done.keys())
        self.done |= lay_out_pages(self.data, self.settings, self.password, fresh)
        return self.document


def skim_pdf(
    data: bytes, source: str, settings: ReadSettings, password: str | None, short: int
) -> SkimmedPdf | None:
    """Return None where the whole must be read: it is short, damaged or largely bare."""
    plain: dict[int, LaidOutPage] = {}
    try:
        with opened(data, password) as pdf:
            if len(pdf) <= short:
                return None
            check = within_limits(settings)
            for index in range(len(pdf)):
                with closing(pdf[index]) as page, closing(page.get_textpage()) as text_page:
                    text = text_page.get_text_range()
                check(len(text))
                lines = map(str.split, fill_wide(text).splitlines())
                plain[index + 1] = [(" ".join(words)[:_LONGEST_LINE], ()) for words in lines], ()
    except InputError:
        return None
    bare = sum(
        sum(len(text) for text, _ in lines) < settings.scan_characters
        for lines, _ in plain.values()
    )
    return (
        SkimmedPdf(data, source, settings, password, plain, title_and_author(data, password))
        if bare <= _BARE_SHARE * len(plain)
        else None
    )
