"""Units of measure (Silva 5.7.6): the scale and currency that a text states."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

import regex

from crossfoot.interpret.wording.currencies import Naming, currencies_of
from crossfoot.interpret.wording.dates import date_reader
from crossfoot.knowledge.phrases import Phrases, any_of
from crossfoot.knowledge.wording import Wording, common_data
from crossfoot.model.document import SOME_CURRENCY
from crossfoot.model.text import fold, has_cjk

_CLAUSES = re.compile(r"[;,()（）]")
_BRACKETED = re.compile(r"[(（]([^()（）]*)")
_WHOLE_CAPTION = re.compile(r"\((?:[^()]|\([^()]*\)){1,300}\)\.?")
_FIGURE_BEFORE = re.compile(r"(?<!\d)\d{1,9}(?: \d{3}){0,4} ?$")
_DATE_BEFORE = re.compile(r"(?:(?:19|20)\d\d(?: [01]\d [0-3]\d)?|\b[0-3]?\d [01]?\d \d\d) ?$")
_AMONG_FIGURES = re.compile(r"(?<!\d)\d{3}(?!\d)")
_SIGNED_ZEROS = regex.compile(r"(?<=\d) +(?=\p{Sc}[ '’]{0,2}000\b)")
_BEFORE_ZEROS = re.compile(r"(?<=[^\W\d])(?=000)|,(?=000)")
_ZEROS = re.compile(r"['’‘`´] ?(0[0, .]*0)(?![\d,.]?\d)")
_AFFIXED = regex.compile(r"(?<!\p{L})(?:(\p{Latin}{1,6})\p{Sc}|\p{Sc}\p{Latin}{1,4})(?!\p{L})")
_POWER_OF_TEN = re.compile(r"(?<![\d,.])10[0, .]*0(?![\d,.]?\d)")
_SHORT_WORD = regex.compile(r"(?<![\p{L}'’])(?:\p{Ll}{2,5}|\p{Lu}\p{Ll}{1,2})(?![\p{L}\p{Sc}])")
_UNIT_WORDS = 16
_CAPTION_WORDS = 4  # in a caption that is all about the unit
_LONGEST_LINK = 3  # letters between "hundreds" and "millions"
_CACHED_CAPTIONS = 4096


class Unit(NamedTuple):
    """What a caption says. `currency` may be a sign or word that several share, such as "$"."""

    scale: int | None = None
    currency: str | None = None
    share_scale: int | None = None
    unclear: str = ""  # what stands against the currency, was not understood, and may be a scale


class UnitReader:
    """Reads captions such as "(in thousands, except per share data)" or "£m"."""

    def __init__(self, wording: Wording) -> None:
        self.wording = wording
        self.currencies = currencies_of(wording)
        self.signs = self.currencies.signs
        self.wordlike = frozenset(common_data()["wordlike_currencies"])
        self.read = lru_cache(maxsize=_CACHED_CAPTIONS)(self._read)
        self._any_scale = Phrases(p for own in wording.scales.values() for p in own.phrases)
        self.abbreviations = {
            word: int(scale)
            for scale, words in wording.table("units", "abbreviations").items()
            for word in words
        }
        self.marks = {
            mark.lower(): int(scale)
            for scale, marks in wording.table("units", "scale_marks").items()
            for mark in marks
        }
        # A sign of one letter would make units of "NM" and "MR".
        telling = [sign for sign in self.signs if len(sign) > 1 or not sign.isalpha()]
        telling.append(SOME_CURRENCY)
        money = "|".join(
            [*map(re.escape, sorted(telling, key=len, reverse=True)), *self.currencies.codes]
        )
        marks = any_of(self.marks)
        self.marked = re.compile(
            rf"(?<![^\W\d])(?:(?P<money>{money})[ '’]?(?P<mark>(?i:{marks}))"
            rf"|(?P<before>(?i:{marks}))\.? ?(?P<after>{money}))(?![\w$])"
        )

    def _read(self, text: str) -> Unit:
        """Return the unit that a header cell or a short line states."""
        currency = self.currency(text)
        scale, share_scale = self._clause_scales(text, currency is not None)
        if (match := self.marked.search(text)) and self._is_marked(match):
            scale = self.marks[(match["mark"] or match["before"]).lower()]
            money = match["money"] or match["after"]
            currency = currency or (
                None if money == SOME_CURRENCY else self.signs.get(money, money)
            )
        for word in _CLAUSES.sub(" ", text).split():
            scale = self.abbreviations.get(word, scale)
        if currency and (zeros := _ZEROS.search(text)) and (scale or 1000) == 1000:
            scale = 10 ** zeros[1].count("0")
        unclear = self._not_understood(text) if currency and not scale else ""
        return Unit(scale, currency, share_scale, unclear)

    def _is_marked(self, match: re.Match[str]) -> bool:
        """Refuse what is a sign or a word as a whole: "Rm", "RMB", "MARS", "TALL"."""
        text, money = match[0], match["money"] or match["after"]
        if text in self.signs or fold(text) in self.currencies.listed.phrases:
            return False
        if money in self.currencies.codes - self.currencies.plain_codes and text.isalpha():
            return not text.isupper() or (money not in self.wordlike and text[0] in "KM")
        return True

    def _not_understood(self, text: str) -> str:
        """Return the letters or the round figure beside a currency that nothing explains."""
        for match in _AFFIXED.finditer(text):
            if match[0] not in self.signs and not self.currencies.dollar(match[1] or ""):
                return str(match[0])
        for clause in _CLAUSES.split(text):
            if len(clause.split()) > _CAPTION_WORDS or not self.currencies.signed(clause):
                continue
            if power := _POWER_OF_TEN.search(text):
                return power[0]
            for word in _SHORT_WORD.findall(clause):
                if not (self._is_known(word) or self.currency(word) or self.currency(f"{word}.")):
                    return str(word)
        return ""

    def _is_known(self, word: str) -> bool:
        folded = fold(word)
        months = date_reader(self.wording).months
        return folded in self.wording.heading_words or folded in months

    def _clause_scales(self, text: str, priced: bool) -> tuple[int | None, int | None]:
        """Return the scale of amounts, and that of shares where the caption sets them apart."""
        units = self.wording.units
        money: list[int] = []
        shares: list[int] = []
        excepting = shares_excepted = False
        # "£000" and "USD000" hide their zeros in a word.
        # In "30 June 24 $'000" they are no part of the figure before them.
        for clause in _CLAUSES.split(_BEFORE_ZEROS.sub(" ", _SIGNED_ZEROS.sub(";", text))):
            folded = fold(clause)
            cut = (
                exception.start() if (exception := units["except"].search(folded)) else len(folded)
            )
            for piece, excepted in ((folded[:cut], excepting), (folded[cut:], True)):
                named = bool(units["shares"].search(units["per_share"].strip(piece)))
                shares_excepted = shares_excepted or (named and excepted)
                found = self._scales(piece, priced)
                if found and (named or shares_excepted):
                    shares.append(found[-1])
                if found and not excepted:
                    of_shares = named and len(found) == 1 and not self.currency(clause)
                    if not (of_shares and self._says_no_more(piece)):
                        money.insert(len(money) if of_shares or not shares else 0, found[0])
            excepting = excepting or exception is not None
        return next(iter(money), None), next(iter(shares), 1 if shares_excepted else None)

    def _says_no_more(self, folded: str) -> bool:
        """Say whether a clause is "shares in thousands", and not "amounts and shares in" them."""
        units = self.wording.units
        for phrases in (units["shares"], *self.wording.scales.values(), units["leads"]):
            folded = phrases.strip(folded)
        return not folded

    def may_have_scale(self, line: str) -> bool:
        """Say, quickly, whether a line has anything that could be a multiplier."""
        if "00" in line or not self.abbreviations.keys().isdisjoint(
            _CLAUSES.sub(" ", line).split()
        ):
            return True
        return bool(self._any_scale.search(fold(line)) or self.marked.search(line))

    def read_line(self, line: str) -> list[Unit]:
        """Return the units in a line's parts. A long one counts only for its brackets."""
        units: list[Unit] = []
        for chunk in re.split(r" {4,}", line):
            short = len(chunk.split()) <= _UNIT_WORDS and not (has_cjk(chunk) and len(chunk) > 40)
            short = short or _WHOLE_CAPTION.fullmatch(chunk) is not None
            # "Thousand Lakes Ltd" and "Euro Parts plc" state no unit.
            short = short and not self.wording.entity["legal_forms"].pattern.fullmatch(
                fold(chunk).rpartition(" ")[2]
            )
            units += map(self.read, [chunk] if short else _BRACKETED.findall(chunk))
        return [unit for unit in units if any(unit)]

    def currency(self, text: str) -> str | None:
        """Return the currency that a text names most precisely."""
        folded = fold(text)
        names = [n for n in self.currencies.named(folded) if self._is_name(n, folded)]
        names.sort(key=lambda naming: (naming.doubtful, -naming.length))
        found = [*(n.key for n in names), *self.currencies.signed(text, tuple(self.marks))]
        # "Pesos" and "$" narrow each other; a listed name stands before the locale data's.
        sure = [key for key in found if not key.islower() or key in self.wording.currencies]
        return min(sure or found, key=lambda key: len(self.currencies.options(key)), default=None)

    def _is_name(self, naming: Naming, folded: str) -> bool:
        """A word such as "won" names a currency only in a caption's words: "in millions of"."""
        if not naming.doubtful:
            return True
        before, after = folded[: naming.start], folded[naming.start + naming.length :]
        rest = before
        for phrases in (self.wording.units["presented"], *self.wording.scales.values()):
            rest, after = phrases.strip(rest), phrases.strip(after)
        led = bool(before) and not self.wording.units["leads"].strip(rest)
        return led and (not after or self.wording.units["except"].pattern.match(after) is not None)

    def _scales(self, folded: str, priced: bool) -> list[int]:
        """Return a clause's multipliers. `priced` says that its caption names a currency."""
        found = sorted(
            (match.start(), -match.end(), scale)
            for scale, phrases in self.wording.scales.items()
            for match in phrases.pattern.finditer(folded)
            if self._is_unit(match, priced)
        )
        scales: list[int] = []
        reached = 0
        for start, end, scale in found:
            if -end <= reached:
                continue
            # "Hundreds of millions" is one multiplier, and so is 十万.
            if scales and scales[-1] < scale and start - reached <= _LONGEST_LINK + 2:
                scales[-1] *= scale
            else:
                scales.append(scale * _numeral_before(folded, start))
            reached = -end
        return scales

    def _is_unit(self, match: re.Match[str], priced: bool) -> bool:
        """Refuse "$5 million", "1,000 shares" and a postal code."""
        before, after = match.string[: match.start()], match.string[match.end() :]
        figure = None if _DATE_BEFORE.search(before) else _FIGURE_BEFORE.search(before)
        if not match[0][0].isdigit():
            return figure is None
        if (figure and figure[0].strip() != "1") or _AMONG_FIGURES.search(after):
            return False
        counted = figure is not None or match[0][0] == "1"
        return (
            after.count(" ") < 4
            and (priced or not counted)
            and not self.wording.units["shares"].search(after)
        )


def _numeral_before(folded: str, start: int) -> int:
    character = folded[start - 1 : start]
    return int(unicodedata.numeric(character, 1)) or 1 if start and has_cjk(character) else 1


@lru_cache(maxsize=32)
def unit_reader(wording: Wording) -> UnitReader:
    """Return the reader for a language, made once."""
    return UnitReader(wording)
