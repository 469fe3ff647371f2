"""`crossfoot taxonomy`."""

import json
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Literal

import click

from crossfoot.cli import EXIT_FLAGGED
from crossfoot.cli._output import write_file
from crossfoot.model.errors import CrossfootError, PluginError
from crossfoot.model.settings import Settings
from crossfoot.model.settings.taxonomy import TaxonomySettings

_PATH = click.Path(path_type=Path)
_packages = click.argument("packages", metavar="PACKAGE...", nargs=-1, type=_PATH)
_entry = click.option("--entry", help="Entry point: a URL, a file, or a name within the package.")
_format = click.option("--format", "form", type=click.Choice(["text", "json"]), default="text")
_settings = click.option("--settings", type=_PATH, help="A TOML file of settings.")


@click.group("taxonomy")
def command() -> None:
    """Inspect or build XBRL taxonomies. A PACKAGE is a zip, a folder or a schema."""


@command.command()
@_packages
@_entry
@_format
@_settings
def info(packages: tuple[Path, ...], entry: str | None, form: str, settings: Path | None) -> None:
    """Count the concepts and relationships that an entry point reaches."""
    from crossfoot.knowledge.xbrl.loader import load_dts

    dts = load_dts(packages, entry, _limits(settings))
    _warn(dts.warnings)
    summary = dts.summary()
    if form == "json":
        click.echo(json.dumps(summary, ensure_ascii=False, indent=2))
        return
    for name, value in summary.items():
        if isinstance(value, dict):
            value = ", ".join(f"{key} {count}" for key, count in value.items())
        if not isinstance(value, list):
            click.echo(f"{name.replace('_', ' '):<27}{value}")


@command.command()
@click.argument("package", type=_PATH)
@_settings
def entries(package: Path, settings: Path | None) -> None:
    """List the entry points of a package."""
    from crossfoot.knowledge.xbrl.loader import entry_points
    from crossfoot.knowledge.xbrl.package import Library, display

    with Library([package], _limits(settings)) as library:
        for point in entry_points(library):
            click.echo(f"{display(point.urls[0])}  {point.name}".rstrip())


@command.command()
@_packages
@_entry
@_settings
def show(packages: tuple[Path, ...], entry: str | None, settings: Path | None) -> None:
    """Print the statements as rows are matched to them: nesting, weights and first labels."""
    from crossfoot.knowledge.xbrl import load_taxonomy

    taxonomy = load_taxonomy(packages, entry, _limits(settings))
    _warn(taxonomy.warnings)
    statement = None
    for item in taxonomy.items:
        if item.statement != statement:
            click.echo(f"[{(statement := item.statement)}]")
        mark = {1: "+ ", -1: "- ", 0: "~ "}[item.weight] if item.parent else ""
        label = f": {item.labels[0].text}" if item.labels else ""
        click.echo(f"{'  ' * len(list(item.ancestors()))}{mark}{item.key}{label}")


@command.command()
@click.argument("instance", type=_PATH)
@_packages
@click.option(
    "--rule", type=click.Choice(["1.1", "2003"]), default="1.1", help="How to allow for rounding."
)
@_format
@_settings
def check(
    instance: Path,
    packages: tuple[Path, ...],
    rule: Literal["1.1", "2003"],
    form: str,
    settings: Path | None,
) -> None:
    """Check the calculations of an XBRL instance. Exits with 3 if one does not hold."""
    from crossfoot.knowledge.xbrl.calculation import check_instance
    from crossfoot.knowledge.xbrl.loader import load_dts

    if not instance.is_file():
        raise CrossfootError(f"{instance}: no such file")
    dts = load_dts(packages, str(instance), _limits(settings))
    _warn(dts.warnings)
    if dts.missing_files:
        raise PluginError(f"{instance}: cannot be checked without its whole taxonomy")
    bindings = check_instance(instance, dts, rule)
    failed = [binding for binding in bindings if not binding.consistent]
    if form == "json":
        report = {"sums": len(bindings), "inconsistent": [b._asdict() for b in failed]}
        click.echo(json.dumps(report, ensure_ascii=False, indent=2, default="{:f}".format))
    else:
        for b in failed:
            click.echo(
                f"{b.total} in {b.context} is {b.reported:,f}; its parts give {b.computed:,f}"
            )
        click.echo(f"{len(bindings) - len(failed)} of {len(bindings)} sums hold")
    if failed:
        raise click.exceptions.Exit(EXIT_FLAGGED)


@command.command()
@click.argument("name", metavar="NAME|OUTLINE")
@click.option("-o", "--output", metavar="PATH", help="The zip to write.  [default: NAME.zip]")
def build(name: str, output: str | None) -> None:
    """Write a bundled taxonomy, a plugin's taxonomy or an outline file as an XBRL package."""
    from crossfoot.knowledge.files import TAXONOMIES
    from crossfoot.knowledge.outline import load_outline
    from crossfoot.knowledge.registry import installed, load_plugin
    from crossfoot.knowledge.xbrl.build import build_package, conflicts

    bundled = {path.stem: path for path in sorted(TAXONOMIES.glob("*.outline"))}
    if name in installed():
        taxonomy = replace(load_plugin(name).taxonomy, name=name)
    elif name in bundled or Path(name).is_file():
        taxonomy = load_outline(bundled.get(name, Path(name)))
    else:
        known = ", ".join(sorted({*bundled, *installed()}))
        raise PluginError(f"{name} is neither an outline file nor one of {known}")
    _warn(conflicts(taxonomy))
    output = output or f"{Path(name).stem}.zip"
    write_file(build_package(taxonomy), output, [name])
    click.echo(f"{output}: {len(taxonomy.items)} items", err=output == "-")


def _limits(path: Path | None) -> TaxonomySettings:
    return (Settings.load(path) if path else Settings()).taxonomy


def _warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"crossfoot: warning: {warning}", err=True)
