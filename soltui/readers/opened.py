"""An opened file: its solves, the default one, their names and the notices about the whole."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from soltui.model.solution import Notice, Solution
from soltui.readers.names.files import NameFiles, Namer
from soltui.readers.solve import Solve, solve_count
from soltui.readers.source import Source
from soltui.support.errors import SoltuiError
from soltui.support.words import plural
from soltui.text.monitor import Monitor
from soltui.text.watch import Fingerprint, Stamps, stamps

_SHOWN_STRAYS = 3


@dataclass(frozen=True, eq=False)
class OpenedFile:
    """A file's solves, then its stray pieces. A position counts from 0, and a number from 1."""

    source: Source
    solves: list[Solve]
    names: NameFiles
    namer: Namer
    named: dict[Solve, Solution] = field(default_factory=dict)
    fingerprint: Fingerprint | None = None  # of the text that these solves were read from

    def raw_log(self) -> bytes:
        """The text of these solves, and any added since. Raises FileChanged if that is gone."""
        return self.source.text(self.fingerprint)

    @property
    def name(self) -> str:
        return self.source.name

    @property
    def inputs(self) -> list[str]:
        """The files that were read, none of which may be overwritten."""
        return self.names.inputs(self.source.path)

    @cached_property
    def count(self) -> int:
        return solve_count(self.solves)

    @property
    def last(self) -> int:
        return self.count - 1

    def solution(self, position: int, strict: bool = False) -> Solution:
        """With `strict`, names that were asked for and do not fit are an error, not a notice."""
        solve = self.solves[position]
        if strict or solve not in self.named:
            self.named.setdefault(solve, self.namer.apply(solve.solution, strict))
        return self.named[solve]

    def choose(self, number: int | None) -> tuple[int, list[Notice]]:
        """The position of solve `number`, or else of the last with a listing; and any notice."""
        if number is not None:
            if not 1 <= number <= len(self.solves):
                has = plural(self.count, "solve")
                raise SoltuiError(f"{self.name}: there is no solve {number}: the file has {has}")
            return number - 1, []
        positions = (*range(self.last, -1, -1), *range(self.count, len(self.solves)))
        position = next((p for p in positions if self.solves[p].has_listing), self.last)
        if position == self.last:
            return position, []
        run = self.solves[self.last].solution.run
        text = (
            f"the last solve ({self.count}, {run.message or run.verdict}) has no listing;"
            f" these are the tables of solve {position + 1}"
        )
        return position, [Notice(text)]

    @property
    def stray_notices(self) -> list[Notice]:
        """A notice for each piece that is not among the solves, saying how to see it."""
        notices = [
            notice._replace(text=f"{notice.text} (--solve {number} shows it)")
            for number, piece in enumerate(self.solves[self.count :], self.count + 1)
            for notice in piece.solution.notices[:1]
        ]
        if len(notices) <= _SHOWN_STRAYS + 1:
            return notices
        rest = notices[_SHOWN_STRAYS:]
        text = f"and {plural(len(rest), 'more stray piece')} from here on"
        return [*notices[:_SHOWN_STRAYS], rest[0]._replace(text=text)]


def open_file(source: Source, names: NameFiles, monitor: Monitor | None = None) -> OpenedFile:
    solves = source.load(monitor)
    return OpenedFile(source, solves, names, Namer(names, source.path), {}, source.fingerprint)


def follow_file(source: Source, names: NameFiles, monitor: Monitor) -> Iterator[OpenedFile]:
    """The file as it is now, and again after every change."""
    file: OpenedFile | None = None
    now: Stamps = {}
    for solves in source.follow(monitor):
        # A followed run may write its .row and .col files after its print file.
        before, now = now, stamps(filter(os.path.isfile, names.inputs(source.path)[1:]))
        if file is None or now != before:
            namer, named = Namer(names, source.path), {}
        else:
            namer = file.namer
            named = {solve: file.named[solve] for solve in solves if solve in file.named}
        file = OpenedFile(source, solves, names, namer, named, source.fingerprint)
        yield file
