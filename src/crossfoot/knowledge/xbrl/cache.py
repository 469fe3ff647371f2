"""Loaded taxonomies, kept as compressed JSON. Any trouble with the cache is a miss."""

import contextlib
import hashlib
import json
import os
import sys
import tempfile
import zlib
from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path

from crossfoot.knowledge.xbrl.dts import Arc, Concept, ConceptLabel, Dts
from crossfoot.knowledge.xbrl.package import Archive, Folder, Library, digest

_LOADER = ("cache", "discovery", "documents", "dts", "names", "package")


def cache_folder() -> Path:
    """Return the folder that the platform sets aside for this."""
    if given := os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA"):
        root = Path(given)
    else:
        root = Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache")
    return root / "crossfoot" / "taxonomies"


def cache_key(library: Library, entries: Sequence[str]) -> str:
    """Hash what a load depends on. Loose files are checked when the entry is read."""
    loader = [digest(Path(__file__).with_name(f"{module}.py")) for module in _LOADER]
    packages = [
        [digest(p.path) if isinstance(p, Archive) else p.url, p.rewrites] for p in library.packages
    ]
    parts = [loader, packages, list(entries), repr(library.settings)]
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def read_cached(key: str) -> Dts | None:
    """Return the DTS stored under a key, if it is whole and its files are unchanged."""
    try:
        record = json.loads(zlib.decompress((cache_folder() / key).read_bytes()))
        if any(digest(Path(path)) != known for path, known in record.pop("files").items()):
            return None
        record["concepts"] = list(map(Concept._make, record["concepts"]))
        record["labels"] = list(map(ConceptLabel._make, record["labels"]))
        for network in record["networks"].values():
            for role, arcs in network.items():
                network[role] = list(map(Arc._make, arcs))
        return Dts(**record)
    except (OSError, RuntimeError, zlib.error, ValueError, LookupError, TypeError, AttributeError):
        return None


def write_cached(key: str, dts: Dts, library: Library) -> None:
    """Store a DTS, whole or not at all."""
    record = {field.name: getattr(dts, field.name) for field in fields(dts)}
    folders = (package for package in library.packages if isinstance(package, Folder))
    record["files"] = {path: known for folder in folders for path, known in folder.seen.items()}
    with contextlib.suppress(OSError, RuntimeError):
        folder = cache_folder()
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            draft = Path(scratch) / key
            draft.write_bytes(zlib.compress(json.dumps(record).encode(), 1))
            draft.replace(folder / key)
