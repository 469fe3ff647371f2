"""A worker process: it reads a pickled job, then answers each task with an outcome."""

import faulthandler
import gc
import os
import pickle
import signal
import threading
from importlib import import_module
from queue import SimpleQueue
from typing import IO, Any

_OBJECTS_PER_COLLECTION = 100_000
_GRACE_SECONDS = 5


def serve() -> None:
    """Work until standard input closes, which it does however the parent ends."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Neither a stray print nor a child process may touch the two pipes.
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    job = pickle.load(requests)
    tasks: SimpleQueue[Any] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests, tasks), daemon=True).start()
    import_module("crossfoot.pipeline")  # before the first report's time starts
    # A report makes many small objects and few cycles: collecting often only costs time.
    gc.freeze()
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    answer = None  # the first one says "ready"
    while True:
        pickle.dump(answer, answers, pickle.HIGHEST_PROTOCOL)
        answers.flush()
        task = tasks.get()
        if job.timeout:
            # Ends a worker that is stuck in C code, should its parent be gone.
            faulthandler.dump_traceback_later(job.timeout + _GRACE_SECONDS, file=nowhere, exit=True)
        answer = job.run(task)
        faulthandler.cancel_dump_traceback_later()


def _listen(requests: IO[bytes], tasks: "SimpleQueue[Any]") -> None:
    try:
        while True:
            tasks.put(pickle.load(requests))
    finally:
        _end()


def _end() -> None:
    """End at once, together with any pdftotext that this worker started."""
    if hasattr(os, "killpg") and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)


if __name__ == "__main__":
    try:
        serve()
    except (BrokenPipeError, EOFError, pickle.UnpicklingError):
        _end()
