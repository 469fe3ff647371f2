"""Each place where a name is seen, as evidence that it is the entity's."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import log2
from typing import NamedTuple

import regex

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.entity.names import (
    Name,
    as_name,
    may_have_marks,
    name_across,
    names_in,
    vocabulary,
)
from crossfoot.interpret.entity.places import Places
from crossfoot.interpret.evidence import Passage, Source
from crossfoot.model.text import fold, has_cjk

FIELD = Source("a field that names the entity", 8, states=True)
HEADING = Source("the heading of a statement", 3.5)
COVER = Source("the cover", 3)
RUNNING_HEAD = Source("the heads and feet of the pages", 3)
PROSE = Source("the names that the text gives most often", 1.5)

_COVER_LINES = 6  # a name after so many lines is worth half
_BARE_LINES = 24  # after so many, a name needs a legal form or a word for its kind
_MOST_WRAPPED = 3  # lines
_SHORT_LINE = 48  # characters; a longer one is not part of a name that was wrapped
_UNDER_TITLE = 3  # lines
_ENOUGH_PAGES = 8
_LATER_FIELD = 0.5
_COMMONEST_RUNS = 400
_FIELD_WORDS = 3  # that a field's label may have beside the known ones
_ENOUGH_RUNS = 20
_NAMES_IN_PROSE = 5
_GAP = regex.compile(r" {3,}")
_FIELD = regex.compile(r"\s*[:：】]\s*| {2,}")
_PROPER_NAME = regex.compile(
    r"(?<![\p{L}\p{N}])\p{Lu}[\w.&'’/-]*+(?:,? (?:[\p{Lu}&][\w.&'’/-]*+|plc)){1,7}"
)


class Sighting(NamedTuple):
    """A name, where it stands, and the share of that place's strength which it has."""

    name: Name
    source: Source
    where: Passage
    share: float = 1


def sightings(places: Places, report: ReportContext) -> Iterator[Sighting]:
    """Yield the names on the cover, over the statements and on the pages' edges."""
    fields = [own for lines in (places.opening, *places.headings) for own in _fields(lines, report)]
    for own in fields:
        # Of two that file together, the first is the parent.
        yield own if own.name.core == fields[0].name.core else own._replace(share=_LATER_FIELD)
    for at, name, where in _names_over(places.opening, report):
        yield Sighting(name, COVER, where, _COVER_LINES / (_COVER_LINES + at))
    headed = [
        {name.core: (name, where) for _, name, where in _names_over(_by_title(own, report), report)}
        for own in places.headings
    ]
    for names in headed:
        for core, (name, where) in names.items():
            share = (1 + sum(core in own for own in headed) / len(headed)) / 2
            yield Sighting(name, HEADING, where, share)
    enough = min(_ENOUGH_PAGES, max(2, len(report.document.page_starts)))
    for where, pages in places.running:
        for name in names_in(where.text, report):
            yield Sighting(name, RUNNING_HEAD, where, min(1, log2(pages) / log2(enough)))


def in_prose(seen: Sequence[Sighting], report: ReportContext) -> Iterator[Sighting]:
    """Yield the names that the text repeats most, and the full form of any that was seen bare.

    This reads every line, so it comes last.
    """
    runs = Counter(_PROPER_NAME.findall(report.text))
    bare = {own.name.core: own.name.text for own in seen if not own.name.has_form}
    starts = tuple(f"{text} ".casefold() for text in bare.values())
    chosen = {run: count for run, count in runs.most_common(_COMMONEST_RUNS) if count > 1}
    chosen |= {run: runs[run] for run in runs if run.replace(",", "").casefold().startswith(starts)}
    counts: Counter[str] = Counter()
    names: dict[str, Name] = {}
    for run, count in chosen.items():
        for name in names_in(run, report) if as_name(run, report).marks else ():
            if name.marks and not name.outsider:
                counts[name.core] += count
                names.setdefault(name.core, name)
    most = max([_ENOUGH_RUNS, *counts.values()])
    for rank, (core, count) in enumerate(counts.most_common()):
        if (rank < _NAMES_IN_PROSE and count > 1) or (core in bare and names[core].has_form):
            yield Sighting(names[core], PROSE, Passage(names[core].text), count / most)


def _by_title(heading: Sequence[Passage], report: ReportContext) -> Sequence[Passage]:
    """Leave out the heads of the columns, which come some lines after the title."""
    titles = (n for n, own in enumerate(heading) if report.wording.any_title.search(fold(own.text)))
    return heading[: next(titles, len(heading)) + _UNDER_TITLE + 1]


def _fields(lines: Sequence[Passage], report: ReportContext) -> Iterator[Sighting]:
    """Yield a name that follows its label, or stands over its caption."""
    words = vocabulary(report.wording)
    for at, where in enumerate(lines):
        label, *rest = _FIELD.split(where.text.lstrip("【"), maxsplit=1)
        folded = fold(label)
        if at and words.captions.search(folded):
            value = _over_caption(lines[max(0, at - _MOST_WRAPPED) : at], report)
        elif (match := words.named_by.search(folded)) and _is_label(folded, match[0]):
            below = lines[at + 1].text if lines[at + 1 :] and where.text[-1] in ":：" else ""
            value = _GAP.split("".join(rest) or below)[0]
        else:
            continue
        if found := names_in(value, report):
            yield Sighting(max(found, key=lambda name: name.has_form), FIELD, where)


def _over_caption(lines: Sequence[Passage], report: ReportContext) -> str:
    """Return the nearest line with a name: a logo or a sponsor may stand between."""
    for between, where in enumerate(reversed(lines)):
        text = _GAP.split(where.text)[0]
        if any(
            not name.outsider and (name.marks or not between) for name in names_in(text, report)
        ):
            return text
    return ""


def _is_label(folded: str, known: str) -> bool:
    """A single word is a label only alone: "Entity" is, and "Entity information" is not."""
    if has_cjk(known) or " " not in known:
        return folded.lstrip("0123456789 ") == known
    return folded.lstrip("0123456789 ").startswith(known) and (
        len(folded.split()) <= len(known.split()) + _FIELD_WORDS
    )


def _names_over(
    lines: Sequence[Passage], report: ReportContext
) -> Iterator[tuple[int, Name, Passage]]:
    """Yield the names in some lines or over several. Far down, only those with marks."""
    firsts = [_GAP.split(where.text)[0] for where in lines]
    wanted = [
        n < _BARE_LINES or may_have_marks(where.text, report) for n, where in enumerate(lines)
    ]
    for at, where in enumerate(lines):
        names = names_in(where.text, report) if wanted[at] else []
        for end in range(at + 2, min(at + _MOST_WRAPPED, len(lines)) + 1):
            parts = firsts[at:end]
            if max(map(len, parts)) > _SHORT_LINE or any(map(has_cjk, parts)):
                break
            if any(wanted[at:end]) and (name := name_across(parts, report)):
                names.append(name)
        yield from ((at, name, where) for name in names if name.marks or at < _BARE_LINES)
