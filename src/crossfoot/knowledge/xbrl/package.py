"""Where a taxonomy's files come from: zips and folders, and never the network."""

import hashlib
import os
import posixpath
import re
import zipfile
import zlib
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, unquote, urljoin

from lxml import etree

from crossfoot.knowledge.xbrl import names
from crossfoot.model.errors import LimitError, PluginError
from crossfoot.model.settings.taxonomy import TaxonomySettings

MEGABYTE = 1 << 20
XML_BASE = names.tag(names.XML, "base")
_MANIFESTS = ("META-INF/taxonomyPackage.xml", "META-INF/catalog.xml")
# The specifications' own schemas, which we know without reading them.
_BASE_SCHEMA = re.compile(
    r"https?://(www\.)?(w3\.org/|xbrl\.org/(20\d\d|dtr|lrr|utr|PWD|CR|PR|WGWD)/)"
)


class EntryPoint(NamedTuple):
    """A place to start that a package advertises."""

    name: str
    urls: tuple[str, ...]


def parse_xml(data: bytes, source: str) -> etree._Element:
    """Parse a file without fetching anything or expanding entities."""
    parser = etree.XMLParser(
        no_network=True,
        resolve_entities=False,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        cause = " ".join(str(error.msg).split())
        raise PluginError(f"{display(source)}: not well-formed XML: {cause}") from None


def join(base: str, reference: str | None) -> str:
    """Resolve a reference; one that is no URL at all stays as it is, and will not be found."""
    try:
        return urljoin(base, reference.strip()) if reference else base
    except ValueError:
        return reference or base


def display(url: str) -> str:
    """Return a URL as a user would name the file."""
    return unquote(url.removeprefix("file://")) if url.startswith("file:") else url


def is_base_schema(url: str) -> bool:
    """Say whether a URL belongs to the XML and XBRL specifications."""
    return bool(_BASE_SCHEMA.match(url))


def digest(path: Path) -> str | None:
    """Return a hash of a file's content, or None if it cannot be read."""
    try:
        if not path.is_file():
            return None
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return None


class Package(ABC):
    """Files under one root, named by relative POSIX paths, and perhaps a catalog."""

    def __init__(self, path: Path, settings: TaxonomySettings) -> None:
        self.path = path
        self.url = path.as_uri().rstrip("/") + "/"
        self.settings = settings

    @abstractmethod
    def members(self) -> list[str]:
        """Return every file."""

    @abstractmethod
    def has(self, member: str) -> bool:
        """Say whether a file is inside the package."""

    @abstractmethod
    def read(self, member: str) -> bytes:
        """Return a file's content."""

    @abstractmethod
    def tops(self) -> list[str]:
        """Return the folders in which META-INF may stand."""

    def url_of(self, member: str) -> str:
        """Return the URL under which a file is published, or else where it lies."""
        for start, prefix in sorted(self.rewrites, key=lambda rule: -len(rule[1])):
            if member.startswith(prefix):
                return start + quote(member.removeprefix(prefix))
        return self.url + quote(member)

    def member_at(self, url: str) -> str | None:
        """Return the path that a file: URL has inside the package, if it points there."""
        root, url = unquote(self.url), unquote(url)
        return url.removeprefix(root) if url.startswith(root) else None

    @cached_property
    def rewrites(self) -> list[tuple[str, str]]:
        """The catalog: how a URL starts, and the path that stands for that."""
        rules = []
        for rule, base in self._manifest("catalog.xml", "rewriteURI"):
            prefix = self.member_at(join(base, rule.get("rewritePrefix")))
            if prefix is not None and (start := rule.get("uriStartString")):
                rules.append((start, prefix))
        return rules

    def entry_points(self) -> list[EntryPoint]:
        """Return the entry points of the package's manifest."""
        found = []
        for point, base in self._manifest("taxonomyPackage.xml", "entryPoint"):
            urls = (join(base, d.get("href")) for d in point.iterfind("{*}entryPointDocument"))
            published = tuple(
                self.url_of(member) if (member := self.member_at(url)) else url for url in urls
            )
            if published:
                found.append(EntryPoint(" ".join(point.findtext("{*}name", "").split()), published))
        return found

    def _manifest(self, name: str, element: str) -> list[tuple[etree._Element, str]]:
        found = []
        for top in self.tops():
            if self.has(member := f"{top}META-INF/{name}"):
                url = self.url + quote(member)
                for node in parse_xml(self.read(member), url).iter(f"{{*}}{element}"):
                    found.append((node, base_of(node, url)))
        return found

    def _check_size(self, member: str, size: int) -> None:
        if size > self.settings.max_file_mb * MEGABYTE:
            raise LimitError(
                f"{self.path}: {member} is over {self.settings.max_file_mb} MB "
                "(setting taxonomy.max_file_mb)"
            )


def base_of(node: etree._Element, url: str) -> str:
    """Return what a node's references are relative to, given its document's URL."""
    for element in reversed([node, *node.iterancestors()]):
        url = join(url, element.get(XML_BASE))
    return url


class Archive(Package):
    """A zip, read in place."""

    def __init__(self, path: Path, settings: TaxonomySettings) -> None:
        super().__init__(path, settings)
        try:
            self.zip = zipfile.ZipFile(path)
        except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
            raise PluginError(f"{path}: not a zip file, or a damaged one") from None
        self.files = {
            info.filename.replace("\\", "/"): info
            for info in self.zip.infolist()
            if not info.filename.endswith("/") and not info.filename.startswith("__MACOSX/")
        }

    def members(self) -> list[str]:
        return sorted(self.files)

    def has(self, member: str) -> bool:
        return member in self.files

    def tops(self) -> list[str]:
        return sorted({m.rpartition("META-INF/")[0] for m in self.files if m.endswith(_MANIFESTS)})

    def read(self, member: str) -> bytes:
        info = self.files[member]
        self._check_size(member, info.file_size)
        if info.file_size > max(MEGABYTE, info.compress_size * self.settings.max_expansion):
            raise LimitError(
                f"{self.path}: {member} expands more than {self.settings.max_expansion} times "
                "(setting taxonomy.max_expansion)"
            )
        # Only these two methods can be made to stop at the declared size.
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise PluginError(f"{self.path}: {member} is not deflated; unpack the zip first")
        if info.flag_bits & 1:
            raise PluginError(f"{self.path}: {member} is encrypted; unpack the zip first")
        try:
            with self.zip.open(info) as file:
                return file.read(info.file_size + 1)
        except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError):
            raise PluginError(f"{self.path}: {member} is damaged") from None


