"""Keeps only the items that the user asked for (Silva 5.7.2)."""

from collections.abc import Iterable
from dataclasses import replace

from crossfoot.model.result import Fact, Facts, Result


def select_items(result: Result, names: Iterable[str]) -> Result:
    """Return a result with just the facts so named, by concept or standard, prefixed or not."""
    wanted = {name.strip().casefold(): name.strip() for name in names if name.strip()}
    facts = Facts(fact for fact in result.facts if _names(fact) & wanted.keys())
    found = {name for fact in facts for name in _names(fact)}
    missing = tuple(name for key, name in wanted.items() if key not in found)
    return replace(result, facts=facts, missing_items=() if result.error else missing)


def _names(fact: Fact) -> set[str]:
    full = [name.casefold() for name in (fact.concept, fact.standard) if name]
    return {*full, *(name.rpartition(":")[2] for name in full)}
