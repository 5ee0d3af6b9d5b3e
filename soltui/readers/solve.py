"""One solve of a file, whose Solution is built only when it is asked for."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from soltui.model.run import Verdict
from soltui.model.solution import Notice, Solution

_BUILDING = threading.RLock()  # the viewer asks from two threads, and a solve is built once


@dataclass(frozen=True, eq=False)
class Solve:
    """A solve's verdict and size, by which thousands can be listed without building each."""

    verdict: Verdict
    build: Callable[[], Solution]
    has_listing: bool
    stray: bool = False
    stale: bool = False  # it has no start of its own, and seems left from a longer file
    size: int = 0  # entries
    # Its lines in a log: from where the run begins to its exit, or to its listing's end.
    first_line: int = 0
    last_line: int = 0
    _built: list[Solution] = field(default_factory=list, init=False)

    @staticmethod
    def of(solution: Solution, first_line: int = 0, last_line: int = 0) -> "Solve":
        return Solve(
            solution.verdict,
            lambda: solution,
            has_listing=solution.has_listing,
            stray=solution.stray,
            size=solution.entry_count,
            first_line=first_line,
            last_line=last_line,
        )

    def built(self) -> "Solve":
        return replace(Solve.of(self.solution, self.first_line, self.last_line), stale=self.stale)

    def changed(self, change: Callable[[Solution], Solution]) -> "Solve":
        """A solve whose solution is this one's after `change`, which is put off until needed."""
        return replace(self, build=lambda: change(self.solution))

    def with_notice(self, notice: Notice) -> "Solve":
        return self.changed(lambda solution: solution.with_notice(notice))

    @property
    def solution(self) -> Solution:
        with _BUILDING:
            if not self._built:
                self._built.append(self.build())
        return self._built[0]


def solve_count(solves: Sequence[Solve]) -> int:
    """Stray pieces come after the solves, and count only in a file that holds nothing else."""
    return sum(not solve.stray for solve in solves) or len(solves)
