"""Outcomes back into input order."""

import pickle
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import IO, TypeVar

from crossfoot.model.errors import CrossfootError

T = TypeVar("T")
_IN_MEMORY_BYTES = 8_000_000


def in_order(numbered: Iterable[tuple[int, T]]) -> Iterator[T]:
    """Yield items by their numbers, from 0.

    Early ones wait in a temporary file, so a slow report neither stalls the rest nor fills memory.
    """
    waiting: dict[int, int] = {}  # number -> offset
    wanted = 0
    spool: IO[bytes] | None = None
    with ExitStack() as stack:
        for number, item in numbered:
            if number != wanted:
                if spool is None:
                    from tempfile import SpooledTemporaryFile

                    spool = stack.enter_context(SpooledTemporaryFile(_IN_MEMORY_BYTES))
                waiting[number] = _put(spool, item)
                continue
            yield item
            wanted += 1
            while spool and wanted in waiting:
                spool.seek(waiting.pop(wanted))
                yield pickle.load(spool)
                wanted += 1
            if spool and not waiting:
                stack.close()
                spool = None


def _put(spool: IO[bytes], item: object) -> int:
    try:
        offset = spool.seek(0, 2)
        pickle.dump(item, spool, pickle.HIGHEST_PROTOCOL)
        spool.flush()
    except OSError as error:
        raise CrossfootError(f"cannot write a temporary file: {error.strerror}") from None
    return offset
