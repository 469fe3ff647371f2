"""Settings for turning bytes into lines."""

from dataclasses import dataclass

from crossfoot.model.settings.base import setting


@dataclass(frozen=True, slots=True)
class ReadSettings:
    """The `[read]` section."""

    tab_width: int = setting(8, "Columns between tab stops.", least=1)
