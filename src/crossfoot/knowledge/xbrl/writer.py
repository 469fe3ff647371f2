"""Schemas and linkbases as XML, for `taxonomy build` and for the extension of an instance."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from urllib.parse import quote

from lxml import etree

from crossfoot.knowledge.xbrl import names
from crossfoot.knowledge.xbrl.dts import MEASURES, Concept, ConceptKind
from crossfoot.knowledge.xbrl.names import LINK, XBRLDT, XBRLI, XLINK, XS, tag
from crossfoot.model.result import Measure

HEADING_TYPE = "stringItemType"
_XBRLDT_SCHEMA = "http://www.xbrl.org/2005/xbrldt-2005.xsd"
_BASE_SCHEMAS = {
    XBRLI: "http://www.xbrl.org/2003/xbrl-instance-2003-12-31.xsd",
    XBRLDT: _XBRLDT_SCHEMA,
    names.NUMERIC_TYPES: "http://www.xbrl.org/dtr/type/numeric-2009-12-16.xsd",
}
_PREFIXES = {
    "xs": XS,
    "xbrli": XBRLI,
    "link": LINK,
    "xlink": XLINK,
    "xbrldt": XBRLDT,
    "num": names.NUMERIC_TYPES,
}
_GROUPS = {
    "item": "xbrli:item",
    "hypercube": "xbrldt:hypercubeItem",
    "dimension": "xbrldt:dimensionItem",
}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def child(
    parent: etree._Element,
    namespace: str,
    name: str,
    attributes: Mapping[str, str] | None = None,
    text: str | None = None,
) -> etree._Element:
    """Add an element. An attribute named `xlink:x` is put in that namespace."""
    element = etree.SubElement(parent, tag(namespace, name))
    for key, value in (attributes or {}).items():
        element.set(key.replace("xlink:", tag(XLINK, "")), value)
    if text is not None:
        element.text = _NOT_XML.sub(" ", text)
    return element


def serialised(root: etree._Element) -> bytes:
    """Return a document as it is written to a file."""
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def type_for(measure: Measure) -> str:
    """Return the item type of a measure."""
    return next(name for name, known in MEASURES.items() if known == measure)


def is_legal(total: str | None, part: str | None, weight: int) -> bool:
    """Equal balances must add and opposite ones subtract; with no balance, anything goes."""
    return not total or not part or (total == part) == (weight > 0)


@dataclass(slots=True)
class Schema:
    """One namespace's concepts, and the file that declares them."""

    prefix: str
    namespace: str
    file: str
    concepts: dict[str, Concept] = field(default_factory=dict)

    def declare(
        self,
        name: str,
        type: str = HEADING_TYPE,
        period_type: str = "duration",
        balance: str | None = None,
        kind: ConceptKind = "item",
    ) -> Concept:
        """Add a concept, numbering its name if that is taken. One with no type is abstract."""
        stem, number = name, 1
        while name in self.concepts:
            name = f"{stem}_{(number := number + 1)}"
        href = f"{quote(self.file)}#{quote(f'{self.prefix}_{name}')}"
        abstract = type == HEADING_TYPE
        concept = Concept(self.namespace, name, href, kind, type, abstract, balance, period_type)
        self.concepts[name] = concept
        return concept

    def xml(self, imports: Mapping[str, str] = {}, links: "Linkbase | None" = None) -> bytes:
        """Write the schema, with imports given as namespace by URL."""
        prefixes = {**_PREFIXES, self.prefix: self.namespace} | _PREFIXES
        root = etree.Element(tag(XS, "schema"), nsmap=prefixes)
        root.set("targetNamespace", self.namespace)
        root.set("elementFormDefault", "qualified")
        if links:
            links.announce(child(child(root, XS, "annotation"), XS, "appinfo"))
        for url, namespace in ({u: n for n, u in _BASE_SCHEMAS.items()} | dict(imports)).items():
            child(root, XS, "import", {"namespace": namespace, "schemaLocation": url})
        for concept in self.concepts.values():
            types = "num" if MEASURES.get(concept.type) == "per_share" else "xbrli"
            attributes = {
                "id": f"{self.prefix}_{concept.name}",
                "name": concept.name,
                "type": f"{types}:{concept.type}",
                "substitutionGroup": _GROUPS[concept.kind],
                "nillable": "true",
                "abstract": "true" if concept.abstract else "",
                tag(XBRLI, "periodType"): concept.period_type,
                tag(XBRLI, "balance"): concept.balance,
            }
            child(root, XS, "element", {key: value for key, value in attributes.items() if value})
        return serialised(root)


