"""Why a correction was not made."""

from crossfoot.model.errors import CrossfootError


class CorrectionError(CrossfootError):
    """A correction cannot be made as it was given. Nothing has changed."""


class UnconfirmedError(CorrectionError):
    """A correction would discard something, and the reviewer has yet to agree."""
