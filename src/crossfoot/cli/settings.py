"""`crossfoot settings`."""

import json
import textwrap
from pathlib import Path

import click

from crossfoot.model.settings import Settings


@click.command("settings")
@click.option("--settings", "path", type=click.Path(path_type=Path), help="Start from this file.")
def command(path: Path | None) -> None:
    """List every setting with its meaning, as TOML that --settings accepts."""
    current = None
    for section, declared, value in (Settings.load(path) if path else Settings()).entries():
        if section != current:
            click.echo(f"[{section}]" if current is None else f"\n[{section}]")
            current = section
        for line in textwrap.wrap(declared.metadata["meaning"], 96):
            click.echo(f"# {line}")
        click.echo(f"{declared.name} = {json.dumps(value, ensure_ascii=False)}")
