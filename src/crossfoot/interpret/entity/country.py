"""The entity's country, from its register, its money, its language and its plugin."""

from collections import Counter
from collections.abc import Iterable
from functools import cache

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.entity.numbers import country_of_register
from crossfoot.interpret.evidence import Clue, Source, settle
from crossfoot.interpret.wording.currencies import country_currencies, locales_of
from crossfoot.model.text import fold

_REGISTER = Source("the register that it is in", 7)
_CURRENCY = Source("the currency of its accounts", 3)
_LANGUAGE = Source("the report's language", 2)
_PLUGIN = Source("the rules that its accounts follow", 2)
_NAMED = Source("the country that the report names most", 2)

_ENOUGH = 5.0
_LEAST_MENTIONS = 2
_WIDELY_USED = 10  # countries
_OPENING = 100_000  # characters in which mentions are counted
_PLUGIN_COUNTRIES = {"UK": "GB"}


def entity_country(
    schemes: Iterable[str], currency: str | None, report: ReportContext
) -> str | None:
    """Return the ISO 3166 code of the entity's country, where the evidence is clear."""
    clues: list[Clue[str]] = [
        _REGISTER.says(country) for scheme in schemes if (country := country_of_register(scheme))
    ]
    users = [country for country, code in country_currencies().items() if code == currency]
    prefix = report.plugin.name.partition("-")[0].upper()
    named = _most_named(report) if users[1:] and not clues else None
    clues.append(_CURRENCY.says(*users))
    clues.append(_LANGUAGE.says(*(c for c in users if report.language in _languages(c))))
    if named:
        clues.append(_NAMED.says(named))
    country = _PLUGIN_COUNTRIES.get(prefix, prefix)
    # Companies from anywhere report in dollars, by American rules.
    abroad = named and named not in users and len(users) > _WIDELY_USED
    if country in country_currencies() and not abroad:
        clues.append(_PLUGIN.says(country))
    settled = settle(clues)
    enough = sum(clue.strength for clue in settled.support) >= _ENOUGH
    return settled.value if settled.is_sure and enough else None


@cache
def _languages(country: str) -> set[str]:
    from babel.core import get_global

    spoken = get_global("territory_languages").get(country, {})
    official = (code for code, use in spoken.items() if use.get("official_status"))
    return {code.partition("_")[0].replace("nb", "no") for code in official}


@cache
def _country_names(language: str | None) -> dict[str, str]:
    names = locales_of(language)[0].territories
    return {code: fold(names[code]) for code in country_currencies() if code in names}


def _most_named(report: ReportContext) -> str | None:
    text = report.folded[:_OPENING]
    counts = Counter(
        {
            code: text.count(f" {name} ")
            for code, name in _country_names(report.language).items()
            if name.partition(" ")[0] in report.vocabulary
        }
    )
    return next((code for code, n in counts.most_common(1) if n >= _LEAST_MENTIONS), None)
