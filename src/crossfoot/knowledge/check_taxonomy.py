"""What can be wrong in an outline that parses: its arithmetic, and its labels."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from crossfoot.knowledge.files import place_of
from crossfoot.knowledge.outline import content_lines, label_files, parse_labels
from crossfoot.knowledge.taxonomy import Item, Label, Taxonomy
from crossfoot.knowledge.wording import Wording
from crossfoot.model.text import fold

_WILDCARD = "..."


def structure_mistakes(taxonomy: Taxonomy) -> Iterator[str]:
    """Yield what makes an outline's sums, or its concepts, contradict themselves."""
    from crossfoot.knowledge.xbrl.build import conflicts

    yield from conflicts(taxonomy)
    yield from _weight_mistakes(taxonomy)
    yield from _cycles(taxonomy)
    for item in taxonomy.items:
        name = (item.standard or "A").rpartition(":")[2]
        if not (name.isascii() and name.isalnum() and name[0].isupper()):
            yield f"{item.origin}: ={name} is not written as ifrs-full names are, such as =Assets"


def _weight_mistakes(taxonomy: Taxonomy) -> Iterator[str]:
    for item in taxonomy.items:
        parent = item.parent
        if not (parent and item.weight):
            continue
        if item.measure != parent.measure and parent.concept:
            yield f"{item.origin}: {item.key} is not in the unit of {parent.key}; mark it ~"
        # In a cash flow statement a weight says nothing of debit and credit.
        if item.statement == "cash_flow" or not (item.balance and parent.balance):
            continue
        if (item.balance == parent.balance) != (item.weight > 0):
            yield (
                f"{item.origin}: {item.key} is a {item.balance} and {parent.key} a "
                f"{parent.balance}, so its mark must be {'-' if item.weight > 0 else '+'}"
            )


def _cycles(taxonomy: Taxonomy) -> Iterator[str]:
    import networkx

    graph = networkx.DiGraph()
    for item in taxonomy.items:
        if item.parent and item.weight:
            graph.add_edge(_node(item.parent), _node(item), origin=item.origin)
    for knot in networkx.strongly_connected_components(graph):
        if (inside := graph.subgraph(knot)).number_of_edges():
            edges = networkx.find_cycle(inside, min(knot))
            origin = graph.edges[edges[-1]]["origin"]
            names = " > ".join(node[1] for node in (edges[0][0], *(part for _, part in edges)))
            yield f"{origin}: a total is part of itself: {names}"


def _node(item: Item) -> tuple[str, str, str]:
    name = item.concept or item.key
    return item.statement, name, str(item.dimensions) if item.concept else item.origin


class _Written(NamedTuple):
    label: Label
    origin: str


class WrittenLabels:
    """Each item's labels with the lines that they stand on, which loading does not keep."""

    def __init__(self, taxonomy: Taxonomy, path: Path) -> None:
        self.taxonomy = taxonomy
        self.labels: dict[Item, list[_Written]] = defaultdict(list)
        if path.suffix == ".outline":
            self._add_outline(path)
            for language, file in label_files(path).items():
                self._add_label_file(file, language)

    def add_plugin_labels(self, path: Path, labels: Mapping[str, list[str]]) -> None:
        """Add those of a plugin file's `[labels]`."""
        for name, texts in labels.items():
            self._add(self.taxonomy.find(name), "|".join(texts), "", place_of(path, "labels", name))

    def mistakes(self, wordings: Mapping[str, Mapping[str, Any]]) -> Iterator[str]:
        """Yield the labels that no row can match."""
        for language, data in (wordings or {"": {}}).items():
            wording = Wording(language, data)
            for written in self.labels.values():
                for label, origin in written:
                    if label.language in ("", language) and not wording.comparable(label.text):
                        yield f"{origin}: nothing is left of the label {label.text!r} to compare"

    def warnings(self, wordings: Mapping[str, Mapping[str, Any]]) -> Iterator[str]:
        """Yield labels that are given twice, and those that leave siblings exactly tied."""
        for language, data in wordings.items():
            wording = Wording(language, data)
            holders: dict[tuple[object, ...], Item] = {}
            for item, written in self.labels.items():
                seen: set[tuple[str, str]] = set()
                own = [entry for entry in written if entry.label.language in ("", language)]
                for position, (label, origin) in enumerate(own):
                    literal = (
                        label.language,
                        _WILDCARD.join(map(fold, label.text.split(_WILDCARD))),
                    )
                    if literal in seen:
                        yield f"{origin}: {item.key} has the label {label.text!r} twice"
                    seen.add(literal)
                    # The rows that add up to a total tell it from another of the same name.
                    if item.parent is None or item.children:
                        continue
                    words = tuple(map(wording.comparable, label.text.split(_WILDCARD)))
                    # An earlier place in an item's list wins; a plugin's labels have none.
                    rank = position if label.language else -1
                    key = (item.statement, item.parent, item.measure, item.timing, words, rank)
                    first = holders.setdefault(key, item)
                    if (first.concept, first.dimensions) != (item.concept, item.dimensions):
                        yield (
                            f"{origin}: {label.text!r} is as good a label of {first.key}, "
                            f"beside it, as of {item.key}"
                        )

    def _add_outline(self, path: Path) -> None:
        by_origin = {item.origin: item for item in self.taxonomy.items}
        items: list[Item] = []
        for origin, line in content_lines(path):
            if not line.lstrip().startswith("|"):
                items = [by_origin[origin]] if origin in by_origin else []
                line = line.partition(": ")[2]
            self._add(items, line, self.taxonomy.language, origin)

    def _add_label_file(self, path: Path, language: str) -> None:
        items: list[Item] = []
        for origin, line in content_lines(path):
            if not line.lstrip().startswith("|"):
                name, _, line = (line.strip() + " ").partition(": ")
                items = self.taxonomy.find(name)
            self._add(items, line, language, origin)

    def _add(self, items: list[Item], text: str, language: str, origin: str) -> None:
        for item in items:
            self.labels[item] += [_Written(label, origin) for label in parse_labels(text, language)]
