"""Options that several commands share, and what they mean."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import click

from crossfoot.cli._output import names_folder
from crossfoot.export.formats import SUFFIXES
from crossfoot.model.settings import Settings

F = TypeVar("F", bound=Callable[..., Any])
N = TypeVar("N", bound=str)

_ALIKE = {".json": ".jsonl", ".ndjson": ".jsonl", ".htm": ".html"}
# A file so named that held the default format would mislead whoever opened it.
_DATABASE_SUFFIXES = (".db", ".sqlite", ".sqlite3")
_FORMAT_SUFFIXES = (".jsonl", ".ods", ".parquet", ".pdf", ".tsv", ".xbrl", ".xls", ".xlsx", ".xml")

settings_option = click.option(
    "--settings", "settings_file", type=click.Path(path_type=Path), help="A TOML file of settings."
)


def load_settings(path: Path | None) -> Settings:
    """Return a file's settings, or the defaults. A model that will not load fails now, and once."""
    settings = Settings.load(path) if path else Settings()
    if not (model := settings.tables.model):
        return settings
    from crossfoot.learn.forest import load_model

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
        help="Convert each amount to this currency.",
    )(command)


def chosen_format(format: N | None, output: str | None, formats: Mapping[N, str], default: N) -> N:
    """Return the format that was asked for, by name or by the output's suffix."""
    if format or names_folder(output):
        return format or default
    suffix = Path(output or "").suffix.lower()
    for wanted in suffix, _ALIKE.get(suffix):
        if implied := next((name for name in formats if formats[name] == wanted), None):
            return implied
    if suffix in _DATABASE_SUFFIXES:
        raise click.UsageError(f"--output writes no database; `extract --db {output}` does")
    if suffix in _FORMAT_SUFFIXES:
        raise click.UsageError(f"no format is {suffix}; give --format {'|'.join(formats)}")
    return default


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
