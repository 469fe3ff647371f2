"""The command line. Each command is a module, imported only when it is run."""

import os
import sys
from importlib import import_module

import click

from crossfoot.model.errors import CrossfootError

EXIT_FAILED = 1
EXIT_FLAGGED = 3
EXIT_INTERRUPTED = 130
EXIT_CLOSED_PIPE = 141

# The summaries stand here so that --help imports no command.
COMMANDS = {
    "extract": "Read reports into checked figures.",
    "review": "Work through what was flagged, in a browser.",
    "export": "Write stored facts as CSV, JSON Lines, Excel, XBRL or HTML.",
    "tables": "List or export every table of a file.",
    "explain": "Show what each stage made of a page.",
    "plugins": "List the plugins.",
    "plugin": "Check a plugin, or list the labels that it lacks.",
    "taxonomy": "Inspect or build XBRL taxonomies.",
    "settings": "List every setting with its meaning.",
    "evaluate": "Score a run against labelled files.",
    "train": "Learn table decisions from labelled text.",
}


class LazyGroup(click.Group):
    """Finds command NAME as `command` in the module `crossfoot.cli.NAME`."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> object:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except CrossfootError as error:
            click.echo(f"crossfoot: {error}", err=True)
            ctx.exit(EXIT_FAILED)
        except KeyboardInterrupt:
            ctx.exit(EXIT_INTERRUPTED)
        except BrokenPipeError:
            # Python flushes standard output again on exit, and would complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(EXIT_CLOSED_PIPE)


@click.group(cls=LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="crossfoot")
def cli() -> None:
    """Turn financial reports in plain text or PDF into checked figures."""


def main() -> None:
    """Run the command line, writing UTF-8 whatever the locale."""
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="backslashreplace")
    cli(prog_name="crossfoot")
