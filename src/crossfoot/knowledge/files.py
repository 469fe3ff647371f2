"""Where the bundled data lives, and how its TOML is read and checked."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from crossfoot.model.bundled import BUNDLED
from crossfoot.model.errors import PluginError
from crossfoot.model.saved import GarbledError, saved_text

PLUGINS = BUNDLED / "plugins"
TAXONOMIES = BUNDLED / "taxonomies"

# A shape is a type, [shape] for a list, a dict of known keys, or {ANY_KEY: shape}.
ANY_KEY = "*"
_TYPE_NAMES = {str: "text", int: "a whole number", bool: "true or false"}


def read_text(path: Path) -> str:
    """Return a file's text, or raise an error that names the file."""
    try:
        return saved_text(path.read_bytes())
    except OSError as error:
        raise PluginError(f"{path}: {error.strerror}") from None
    except GarbledError as error:
        raise PluginError(f"{path}:{error.line}: {error}") from None


def read_toml(path: Path) -> dict[str, Any]:
    """Return a file's data, or raise an error that names the file and line."""
    return _parse(path, read_text(path))


def read_head(path: Path) -> dict[str, Any]:
    """Return the keys that stand above the first table of a bundled file."""
    return _parse(path, read_text(path).partition("\n[")[0])


def _parse(path: Path, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        line = re.search(r"at line (\d+)", str(error))
        last = text.rstrip().count("\n") + 1
        raise PluginError(f"{path}:{line[1] if line else last}: {error}") from None


def place_of(path: Path, *keys: str) -> str:
    """Return "file:line" for a key, each of `keys` being looked for after the one before."""
    lines = read_text(path).split("\n")
    found = 0
    for key in keys:
        pattern = re.compile(rf"""(?:^|[\[.{{,])\s*["']?{re.escape(key)}["']?\s*[=\].]""")
        found = next((n for n in range(found, len(lines)) if pattern.search(lines[n])), found)
    return f"{path}:{found + 1}"


def shape_mistakes(path: Path, data: object, shape: object, *keys: str) -> Iterator[str]:
    """Yield the unknown keys and wrong types in a file's data."""
    name = ".".join(keys)
    if isinstance(shape, dict):
        if not isinstance(data, Mapping):
            yield f"{place_of(path, *keys)}: {name} must be a table"
            return
        for key, value in data.items():
            if (inner := shape.get(key, shape.get(ANY_KEY))) is None:
                known = ", ".join(shape)
                yield f"{place_of(path, *keys, key)}: unknown key {key!r}; known: {known}"
            else:
                yield from shape_mistakes(path, value, inner, *keys, key)
    elif isinstance(shape, list):
        if not isinstance(data, list) or not all(isinstance(entry, shape[0]) for entry in data):
            yield f"{place_of(path, *keys)}: {name} must be a list of {_TYPE_NAMES[shape[0]]}"
    elif isinstance(shape, tuple):
        if data not in shape:
            yield f"{place_of(path, *keys)}: {name} must be one of {', '.join(shape)}"
    elif isinstance(shape, type) and shape is not object and type(data) is not shape:
        yield f"{place_of(path, *keys)}: {name} must be {_TYPE_NAMES[shape]}"


def merged(base: Mapping[str, Any], more: Mapping[str, Any]) -> dict[str, Any]:
    """Return `base` with the tables and lists of `more` added, and its other values replaced."""
    result = dict(base)
    for key, value in more.items():
        if isinstance(value, dict) and isinstance(result.get(key), dict):
            result[key] = merged(result[key], value)
        elif isinstance(value, list) and isinstance(result.get(key), list):
            result[key] = result[key] + value
        else:
            result[key] = value
    return result
