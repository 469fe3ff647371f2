"""Legal forms and registries, which hold in every language."""

from functools import cache, lru_cache
from typing import Any, NamedTuple

from crossfoot.knowledge.files import PLUGINS, read_toml
from crossfoot.model.text import fold, has_cjk

_LONGEST_FORM = 6  # words


class NameKey(NamedTuple):
    """A name as two reports would both give it."""

    core: str
    legal_form: str | None


@cache
def entity_data() -> dict[str, Any]:
    """Return `entities.toml`."""
    return read_toml(PLUGINS / "entities.toml")


@cache
def legal_forms() -> dict[str, str]:
    """Return the usual spelling of each legal form, by any of its folded spellings."""
    forms = entity_data()["legal_forms"]
    return {fold(spelling): usual for usual in forms for spelling in (usual, *forms[usual])}


@lru_cache(maxsize=1024)
def name_key(name: str) -> NameKey:
    """Split a name into its letters and its last legal form: "Harbour & Co. Ltd" is a "ltd"."""
    words = [word for word in fold(name).split() if word not in entity_data()["unsaid"]]
    forms = []
    while not has_cjk(name) and (size := _form_size(words)):
        forms.append(legal_forms()[" ".join(words[-size:])])
        del words[-size:]
    return NameKey("".join(words) or fold(name), forms[0] if forms else None)


def _form_size(words: list[str]) -> int:
    sizes = range(min(_LONGEST_FORM, len(words) - 1), 0, -1)
    return next((size for size in sizes if " ".join(words[-size:]) in legal_forms()), 0)
