"""A discoverable taxonomy set (DTS) as plain records."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from crossfoot.knowledge.xbrl import names
from crossfoot.model.errors import LimitError
from crossfoot.model.result import Measure

ConceptKind = Literal["item", "tuple", "hypercube", "dimension"]
MONETARY = "monetaryItemType"
# The first type of each measure is the one that we write.
MEASURES: dict[str, Measure] = {
    MONETARY: "money",
    "perShareItemType": "per_share",
    "sharesItemType": "shares",
    "pureItemType": "pure",
    "percentItemType": "pure",
}


class Concept(NamedTuple):
    """A global item or tuple."""

    namespace: str
    name: str
    href: str  # what a locator says to reach it
    kind: ConceptKind
    type: str  # the standard type that its own derives from: "monetaryItemType"
    abstract: bool
    balance: str | None
    period_type: str | None


class Arc(NamedTuple):
    """A relationship in force between two concepts, which are indexes of `Dts.concepts`."""

    source: int
    target: int
    order: float
    priority: int
    attributes: dict[str, str]  # all that count for equivalence: weight, preferredLabel, ...


class ConceptLabel(NamedTuple):
    """A label in force."""

    concept: int
    link_role: str
    role: str
    language: str
    text: str


@dataclass(frozen=True, slots=True)
class Dts:
    """Everything that an entry point reaches, after prohibition and override."""

    entry: str
    schemas: dict[str, str]  # what an extension imports to build on this set: namespace by URL
    documents: dict[str, list[str]]  # what each file refers to
    calculation_files: dict[str, list[str]]  # by link role
    prefixes: dict[str, str]  # by namespace; no two are the same
    concepts: list[Concept]
    networks: dict[str, dict[str, list[Arc]]]  # by arcrole, then link role; in `order`
    labels: list[ConceptLabel]
    role_names: dict[str, list[str]]  # a link role's definition and generic labels
    role_hrefs: dict[str, str]  # where each role and arcrole is declared
    arc_counts: dict[str, int]  # by arcrole, with those that end in resources
    prohibiting_arcs: int
    missing_files: list[str]
    warnings: list[str]

    def qname(self, concept: int) -> str:
        """Return a concept's prefixed name."""
        found = self.concepts[concept]
        return f"{self.prefixes[found.namespace]}:{found.name}"

    def network(self, arcrole: str) -> dict[str, list[Arc]]:
        """Return the arcs of an arcrole by link role."""
        return self.networks.get(arcrole, {})

    def sums(self) -> Iterator[tuple[str, str, list[Arc]]]:
        """Yield the arcrole, link role and arcs of each total's calculation."""
        for arcrole in names.SUMMATIONS:
            for role, arcs in self.network(arcrole).items():
                by_total: dict[int, list[Arc]] = {}
                for arc in arcs:
                    by_total.setdefault(arc.source, []).append(arc)
                yield from ((arcrole, role, parts) for parts in by_total.values())

    def reached_from(self, urls: Iterable[str]) -> set[str]:
        """Return the files that some of them lead to."""
        reached: set[str] = set()
        while urls := set(urls) - reached:
            reached |= urls
            urls = [other for url in urls for other in self.documents.get(url, ())]
        return reached

    def is_whole(self) -> bool:
        """Say whether every file, and every label that a presentation asks for, is there."""
        labels = {(label.concept, label.role) for label in self.labels}
        return not self.missing_files and all(
            (arc.target, arc.attributes["preferredLabel"]) in labels
            for arcs in self.network(names.PARENT_CHILD).values()
            for arc in arcs
            if "preferredLabel" in arc.attributes
        )

    def summary(self) -> dict[str, object]:
        """Return the counts that `crossfoot taxonomy info` prints."""
        count = Counter(self.arc_counts)
        sums = list(self.sums())
        presentation = self.network(names.PARENT_CHILD)
        return {
            "entry": self.entry,
            "documents": len(self.documents),
            "concepts": len(self.concepts),
            "tuples": sum(concept.kind == "tuple" for concept in self.concepts),
            "abstract": sum(concept.abstract for concept in self.concepts),
            "monetary": sum(concept.type == MONETARY for concept in self.concepts),
            "with_balance": sum(bool(concept.balance) for concept in self.concepts),
            "calculation_arcs": count[names.SUMMATION_2003] + count[names.SUMMATION_1_1],
            "calculation_arcs_2003": count[names.SUMMATION_2003],
            "calculation_arcs_1_1": count[names.SUMMATION_1_1],
            "presentation_arcs": count[names.PARENT_CHILD],
            "label_arcs": count[names.CONCEPT_LABEL],
            "reference_arcs": count[names.CONCEPT_REFERENCE],
            "generic_label_arcs": count[names.ELEMENT_LABEL],
            "domain_member_arcs": count[names.DOMAIN_MEMBER],
            "negative_weight_arcs": sum(
                arc.attributes["weight"].startswith("-") for _, _, arcs in sums for arc in arcs
            ),
            "calculation_roles": len({role for _, role, _ in sums}),
            "presentation_roles": len(presentation),
            "negated_presentation_arcs": sum(
                is_negating(arc.attributes.get("preferredLabel", ""))
                for arcs in presentation.values()
                for arc in arcs
            ),
            "prohibiting_arc_elements": self.prohibiting_arcs,
            "label_languages": dict(Counter(label.language for label in self.labels)),
            "concepts_with_label": len({label.concept for label in self.labels}),
            "missing_files": self.missing_files,
            "warnings": self.warnings,
        }


def is_negating(label_role: str) -> bool:
    """Say whether a figure under a label of this role is the reverse of the fact."""
    return label_role.rpartition("/")[2].startswith("negated")


def too_deep(name: str, limit: int) -> LimitError:
    """Return the error for a tree that is nested beyond the limit."""
    return LimitError(f"{name} is nested more than {limit} deep (setting taxonomy.max_depth)")
