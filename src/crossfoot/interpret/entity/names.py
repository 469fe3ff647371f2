"""Picks what may be an entity's name out of a line."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import regex

from crossfoot.interpret.context import ReportContext
from crossfoot.knowledge.entities import entity_data, legal_forms, name_key
from crossfoot.knowledge.phrases import Phrases
from crossfoot.knowledge.wording import Wording, language_data
from crossfoot.model.document import plain
from crossfoot.model.text import CJK, fold, has_cjk, unspace

_WORD = regex.compile(rf"[{CJK}]|[[\p{{L}}\p{{N}}\p{{M}}]--[{CJK}]]+", regex.V1)
_BREAK = regex.compile(
    r" {3,}|[|•·:;：【】“”\"«»_=*#<>\[\]–—]|\s[-/]+\s|\.{3,}"  # gaps, marks and dot leaders
    r"|(?<!\b[A-Z])/[A-Z]{2,3}(?:/|$)"  # a filer's state, as in "/DE/"
    r"|\b\d{3,}\p{Lu}{2,}\b|\b\d{1,4}[./-]\d\d?[./-]\d{1,4}\b"  # codes and dates
    # A year, unless a legal form follows it.
    r"|(?<!\d)(?:19|20)\d\d(?:[/-]\d\d(?:\d\d)?)?(?!\d)(?! ?\)? (?:L|Inc|INC|[Pp][Ll][Cc]))"
    r"|\((?![\p{L}. ]{2,14}\) ?\p{L})[^()]*\)?"  # a remark, but not "(Holdings)" within a name
)
_PAGE_NUMBER = regex.compile(r"^\d{1,3}[.)]? (?=\p{L}{2})")
_SIGNATURE = regex.compile(r"/s/|\bsd/-", regex.I)
_ADDRESS = regex.compile(r"@|www\.|https?\b|\w\.[a-z]{3,4}$(?<!\.com)|\d{5}|\d[.,]\d{3}|[$€£%]")
_CJK_GAP = regex.compile(rf"(?<=[{CJK}]) {{1,2}}(?=[{CJK}])(?!\p{{Hangul}})")
_INITIALS = regex.compile(r"\p{Lu} ?& ?\p{Lu}\b")
_NO_LETTERS = re.compile(r"[\W\d]*")
_CJK_STOP = re.compile("[、。，]")
_LONG_WORD_AND_STOP = regex.compile(r"\p{L}{5}\.$")
_REMEMBERED = 2048  # lines; running heads and headings are read many times
_MOST_WORDS = 14
_MOST_CHARACTERS = 30  # in a script without spaces
_MOST_SMALL_WORDS = 3  # that are not links; more make a sentence


class Name(NamedTuple):
    """Some words that may name an entity."""

    text: str
    core: str  # its letters without the legal form, the same in every spelling
    has_form: bool
    has_kind: bool  # a word such as "town" or "association"
    outsider: bool  # it has the words of an auditor, an exchange or software
    wrapped: bool = False  # put together from several lines

    @property
    def marks(self) -> int:
        """How plainly it is an entity's name: 2 with a legal form, 1 with a kind, else 0."""
        return 2 if self.has_form else int(self.has_kind)


class Vocabulary:
    """A language's words about entities, with the English that reports everywhere borrow."""

    def __init__(self, wording: Wording) -> None:
        english = language_data("en")["entity"]

        def phrases(key: str, *more: str) -> Phrases:
            return Phrases({*wording.entity[key].phrases, *english.get(key, ()), *more})

        self.named_by, self.captions = phrases("named_by"), phrases("captions")
        self.forms = phrases("legal_forms")
        self.kinds = phrases("kinds")
        self.about = [fold(phrase) for phrase in wording.entity["about"].phrases]
        self.outsiders = phrases("outsiders", *entity_data()["outsiders"])
        self.report_words = phrases("report_words")
        self.titles = wording.any_title
        self.links = frozenset(map(fold, phrases("links").phrases))
        self.own_forms = frozenset(map(fold, self.forms.phrases))
        self.form_ends = {form.rpartition(" ")[2] for form in (*legal_forms(), *self.own_forms)}
        self.ordinary = wording.heading_words | self.links


