"""Packages and an entry point in, a DTS out."""

import gc
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from os.path import isfile
from pathlib import Path

from crossfoot.knowledge.xbrl.cache import cache_key, read_cached, write_cached
from crossfoot.knowledge.xbrl.discovery import discover
from crossfoot.knowledge.xbrl.documents import read_document
from crossfoot.knowledge.xbrl.dts import Dts
from crossfoot.knowledge.xbrl.package import EntryPoint, Library, display, parse_xml
from crossfoot.model.errors import PluginError
from crossfoot.model.settings.taxonomy import TaxonomySettings

# How packages name the entry point that has everything, and the variants that we have no use for.
_WHOLE = {"full", "all", "main", "complete", "entire"}
_VARIANT = {"doc", "documentation", "depr", "deprecated"}
_MOST_LISTED = 20


def load_dts(
    packages: Sequence[Path], entry: str | None = None, settings: TaxonomySettings | None = None
) -> Dts:
    """Load an entry point: a URL, a local file, or a path or name inside a package."""
    with Library(packages, settings or TaxonomySettings()) as library, _without_collection():
        urls, notes = (_named(library, entry), []) if entry else _chosen(library)
        key = cache_key(library, urls) if library.settings.cache else None
        dts = read_cached(key) if key else None
        if dts is None:
            dts = discover(library, urls)
            if key:
                write_cached(key, dts, library)
    return replace(dts, warnings=notes + dts.warnings)


def entry_points(library: Library) -> list[EntryPoint]:
    """Return what the first package advertises, or else its schemas that nothing imports."""
    if library.loose:
        return [EntryPoint("", tuple(library.loose))]
    if not library.packages:
        raise PluginError("name a taxonomy package or an entry point")
    package = library.packages[0]
    if advertised := package.entry_points():
        return advertised
    schemas = [m for m in package.members() if m.lower().endswith(".xsd") and package.has(m)]
    imported = set()
    for member in schemas:
        url = package.url_of(member)
        document = read_document(parse_xml(package.read(member), url), url)
        imported |= {library.locate(other) for other in document.references if other != url}
    free = [member for member in schemas if (package, member) not in imported]
    top = min((member.count("/") for member in free), default=0)
    return [EntryPoint("", (package.url_of(m),)) for m in free if m.count("/") == top]


def _named(library: Library, entry: str) -> tuple[str, ...]:
    if "://" not in entry and isfile(entry):  # noqa: PTH113 (Path.is_file raises on long names)
        library.add(Path(entry))
        return (Path(entry).resolve().as_uri(),)
    if "://" in entry and library.locate(entry):
        return (entry,)
    points = [point for package in library.packages for point in package.entry_points()]
    for point in points:
        if entry == point.name:
            return point.urls
    for package in library.packages:
        members = [m for m in package.members() if f"/{m}".endswith(f"/{entry}")]
        if len(members) == 1:
            return (package.url_of(members[0]),)
    known = f"; their entry points are {_listed(points)}" if points else ""
    raise PluginError(f"entry point {entry} is in none of the packages{known}")


def _chosen(library: Library) -> tuple[tuple[str, ...], list[str]]:
    points = entry_points(library)
    if not points:
        raise PluginError(f"{library.packages[0].path}: holds no XBRL schema")
    if len(points) == 1:
        return points[0].urls, []
    if not library.packages[0].entry_points():
        raise PluginError(
            f"{library.packages[0].path}: choose an entry point with --entry: {_listed(points)}"
        )

    def rank(point: EntryPoint) -> tuple[bool, bool]:
        words = set(re.findall("[a-z]+", point.urls[0].rpartition("/")[2].lower()))
        return bool(words & _VARIANT), not words & _WHOLE

    best = min(points, key=rank)  # at a tie, the publisher's first
    return best.urls, [
        f"chose entry point {display(best.urls[0])} out of {len(points)}; "
        "`crossfoot taxonomy entries` lists them and --entry takes another"
    ]


def _listed(points: Sequence[EntryPoint]) -> str:
    more = f" and {len(points) - _MOST_LISTED} more" if len(points) > _MOST_LISTED else ""
    return ", ".join(display(point.urls[0]) for point in points[:_MOST_LISTED]) + more


@contextmanager
def _without_collection() -> Iterator[None]:
    """A load makes a great many records and no cycles, so the collector only wastes time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
