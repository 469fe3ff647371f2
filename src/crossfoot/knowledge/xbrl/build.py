"""An outline as an XBRL taxonomy package. `built` reads it back."""

import io
import re
import zipfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from urllib.parse import quote

from lxml import etree

from crossfoot.knowledge.taxonomy import Item, Taxonomy
from crossfoot.knowledge.xbrl import names
from crossfoot.knowledge.xbrl.dts import Concept
from crossfoot.knowledge.xbrl.names import CATALOG, OUTLINE, PACKAGE, tag
from crossfoot.knowledge.xbrl.writer import Linkbase, Schema, child, is_legal, serialised, type_for
from crossfoot.model.errors import PluginError

_NCNAME = re.compile(r"[^\W\d][\w.-]*")


class OutlineSchemas:
    """The concepts, axes and members of an outline, in a schema for each prefix."""

    def __init__(self, taxonomy: Taxonomy, stem: str) -> None:
        self.name, self.stem = taxonomy.name, stem
        self.by_prefix: dict[str, Schema] = {}
        self.places: dict[str, list[Item]] = defaultdict(list)
        for item in taxonomy.items:
            if item.concept:
                self.places[item.concept].append(item)
        self.unbalanced = self._unbalanced(taxonomy)

    def concept(self, qname: str) -> Concept:
        """Declare a concept as its first place in the outline describes it."""
        schema, name = self._schema(qname)
        if name not in schema.concepts:
            first = self.places[qname][0]
            balance = None if qname in self.unbalanced else self._balance(qname)
            schema.declare(name, type_for(first.measure), _period_type(first), balance)
        return schema.concepts[name]

    def axis(self, qname: str) -> Concept:
        """Declare an axis."""
        schema, name = self._schema(qname)
        return schema.concepts.get(name) or schema.declare(name, kind="dimension")

    def member(self, qname: str) -> Concept:
        """Declare a member of an axis."""
        schema, name = self._schema(qname)
        return schema.concepts.get(name) or schema.declare(name)

    def _schema(self, qname: str) -> tuple[Schema, str]:
        prefix, _, name = qname.rpartition(":")
        if prefix not in self.by_prefix:
            if not _NCNAME.fullmatch(prefix):
                raise PluginError(
                    f"{self.name}: {prefix!r} cannot be an XML prefix; set `prefix =`"
                )
            namespace = names.own_namespace(self.name, prefix)
            self.by_prefix[prefix] = Schema(prefix, namespace, f"{self.stem}-{prefix}.xsd")
        return self.by_prefix[prefix], name

    def _balance(self, qname: str) -> str | None:
        """Only money has a balance, and only if all its places agree."""
        places = self.places[qname]
        balances = {item.balance for item in places if item.balance}
        return balances.pop() if len(balances) == 1 and places[0].measure == "money" else None

    def _unbalanced(self, taxonomy: Taxonomy) -> set[str]:
        """Find the totals whose weights would be illegal if they kept their balance."""
        return {
            total.concept
            for total in taxonomy.items
            if total.concept
            for part, weight in _parts(total)
            if not is_legal(self._balance(total.concept), self._balance(part.concept or ""), weight)
        }


