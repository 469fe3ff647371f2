"""`crossfoot plugins`."""

import json
from typing import Any

import click

from crossfoot.knowledge.catalogue import catalogue
from crossfoot.knowledge.manifest import Manifest


@click.command("plugins")
@click.option(
    "--format", type=click.Choice(["text", "json"]), default="text", help="What to write."
)
def command(format: str) -> None:
    """List the plugins: the bundled ones, other packages', and those in CROSSFOOT_PLUGINS."""
    found = catalogue()
    plugins = [_describe(name, chain) for name, chain in found.lineages.items()]
    if format == "json":
        click.echo(json.dumps(plugins, ensure_ascii=False, indent=2))
    else:
        rows = [("NAME", "LANGUAGES", "CURRENCY", "TITLE"), *map(_row, plugins)]
        widths = [max(len(row[column]) for row in rows) for column in range(len(rows[0]))]
        for row in rows:
            click.echo("  ".join(map(str.ljust, row, widths)).rstrip())
    for warning in found.warnings:
        click.echo(f"crossfoot: {warning}", err=True)


def _describe(name: str, chain: list[Manifest]) -> dict[str, Any]:
    said = {key: value for link in chain for key, value in link.head.items()}
    return {
        "name": name,
        **{key: said.get(key) for key in ("title", "taxonomy", "languages", "currency")},
        "bundled": chain[-1].bundled,
        "path": str(chain[-1].path),
    }


def _row(plugin: dict[str, Any]) -> tuple[str, str, str, str]:
    title = (plugin["title"] or "") + ("" if plugin["bundled"] else f" ({plugin['path']})")
    return plugin["name"], " ".join(plugin["languages"]), plugin["currency"] or "", title.strip()
