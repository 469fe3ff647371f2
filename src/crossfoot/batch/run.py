"""A run over many reports: skip what is stored, read the rest, and store each as it finishes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from crossfoot.batch.inputs import Input
from crossfoot.batch.job import Job, Outcome, Task
from crossfoot.batch.runners import Runner
from crossfoot.export.report import Report
from crossfoot.model.errors import CrossfootError
from crossfoot.store.entries import Filed, Origin
from crossfoot.store.errors import RefusedValueError

if TYPE_CHECKING:
    from crossfoot.store.database import Store

Numbered = tuple[int, Outcome]


@dataclass
class Batch:
    """One run. Only this process talks to the store."""

    job: Job
    runner: Runner
    store: "Store | None" = None
    force: bool = False
    _running: dict[int, Origin] = field(default_factory=dict, init=False)
    # By content being read: later files with the same content, which wait for that reading.
    _copies: dict[str, list[tuple[int, Origin]]] = field(default_factory=dict, init=False)
    _forced: set[str] = field(default_factory=set, init=False)

    def run(self, inputs: Iterable[Input]) -> Iterator[Numbered]:
        """Yield each input's position and outcome, as soon as that is safely stored."""
        for number, item in enumerate(inputs):
            yield from self._start(number, item)
            while self._running and not self.runner.has_room():
                yield from self._collect()
        while self._running:
            yield from self._collect()

    def _start(self, number: int, item: Input) -> Iterator[Numbered]:
        try:
            data = item.load(self.job.recipe.settings.read)
        except CrossfootError as error:
            yield number, self._failed(Origin(item.source, "", item.path), str(error))
            return
        origin = Origin(item.source, "")
        if self.store:
            origin = Origin.of(item.source, data, item.path)
            if origin.content_hash in self._copies:
                self._copies[origin.content_hash].append((number, origin))
                return
            force = self.force and origin.content_hash not in self._forced
            if filed := self.store.reuse(origin, self.job.recipe, force=force):
                yield number, self._skipped(origin, filed)
                return
            self._copies[origin.content_hash] = []
        self._running[number] = origin
        self.runner.submit(number, Task(item.source, data))

    def _collect(self) -> Iterator[Numbered]:
        for number, outcome in self.runner.finished():
            origin = self._running.pop(number)
            if self.store:
                outcome = self._save(self.store, origin, outcome)
            yield number, outcome
            for later, copy in self._copies.pop(origin.content_hash, []):
                assert self.store
                filed = None if outcome.error else self.store.reuse(copy, self.job.recipe)
                cause = outcome.error or "another run replaced its reading; run again"
                yield later, self._skipped(copy, filed) if filed else self._failed(copy, cause)

    def _save(self, store: "Store", origin: Origin, outcome: Outcome) -> Outcome:
        if outcome.prepared is None:
            return self._failed(origin, outcome.error or "")
        try:
            filed = store.save(outcome.prepared, origin, self.job.recipe, force=self.force)
        except RefusedValueError as error:
            return self._failed(origin, f"cannot be stored: {error}")
        if self.force:
            self._forced.add(origin.content_hash)
        if filed.verdict != "stored":  # another run, or a reviewer, came first
            return self._skipped(origin, filed)
        return replace(outcome, prepared=None, notices=_notices(filed))

    def _skipped(self, origin: Origin, filed: Filed) -> Outcome:
        assert self.store
        try:
            report = Report(*self.store.reviewed(filed.document_id)).named(origin.source)
        except CrossfootError as error:
            return self.job.failure(origin.source, str(error))
        return replace(self.job.outcome(report), state="skipped", notices=_notices(filed))

    def _failed(self, origin: Origin, cause: str) -> Outcome:
        outcome = self.job.failure(origin.source, cause)
        if self.store and origin.path:
            self.store.save_failure(origin.path, origin.source, outcome.error or cause)
        return outcome


def _notices(filed: Filed) -> tuple[str, ...]:
    notices = []
    if filed.verdict == "reviewed":
        notices.append("not read again: its reviewed reading stands until the review is undone")
    if filed.displaced:
        notices.append(
            "has changed since it was reviewed; that review is kept as document "
            f"{filed.displaced}, and no longer shows in `facts`"
        )
    return tuple(notices)
