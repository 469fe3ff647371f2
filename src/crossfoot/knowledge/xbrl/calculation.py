"""The sums of an XBRL instance, checked as the pipeline checks a page's: by intervals."""

from collections import defaultdict
from collections.abc import Hashable
from decimal import Decimal, DecimalException, localcontext
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from crossfoot.knowledge.xbrl.documents import INSTANCE, qualified
from crossfoot.knowledge.xbrl.dts import Dts
from crossfoot.knowledge.xbrl.names import XBRLDI, XBRLI, XSI, tag
from crossfoot.knowledge.xbrl.package import parse_xml
from crossfoot.model.errors import InputError
from crossfoot.model.rounding import within_rounding

_EXACT = 100  # decimal places that stand for "INF"
_QNAME_TEXT = (tag(XBRLI, "measure"), tag(XBRLDI, "explicitMember"))


class Reported(NamedTuple):
    """A numeric fact that is not nil."""

    value: Decimal
    decimals: int
    context: str
    tuples: tuple[int, ...]  # those that hold it, from the outermost


class Binding(NamedTuple):
    """A total that is reported together with at least one of its parts."""

    role: str
    total: str
    context: str
    reported: Decimal
    computed: Decimal
    consistent: bool


def check_instance(path: Path, dts: Dts) -> list[Binding]:
    """Return every sum that binds. An absent subtotal is not inferred."""
    facts = _read_facts(path, dts)
    bindings = []
    with localcontext(prec=3 * _EXACT):
        for _, role, arcs in dts.sums():
            for aspects, totals in facts[arcs[0].source].items():
                for total in _duplicates(totals):
                    scope = total[0].tuples
                    parts = [
                        (Decimal(arc.attributes["weight"]), part)
                        for arc in arcs
                        for part in _duplicates(facts[arc.target].get(aspects, []))
                        if part[0].tuples[: len(scope)] == scope
                    ]
                    if parts and _agree(total) and all(_agree(part) for _, part in parts):
                        terms = [(weight, part[0]) for weight, part in parts]
                        bindings.append(_bind(role, dts.qname(arcs[0].source), total[0], terms))
    return bindings


def _bind(role: str, name: str, total: Reported, parts: list[tuple[Decimal, Reported]]) -> Binding:
    # A weight of 10 makes its part's interval ten times as wide.
    weighted = [(w * part.value, part.decimals - w.adjusted()) for w, part in parts]
    computed = sum((value for value, _ in weighted), Decimal(0))
    consistent = within_rounding(total.value, total.decimals, weighted)
    return Binding(role, name, total.context, total.value, computed, consistent)


def _duplicates(facts: list[Reported]) -> list[list[Reported]]:
    """Group the facts that stand in the same tuple, the most precise first."""
    by_place = defaultdict(list)
    for fact in sorted(facts, key=lambda fact: -fact.decimals):
        by_place[fact.tuples].append(fact)
    return list(by_place.values())


def _agree(duplicates: list[Reported]) -> bool:
    """Duplicates that disagree have no one value, so their sums do not bind."""
    best = duplicates[0]
    return all(
        other.value == best.value
        if other.decimals == best.decimals
        else within_rounding(best.value, best.decimals, [(other.value, other.decimals)])
        for other in duplicates
    )


def _read_facts(path: Path, dts: Dts) -> dict[int, dict[Hashable, list[Reported]]]:
    """Return the facts by concept, then by what their context and unit say."""
    try:
        root = parse_xml(path.read_bytes(), str(path))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if root.tag != INSTANCE:
        raise InputError(f"{path}: not an XBRL instance")
    index = {tag(concept.namespace, concept.name): i for i, concept in enumerate(dts.concepts)}
    holders = root.iterchildren(tag(XBRLI, "context"), tag(XBRLI, "unit"))
    meanings = {node.get("id"): frozenset(map(_meaning, node)) for node in holders}
    numbers = {node: number for number, node in enumerate(root.iter(etree.Element))}
    facts: dict[int, dict[Hashable, list[Reported]]] = defaultdict(lambda: defaultdict(list))
    for node in numbers:
        if node.tag not in index or node.get("unitRef") is None or len(node):
            continue
        if node.get(tag(XSI, "nil")) in ("true", "1"):
            continue
        try:
            value, decimals = _number(node)
        except (DecimalException, ValueError):
            raise InputError(
                f"{path}:{node.sourceline}: {dts.qname(index[node.tag])} has no usable number"
            ) from None
        context = node.get("contextRef", "")
        tuples = tuple(numbers[holder] for holder in node.iterancestors())[-2::-1]
        aspects = (meanings.get(context, context), meanings.get(node.get("unitRef")))
        facts[index[node.tag]][aspects].append(Reported(value, decimals, context, tuples))
    return facts


def _number(node: etree._Element) -> tuple[Decimal, int]:
    value = Decimal(node.text or "")
    if not value.is_finite() or abs(value.adjusted()) > _EXACT:
        raise ValueError(value)
    stated = node.get("decimals", node.get("precision", "INF")).strip()
    if stated == "INF" or (node.get("decimals") is None and not value):
        return value, _EXACT
    decimals = int(stated) if node.get("decimals") else int(stated) - value.adjusted() - 1
    return value, max(-_EXACT, min(_EXACT, decimals))


def _meaning(node: etree._Element) -> Hashable:
    """Reduce part of a context or unit to what it says, whatever its prefixes and order."""
    text = (node.text or "").strip()
    attributes = {key: value for key, value in node.items() if key != "id"}
    if "dimension" in attributes:
        attributes["dimension"] = qualified(node, node.get("dimension"))
    return (
        node.tag,
        qualified(node, text) if node.tag in _QNAME_TEXT else text,
        frozenset(attributes.items()),
        frozenset(map(_meaning, node)),
    )
