"""Weighs the names that a report shows. No name is better than a wrong one."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import inf, log2

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.entity.names import Name, is_outsider, vocabulary
from crossfoot.interpret.entity.places import Places
from crossfoot.interpret.entity.sightings import (
    COVER,
    FIELD,
    HEADING,
    Sighting,
    in_prose,
    sightings,
)
from crossfoot.interpret.evidence import Clue, Passage, Settled, Source, settle
from crossfoot.interpret.wording.units import unit_reader
from crossfoot.model.text import fold, has_cjk

_LEGAL_FORM = Source("its legal form", 4.5)
_KIND = Source("a word for a kind of body", 3)
_REPEATED = Source("its mentions in the text", 2.5)
_ADDRESSED = Source("words such as “the members of”", 2)
_METADATA = Source("the PDF's title or author", 2)
_EVERYDAY = Source("its being made of everyday words", -5)
_LONE_WORD = Source("its being one bare word", -1.5)
_FRAGMENT = Source("its being cut short, or run into other words", -4)
_BESIDE_OUTSIDER = Source("its place beside an auditor's title", -3)

_ENOUGH = 6.5  # a legal form and a place on the cover, or a bare name in two places
_CLEAR = 9.0  # above it, the text is not searched for other names
_LEAST_MARGIN = 1.0
_COMMON_WORDS = 0.5  # of the weight against an everyday phrase, where only its words are
_ANY_YEAR = 2000  # after which the name of a month is read as a date
_SHORTLIST = 12
_ENOUGH_MENTIONS = 16
_ALWAYS_WITHIN = 0.8  # of a name's mentions are within a longer name's


def settle_name(places: Places, report: ReportContext) -> Settled[str]:
    """Return the entity's name as it is best printed, with its evidence; or no value."""
    seen = list(sightings(places, report))
    settled = _weigh(seen, places, report)
    if _score(settled) < _CLEAR and (more := list(in_prose(seen, report))):
        settled = _weigh([*seen, *more], places, report)
    if _score(settled) < _ENOUGH or settled.margin < _LEAST_MARGIN:
        return Settled()
    return settled


def _score(settled: Settled[str]) -> float:
    return sum(clue.strength for clue in settled.support)


def _weigh(seen: Sequence[Sighting], places: Places, report: ReportContext) -> Settled[str]:
    by_core: dict[str, list[Sighting]] = defaultdict(list)
    for sighting in seen:
        by_core[sighting.name.core].append(sighting)
    spelt = {core: _best_spelling(own) for core, own in by_core.items()}
    by_core = {core: own for core, own in by_core.items() if _may_be(spelt[core], own, report)}
    clues = {core: list(_seen_clues(spelt[core], own)) for core, own in by_core.items()}
    shortlist = sorted(clues, key=lambda core: -_score(settle(clues[core])))[:_SHORTLIST]
    mentions = {core: _mentions(by_core[core], report) for core in shortlist}
    for core in shortlist:
        name, own = spelt[core], by_core[core]
        clues[core] += _text_clues(name, own, mentions[core], report)
        if _is_fragment(core, spelt, mentions) and all(s.source != FIELD for s in own):
            clues[core].append(_FRAGMENT.says(name.text))
    most = -inf
    for core in sorted(shortlist, key=lambda core: -_score(settle(clues[core]))):
        # Doubts are slow to raise, and change nothing for a name that is well behind already.
        if _score(settle(clues[core])) > most - _LEAST_MARGIN:
            clues[core] += _doubts(spelt[core], by_core[core], places, report)
            most = max(most, _score(settle(clues[core])))
    best = max(shortlist, key=lambda core: _score(settle(clues[core])), default="")
    # A plain phrase is no rival to a name with a legal form that has more for it.
    rivals = [c for c in shortlist if spelt[c].marks >= spelt[best].marks]
    rivals = [c for c in rivals if c == best or not _is_alias(by_core[c], by_core[best])]
    return settle(clue for core in rivals for clue in clues[core])


def _may_be(name: Name, seen: Sequence[Sighting], report: ReportContext) -> bool:
    """A firm of auditors files accounts too, but then they say outright that they are its."""
    sources = {sighting.source for sighting in seen}
    if not name.outsider or (FIELD in sources and name.has_form):
        return True
    return name.has_form and sources >= {COVER, HEADING} and bool(_lead(fold(name.text), report))


def _is_alias(one: Sequence[Sighting], other: Sequence[Sighting]) -> bool:
    """A short form of a name is no rival to it, nor is a trading name that is always beside it."""
    short, long = sorted((one[0].name.core, other[0].name.core), key=len)
    lines = [{s.where.line for s in own if s.source == HEADING} for own in (one, other)]
    return short in long or (bool(lines[0]) and lines[0] == lines[1])


