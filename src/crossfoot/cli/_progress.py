"""What a run says on standard error: a progress bar, failures, and a closing summary."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

from crossfoot.batch.run import Numbered
from crossfoot.export.report import printable
from crossfoot.export.text import counted

if TYPE_CHECKING:
    import rich.progress

_CAUSES_SHOWN = 10


def say(message: str) -> None:
    """Write one line to standard error."""
    click.echo(f"crossfoot: {printable(message)}", err=True)


class Progress:
    """Counts outcomes as they come, with a bar if there is a terminal to draw it on."""

    def __init__(self, total: int) -> None:
        self.total = total
        self.states: Counter[str] = Counter()
        self.causes: Counter[str] = Counter()
        self.to_review = 0
        self._bar: rich.progress.Progress | None = None

    @contextmanager
    def shown(self) -> Iterator[None]:
        """Draw the bar for the length of a run."""
        if self.total < 2 or not sys.stderr.isatty():
            yield
            return
        from rich import progress
        from rich.console import Console

        self._bar = progress.Progress(
            progress.BarColumn(),
            progress.MofNCompleteColumn(),
            progress.TimeRemainingColumn(),
            progress.TextColumn("{task.description}"),
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
            refresh_per_second=4,
        )
        self._bar.add_task("", total=self.total)
        with self._bar:
            yield

    @contextmanager
    def told_if_stopped(self, database: str | None) -> Iterator[None]:
        """On Ctrl-C, say how much is in the database."""
        try:
            yield
        except KeyboardInterrupt:
            if database:
                done = self.states["read"] + self.states["skipped"]
                stored = f"{done:,} of {counted(self.total, 'report')} stored in {database}"
                say(f"stopped with {stored}; run it again to do the rest")
            raise

    @contextmanager
    def aside(self, needed: bool = True) -> Iterator[None]:
        """Take the bar off the terminal while something else is written there."""
        if not (self._bar and needed):
            yield
            return
        self._bar.stop()
        yield
        self._bar.start()

    def say(self, message: str) -> None:
        """Write a line above the bar."""
        with self.aside():
            say(message)

    def watch(self, outcomes: Iterable[Numbered]) -> Iterator[Numbered]:
        """Pass outcomes on, counting them and reporting each failure at once."""
        for number, outcome in outcomes:
            self.states[outcome.state] += 1
            self.to_review += outcome.needs_review
            if outcome.error:
                self.causes[outcome.error] += 1
                self.say(f"{outcome.source}: {outcome.error}")
            for notice in outcome.notices:
                self.say(f"{outcome.source}: {notice}")
            if self._bar:
                status = f"{self.to_review} to review, {self.causes.total()} failed"
                self._bar.update(self._bar.task_ids[0], advance=1, description=status)
            yield number, outcome

    def summarise(self, database: str | None, passed_over: int) -> None:
        """Say how many reports were done, need review and failed, and why."""
        read, skipped = self.states["read"], self.states["skipped"]
        parts = [f"{read + skipped:,} done"]
        if skipped:
            parts[0] += f" ({skipped:,} skipped as already stored)"
        parts += [f"{self.to_review:,} to review", f"{self.causes.total():,} failed"]
        lines = [f"{counted(self.total, 'report')}: {', '.join(parts)}"]
        shown = self.causes.most_common(_CAUSES_SHOWN)
        lines += [f"  {count:,} x {cause}" for cause, count in shown]
        if others := self.causes.total() - sum(count for _, count in shown):
            lines.append(f"  {others:,} x other causes, given above")
        if passed_over:
            lines.append(f"Passed over {counted(passed_over, 'file')} of kinds that hold no report")
        if database:
            step = "; `crossfoot review` opens the queue" if self.to_review else ""
            lines.append(f"Stored in {database}{step}")
        for line in lines:
            click.echo(printable(line), err=True)
