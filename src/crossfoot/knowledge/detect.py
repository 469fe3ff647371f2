"""Tells a report's language and country from its words."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from crossfoot.knowledge.files import merged
from crossfoot.knowledge.manifest import Manifest
from crossfoot.knowledge.plugin import NO_PLUGIN, Plugin
from crossfoot.knowledge.registry import installed, lineage, load_plugin
from crossfoot.knowledge.wording import language_data
from crossfoot.model.document import Document
from crossfoot.model.result import STATEMENT_KINDS
from crossfoot.model.settings import InterpretSettings
from crossfoot.model.text import fold, has_cjk, unspace

_SAMPLE_LINES = 400
_TITLE_WEIGHT = 3
_MOST_MENTIONS = 3


def detect(document: Document, settings: InterpretSettings) -> tuple[Plugin, str | None]:
    """Return the plugin that fits a report best, and the report's language."""
    offers = {name: _offer(manifest) for name, manifest in installed().items()}
    wordings = {
        language: merged(language_data(language), offer.get("wording", {}))
        if language_data(language) == language_data(None)
        else language_data(language)
        for offer in offers.values()
        for language in offer["languages"]
    }
    language = _language(document, wordings, settings.language_share)
    rivals = [name for name, offer in offers.items() if language in offer["languages"]]
    if not rivals:
        return NO_PLUGIN, None
    text = f" {fold(' '.join(document.lines))} " if len(rivals) > 1 else ""

    def fit(name: str) -> tuple[int, bool]:
        return _weight(text, offers[name].get("detect", {})), offers[name].get("fallback", False)

    return load_plugin(max(rivals, key=fit)), language


def language_for(document: Document, plugin: Plugin) -> str | None:
    """Return the language, among a plugin's own, that a report is in."""
    if len(plugin.languages) <= 1:
        return next(iter(plugin.languages), None)
    wordings = {language: plugin.wording(language).data for language in plugin.languages}
    return _language(document, wordings, 0) or plugin.languages[0]


def _offer(manifest: Manifest) -> dict[str, Any]:
    """Return what detection needs. A plugin that extends another keeps its own phrases."""
    offer: dict[str, Any] = {}
    for link in lineage(manifest):
        inherits = link.name == manifest.name
        offer |= {key: value for key, value in link.data.items() if inherits or key == "languages"}
    return offer


def _language(
    document: Document, wordings: Mapping[str, Mapping[str, Any]], least_share: float
) -> str | None:
    lines = [line for line in document.lines if line]
    text = fold(unspace("  ".join(lines[:: len(lines) // _SAMPLE_LINES + 1])))
    counts = Counter(word for word in text.split() if not word.isdigit())
    scores = {}
    for language, data in wordings.items():
        words = _folded(tuple(data.get("common_words", ())))
        titles = (
            title for kind in STATEMENT_KINDS for title in data.get("titles", {}).get(kind, ())
        )
        score = sum(text.count(word) if has_cjk(word) else counts[word] for word in words)
        stems = _folded(tuple(title for title in titles))
        scores[language] = score + _TITLE_WEIGHT * any(_padded(s) in f" {text} " for s in stems)
    best = max(scores, key=scores.__getitem__, default=None)
    return best if best and scores[best] > least_share * counts.total() else None


def _weight(text: str, phrases: Mapping[str, int]) -> int:
    total = 0
    for phrase, weight in phrases.items():
        needle = _padded(fold(phrase))
        needle = needle.rstrip() if phrase.endswith("*") else needle
        position = -1
        for _ in range(_MOST_MENTIONS):
            if (position := text.find(needle, position + 1)) < 0:
                break
            total += weight
    return total


def _padded(folded: str) -> str:
    return folded if has_cjk(folded) else f" {folded} "


@cache
def _folded(phrases: Iterable[str]) -> tuple[str, ...]:
    return tuple(filter(None, map(fold, phrases)))
