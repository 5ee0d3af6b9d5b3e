"""The solves of several files, in one list."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from soltui.model.solution import Notice, Solution
from soltui.readers.opened import OpenedFile
from soltui.readers.solve import Solve


class ListedSolve(NamedTuple):
    """A solve, and the file that it came from."""

    solve: Solve
    file: OpenedFile | None = None  # None for a solution that a program hands over
    position: int = 0  # in its file

    @property
    def solution(self) -> Solution:
        return self.file.solution(self.position) if self.file else self.solve.solution


@dataclass(frozen=True, eq=False)
class SolveList:
    """What the viewer can show: the solves of files, or of a program."""

    files: Sequence[OpenedFile] = ()
    loose: Sequence[Solution] = ()
    unread: Sequence[str] = ()  # why each of the other files could not be read

    @cached_property
    def items(self) -> list[ListedSolve]:
        filed = [ListedSolve(s, file, k) for file in self.files for k, s in enumerate(file.solves)]
        loose = enumerate(self.loose, len(filed))
        return filed + [ListedSolve(Solve.of(solution), None, k) for k, solution in loose]

    def default(self, running: bool = False) -> tuple[int, list[Notice]]:
        """The last file's default solve; with `running` its last, even if that has no tables."""
        if not self.files:
            return len(self.items) - 1, []
        file = self.files[-1]
        position, notices = (file.last, []) if running else file.choose(None)
        return len(self.items) - len(file.solves) + position, notices
