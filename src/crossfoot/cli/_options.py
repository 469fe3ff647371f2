"""Options that `extract` and `export` share, and what they mean."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from crossfoot.export.formats import SUFFIXES, Format

F = TypeVar("F", bound=Callable[..., Any])


def output_options(command: F) -> F:
    """Add --format and --output."""
    command = click.option(
        "--output",
        "-o",
        metavar="PATH",
        help="Write to this file, or a file per report into this FOLDER/.",
    )(command)
    return click.option(
        "--format",
        type=click.Choice(list(SUFFIXES)),
        help="What to write; by default, what the name of --output implies.",
    )(command)


def conversion_options(command: F) -> F:
    """Add --convert-to and --rates."""
    command = click.option(
        "--rates",
        type=click.Path(path_type=Path),
        help="Convert by this CSV file of rates, instead of the ECB's.",
    )(command)
    return click.option(
        "--convert-to",
        metavar="CURRENCY",
        callback=_currency,
        help="Give each amount in this currency too.",
    )(command)


def chosen_format(format: Format | None, output: str | None, default: Format) -> Format:
    """Return the format that was asked for, by name or by the output's suffix."""
    suffix = Path(output or "").suffix.lower()
    return format or next((name for name in SUFFIXES if SUFFIXES[name] == suffix), default)


def rate_text(convert_to: str | None, rates: Path | None) -> str | None:
    """Return the text of the user's rate file, and fail now if there will be no rates."""
    if not convert_to:
        if rates:
            raise click.UsageError("--rates needs --convert-to")
        return None
    from crossfoot.export.rates import ecb_file, read_rate_file

    if rates:
        return read_rate_file(rates)
    ecb_file()
    return None


def _currency(_context: click.Context, _option: click.Parameter, value: str | None) -> str | None:
    if value is None:
        return None
    from crossfoot.export.rates import currency_code

    try:
        return currency_code(value)
    except ValueError as error:
        raise click.BadParameter(str(error)) from None