@lru_cache(maxsize=32)
def vocabulary(wording: Wording) -> Vocabulary:
    """Return a language's vocabulary, made once."""
    return Vocabulary(wording)


def tidy(line: str) -> str:
    """Return a line without fillers and letter spacing."""
    text = unspace(plain(line)).strip()
    return _CJK_GAP.sub("", text) if has_cjk(text) else text


def is_outsider(text: str, report: ReportContext) -> bool:
    """Say whether a text names an auditor, an exchange, a registrar or software."""
    return _is_outsider(text, vocabulary(report.wording))


def _is_outsider(text: str, words: Vocabulary) -> bool:
    return bool(_SIGNATURE.search(text) or words.outsiders.search(fold(text)))


def name_in(text: str, report: ReportContext) -> str | None:
    """Return a text up to its legal form, if it is an entity's name."""
    text = tidy(text).rpartition(":")[2].strip()
    if not text or len(text.split()) > _MOST_WORDS or text.split()[0].islower():
        return None
    if report.wording.any_title.search(fold(text)):
        return None
    found = (name.text for name in names_in(text, report) if name.has_form and not name.outsider)
    return next((name for name in found if text.startswith(name)), None)


def names_in(line: str, report: ReportContext) -> list[Name]:
    """Return the parts of a line that are left without a report's own words, if they are names."""
    words = vocabulary(report.wording)
    return [name for chunk in _BREAK.split(line) if chunk[1:] for name in _names(chunk, words)]


def name_across(parts: list[str], report: ReportContext) -> Name | None:
    """Return the name that starts some lines and ends in the last of them."""
    whole = " ".join(parts)
    chunk = whole[: cut.start()] if (cut := _BREAK.search(whole)) else whole
    if len(whole) - len(chunk) >= len(parts[-1]) or whole[0].islower():
        return None
    for name in _names(chunk, vocabulary(report.wording)):
        rest = whole.removeprefix(name.text)
        if len(rest) < len(parts[-1]) and not rest.strip()[:1].islower():
            return name._replace(wrapped=True)
    return None


def may_have_marks(text: str, report: ReportContext) -> bool:
    """Say, quickly, whether a text has a legal form or a word for a kind of body at all."""
    words, folded = vocabulary(report.wording), fold(text)
    return any(own.search(folded) for own in (words.kinds, words.forms, _any_form()))


@cache
def _any_form() -> Phrases:
    return Phrases(legal_forms())


@lru_cache(maxsize=_REMEMBERED)
def _names(chunk: str, words: Vocabulary) -> list[Name]:
    return [
        name._replace(outsider=_is_outsider(chunk, words))
        for piece in _pieces(" ".join(chunk.split()), words)
        if (name := _name(piece, words))
    ]


def as_name(text: str, report: ReportContext) -> Name:
    """Take a text for a name as it stands."""
    return _described(" ".join(text.split()), vocabulary(report.wording))


def _pieces(chunk: str, words: Vocabulary) -> Iterator[str]:
    """Yield what stands between titles and the like."""
    folded = fold(chunk)
    apart = [words.report_words, words.titles]
    if has_cjk(chunk):  # where no space need stand between a label and its value
        apart.append(words.named_by)
    cuts = [match.span() for phrases in apart for match in phrases.pattern.finditer(folded)]
    if not cuts:
        yield chunk
        return
    start = position = 0
    for word in _WORD.finditer(chunk):
        own = fold(word[0])
        position = max(position, folded.find(own, position))
        if any(first <= position < last for first, last in cuts):
            yield chunk[start : word.start()]
            start = word.end()
        position += len(own)
    yield chunk[start:]