def _best_spelling(seen: Sequence[Sighting]) -> Name:
    strengths: defaultdict[Name, float] = defaultdict(float)
    for sighting in seen:
        strengths[sighting.name] += sighting.source.strength * sighting.share
    return max(strengths, key=lambda name: (name.has_form, strengths[name]))


def _seen_clues(name: Name, seen: Sequence[Sighting]) -> Iterator[Clue[str]]:
    for sighting in seen:
        yield sighting.source.says(name.text, where=sighting.where, share=sighting.share)
    if name.has_form or name.has_kind:
        yield (_LEGAL_FORM if name.has_form else _KIND).says(name.text)


def _needles(seen: Sequence[Sighting]) -> set[str]:
    return {fold(sighting.name.text) for sighting in seen}


def _mentions(seen: Sequence[Sighting], report: ReportContext) -> int:
    needle = min(sorted(_needles(seen)), key=len)
    if has_cjk(needle):
        return report.folded.count(needle)
    return report.folded.count(f" {needle} ") + report.folded.startswith(needle)


def _is_fragment(core: str, spelt: dict[str, Name], mentions: dict[str, int]) -> bool:
    """Say whether a text is one line of a wrapped name, or a name run into the next line."""
    name, own = spelt[core], mentions[core]
    for other, count in mentions.items():
        rival = spelt[other]
        if other == core:
            continue
        # A town under a name makes no longer name, though it is there every time.
        adds_nothing = other.startswith(core) and name.marks and name.marks >= rival.marks
        within = core in other and count > 1 and count >= _ALWAYS_WITHIN * own
        cut = rival.wrapped or (rival.has_form and other.endswith(core))
        if within and cut and rival.marks and not adds_nothing:
            return True
        apart = other in core and _ALWAYS_WITHIN * count > own
        if apart and name.wrapped and rival.has_form >= name.has_form:
            return True
    return False


def _text_clues(
    name: Name, seen: Sequence[Sighting], mentions: int, report: ReportContext
) -> Iterator[Clue[str]]:
    needles = _needles(seen)
    if mentions > 1:
        yield _REPEATED.says(name.text, share=min(1, log2(mentions) / log2(_ENOUGH_MENTIONS)))
    if lead := _lead(fold(name.text), report):
        yield _ADDRESSED.says(name.text, where=Passage(lead))
    for text in report.document.metadata:
        if any(f" {needle} " in f" {fold(text)} " for needle in needles):
            yield _METADATA.says(name.text, where=Passage(text))


def _doubts(
    name: Name, seen: Sequence[Sighting], places: Places, report: ReportContext
) -> Iterator[Clue[str]]:
    if any(sighting.source == FIELD for sighting in seen):
        return
    if not name.has_form and (share := _everyday(name, report)):
        yield _EVERYDAY.says(name.text, share=share)
    if not name.marks and " " not in name.text:
        yield _LONE_WORD.says(name.text)
    lines = {sighting.where.line for sighting in seen if sighting.where.line}
    if lines and all(_is_over_outsider(line, places, report) for line in lines):
        yield _BESIDE_OUTSIDER.says(name.text)


def _lead(needle: str, report: ReportContext) -> str | None:
    """Return the words that introduce a name somewhere in the text."""
    text, leads = report.folded, tuple(vocabulary(report.wording).about)
    reach = max(map(len, leads), default=0) + len(" the ")
    at = text.find(f" {needle} ") if leads else -1
    while at >= 0:
        before = text[max(0, at - reach) : at]
        if before.endswith(leads) or before.rpartition(" ")[0].endswith(leads):
            return before
        at = text.find(f" {needle} ", at + 1)
    return None


def _everyday(name: Name, report: ReportContext) -> float:
    """Return 1 for a label or a phrase that is printed in small letters too, as no name is."""
    letters = report.wording.comparable(name.text).replace(" ", "")
    if any(letters in own.exact for own in report.labels.statements.values()):
        return 1
    if has_cjk(name.text):
        return not name.has_kind
    unit = unit_reader(report.wording).read(name.text)
    dated = any(own.month for own in report.mentions(f"{name.text} {_ANY_YEAR}"))
    if not name.has_kind and (unit.scale or unit.currency or dated):
        return 1
    small = name.text.lower()
    if report.text.count(f" {small} ") > 1:
        return 1
    ordinary = vocabulary(report.wording).ordinary
    common = all(fold(word) in ordinary or f" {word} " in report.text for word in small.split())
    return _COMMON_WORDS if common and not name.has_kind else 0


def _is_over_outsider(line: int, places: Places, report: ReportContext) -> bool:
    below = [where for where in places.around(line, 1) if (where.line or 0) >= line]
    return any(is_outsider(where.text, report) for where in below)
