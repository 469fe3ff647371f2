"""Finds plugins: the bundled ones, those of other packages, and those in the user's folders."""

import os
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from crossfoot.knowledge.files import PLUGINS, TAXONOMIES, place_of
from crossfoot.knowledge.manifest import FILE_NAME, Manifest
from crossfoot.model.errors import PluginError

ENTRY_POINT_GROUP = "crossfoot.plugins"
PATH_VARIABLE = "CROSSFOOT_PLUGINS"


@dataclass(eq=False)
class Catalogue:
    """The installed plugins by name. One that is broken is set aside, so that the rest work."""

    manifests: dict[str, Manifest] = field(default_factory=dict)  # broken ones too
    lineages: dict[str, list[Manifest]] = field(default_factory=dict)
    broken: dict[str, str] = field(default_factory=dict)  # why
    hidden: dict[Path, Manifest] = field(default_factory=dict)  # by the file that took its name

    @property
    def warnings(self) -> tuple[str, ...]:
        """What a user has to know of a detection that went without some plugins."""
        return tuple(f"plugin {name} was left out: {why}" for name, why in self.broken.items())

    def find(self, spec: str, beside: Path | None = None) -> Manifest:
        """Return the plugin file that a name or path means."""
        if spec in self.manifests:
            return self.manifests[spec]
        if spec in self.broken:
            raise PluginError(self.broken[spec])
        path = (beside or Path()) / spec
        if not spec or not os.path.exists(path):  # noqa: PTH110 (a long name must not raise)
            raise PluginError(
                f"no plugin {spec!r}: not a file, nor one that `crossfoot plugins` lists"
            )
        return Manifest(path)

    def parent(self, child: Manifest, name: str) -> Manifest:
        """Return the plugin that `extends = name` means in a file."""
        # A plugin may take the name of the one that it extends.
        if name == child.name and child.path in self.hidden:
            return self.hidden[child.path]
        if name == child.name and (PLUGINS / name / FILE_NAME).is_file():
            return Manifest(PLUGINS / name)
        try:
            return self.find(name, child.path.parent)
        except PluginError as error:
            raise PluginError(f"{place_of(child.path, 'extends')}: {error}") from None

    def lineage(self, manifest: Manifest) -> list[Manifest]:
        """Return a plugin file after those that it extends."""
        chain = [manifest]
        while name := chain[0].head.get("extends"):
            parent = self.parent(chain[0], name)
            if any(parent.path.resolve() == link.path.resolve() for link in chain):
                place = place_of(chain[0].path, "extends")
                raise PluginError(f"{place}: the plugin extends itself")
            chain.insert(0, parent)
        return chain


def catalogue() -> Catalogue:
    """Return the installed plugins, looked for once in a process."""
    return _catalogue(os.environ.get(PATH_VARIABLE, ""), tuple(sys.path))


def taxonomy_path(manifest: Manifest, name: str | None = None) -> Path:
    """Return the outline or XBRL package that a plugin file names."""
    name = name or manifest.head["taxonomy"]
    folder = manifest.path.parent
    for path in (folder / f"{name}.outline", TAXONOMIES / f"{name}.outline", folder / name):
        if os.path.exists(path):  # noqa: PTH110
            return path
    raise PluginError(f"{place_of(manifest.path, 'taxonomy')}: no taxonomy {name!r}")


@cache
def _catalogue(user_folders: str, import_path: tuple[str, ...]) -> Catalogue:
    found = Catalogue()
    bundled = [Manifest(path) for path in sorted(PLUGINS.glob(f"*/{FILE_NAME}"))]
    others = [*_packaged(import_path, found.broken), *_in_folders(user_folders, found.broken)]
    for manifest in (*bundled, *others):
        if (earlier := found.manifests.get(manifest.name)) and earlier.path != manifest.path:
            found.hidden[manifest.path] = earlier
        found.manifests[manifest.name] = manifest
    for name, manifest in found.manifests.items():
        try:
            found.lineages[name] = _usable(found, manifest)
        except PluginError as error:
            found.broken[name] = str(error)
    # The bundled plugin goes on serving where a broken one has taken its name.
    alone = Catalogue({manifest.name: manifest for manifest in bundled})
    for name in found.broken.keys() & alone.manifests.keys():
        found.lineages[name] = alone.lineage(alone.manifests[name])
    found.lineages = {
        name: found.lineages[name] for name in found.manifests if name in found.lineages
    }
    return found


def _usable(found: Catalogue, manifest: Manifest) -> list[Manifest]:
    """Return a plugin's lineage, having read all that detection will ask of it."""
    chain = found.lineage(manifest)
    for link in chain:
        if not link.bundled:
            _ = link.wordings
            taxonomy_path(chain[0])
    return chain


def _in_folders(user_folders: str, broken: dict[str, str]) -> Iterator[Manifest]:
    for path in map(Path, filter(None, user_folders.split(os.pathsep))):
        if not os.path.exists(path):  # noqa: PTH110
            broken[str(path)] = f"{PATH_VARIABLE} names it, but there is no such file or folder"
        elif path.is_file() or (path / FILE_NAME).is_file():
            yield Manifest(path)
        else:
            yield from map(Manifest, sorted([*path.glob(f"*/{FILE_NAME}"), *path.glob("*.toml")]))


def _packaged(import_path: tuple[str, ...], broken: dict[str, str]) -> Iterator[Manifest]:
    if not any(map(_may_offer_plugins, import_path)):
        return
    from importlib.metadata import entry_points
    from importlib.resources import files

    for point in entry_points(group=ENTRY_POINT_GROUP):
        try:
            manifest = Manifest(Path(str(files(point.module))) / FILE_NAME)
        except Exception as error:  # importing runs another's code, which can raise anything
            broken[point.name] = f"its package {point.value} cannot be imported: {error}"
        else:
            manifest.name = point.name
            yield manifest


def _may_offer_plugins(folder: str) -> bool:
    """Look for the group's name, as importing importlib.metadata costs more than all detection."""
    try:
        names = os.listdir(folder or ".")  # noqa: PTH208
    except OSError as error:
        return isinstance(error, NotADirectoryError)
    for name in names:
        if name.lower().endswith("-info"):
            try:
                declared = Path(folder, name, "entry_points.txt").read_bytes()
            except OSError:
                continue
            if ENTRY_POINT_GROUP.encode() in declared:
                return True
    return False
