"""A plugin's TOML file: what it says, before its taxonomy is loaded."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from crossfoot.knowledge.files import ANY_KEY, place_of, read_toml, shape_mistakes
from crossfoot.knowledge.wording import DATE_ORDERS, wording_mistakes
from crossfoot.model.errors import PluginError

FILE_NAME = "plugin.toml"
FORMAT = 1
_SHAPE = {
    "format": int,
    "title": str,
    "taxonomy": str,
    "entry": str,
    "extends": str,
    "languages": [str],
    "currency": str,
    "date_order": DATE_ORDERS,
    "fallback": bool,
    "detect": {ANY_KEY: int},
    "labels": {ANY_KEY: [str]},
    "wording": {ANY_KEY: object},
}


@dataclass(frozen=True, slots=True)
class Manifest:
    """The checked contents of one plugin file."""

    name: str
    path: Path
    data: Mapping[str, Any]

    @classmethod
    def read(cls, path: Path) -> "Manifest":
        """Read a plugin's folder or file, refusing one that is malformed."""
        path = (path / FILE_NAME if path.is_dir() else path).absolute()
        data = read_toml(path)
        if mistake := next(manifest_mistakes(path, data), None):
            raise PluginError(mistake)
        return cls(path.parent.name if path.name == FILE_NAME else path.stem, path, data)


def manifest_mistakes(path: Path, data: Mapping[str, Any]) -> Iterator[str]:
    """Yield what is wrong with a plugin file's own keys."""
    if isinstance(data.get("format"), int) and data["format"] > FORMAT:
        yield f"{place_of(path, 'format')}: the plugin is for a newer release of crossfoot"
        return
    yield from shape_mistakes(path, data, _SHAPE)
    if isinstance(data.get("wording"), dict):
        yield from wording_mistakes(path, data["wording"], "wording")
    if ("taxonomy" in data) == ("extends" in data):
        yield f"{path}:1: give either `taxonomy` or `extends`"
    elif "taxonomy" in data and not data.get("languages"):
        yield f"{path}:1: give the `languages` of the plugin's reports"
    currency = data.get("currency", "EUR")
    if isinstance(currency, str) and not (len(currency) == 3 and currency.isupper()):
        yield f"{place_of(path, 'currency')}: {currency!r} is not an ISO 4217 code such as EUR"