def _name(piece: str, words: Vocabulary) -> Name | None:
    if piece.islower() or _NO_LETTERS.fullmatch(piece):
        return None
    text = piece.strip(" ,-–/&'’.()、。，") if has_cjk(piece) else _trimmed(piece, words)
    if sum(map(str.isalpha, text)) < 2 or text.islower() or _ADDRESS.search(text):
        return None
    if not has_cjk(text) and text.count(" ") >= _MOST_WORDS:
        return None
    folded = fold(text)
    own = words.kinds.strip(words.forms.strip(folded))
    if has_cjk(text):
        fits = 1 < len(own) <= _MOST_CHARACTERS and not _CJK_STOP.search(text)
        return _described(text, words) if fits else None
    spelt = text.split()
    left = own.split()
    small = {w for w in spelt if w.islower() and fold(w) in left}
    if len(small - words.links) > _MOST_SMALL_WORDS:
        return None
    telling = [w for w in left if w not in words.links and w not in legal_forms()]
    if name_key(text).legal_form in (None, *entity_data()["wordlike_forms"]):
        telling = [w for w in telling if w not in words.ordinary and not w.isdigit() and w[1:]]
        telling += _INITIALS.findall(text)
        if spelt[0].islower() and text[0].isalpha():
            return None
    return _described(text, words) if telling else None


def _trimmed(piece: str, words: Vocabulary) -> str:
    """End a name at its legal form or its first comma, and drop the links at its edges."""
    text = _PAGE_NUMBER.sub("", piece.strip()) if piece[-1:] == " " else piece.strip()
    spelt = text.split()
    if end := _end_of_form(spelt, words):
        spelt = spelt[:end]
    else:
        spelt = text.partition(", ")[0].split()
        while spelt and (fold(spelt[-1]) in words.links or not fold(spelt[-1])):
            spelt.pop()
    while spelt and _is_loose(spelt[0], words):
        del spelt[0]
    text = " ".join(spelt).strip(" ,-–/&(")
    # A full stop belongs to an abbreviation, and a bracket to its fellow.
    text = text if "(" in text else text.rstrip(")")
    return text.removesuffix(".") if text[-1:] == "." and _LONG_WORD_AND_STOP.search(text) else text


def _is_loose(word: str, words: Vocabulary) -> bool:
    folded = fold(word)
    article = folded in entity_data()["unsaid"][:1] and word[0].isupper()
    return not folded or (word.islower() and folded in words.links and not article)


def _end_of_form(spelt: list[str], words: Vocabulary) -> int:
    """Return the number of words up to the last legal form that closes a name, or 0."""
    folded = [fold(word) for word in spelt]
    for end in range(min(len(spelt), _MOST_WORDS), 1, -1):
        if not folded[end - 1] or folded[end - 1].rpartition(" ")[2] not in words.form_ends:
            continue
        for start in range(max(1, end - 5), end):
            form = " ".join(filter(None, folded[start:end]))
            if not _closes(form, spelt[end - 1], words):
                continue
            if not words.forms.strip(" ".join(filter(None, folded[:end]))):
                continue  # the form leads the name, as in "Asunto Oy Quillikatu"
            rest = spelt[end:]
            # "Aluminum Company of America" and "Harbour Company Pension Fund" go on.
            goes_on = rest and spelt[end - 1][-1] not in ",." and len(form) > 4
            if not (goes_on and all(w[0].isupper() or fold(w) in words.links for w in rest)):
                return end
    return 0


def _closes(form: str, printed: str, words: Vocabulary) -> bool:
    """Two letters that are small or accented, such as "as" or "CỔ", are a word."""
    if len(printed) <= 2 and printed.isalpha() and not (printed.isupper() and printed.isascii()):
        return printed in entity_data()["small_forms"]
    return form in legal_forms() or (form in words.own_forms and len(form.replace(" ", "")) <= 4)


def _described(text: str, words: Vocabulary) -> Name:
    folded, key = fold(text), name_key(text)
    # "Company secretary" and "a growth company" have no legal form.
    wordlike = entity_data()["wordlike_forms"]
    inner = (match[0] for match in words.forms.pattern.finditer(folded))
    if key.legal_form in wordlike:
        has_form = not text.rpartition(" ")[2].islower()
    else:
        has_form = bool(key.legal_form) or any(legal_forms().get(f) not in wordlike for f in inner)
    core = name_key(words.forms.strip(folded) if not key.legal_form else text).core or key.core
    has_kind = bool(words.kinds.search(folded) or (text.istitle() and words.forms.search(folded)))
    return Name(text, core, has_form, has_kind, outsider=False)