class Folder(Package):
    """A folder. It notes what it was asked for, so that a cached load can be checked."""

    def __init__(self, path: Path, settings: TaxonomySettings) -> None:
        super().__init__(path, settings)
        self.seen: dict[str, str | None] = {}

    def members(self) -> list[str]:
        return sorted(
            (Path(folder) / name).relative_to(self.path).as_posix()
            for folder, _, files in os.walk(self.path)
            for name in files
        )

    def has(self, member: str) -> bool:
        try:
            path = (self.path / member).resolve()
            if not path.is_relative_to(self.path):
                return False
            if path.is_file():
                return True
        except (OSError, ValueError, RuntimeError):
            return False
        self.seen[str(self.path / member)] = None
        return False

    def tops(self) -> list[str]:
        return ["", *sorted(f"{found.parent.name}/" for found in self.path.glob("*/META-INF"))]

    def read(self, member: str) -> bytes:
        path = self.path / member
        try:
            self._check_size(member, path.stat().st_size)
            data = path.read_bytes()
        except OSError as error:
            raise PluginError(f"{path}: {error.strerror}") from None
        self.seen[str(path)] = hashlib.sha256(data).hexdigest()
        return data


class Library:
    """Several packages, as one store of files by URL."""

    def __init__(self, paths: Sequence[Path], settings: TaxonomySettings) -> None:
        self.settings = settings
        self.packages: list[Package] = []
        self.loose: list[str] = []  # files that were named in place of a package
        for path in paths:
            self.add(Path(path))

    def __enter__(self) -> "Library":
        return self

    def __exit__(self, *_: object) -> None:
        for package in self.packages:
            if isinstance(package, Archive):
                package.zip.close()

    def add(self, given: Path) -> None:
        """Take in a zip, a folder, or a loose file with the folder that it stands in."""
        path = given.resolve()
        if not path.exists():
            raise PluginError(f"{given}: no such file or folder")
        if path.is_dir():
            self.packages.append(Folder(path, self.settings))
        elif path.suffix.lower() == ".zip" or zipfile.is_zipfile(path):
            self.packages.append(Archive(path, self.settings))
        else:
            self.loose.append(path.as_uri())
            if not self.locate(path.as_uri()):
                self.packages.append(Folder(path.parent, self.settings))

    def locate(self, url: str) -> tuple[Package, str] | None:
        """Return the package and path that hold a URL."""
        if url.startswith("file:"):
            places = [(package, package.member_at(url)) for package in self.packages]
        else:
            rules = [
                (len(start), package, prefix + unquote(url.removeprefix(start)))
                for package in self.packages
                for start, prefix in package.rewrites
                if url.startswith(start)
            ]
            rules.sort(key=lambda rule: -rule[0])
            places = [(package, member) for _, package, member in rules]
        for package, member in places:
            if member and package.has(member := posixpath.normpath(member)):
                return package, member
        return None if url.startswith("file:") or is_base_schema(url) else self._mirrored(url)

    def _mirrored(self, url: str) -> tuple[Package, str] | None:
        """Find a URL in a package without a catalog, by the longest end of its path."""
        steps = unquote(url.partition("://")[2]).split("/")
        for package in self.packages:
            if package.rewrites:
                continue
            for start in range(len(steps)):
                if package.has(member := "/".join(steps[start:])):
                    return package, member
                if isinstance(package, Archive):
                    ends = [name for name in package.files if name.endswith("/" + member)]
                    if len(ends) == 1:
                        return package, ends[0]
        return None
