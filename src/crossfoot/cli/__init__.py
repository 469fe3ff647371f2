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
    "figures": "Show key figures by entity and year.",
    "entities": "List, rename, merge and split entities.",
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

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and not args[0].startswith("-") and not ctx.resilient_parsing:
            from difflib import get_close_matches

            close = get_close_matches(args[0], COMMANDS, 1)
            meant = close[0] if close else f"extract {args[0]}"
            if close or os.path.exists(args[0]):  # noqa: PTH110 - never raises
                ctx.fail(f"No such command {args[0]!r}. Did you mean `crossfoot {meant}`?")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        try:
            try:
                return super().invoke(ctx)
            finally:
                _flush()
        except KeyboardInterrupt:
            ctx.exit(EXIT_INTERRUPTED)
        except BrokenPipeError:
            ctx.exit(EXIT_CLOSED_PIPE)
        except CrossfootError as error:
            message = str(error)
        except OSError as error:
            message = ": ".join(map(str, filter(None, [error.filename, error.strerror or error])))
        click.echo(f"crossfoot: {message}", err=True)
        raise click.exceptions.Exit(EXIT_FAILED)


def _flush() -> None:
    try:
        sys.stdout.flush()
    except OSError as error:
        # Python flushes standard output again on exit, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise
        raise CrossfootError(f"standard output: cannot be written: {error.strerror}") from None


@click.group(cls=LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="crossfoot")
def cli() -> None:
    """Turn financial reports into checked figures."""


def main() -> None:
    """Run the command line, writing UTF-8 whatever the locale."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by whoever started the command
            setattr(sys, name, open(os.devnull, "w"))  # noqa: PTH123, SIM115
        if reconfigure := getattr(getattr(sys, name), "reconfigure", None):
            reconfigure(encoding="utf-8", errors="backslashreplace")
    cli(prog_name="crossfoot")
