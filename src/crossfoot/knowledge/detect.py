"""Tells a report's language and country from its words."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from crossfoot.knowledge.catalogue import Catalogue, catalogue
from crossfoot.knowledge.files import merged
from crossfoot.knowledge.language import language_of
from crossfoot.knowledge.manifest import Manifest
from crossfoot.knowledge.plugin import NO_PLUGIN, Plugin
from crossfoot.knowledge.registry import load_detected
from crossfoot.knowledge.report_words import ReportWords
from crossfoot.knowledge.wording import common_words, language_data
from crossfoot.model.document import Document
from crossfoot.model.settings import InterpretSettings, TaxonomySettings

_OPENING_LINES = 150
_PASSAGE_LINES = 20
_DETECTED_LINES = 800
_DETECTION_KEYS = ("detect", "fallback", "takes_over", "currency")


def detect(
    document: Document, settings: InterpretSettings, limits: TaxonomySettings | None = None
) -> tuple[Plugin, str | None]:
    """Return the plugin that fits a report best, with the labels of its language, and that."""
    found = catalogue()
    language = detect_language(document, settings)
    if language is None:
        return _no_plugin(found.warnings), None
    rivals = {
        name: chain for name, chain in found.lineages.items() if language in _languages(chain)
    }
    if len(rivals) == 1:
        return load_detected(next(iter(rivals)), language, limits), language
    name = _choose(rivals, ReportWords(_passages(document.lines)))
    return load_detected(name, language, limits), language


def _choose(rivals: Mapping[str, list[Manifest]], text: ReportWords) -> str:
    """Return the plugin whose phrases weigh most, or one that takes its reports over."""

    @cache
    def fit(name: str) -> tuple[int, bool]:
        own = _own_keys(name, rivals[name])
        weights = own.get("detect", {})
        return sum(weights[p] * text.mentions(p) for p in weights), own.get("fallback", False)

    bids = {name: bid for name in rivals if (bid := _takeover(name, rivals))}
    chosen = max((name for name in rivals if name not in bids), key=fit)
    while heirs := [
        n for n, bid in bids.items() if bid.parent == chosen and fit(n)[0] >= bid.least
    ]:
        # A user's plugin comes before a bundled one, and at a tie the later before the earlier.
        chosen = max(reversed(heirs), key=lambda n: (not rivals[n][-1].bundled, fit(n)))
    return chosen


class _Takeover(NamedTuple):
    parent: str
    least: int  # weight of the heir's own phrases


def _takeover(name: str, rivals: Mapping[str, list[Manifest]]) -> _Takeover | None:
    """Return on what terms a plugin reads the reports that are detected as its parent's."""
    chain = rivals[name]
    parent = next((link for link in reversed(chain) if link.name != name), None)
    if parent is None or parent.name not in rivals:
        return None
    own = _own_keys(name, chain)
    if "takes_over" in own:
        return _Takeover(parent.name, own["takes_over"])
    # With no phrases and no currency of its own, it is for the same reports.
    return None if own.get("detect") or "currency" in own else _Takeover(parent.name, 0)


def _own_keys(name: str, chain: list[Manifest]) -> dict[str, Any]:
    """A plugin inherits phrases only by taking its parent's name, and with that its place."""
    own: dict[str, Any] = {}
    for link in chain:
        if link.name == name:
            own = merged(own, {k: link.data[k] for k in _DETECTION_KEYS if k in link.data})
    return own


def detect_language(document: Document, settings: InterpretSettings) -> str | None:
    """Return the language that a report is in, if any plugin knows it."""
    additions = _added_wording(catalogue())
    return language_of(
        document,
        {
            code: [*common_words(code), *more.get("common_words", ())]
            for code, more in additions.items()
        },
        lambda code: merged(language_data(code), additions[code]),
        settings.language_share,
    )


def _passages(lines: tuple[str, ...]) -> tuple[str, ...]:
    """Return a short report whole; of a long one, its opening and evenly spread passages."""
    filled = [line for line in lines if line]
    step = _PASSAGE_LINES * (len(filled) // _DETECTED_LINES + 1)
    starts = range(_OPENING_LINES, len(filled), step)
    passages = (line for start in starts for line in filled[start : start + _PASSAGE_LINES])
    return (*filled[:_OPENING_LINES], *passages)


def language_for(document: Document, plugin: Plugin) -> str | None:
    """Return the language, among a plugin's own, that a report is in."""
    if len(plugin.languages) <= 1:
        return next(iter(plugin.languages), None)
    words = {
        code: [
            *common_words(code),
            *plugin.own_languages.get(code, {}).get("common_words", ()),
            *plugin.additions.get("common_words", ()),
        ]
        for code in plugin.languages
    }
    found = language_of(document, words, lambda code: plugin.wording(code).data, 0)
    return found or plugin.languages[0]


def _languages(chain: list[Manifest]) -> list[str]:
    languages: list[str] = next(m.head["languages"] for m in chain[::-1] if "languages" in m.head)
    return languages


@cache
def _added_wording(found: Catalogue) -> dict[str, dict[str, Any]]:
    """Return each language that has a plugin, with what third parties add to its wording."""
    additions: dict[str, dict[str, Any]] = {}
    for chain in found.lineages.values():
        for code in _languages(chain):
            more = additions.setdefault(code, {})
            for link in (link for link in chain if not link.bundled):
                more = merged(
                    merged(more, link.wordings.get(code, {})), link.data.get("wording", {})
                )
            additions[code] = more
    return additions


@cache
def _no_plugin(warnings: tuple[str, ...]) -> Plugin:
    if not warnings:
        return NO_PLUGIN
    return replace(NO_PLUGIN, taxonomy=replace(NO_PLUGIN.taxonomy, warnings=list(warnings)))
