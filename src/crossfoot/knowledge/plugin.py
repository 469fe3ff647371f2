"""A plugin: all that interpretation knows of one country's accounts."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from crossfoot.knowledge.files import merged
from crossfoot.knowledge.taxonomy import Taxonomy
from crossfoot.knowledge.wording import Wording, language_data


@dataclass(eq=False)
class Plugin:
    """A taxonomy with a country's conventions. It holds its data, so it pickles whole."""

    name: str
    spec: str  # what `load_plugin` takes to load it again
    fingerprint: str  # changes with any file that it was made from
    taxonomy: Taxonomy
    title: str = ""
    languages: tuple[str, ...] = ()
    currency: str | None = None  # assumed where a report names none
    additions: Mapping[str, Any] = field(default_factory=dict)  # to every language's wording
    own_languages: Mapping[str, Any] = field(default_factory=dict)  # its language files, by code
    _wordings: dict[str | None, Wording] = field(default_factory=dict, repr=False)

    def wording(self, language: str | None) -> Wording:
        """Return a language's wording, with this plugin's additions."""
        if language not in self._wordings:
            data = merged(language_data(language), self.own_languages.get(language or "", {}))
            self._wordings[language] = Wording(language, merged(data, self.additions))
        return self._wordings[language]


NO_PLUGIN = Plugin("none", "none", "none", Taxonomy("none", "none", []), "No accounting knowledge")
