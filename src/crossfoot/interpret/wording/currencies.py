"""The names, signs and codes of every currency, from the Unicode locale data and the wording."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

import regex

from crossfoot.knowledge.phrases import Phrases
from crossfoot.knowledge.wording import Wording, common_data
from crossfoot.model.text import fold, has_cjk

if TYPE_CHECKING:
    from babel import Locale

_CODE = regex.compile(r"(?<![A-Z])([A-Z]?)([A-Z]{3})(?![A-Z])")
_DOLLAR = regex.compile(r"(?<![A-Z])([A-Z]{2,3})\$")
_CAPITALS = regex.compile(r"\p{Lu}{3,}")
_INITIALS = regex.compile(r"(?<!\p{L})\p{Lu}{2}(?!\p{L})")
_BRACKETS = regex.compile(r"\(.*?\)")
_MOST_INITIALS = 2
_LONGEST_QUALIFIER = 4  # words, as in "Papua New Guinean"
_LONGEST_LINK = 3  # letters, as in "dólares de Canadá"


class Naming(NamedTuple):
    """A currency named in some words. `key` is a code, or stands for several, as "$" does."""

    key: str
    start: int
    length: int
    doubtful: bool = False  # a lone word that may be an ordinary one, such as "won" or "real"


@cache
def country_currencies() -> dict[str, str]:
    """Return the currency of each country today, by the country's code."""
    from babel.core import get_global

    return {
        country: tender[-1]
        for country, history in get_global("territory_currencies").items()
        if (tender := _in_use(country, [c for c, _, end, legal in history if legal and not end]))
    }


def _in_use(country: str, codes: list[str]) -> list[str]:
    """Where a neighbour's money is legal tender too, the country's own comes last."""
    return sorted(codes, key=lambda code: code[:2] == country)


def locales_of(language: str | None) -> list["Locale"]:
    """Return the locale of a language, and that of English, which reports everywhere borrow."""
    from babel import Locale, UnknownLocaleError

    found = []
    for code in dict.fromkeys([language or "en", "en"]):
        try:
            found.append(Locale.parse(code.replace("-", "_")))
        except (UnknownLocaleError, ValueError):
            continue
    return found


class Currencies:
    """Finds currencies in texts of one language."""

    def __init__(self, wording: Wording) -> None:
        self.wording = wording
        data = common_data()
        self.codes = frozenset({*data["currencies"], *country_currencies().values()})
        # A rare code is more often a word or an abbreviation: ALL, TOP, AMD.
        self.plain_codes = frozenset(data["currencies"]) - set(data["wordlike_currencies"])
        self.signs = {
            sign: key for key, signs in wording.table("units", "signs").items() for sign in signs
        }
        ordered = sorted(self.signs, key=len, reverse=True)
        self._sign = regex.compile("|".join(map(_sign_pattern, ordered)))
        self.listed = Phrases(p for names in wording.currencies.values() for p in names.phrases)
        # For "dollar", the currency that each of "Canadian", "Canada" and the like makes of it.
        self._qualifiers: dict[str, dict[str, str]] = defaultdict(dict)
        self._whole_names: dict[str, str] = {}  # in scripts without spaces
        for locale in locales_of(wording.language):
            self._learn(locale)

    def options(self, key: str) -> tuple[str, ...]:
        """Return the currencies that a code, a shared sign or a shared word can mean."""
        if shared := common_data()["shared_signs"].get(key):
            return tuple(shared)
        return tuple(dict.fromkeys(self._qualifiers.get(key, {}).values())) or (key,)

    def named(self, folded: str) -> list[Naming]:
        """Return the currencies that folded text names in words."""
        found = list(self._in_words(folded))
        if self.listed.search(folded):
            found += [
                Naming(self._qualified(key, folded, *match.span()), match.start(), len(match[0]))
                for key, phrases in self.wording.currencies.items()
                if (match := phrases.search(folded))
            ]
        if has_cjk(folded):
            names = self._whole_names.items()
            found += [Naming(code, folded.find(n), len(n)) for n, code in names if n in folded]
        return found

    def signed(self, text: str, marks: Sequence[str] = ()) -> list[str]:
        """Return the currencies whose signs or codes stand in a text, perhaps after a mark."""
        lone = len(_CAPITALS.findall(text)) <= 1
        codes = [
            code
            for before, code in _CODE.findall(text)
            if code in self.codes and (not before or before.lower() in marks)
            if code in self.plain_codes or (lone and not before)
        ]
        signs = self._sign.findall(text)
        if len(_INITIALS.findall(text)) > _MOST_INITIALS:  # a row of signatures
            signs = [sign for sign in signs if not sign.isalpha()]
        dollars = filter(None, map(self.dollar, _DOLLAR.findall(text)))
        return [*(self.signs[sign] for sign in signs), *codes, *dollars]

    def dollar(self, prefix: str) -> str | None:
        """Return the currency of "TT$" or "BBD$": a country's code or a currency's, and a sign."""
        code = country_currencies().get(prefix, prefix)
        return code if code in self.options("$") else None

    def _in_words(self, folded: str) -> Iterator[Naming]:
        position = 0
        for word in folded.split(" "):
            if word in self._qualifiers:
                key = self._qualified(word, folded, position, position + len(word))
                yield Naming(key, position, len(word), doubtful=key == word)
            position += len(word) + 1

    def _qualified(self, key: str, folded: str, start: int, end: int) -> str:
        """Narrow a shared word by the country or adjective that stands next to it."""
        options = self.options(key)
        before, after = folded[:start].split(), folded[end:].split()
        linked = after[1:] if after and len(after[0]) <= _LONGEST_LINK else after
        families = self._families(key)
        for size in range(_LONGEST_QUALIFIER, 0, -1):
            for words in map(_compact, filter(None, (before[-size:], after[:size], linked[:size]))):
                for qualifiers in families:
                    if (code := qualifiers.get(words)) in options:
                        return code or key
        return key

    def _families(self, key: str) -> list[dict[str, str]]:
        """A word that the locale data lacks, such as "crown", borrows its kin's qualifiers."""
        if key in self._qualifiers:
            return [self._qualifiers[key]]
        return list(self._qualifiers.values()) if key not in self.codes else []

    def _learn(self, locale: "Locale") -> None:
        for noun, qualifier, code in _names_in(locale, self.codes, self.plain_codes):
            if has_cjk(noun):
                self._whole_names[noun] = code
            else:
                self._qualifiers[noun][qualifier] = code


