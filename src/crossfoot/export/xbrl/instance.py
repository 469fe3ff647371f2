"""The instance document: contexts, units, facts, and a footnote on each fact in doubt."""

from pathlib import PurePath
from urllib.parse import quote

from lxml import etree

from crossfoot.export.xbrl.extension import Aspects, Extension
from crossfoot.knowledge.xbrl import names
from crossfoot.knowledge.xbrl.dts import Concept
from crossfoot.knowledge.xbrl.names import LINK, XBRLDI, XBRLI, XLINK, tag
from crossfoot.knowledge.xbrl.writer import child, serialised
from crossfoot.model.records import decimal_text
from crossfoot.model.result import Fact, Result

ENTITY_SCHEME = names.HOME + "entity-name"
_PREFIXES = {
    "xbrli": XBRLI,
    "link": LINK,
    "xlink": XLINK,
    "xbrldi": XBRLDI,
    "iso4217": names.ISO4217,
}


def decimals_of(fact: Fact) -> int:
    """Return a fact's decimals, raised if its value (a corrected one, say) has more digits."""
    exponent = int(fact.value.normalize().as_tuple().exponent)
    return max(fact.decimals, -exponent) if fact.value else fact.decimals


def instance_xml(extension: Extension, result: Result) -> bytes:
    """Write everything that the extension reports."""
    entity = " ".join((result.entity or "").split()) or PurePath(result.source).stem or "unknown"
    return _Instance(extension, entity).xml()


class _Instance:
    def __init__(self, extension: Extension, entity: str) -> None:
        self.extension, self.entity = extension, entity
        used = (*extension.reported, *extension.axes.values(), *extension.members.values())
        known, prefixes = extension.prefixes(), dict(_PREFIXES)
        for namespace in dict.fromkeys(concept.namespace for concept in used):
            prefix = known[namespace]
            prefixes[f"{prefix}{len(prefixes)}" if prefix in prefixes else prefix] = namespace
        self.prefixes = {namespace: prefix for prefix, namespace in prefixes.items()}
        self.root = etree.Element(tag(XBRLI, "xbrl"), nsmap=prefixes)
        self.contexts: dict[object, str] = {}
        self.units: set[str] = set()

    def xml(self) -> bytes:
        reference = {"xlink:type": "simple", "xlink:href": quote(self.extension.schema.file)}
        child(self.root, LINK, "schemaRef", reference)
        facts = [
            (concept, fact, {"contextRef": self._context(aspects), "unitRef": self._unit(aspects)})
            for concept, reported in self.extension.reported.items()
            for aspects, fact in reported.items()
        ]
        doubts = {}
        for number, (concept, fact, attributes) in enumerate(facts, 1):
            attributes |= {"id": f"fact{number}", "decimals": str(decimals_of(fact))}
            child(self.root, concept.namespace, concept.name, attributes, decimal_text(fact.value))
            if fact.needs_review:
                doubts[attributes["id"]] = fact
        if doubts:
            self._footnotes(doubts)
        return serialised(self.root)

    def _context(self, aspects: Aspects) -> str:
        key = (aspects.start, aspects.end, aspects.dimensions)
        if key in self.contexts:
            return self.contexts[key]
        self.contexts[key] = f"context{len(self.contexts) + 1}"
        context = child(self.root, XBRLI, "context", {"id": self.contexts[key]})
        entity = child(context, XBRLI, "entity")
        child(entity, XBRLI, "identifier", {"scheme": ENTITY_SCHEME}, self.entity)
        period = child(context, XBRLI, "period")
        if aspects.start:
            child(period, XBRLI, "startDate", text=aspects.start.isoformat())
        child(period, XBRLI, "endDate" if aspects.start else "instant", text=str(aspects.end))
        if aspects.dimensions:
            scenario = child(context, XBRLI, "scenario")
            for pair in sorted(aspects.dimensions):
                axis = {"dimension": self._qname(self.extension.axes[pair[0]])}
                member = self._qname(self.extension.members[pair])
                child(scenario, XBRLDI, "explicitMember", axis, member)
        return self.contexts[key]

    def _unit(self, aspects: Aspects) -> str:
        name = aspects.currency or aspects.measure
        measure = f"iso4217:{name}" if aspects.currency else f"xbrli:{name}"
        name += "PerShare" if aspects.measure == "per_share" else ""
        if name not in self.units:
            self.units.add(name)
            holder = child(self.root, XBRLI, "unit", {"id": name})
            if aspects.measure == "per_share":
                divide = child(holder, XBRLI, "divide")
                holder = child(divide, XBRLI, "unitNumerator")
                child(
                    child(divide, XBRLI, "unitDenominator"), XBRLI, "measure", text="xbrli:shares"
                )
            child(holder, XBRLI, "measure", text=measure)
        return name

    def _footnotes(self, doubts: dict[str, Fact]) -> None:
        extended = {"xlink:type": "extended", "xlink:role": names.DEFAULT_LINK_ROLE}
        link = child(self.root, LINK, "footnoteLink", extended)
        for name, fact in doubts.items():
            locator = {"xlink:type": "locator", "xlink:href": f"#{name}", "xlink:label": name}
            child(link, LINK, "loc", locator)
            note = {"xlink:type": "resource", "xlink:label": f"{name}Note"}
            note[tag(names.XML, "lang")] = "en"
            reasons = "; ".join(fact.reasons) or "no reason was recorded"
            child(link, LINK, "footnote", note, f"Needs review (page {fact.page}): {reasons}")
            arc = {"xlink:type": "arc", "xlink:arcrole": names.ARCROLE + "fact-footnote"}
            child(link, LINK, "footnoteArc", arc | {"xlink:from": name, "xlink:to": f"{name}Note"})

    def _qname(self, concept: Concept) -> str:
        return f"{self.prefixes[concept.namespace]}:{concept.name}"
