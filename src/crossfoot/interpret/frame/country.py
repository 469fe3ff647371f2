"""Which country a report is from, as far as that tells its currency."""

from collections import Counter, defaultdict
from functools import lru_cache
from itertools import compress, count
from math import log2

import regex

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.evidence import Clue, Passage, Source
from crossfoot.interpret.wording.currencies import country_currencies, locales_of
from crossfoot.knowledge.wording import Wording
from crossfoot.model.text import fold, has_cjk

_LAWS = Source("the laws and bodies that the report cites", 5)
_COVER = Source("the laws and bodies that its cover cites", 4)
_PLACES = Source("the places that the report names", 3)
_DOMAIN = Source("the report's web addresses", 2)
_LANGUAGE = Source("the report's language", 2)

_WEB_ADDRESS = regex.compile(r"(?:www\.|@)[\w.-]+\.([a-z]{2})(?![\w.]*\w)")
_OPENING_WORDS = 400  # the cover, where a report names its own place
_COVER_LETTERS = 2500
_OPENING_WEIGHT = 3
_ENOUGH_MENTIONS = 3
_ENOUGH_LAWS = 2
_SHORTEST_CITY = 6  # letters; shorter ones are too often other words
_LEAST_SPEAKERS = 40  # per cent of a country's people
_LONGEST_NAME = 4  # words
# Domains that are sold for their letters, and the one that is not its country's code.
_DOMAINS = {"UK": "GB", "IO": "", "CO": "", "AI": "", "TV": "", "ME": "", "LY": "", "FM": ""}


@lru_cache(maxsize=1)
def country_clues(report: ReportContext) -> list[Clue[str]]:
    """Return what points to a country, as evidence for that country's currency."""
    return [*_laws(report), *_places(report), *_domains(report), *_language(report.language)]


def _laws(report: ReportContext) -> list[Clue[str]]:
    text = report.folded if has_cjk(report.folded[:_OPENING_WORDS]) else f" {report.folded} "
    cited = {
        code: [
            hint for hint, needle, words in hints if words <= report.vocabulary and needle in text
        ]
        for code, hints in _hints(report.wording).items()
    }
    most = max([_ENOUGH_LAWS, *map(len, cited.values())])
    cover = text[:_COVER_LETTERS]
    covered = {
        code: [hint for hint, needle, _ in hints if needle in cover]
        for code, hints in _hints(report.wording).items()
        if cited[code]
    }
    return [
        source.says(code, where=Passage(", ".join(hints[:3])), share=min(1, len(hints) / enough))
        for source, found, enough in ((_LAWS, cited, most), (_COVER, covered, _ENOUGH_LAWS))
        for code, hints in found.items()
        if hints
    ]


@lru_cache(maxsize=32)
def _hints(wording: Wording) -> dict[str, list[tuple[str, str, set[str]]]]:
    """Return the laws and bodies of each currency: as listed, as sought, and their words."""
    return {
        code: [
            (hint, fold(hint), set())
            if has_cjk(hint)
            else (hint, f" {fold(hint)} ", set(fold(hint).split()))
            for hint in hints
        ]
        for code, hints in wording.table("units", "places").items()
    }


def _places(report: ReportContext) -> list[Clue[str]]:
    gazetteer = _gazetteer(report.language)
    words = report.words
    weights: dict[str, Counter[str]] = defaultdict(Counter)
    index = 0
    for start in compress(count(), map(gazetteer.__contains__, words)):
        names = gazetteer[words[start]]
        for size in range(_LONGEST_NAME, 0, -1) if start >= index else ():
            if (name := " ".join(words[start : start + size])) in names:
                weights[names[name]][name] += _OPENING_WEIGHT if start < _OPENING_WORDS else 1
                index = start + size
                break
    most = max([_ENOUGH_MENTIONS, *(own.total() for own in weights.values())])
    return [
        _PLACES.says(
            code,
            where=Passage(own.most_common(1)[0][0].title()),
            share=(log2(1 + own.total()) / log2(1 + most)) ** 2,
        )
        for code, own in weights.items()
        if code
    ]


@lru_cache(maxsize=32)
def _gazetteer(language: str | None) -> dict[str, dict[str, str]]:
    """Return the currency of each country and large city, filed under the name's first word."""
    from babel.core import get_global

    currencies = country_currencies()
    cities = {
        fold(zone.rpartition("/")[2]): currencies.get(country, "")
        for zone, country in get_global("zone_territories").items()
    }
    names = {city: code for city, code in cities.items() if len(city) >= _SHORTEST_CITY}
    for locale in locales_of(language):
        names |= {fold(locale.territories.get(c, "")): code for c, code in currencies.items()}
    filed: dict[str, dict[str, str]] = defaultdict(dict)
    for name, code in names.items():
        filed[name.partition(" ")[0]][name] = code
    return dict(filed)


def _domains(report: ReportContext) -> list[Clue[str]]:
    lines = (line for line in report.document.lines if "@" in line or "www." in line)
    found = {
        country_currencies().get(_DOMAINS.get(match[1].upper(), match[1].upper())): match[0]
        for line in lines
        for match in _WEB_ADDRESS.finditer(line)
    }
    found.pop(None, None)
    return [
        _DOMAIN.says(code, where=Passage(address), share=1 / len(found))
        for code, address in found.items()
        if code
    ]


@lru_cache(maxsize=32)
def _language(language: str | None) -> list[Clue[str]]:
    """Swedish all but names its currency; English and Spanish say little."""
    from babel.core import get_global

    spoken = (language or "").replace("-", "_").replace("no", "nb")
    codes = {
        country_currencies()[country]
        for country, languages in get_global("territory_languages").items()
        if country in country_currencies()
        and languages.get(spoken, {}).get("official_status") in ("official", "de_facto_official")
        and languages[spoken]["population_percent"] >= _LEAST_SPEAKERS
    }
    return [_LANGUAGE.says(*codes)] if len(codes) == 1 else []
