"""The entity's numbers in public registers. Its auditor prints such numbers too."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import regex

from crossfoot.interpret.context import ReportContext
from crossfoot.interpret.entity.names import as_name, is_outsider, names_in
from crossfoot.interpret.entity.places import Places
from crossfoot.interpret.evidence import Passage
from crossfoot.knowledge.entities import entity_data
from crossfoot.model.text import fold, has_cjk

_REACH = 4  # lines between a number and the name that it belongs to
_LABEL_REACH = 45  # characters between a label and its number
_DIGITS = regex.compile(r"\d(?:[ .,-]?\d){3}")
_NOT_SPELT = regex.compile(r"[^0-9A-Z]")


class _Register(NamedTuple):
    scheme: str
    rules: dict[str, Any]
    labels: tuple[str, ...]


def registry_numbers(
    name: str | None, currency: str | None, places: Places, report: ReportContext
) -> dict[str, str]:
    """Return the entity's numbers by scheme. Of two in one register, the nearer to the front."""
    registers = [own for own in _registers() if _applies(own.rules, report.language, currency)]
    registers = [own for own in registers if _may_be_labelled(own, report)]
    lines = [*places.opening, *(w for own in places.headings for w in own)]
    lines += [where for where, _ in places.running]
    found: dict[str, str] = {}
    for where in dict.fromkeys(lines):
        if not where.line or not _DIGITS.search(where.text):
            continue
        for scheme, number in _numbers_on(where, registers, places):
            if scheme not in found and _is_ours(where.line, name, places, report):
                found[scheme] = number
    return dict(sorted(found.items()))


def country_of_register(scheme: str) -> str | None:
    """Return the country that keeps a register, unless it lists entities from anywhere."""
    country: str | None = entity_data()["numbers"][scheme].get("country")
    return country


@cache
def _registers() -> list[_Register]:
    return [
        _Register(scheme, rules, tuple(f" {fold(label)} " for label in rules.get("labels", ())))
        for scheme, rules in entity_data()["numbers"].items()
    ]


@cache
def _pattern(number: str) -> regex.Pattern[str]:
    return regex.compile(rf"(?<![0-9A-Za-z]|\d[.,/-])(?:{number})(?![0-9A-Za-z]|[.,/]\d)")


def _applies(rules: dict[str, Any], language: str | None, currency: str | None) -> bool:
    return language in rules.get("languages", [language]) and (
        currency in rules.get("currencies", [currency])
    )


def _may_be_labelled(register: _Register, report: ReportContext) -> bool:
    return not register.labels or any(
        has_cjk(label) or report.vocabulary.issuperset(label.split()) for label in register.labels
    )


def _numbers_on(
    where: Passage, registers: Sequence[_Register], places: Places
) -> Iterator[tuple[str, str]]:
    text = " ".join(where.text.split())
    registers = [own for own in registers if _pattern(own.rules["number"]).search(text)]
    if not registers:
        return
    # A label may stand over a number that is alone on its line, or under it in brackets.
    near = [own.text for own in places.around(where.line or 1, 1) if own.line != where.line]
    beside = f" {fold(' '.join(own for own in near if not _DIGITS.search(own)))} "
    folded = f" {fold(text)} {beside}"
    for scheme, rules, labels in registers:
        if labels and not any(map(folded.__contains__, labels)):
            continue
        for match in _pattern(rules["number"]).finditer(text):
            before = f" {fold(text[: match.start()][-_LABEL_REACH:])} "
            alone = not any(map(str.isalpha, where.text.partition(match[0])[0].split("   ")[-1]))
            if labels and not any(label in before for label in labels):
                before = beside if alone else ""
            if labels and not any(label in before for label in labels):
                continue
            number = _NOT_SPELT.sub("", match[match.lastindex or 0].upper())
            barred = any(f" {word} " in before for word in rules.get("unless", ()))
            if not barred and len(set(number)) > 1:
                yield scheme, number.zfill(rules.get("width", 0))


def _is_ours(line: int, name: str | None, places: Places, report: ReportContext) -> bool:
    """A number is that of the nearest name, the one above it first; on a cover, the entity's."""
    core = as_name(name, report).core if name else None
    near = places.around(line, _REACH)
    at = next(n for n, where in enumerate(near) if where.line == line)
    for where in (*near[at::-1], *near[at + 1 :]):
        names = names_in(where.text, report)
        if any(own.core == core for own in names):
            return True
        if is_outsider(where.text, report) or any(own.has_form for own in names):
            return False
    return bool(name) and report.document.page_of(line) == report.document.page_of(
        places.opening[0].line or 1
    )
