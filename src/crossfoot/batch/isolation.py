"""Reports read in a child process, where a hang or a crash costs only that report."""

import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any

from crossfoot.batch.job import Job, Outcome, Task

# A worker may be killed for no fault of its report, as when the machine is short of memory.
ATTEMPTS = 2


class Worker:
    """A child process that is started when needed, and again after it dies."""

    def __init__(self, job: Job, pickled_job: bytes) -> None:
        self._job = job
        self._pickled_job = pickled_job
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()  # so that no signal goes to a process id that was given up
        self._closed = False

    def run(self, task: Task) -> Outcome:
        """Read one report within the job's time limit."""
        for _ in range(ATTEMPTS):
            late = threading.Event()
            try:
                return self._attempt(task, late)
            except (OSError, EOFError, pickle.UnpicklingError) as error:
                cause = _ending(self.reap(), error)
            if late.is_set():
                return self._job.timed_out(task.source)
        return self._job.failure(task.source, cause)

    def close(self) -> None:
        """End the process for good. Any thread may call this."""
        self._closed = True
        self._kill()

    def reap(self) -> int | None:
        """End the process, and return its exit code. Not while `run` is using it."""
        self._kill()
        with self._lock:
            process, self._process = self._process, None
        if process is None:
            return None
        with suppress(OSError), process:
            pass  # leaving the block closes its pipes
        return process.wait()

    def _attempt(self, task: Task, late: threading.Event) -> Outcome:
        if self._process is None:
            self._start()

        def expire() -> None:
            late.set()
            self._kill()

        timer = threading.Timer(self._job.timeout or threading.TIMEOUT_MAX, expire)
        timer.daemon = True
        timer.start()
        try:
            outcome: Outcome = self._ask(pickle.dumps(task, pickle.HIGHEST_PROTOCOL))
        finally:
            timer.cancel()
            timer.join()
        if late.is_set():  # it answered just as it was killed
            self.reap()
        return outcome

    def _start(self) -> None:
        with self._lock:
            if self._closed:
                raise OSError("the run is over")
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "crossfoot.batch.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
                start_new_session=True,  # a group to kill whole, which Ctrl-C does not reach
            )
        self._ask(self._pickled_job)

    def _ask(self, message: bytes) -> Any:
        process = self._process
        assert process and process.stdin and process.stdout
        process.stdin.write(message)
        process.stdin.flush()
        return pickle.load(process.stdout)

    def _kill(self) -> None:
        with self._lock, suppress(OSError):
            if self._process and hasattr(os, "killpg"):
                os.killpg(self._process.pid, signal.SIGKILL)
            elif self._process:
                self._process.kill()


def _ending(code: int | None, error: Exception) -> str:
    if code is None:
        return f"no worker could be started: {error}"
    how = f"signal {-code}, {signal.strsignal(-code)}" if code < 0 else f"exit code {code}"
    return f"the worker died {ATTEMPTS} times while reading it ({how})"