class Linkbase:
    """All the links of a taxonomy, in one file."""

    def __init__(self, file: str, schema: Schema) -> None:
        self.file, self.schema = file, schema
        self.references: dict[tuple[str, str], str] = {}
        self.roles: dict[str, tuple[str, tuple[str, ...]]] = {}
        self.links: dict[tuple[str, str], tuple[etree._Element, dict[str, str]]] = {}
        self.arcs = 0
        prefixes = {"link": LINK, "xlink": XLINK, "xbrldt": XBRLDT, "outline": names.OUTLINE}
        self.root = etree.Element(tag(LINK, "linkbase"), nsmap=prefixes)

    def declare_role(self, uri: str, definition: str, *used_on: str) -> str:
        """Declare a role of our own, for links of every kind unless told otherwise."""
        if uri not in self.roles:
            kinds = ("presentation", "calculation", "definition", "label")
            self.roles[uri] = (definition, used_on or tuple(f"{kind}Link" for kind in kinds))
            self.refer("role", uri, f"{quote(self.schema.file)}#role{len(self.roles)}")
        return uri

    def refer(self, kind: str, uri: str, href: str) -> None:
        """Say where a "role" or an "arcrole" is declared."""
        self.references[kind, uri] = href

    def arc(
        self,
        kind: str,
        role: str,
        arcrole: str,
        source: Concept,
        target: Concept,
        attributes: Mapping[str, str] = {},
    ) -> None:
        """Relate two concepts. Arcs keep the order in which they are added."""
        ends = (self._locator(kind, role, source), self._locator(kind, role, target))
        self._arc(kind, role, arcrole, ends, attributes)

    def label(
        self,
        concept: Concept,
        text: str,
        language: str,
        role: str = names.STANDARD_LABEL,
        link_role: str = names.DEFAULT_LINK_ROLE,
    ) -> None:
        """Label a concept. "und" is the code for no language in particular."""
        source, name = self._locator("label", link_role, concept), f"text{self.arcs}"
        attributes = {
            "xlink:type": "resource",
            "xlink:label": name,
            "xlink:role": role,
            tag(names.XML, "lang"): language or "und",
        }
        child(self.links["label", link_role][0], LINK, "label", attributes, text)
        self._arc("label", link_role, names.CONCEPT_LABEL, (source, name), {})

    def open_table(
        self, role: str, lines: Iterable[Concept], axes: Mapping[Concept, Iterable[Concept]]
    ) -> None:
        """Let concepts be reported with any of these axes, or with none."""

        def relate(name: str, source: Concept, target: Concept, **attributes: str) -> None:
            arcrole = names.DIMENSION_ARCROLE + name
            self.refer("arcrole", arcrole, f"{_XBRLDT_SCHEMA}#{name}")
            given = {tag(XBRLDT, key): value for key, value in attributes.items()}
            # One link may not hold two arcs between the same ends.
            own_role = names.DEFAULT_LINK_ROLE if name == "dimension-default" else role
            self.arc("definition", own_role, arcrole, source, target, given)

        self.declare_role(role, "Dimensions")
        holder = self.schema.declare("LineItems")
        table = self.schema.declare("Table", kind="hypercube")
        relate("all", holder, table, contextElement="scenario")
        for line in lines:
            relate("domain-member", holder, line)
        for axis, members in axes.items():
            domain = self.schema.declare(f"{axis.name}Default")
            relate("hypercube-dimension", table, axis)
            relate("dimension-domain", axis, domain)
            relate("dimension-default", axis, domain)
            for member in members:
                relate("domain-member", domain, member)

    def announce(self, appinfo: etree._Element) -> None:
        """Name this linkbase, and declare its roles, in a schema."""
        reference = {
            "xlink:type": "simple",
            "xlink:href": quote(self.file),
            "xlink:arcrole": f"{XLINK}/properties/linkbase",
        }
        child(appinfo, LINK, "linkbaseRef", reference)
        for number, (uri, (definition, used_on)) in enumerate(self.roles.items(), 1):
            role = child(appinfo, LINK, "roleType", {"id": f"role{number}", "roleURI": uri})
            child(role, LINK, "definition", text=definition)
            for element in used_on:
                child(role, LINK, "usedOn", text=f"link:{element}")

    def xml(self) -> bytes:
        """Write the linkbase. Nothing can be added afterwards."""
        for position, ((kind, uri), href) in enumerate(self.references.items()):
            attributes = {f"{kind}URI": uri, "xlink:type": "simple", "xlink:href": href}
            self.root.insert(position, child(self.root, LINK, f"{kind}Ref", attributes))
        return serialised(self.root)

    def _locator(self, kind: str, role: str, concept: Concept) -> str:
        if (kind, role) not in self.links:
            attributes = {"xlink:type": "extended", "xlink:role": role}
            self.links[kind, role] = (child(self.root, LINK, f"{kind}Link", attributes), {})
        link, labels = self.links[kind, role]
        if concept.href not in labels:
            label = labels[concept.href] = f"{concept.name}.{len(labels) + 1}"
            attributes = {"xlink:type": "locator", "xlink:href": concept.href, "xlink:label": label}
            child(link, LINK, "loc", attributes)
        return labels[concept.href]

    def _arc(
        self, kind: str, role: str, arcrole: str, ends: tuple[str, str], more: Mapping[str, str]
    ) -> None:
        link = self.links[kind, role][0]
        self.arcs += 1
        attributes = {"xlink:type": "arc", "xlink:arcrole": arcrole, "xlink:from": ends[0]}
        attributes |= {"xlink:to": ends[1], "order": str(self.arcs), **more}
        child(link, LINK, f"{kind}Arc", attributes)