def build_package(taxonomy: Taxonomy) -> bytes:
    """Return the zip of a taxonomy package. The same outline gives the same bytes."""
    name = re.sub(r"[^\w.-]", "_", taxonomy.name)
    home = f"{names.HOME}taxonomy/{quote(name)}/"
    files = _Builder(taxonomy, name, home).files()
    files["META-INF/taxonomyPackage.xml"] = _manifest(name, home)
    catalog = etree.Element(tag(CATALOG, "catalog"), nsmap={"catalog": CATALOG})
    child(catalog, CATALOG, "rewriteURI", {"uriStartString": home, "rewritePrefix": "../"})
    files["META-INF/catalog.xml"] = serialised(catalog)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path, data in sorted(files.items()):
            info = zipfile.ZipInfo(f"{name}/{path}")
            info.external_attr = 0o644 << 16
            archive.writestr(info, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def conflicts(taxonomy: Taxonomy) -> Iterator[str]:
    """Yield what an outline says of one concept in two ways, where XBRL allows only one."""
    for qname, places in OutlineSchemas(taxonomy, "").places.items():
        for what, values in (
            ("balance", [(item.balance, item) for item in places if item.balance]),
            ("period type", [(_period_type(item), item) for item in places]),
            ("measure", [(item.measure, item) for item in places]),
        ):
            if other := next((pair for pair in values if pair[0] != values[0][0]), None):
                yield (
                    f"{other[1].origin}: the {what} of {qname} is {other[0]} here, "
                    f"but {values[0][0]} at {values[0][1].origin}"
                )


class _Builder:
    def __init__(self, taxonomy: Taxonomy, name: str, home: str) -> None:
        self.taxonomy = taxonomy
        self.schemas = OutlineSchemas(taxonomy, name)
        self.entry = Schema("line", home + "lines/", f"{name}.xsd")
        self.links = Linkbase(f"{name}-links.xml", self.entry)
        self.links.declare_role(names.WORDING_LABEL, "Another wording", "label")
        self.links.declare_role(names.NEGATED_WORDING_LABEL, "A wording of a negative", "label")
        self.elements: dict[Item, Concept] = {}
        self.named: set[tuple[Concept, str]] = set()  # has a standard label in that language

    def files(self) -> dict[str, bytes]:
        for statement in dict.fromkeys(item.statement for item in self.taxonomy.items):
            items = [item for item in self.taxonomy.items if item.statement == statement]
            title = statement.replace("_", " ").capitalize()
            role = self.links.declare_role(names.STATEMENT_ROLE + statement, title)
            root = self.entry.declare(title.title().replace(" ", ""))
            self.links.label(root, title, "en")
            self._choose_elements(items)
            summed = self._calculate(items, role, title)
            for item in items:
                parent = self.elements[item.parent] if item.parent else root
                attributes = self._attributes(item, item in summed)
                element = self.elements[item]
                self.links.arc(
                    "presentation", role, names.PARENT_CHILD, parent, element, attributes
                )
                self._label(item, role)
        self._dimensions()
        schemas = self.schemas.by_prefix.values()
        files = {schema.file: schema.xml() for schema in schemas}
        imports = {quote(schema.file): schema.namespace for schema in schemas}
        files[self.entry.file] = self.entry.xml(imports, self.links)
        files[self.links.file] = self.links.xml()
        return files

    def _choose_elements(self, items: list[Item]) -> None:
        """A concept can have one set of rows under it in a statement. Other places get a proxy."""
        taken = set()
        for item in items:
            concept = self.schemas.concept(item.concept) if item.concept else None
            if concept is None or concept in taken or item.dimensions:
                name = re.sub(r"[^\w.-]+", "_", item.key.strip("@]"))
                concept = self.entry.declare(name)
            taken.add(concept)
            self.elements[item] = concept

    def _calculate(self, items: list[Item], role: str, title: str) -> set[Item]:
        """Write the sums, and return the items whose weight the statement's own role holds."""
        summed = set()
        count: Counter[str] = Counter()
        for total in items:
            parts = list(_parts(total))
            # A calculation cannot reach across dimensions.
            if not total.concept or not parts or any(i.dimensions for i, _ in [(total, 1), *parts]):
                continue
            source = self.schemas.concept(total.concept)
            own_role = role
            if self.elements[total] != source:
                count[total.concept] += 1
                number = count[total.concept]
                own_role = f"{role}/alternative{number}"
                self.links.declare_role(own_role, f"{title}, alternative {number}")
            seen = {source}
            for part, weight in parts:
                target = self.schemas.concept(part.concept or "")
                if target in seen or target.period_type != source.period_type:
                    continue
                seen.add(target)
                attributes = {"weight": str(weight)}
                self.links.arc(
                    "calculation", own_role, names.SUMMATION_2003, source, target, attributes
                )
                if own_role == role and part.parent is total and self.elements[part] == target:
                    summed.add(part)
        return summed

    def _attributes(self, item: Item, summed: bool) -> dict[str, str]:
        """Say on the presentation arc what neither the schema nor a calculation says."""
        element = self.elements[item]
        said = {
            "key": item.key if item.key != element.name else None,
            "concept": item.concept if element.abstract else None,
            "dimensions": " ".join("=".join(pair) for pair in item.dimensions),
            "weight": str(item.weight) if item.parent and item.weight and not summed else None,
            "balance": (item.balance or "none") if item.balance != element.balance else None,
            "timing": item.timing if item.timing != element.period_type else None,
            "measure": item.measure if type_for(item.measure) != element.type else None,
            "standard": item.standard,
            "signed": "true" if item.signed else None,
        }
        return {tag(OUTLINE, name): value for name, value in said.items() if value}

    def _label(self, item: Item, link_role: str) -> None:
        element = self.elements[item]
        for text, language, negating in item.labels:
            role = names.NEGATED_WORDING_LABEL if negating else names.WORDING_LABEL
            if not negating and (element, language) not in self.named:
                self.named.add((element, language))
                role = names.STANDARD_LABEL
            self.links.label(element, text, language, role, link_role)

    def _dimensions(self) -> None:
        lines: dict[Concept, None] = {}
        axes: dict[Concept, dict[Concept, None]] = defaultdict(dict)
        for item in self.taxonomy.items:
            for axis, member in item.dimensions:
                lines[self.schemas.concept(item.concept or "")] = None
                axes[self.schemas.axis(axis)][self.schemas.member(member)] = None
        if axes:
            self.links.open_table(names.HOME + "role/dimensions", lines, axes)


def _parts(total: Item) -> Iterator[tuple[Item, int]]:
    """Yield the concepts that add up to an item, looking through subtotals that have none."""
    for part in total.children:
        if part.weight and part.concept:
            yield part, part.weight
        elif part.weight:
            yield from ((inner, weight * part.weight) for inner, weight in _parts(part))


def _period_type(item: Item) -> str:
    return "duration" if item.timing == "duration" else "instant"


def _manifest(name: str, home: str) -> bytes:
    root = etree.Element(tag(PACKAGE, "taxonomyPackage"), nsmap={"tp": PACKAGE})
    root.set(tag(names.XML, "lang"), "en")
    child(root, PACKAGE, "identifier", text=home)
    child(root, PACKAGE, "name", text=name)
    child(root, PACKAGE, "description", text="Built by crossfoot. Not an official taxonomy.")
    point = child(child(root, PACKAGE, "entryPoints"), PACKAGE, "entryPoint")
    child(point, PACKAGE, "name", text=name)
    child(point, PACKAGE, "entryPointDocument", {"href": f"{home}{quote(name)}.xsd"})
    return serialised(root)
