"""What can be wrong with a PDF, in the same words under either engine."""

from crossfoot.model.errors import InputError, LimitError
from crossfoot.model.settings import ReadSettings


class DamagedError(InputError):
    """One engine cannot parse the file. The other may."""


def locked(password: str | None) -> InputError:
    """The password is missing or wrong."""
    if password:
        return InputError("the PDF is encrypted, and the password is wrong")
    return InputError("the PDF is encrypted; give its password")


def damaged() -> InputError:
    """The file cannot be parsed."""
    return DamagedError("the PDF is damaged or cut short; fetch it again, or mend it with qpdf")


def too_slow(settings: ReadSettings) -> LimitError:
    """Time ran out."""
    return LimitError(
        f"the PDF takes longer to read than the limit of {settings.max_pdf_seconds:g} seconds "
        "(read.max_pdf_seconds)"
    )
