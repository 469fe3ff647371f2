"""What the commands that look at single files share: how to read one, and where to write."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import click

from crossfoot.batch.inputs import Input
from crossfoot.cli._output import Output
from crossfoot.knowledge.plugin import NO_PLUGIN, Plugin
from crossfoot.knowledge.registry import load_plugin
from crossfoot.model.document import Document
from crossfoot.model.settings import Settings
from crossfoot.read import read_bytes

F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = (
    click.option(
        "--plugin",
        "plugin_name",
        metavar="NAME|PATH|none",
        help="Use this instead of detecting a country.",
    ),
    click.option(
        "--settings",
        "settings_file",
        type=click.Path(path_type=Path),
        help="A TOML file of settings.",
    ),
    click.option("--no-feedback", is_flag=True, help="Do not go back to repair what fails a sum."),
    click.option(
        "--pdf-engine", type=click.Choice(["auto", "pdftotext", "pdfium"]), help="What reads PDFs."
    ),
    click.option(
        "--password",
        envvar="CROSSFOOT_PDF_PASSWORD",
        show_envvar=True,
        help="The password of encrypted PDFs.",
    ),
    click.option("--encoding", help="The encoding of text files, instead of detecting it."),
)


def reading_options(command: F) -> F:
    """Add the options that make a `Reader`."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


@dataclass(frozen=True)
class Reader:
    """Reads files as the options say."""

    plugin_name: str | None
    settings_file: Path | None
    no_feedback: bool
    pdf_engine: str | None
    password: str | None
    encoding: str | None

    @cached_property
    def settings(self) -> Settings:
        """The settings file, with the options laid over it."""
        settings = Settings.load(self.settings_file) if self.settings_file else Settings()
        read = {"pdf_engine": self.pdf_engine, "encoding": self.encoding}
        return settings.updated(
            {
                "read": {name: value for name, value in read.items() if value},
                "interpret": {"feedback": False} if self.no_feedback else {},
            }
        )

    @cached_property
    def plugin(self) -> Plugin | None:
        """The plugin that was named, if any was."""
        return load_plugin(self.plugin_name) if self.plugin_name else None

    def document(self, source: str) -> Document:
        """Read a file, or standard input for "-"."""
        data = Input(source).load(self.settings.read)
        return read_bytes(data, source, self.settings.read, password=self.password)

    def write(self, text: str, target: str | None, sources: Iterable[str | Path]) -> None:
        """Write to a file or to standard output, but never over an input."""
        output = Output("text", target, 1)
        if output.is_folder:
            raise click.UsageError("--output must be a file")
        output.protect([*sources, *filter(None, [self.settings_file, self.plugin_name])])
        with output.opened():
            output.add("", text, lambda: NO_PLUGIN.taxonomy)
