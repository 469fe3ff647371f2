"""Finds plugins by name or path, and loads them."""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path

from crossfoot.knowledge.files import PLUGINS, TAXONOMIES, merged, place_of
from crossfoot.knowledge.manifest import FILE_NAME, Manifest
from crossfoot.knowledge.outline import load_outline, parse_labels
from crossfoot.knowledge.plugin import NO_PLUGIN, Plugin
from crossfoot.knowledge.taxonomy import Taxonomy
from crossfoot.knowledge.wording import LANGUAGES, available_languages
from crossfoot.model.errors import PluginError

ENTRY_POINT_GROUP = "crossfoot.plugins"
PATH_VARIABLE = "CROSSFOOT_PLUGINS"
_XBRL_SPEC = "xbrl:"


def installed() -> dict[str, Manifest]:
    """Return the bundled plugins, then those of other packages and of the user's folders."""
    return _installed(os.environ.get(PATH_VARIABLE, ""))


def installed_fingerprint() -> str:
    """Return a digest that changes when detection, or any plugin that it may choose, does."""
    return _digest(file for plugin in installed().values() for file in _files(lineage(plugin)))


def load_plugin(spec: str | os.PathLike[str]) -> Plugin:
    """Load a plugin by name, from its folder or file, or "none"."""
    spec = os.fspath(spec)
    if spec == NO_PLUGIN.name:
        return NO_PLUGIN
    if spec.startswith(_XBRL_SPEC):
        entry, *packages = json.loads(spec.removeprefix(_XBRL_SPEC))
        return taxonomy_plugin(packages, entry)
    manifest = find_manifest(spec)
    named = spec in installed()
    files = _files(lineage(manifest))
    return _load(manifest.path, spec if named else str(manifest.path), _stamp(files))


def taxonomy_plugin(packages: Sequence[str | os.PathLike[str]], entry: str | None = None) -> Plugin:
    """Make a plugin of an XBRL taxonomy alone."""
    from crossfoot.knowledge.xbrl import load_taxonomy

    paths = [Path(package).absolute() for package in packages]
    taxonomy = load_taxonomy(paths, entry)
    spec = _XBRL_SPEC + json.dumps([entry, *map(str, paths)])
    labelled = {label.language for item in taxonomy.items for label in item.labels}
    languages = [language for language in available_languages() if language in labelled]
    fingerprint = _digest([*paths, *_shared_files()], entry or "")
    return Plugin(taxonomy.name, spec, fingerprint, taxonomy, languages=tuple(languages))


def find_manifest(spec: str, beside: Path | None = None) -> Manifest:
    """Return the plugin file that a name or path means."""
    if spec in installed():
        return installed()[spec]
    path = (beside or Path()) / spec
    if not path.exists():
        raise PluginError(f"no plugin {spec!r}: not a file, nor one that `crossfoot plugins` lists")
    return Manifest.read(path)


def lineage(manifest: Manifest) -> list[Manifest]:
    """Return a plugin file after those that it extends."""
    chain = [manifest]
    while base := chain[0].data.get("extends"):
        child = chain[0]
        # A user's plugin may take the name of the bundled one that it extends.
        shadowed = base == child.name and PLUGINS / base / FILE_NAME != child.path
        try:
            parent = find_manifest(str(PLUGINS / base) if shadowed else base, child.path.parent)
        except PluginError as error:
            raise PluginError(f"{place_of(child.path, 'extends')}: {error}") from None
        if any(parent.path.samefile(link.path) for link in chain):
            raise PluginError(f"{place_of(child.path, 'extends')}: the plugin extends itself")
        chain.insert(0, parent)
    return chain


def taxonomy_path(manifest: Manifest) -> Path:
    """Return the outline or XBRL package that a plugin file names."""
    name = manifest.data["taxonomy"]
    folder = manifest.path.parent
    for path in (folder / f"{name}.outline", TAXONOMIES / f"{name}.outline", folder / name):
        if path.exists():
            return path
    raise PluginError(f"{place_of(manifest.path, 'taxonomy')}: no taxonomy {name!r}")


def add_labels(taxonomy: Taxonomy, manifest: Manifest) -> Iterator[str]:
    """Add a plugin's labels to the taxonomy's own, yielding those that name no item."""
    for name, texts in manifest.data.get("labels", {}).items():
        if not (items := taxonomy.find(name)):
            yield f"{place_of(manifest.path, 'labels', name)}: {name} is not in {taxonomy.name}"
        labels = [label for text in texts for label in parse_labels(text, "")]
        for item in items:
            item.labels += labels


@cache
def _installed(user_folders: str) -> dict[str, Manifest]:
    from importlib.metadata import entry_points
    from importlib.resources import files

    paths = sorted(PLUGINS.glob(f"*/{FILE_NAME}"))
    for point in entry_points(group=ENTRY_POINT_GROUP):
        try:
            paths.append(Path(str(files(point.module))) / FILE_NAME)
        except ImportError as error:
            raise PluginError(f"plugin entry point {point.name!r}: {error}") from None
    for folder in filter(None, user_folders.split(os.pathsep)):
        paths += sorted([*Path(folder).glob(f"*/{FILE_NAME}"), *Path(folder).glob("*.toml")])
    return {manifest.name: manifest for manifest in map(Manifest.read, paths)}


@lru_cache(maxsize=32)
def _load(path: Path, spec: str, stamp: tuple[tuple[int, int], ...]) -> Plugin:
    """Load a plugin; `stamp` only keeps the cache from outliving an edit."""
    chain = lineage(Manifest.read(path))
    taxonomy = _taxonomy(chain[0])
    plugin = Plugin(chain[-1].name, spec, _digest(_files(chain)), taxonomy)
    for manifest in chain:
        data = manifest.data
        if mistakes := list(add_labels(taxonomy, manifest)):
            raise PluginError(mistakes[0])
        plugin.title = data.get("title", plugin.title)
        plugin.languages = tuple(data.get("languages", plugin.languages))
        plugin.currency = data.get("currency", plugin.currency)
        plugin.additions = merged(plugin.additions, data.get("wording", {}))
        if order := data.get("date_order"):
            plugin.additions = merged(plugin.additions, {"periods": {"date_order": order}})
    return plugin


def _taxonomy(manifest: Manifest) -> Taxonomy:
    path = taxonomy_path(manifest)
    if path.suffix == ".outline":
        return load_outline(path)
    from crossfoot.knowledge.xbrl import load_taxonomy

    return load_taxonomy([path], manifest.data.get("entry"))


def _files(chain: list[Manifest]) -> list[Path]:
    taxonomy = taxonomy_path(chain[0])
    labels = sorted(taxonomy.parent.glob(f"{taxonomy.stem}.*.labels"))
    return [*(manifest.path for manifest in chain), taxonomy, *labels, *_shared_files()]


@cache
def _shared_files() -> list[Path]:
    return [PLUGINS / "common.toml", *sorted(LANGUAGES.glob("*.toml"))]


def _stamp(files: list[Path]) -> tuple[tuple[int, int], ...]:
    return tuple((status.st_mtime_ns, status.st_size) for status in map(Path.stat, files))


def _digest(paths: Iterable[Path], extra: str = "") -> str:
    digest = hashlib.sha256(extra.encode())
    for path in dict.fromkeys(paths):
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            if file.is_file():
                digest.update(file.read_bytes())
    return digest.hexdigest()
