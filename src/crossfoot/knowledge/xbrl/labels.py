"""An official taxonomy's labels, as the wordings that a page may show."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from crossfoot.knowledge.taxonomy import Item, Label, Timing
from crossfoot.knowledge.xbrl import names
from crossfoot.knowledge.xbrl.dts import ConceptLabel, Dts, is_negating

_WORD_BREAK = re.compile(r"(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[._-]+")
# Label roles that explain a concept, or that name a column.
_NOT_A_WORDING = re.compile(r"documentation|guidance|deprecated|restated|code|changeLabel", re.I)
_KIND_MARK = re.compile(r"\s*\[[^\[\]]*+\]$")  # "[abstract]"
_BRACKET = re.compile(r" ?\([^()]*+\)")
# "Profit (loss)": the bracket takes the place of the word before it when the sign turns.
ALTERNATIVE = re.compile(r"\b[^\W\d_]++ ?/? ?\(([^\W\d_]{3,}+(?: [^\W\d_]++){0,2})\)")
_EITHER = re.compile(r"(\w+) / (.+)")


def words_of(name: str) -> str:
    """Spell out a name such as `CashAndEquivalents`."""
    return " ".join(_WORD_BREAK.sub(" ", name).split()).capitalize()


def timing_of(label_role: str) -> Timing | None:
    """Say which end of a period a label role names, if either."""
    role = label_role.rpartition("/")[2].lower()
    return "opening" if "periodstart" in role else "closing" if "periodend" in role else None


class Labels:
    """The wordings of each concept."""

    def __init__(self, dts: Dts) -> None:
        self.dts = dts
        self.by_concept: dict[int, list[ConceptLabel]] = defaultdict(list)
        for label in dts.labels:
            if not _NOT_A_WORDING.search(label.role.rpartition("/")[2]):
                self.by_concept[label.concept].append(label)

    def of(self, concept: int, timing: Timing = "duration", signed: bool = False) -> list[Label]:
        """Return a concept's wordings, the standard label first."""
        given = [label for label in self.by_concept[concept] if re.search(r"[^\W\d_]", label.text)]
        given.sort(key=lambda label: (is_negating(label.role), label.role != names.STANDARD_LABEL))
        own = [label for label in given if timing_of(label.role) == timing]
        general = [label for label in given if not timing_of(label.role)]
        # The bare name of a balance means the closing one.
        given = own if timing == "opening" else own + general
        if not given and timing != "opening":
            name = self.dts.concepts[concept].name
            return [Label(words_of(name.removesuffix("Abstract")), "")]
        # Unless it names both directions, a negated label only says that a line is deducted.
        labels = [
            Label(
                _KIND_MARK.sub("", " ".join(label.text.split())),
                label.language.partition("-")[0].lower(),
                signed and is_negating(label.role) and bool(ALTERNATIVE.search(label.text)),
            )
            for label in given
        ]
        return distinct([*labels, *(variant for label in labels for variant in _variants(label))])


def distinct(labels: Iterable[Label]) -> list[Label]:
    """Keep the first of labels that read the same."""
    first: dict[tuple[str, str], Label] = {}
    for label in labels:
        if label.text:
            first.setdefault((label.text.casefold(), label.language), label)
    return list(first.values())


def within_section(item: Item) -> Iterator[Label]:
    """Under "Fixed assets", a page says "Tangible assets" for "Tangible fixed assets"."""
    sections = (section.labels[0].text.split() for section in item.ancestors() if section.labels)
    qualifiers = {words[0].casefold() for words in sections if len(words) == 2}
    for label in item.labels:
        words = [word for word in label.text.split() if word.casefold() not in qualifiers]
        yield label._replace(text=" ".join(words))


def _variants(label: Label) -> Iterator[Label]:
    """Yield the single wordings of a label that offers a choice."""
    if either := _EITHER.fullmatch(label.text):
        yield from (label._replace(text=text) for text in either.groups())
    if "(" in label.text:
        yield label._replace(text=" ".join(_BRACKET.sub("", label.text).split()))
        if (turned := ALTERNATIVE.sub(r"\1", label.text)) != label.text:
            yield Label(turned, label.language, not label.negating)
