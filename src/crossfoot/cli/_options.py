"""Options that several commands share, and what they mean."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from crossfoot.export.formats import SUFFIXES, Format
from crossfoot.model.settings import Settings

F = TypeVar("F", bound=Callable[..., Any])

_OTHER_SUFFIXES: dict[str, Format] = {".json": "jsonl", ".ndjson": "jsonl", ".htm": "html"}

settings_option = click.option(
    "--settings", "settings_file", type=click.Path(path_type=Path), help="A TOML file of settings."
)


def load_settings(path: Path | None) -> Settings:
    """Return a file's settings, or the defaults. A model that will not load fails now, and once."""
    settings = Settings.load(path) if path else Settings()
    if not (model := settings.tables.model):
        return settings
    from crossfoot.tables.forest import load_model

    load_model(model)
    # Stored settings are used again in review, which may be started in another folder.
    return settings.updated({"tables": {"model": str(Path(model).absolute())}})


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
    implied = {suffix: name for name, suffix in SUFFIXES.items()} | _OTHER_SUFFIXES
    return format or implied.get(Path(output or "").suffix.lower(), default)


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
