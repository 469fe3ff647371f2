"""Settings for finding and cutting tables."""

from dataclasses import dataclass

from crossfoot.model.settings.base import setting


@dataclass(frozen=True, slots=True)
class TableSettings:
    """The `[tables]` section."""

    cell_gap: int = setting(2, "Spaces that always part two cells.", least=2)