@lru_cache(maxsize=32)
def _names_in(
    locale: "Locale", codes: frozenset[str], plain_codes: frozenset[str]
) -> list[tuple[str, str, str]]:
    """Return each currency's nouns, with a qualifier and the code; the usual currencies last."""
    from babel.numbers import get_currency_name

    def words_of(name: str) -> list[str]:
        return fold(_BRACKETS.sub("", name)).split() if name not in codes else []

    # Where "dollar" stands in two dollars' names is where the language puts the noun.
    one, other = (words_of(get_currency_name(code, None, locale)) for code in ("CAD", "AUD"))
    noun_first = one[:1] == other[:1]
    countries, territories = defaultdict(list), locale.territories
    for country, code in country_currencies().items():
        countries[code].append(fold(territories.get(country, "")).split())
    counts = [None, *{locale.plural_form(count): count for count in (1, 2, 5)}.values()]
    found = []
    for code in sorted(codes, key=lambda code: (code in plain_codes, code)):
        for words in filter(None, (words_of(get_currency_name(code, n, locale)) for n in counts)):
            noun, rest = (words[0], words[1:]) if noun_first else (words[-1], words[:-1])
            noun = words[0] if has_cjk(words[0]) else noun
            found += [(noun, _compact(own), code) for own in (rest, *countries[code])]
    return found


@lru_cache(maxsize=32)
def currencies_of(wording: Wording) -> Currencies:
    """Return the finder for a language, made once."""
    return Currencies(wording)


def _compact(words: list[str]) -> str:
    """Leave out the "and" of "Trinidad and Tobago", which may be printed as a sign."""
    inner = [word for word in words[1:-1] if len(word) > _LONGEST_LINK]
    return " ".join([*words[:1], *inner, *words[1:][-1:]])


def _sign_pattern(sign: str) -> str:
    """A sign that is one letter, as the rand's, counts only before zeros."""
    if not sign.isalpha() or has_cjk(sign):
        return (r"(?<![A-Z])" if sign[0].isupper() else "") + regex.escape(sign)
    if len(sign) > 1:
        return rf"(?<!\p{{L}}){sign}(?!\p{{L}})"
    return rf"(?<!\p{{L}}){sign}(?=[ '’]{{0,2}}000)"
