"""Settings for reading statements, checking them and repairing them."""

from dataclasses import dataclass

from crossfoot.model.settings.base import setting


@dataclass(frozen=True, slots=True)
class InterpretSettings:
    """The `[interpret]` section."""

    feedback: bool = setting(True, "Whether a failed check may take back an earlier decision.")
    language_share: float = setting(
        0.02, "Share of a report's words that must be a language's common ones.", most=1
    )
