"""A package that `build` wrote, read back into the items of its outline."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, get_args

from crossfoot.knowledge.taxonomy import Balance, Item, Label, Timing
from crossfoot.knowledge.xbrl import names
from crossfoot.knowledge.xbrl.dts import MEASURES, Arc, Dts, is_negating, too_deep
from crossfoot.model.result import STATEMENT_KINDS, Measure, StatementKind
from crossfoot.model.settings.taxonomy import TaxonomySettings


def is_built(dts: Dts) -> bool:
    """Say whether a DTS has our roles for its statements."""
    roles = dts.network(names.PARENT_CHILD)
    return any(names.STATEMENT_ROLE + kind in roles for kind in STATEMENT_KINDS)


def built_items(dts: Dts, settings: TaxonomySettings) -> list[Item]:
    """Return the items, parents first."""
    kinds = {names.STATEMENT_ROLE + kind: kind for kind in STATEMENT_KINDS}
    return [
        item
        for role in dts.network(names.PARENT_CHILD)
        if role in kinds
        for item in _Statement(dts, kinds[role], settings.max_depth).items()
    ]


class _Statement:
    def __init__(self, dts: Dts, kind: StatementKind, max_depth: int) -> None:
        self.dts, self.kind, self.max_depth = dts, kind, max_depth
        role = names.STATEMENT_ROLE + kind
        self.children: dict[int, list[Arc]] = defaultdict(list)
        for arc in dts.network(names.PARENT_CHILD)[role]:
            self.children[arc.source].append(arc)
        self.weights = {
            arc[:2]: arc.attributes["weight"]
            for arcrole in names.SUMMATIONS
            for arc in dts.network(arcrole).get(role, ())
        }
        self.labels: dict[int, list[Label]] = defaultdict(list)
        for label in dts.labels:
            if label.link_role in (role, names.DEFAULT_LINK_ROLE):
                language = "" if label.language == "und" else label.language
                wording = Label(label.text, language, is_negating(label.role))
                self.labels[label.concept].append(wording)

    def items(self) -> Iterator[Item]:
        targets = {arc.target for arcs in self.children.values() for arc in arcs}
        for root in [node for node in self.children if node not in targets]:
            yield from self._under(root, None, depth=1)

    def _under(self, node: int, parent: Item | None, depth: int) -> Iterator[Item]:
        # Popped, so that a cycle or a shared branch in an edited package is walked once.
        for arc in self.children.pop(node, ()):
            if depth > self.max_depth:
                raise too_deep(self.dts.qname(node), self.max_depth)
            item = self._item(arc, parent)
            if parent:
                parent.children.append(item)
            yield item
            yield from self._under(arc.target, item, depth + 1)

    def _item(self, arc: Arc, parent: Item | None) -> Item:
        element = self.dts.concepts[arc.target]
        ours = names.tag(names.OUTLINE, "")
        said = {name.removeprefix(ours): value for name, value in arc.attributes.items()}
        weight = self.weights.get(arc[:2]) or said.get("weight", "0" if parent else "1")
        pairs = (pair.partition("=") for pair in said.get("dimensions", "").split())
        return Item(
            key=said.get("key", element.name),
            concept=said.get("concept") if element.abstract else self.dts.qname(arc.target),
            statement=self.kind,
            parent=parent,
            weight=1 if weight == "1" else -1 if weight == "-1" else 0,
            balance=_one_of(Balance, said.get("balance", element.balance)),
            timing=_one_of(Timing, said.get("timing", element.period_type)) or "duration",
            measure=_one_of(Measure, said.get("measure")) or MEASURES.get(element.type, "money"),
            standard=said.get("standard"),
            dimensions=tuple((axis, member) for axis, _, member in pairs),
            signed=said.get("signed") == "true",
            labels=list(self.labels[arc.target]),
            origin=element.href,
        )


def _one_of(literal: object, value: str | None) -> Any:
    return value if value in get_args(literal) else None
