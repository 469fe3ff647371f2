"""Settings for giving amounts in another currency."""

from dataclasses import dataclass

from crossfoot.model.settings.base import setting


@dataclass(frozen=True, slots=True)
class ConvertSettings:
    """The `[convert]` section."""

    closing_reach_days: int = setting(
        7, "How old a closing rate may be, since a year may end in a run of holidays."
    )
    average_gap_days: int = setting(
        35, "Longest gap among the rates that make an average; month-end rates will do.", least=1
    )
