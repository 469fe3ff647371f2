"""How a setting is declared."""

from dataclasses import field
from typing import TypeVar

T = TypeVar("T", bool, int, float, str)


def setting(
    default: T,
    meaning: str,
    *,
    least: float = 0,
    most: float | None = None,
    choices: tuple[str, ...] = (),
) -> T:
    """Declare a dataclass field with its meaning and the values that it may take."""
    metadata = {"meaning": meaning, "least": least, "most": most, "choices": choices}
    return field(default=default, metadata=metadata)
