"""Work out what is too slow for a frame in a thread, and never hand out a stale answer."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar, TypeVarTuple

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

HEAVY = 50_000  # entries; below this the work takes less than a frame


@dataclass
class _Job:
    """One call, and how it ended."""

    arguments: tuple[Any, ...]
    done: bool = False
    result: Any = None
    error: Exception | None = None


class Background:
    """A cache of the latest call of each function. It calls `finished` from the thread."""

    def __init__(self, finished: Callable[[], object] = lambda: None) -> None:
        self._finished = finished
        self._jobs: dict[object, _Job] = {}
        self._locks: dict[object, threading.Lock] = {}

    def result(
        self,
        size: int,
        work: Callable[[*Arguments], T],
        *arguments: *Arguments,
        delay: float = 0,
    ) -> T | None:
        """Return `work(*arguments)`; but if `size` entries are many, None until a thread is done.

        `delay` gives the first keys a head start on work that can wait.
        """
        job = self._jobs.get(work)
        if job is None or job.arguments != arguments:
            job = self._jobs[work] = _Job(arguments)
            if size < HEAVY:
                job.result, job.done = work(*arguments), True
            else:
                self._locks.setdefault(work, threading.Lock())
                thread = threading.Timer(delay, self._run, (work, job))
                thread.daemon = True
                thread.start()
        if job.error:
            raise job.error
        result: T | None = job.result
        return result

    def _run(self, work: Callable[..., object], job: _Job) -> None:
        with self._locks[work]:
            if self._jobs[work] is not job:  # the user has moved on
                return
            try:
                job.result = work(*job.arguments)
            except Exception as error:  # to be raised on the screen's thread, where it is seen
                job.error = error
            job.done = True
        self._finished()
