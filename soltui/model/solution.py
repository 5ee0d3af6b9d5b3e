"""A Solution is one solve: its header, its two tables and the record of its run."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self

import numpy as np

from soltui.model.cause import Cause
from soltui.model.codes import KEY_TEXT, Kind, Mask, Sense, Spelling
from soltui.model.header import Header, Style
from soltui.model.matrix import Matrix
from soltui.model.names import KnownNames
from soltui.model.ranges import Ranges
from soltui.model.run import Run, Verdict
from soltui.model.section import Section
from soltui.support.words import decode, figure

# Which of an entry's limits takes part in a conflict.
ConflictSide = Literal["lower", "upper", "both"]


class Notice(NamedTuple):
    """A notice is something to know before trusting the tables. Damage makes `check` fail."""

    text: str
    line: int | None = None
    damage: bool = False

    def __str__(self) -> str:
        return f"line {self.line}: {self.text}" if self.line else self.text


class Entry(NamedTuple):
    """One row or column of a solution."""

    section: Section
    at: int  # its index in the section's arrays, from 0

    def alone(self) -> Section:
        """A table of just this entry, whose masks cost nothing however large its own table is."""
        return self.section.take(slice(self.at, self.at + 1))

    @property
    def name(self) -> str:
        return self.section.spoken_name(self.at)

    @property
    def number(self) -> int:
        return int(self.section.number[self.at])

    @property
    def violation(self) -> float:
        return float(self.section.violation[self.at])

    @property
    def line(self) -> int | None:
        return None if self.section.line is None else int(self.section.line[self.at])

    def __repr__(self) -> str:
        section, at = self
        value, lower, upper = (
            figure(c[at]) for c in (section.activity, section.lower, section.upper)
        )
        return (
            f"<Entry {self.name!r}, Number {self.number}: {value} in [{lower}, {upper}],"
            f" violation {figure(self.violation)}>"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """A solve as plain data, whatever it was read from, with the counts that follow from it."""

    rows: Section = field(default_factory=lambda: Section.empty("rows"))
    columns: Section = field(default_factory=lambda: Section.empty("columns"))
    header: Header = field(default_factory=Header)
    run: Run = field(default_factory=Run)
    style: Style = field(default_factory=Style)
    notices: tuple[Notice, ...] = ()
    source: str | None = None  # the file that `read` took it from, which is never overwritten
    stray: bool = False  # it is only leftover records, which belong to no solve in their file
    matrix: Matrix | None = None
    objective_row: int | None = None  # its i, where the matrix holds the costs as a row
    conflict: tuple[int, ...] = ()  # Numbers of entries whose limits cannot all hold
    conflict_sides: tuple[ConflictSide, ...] = ()  # which limit of each takes part
    ranges: Ranges | None = None  # for an LP that HiGHS solved
    known_names: KnownNames | None = None  # the user's names, for a solve with no listing
    # The causes as experiments on the model left them. If None, the rules find them.
    known_causes: tuple[Cause, ...] | None = None
    trials: tuple["Solution", ...] = ()  # each further solve of `investigate`
    change: str = ""  # of a trial: how it differs from the model's own run

    @property
    def sections(self) -> tuple[Section, Section]:
        return self.rows, self.columns

    def section(self, kind: Kind) -> Section:
        return self.rows if kind == "rows" else self.columns

    @property
    def entry_count(self) -> int:
        return len(self.rows) + len(self.columns)

    @property
    def has_listing(self) -> bool:
        return not self.run.why_no_listing

    @property
    def name(self) -> str:
        return decode((self.header.name or b"").replace(b"\0", b"")).strip() or self.run.problem

    @property
    def is_from_drake(self) -> bool:
        return self.name.startswith("drake")

    @property
    def verdict(self) -> Verdict:
        return self.run.verdict

    @property
    def info(self) -> int | None:
        return self.run.info

    @property
    def objective(self) -> float | None:
        return self.run.objective if self.header.objective is None else self.header.objective

    @property
    def sense(self) -> Sense | None:
        return self.header.sense or self.run.sense

    @property
    def damaged(self) -> bool:
        return any(notice.damage for notice in self.notices)

    @cached_property
    def tables_damaged(self) -> bool:
        """Whether entries or numbers are missing. A damaged file can still have whole tables."""
        if not self.damaged:
            return False
        whole = self.size == (len(self.rows), len(self.columns))
        return not whole or any((s.spelling == Spelling.STARS).any() for s in self.sections)

    @property
    def size(self) -> tuple[int | None, int | None]:
        """The problem's m and n. A table's numbering tells the other's size, even if cut short."""
        rows, columns = self.sections
        m = int(columns.index[0] - columns.number[0]) if len(columns) else None
        n = int(rows.number[0] - rows.index[0]) if len(rows) else None
        if m == 0:  # there is no row to tell n
            n = len(columns)
        return m, n

    @cached_property
    def key_counts(self) -> dict[str, int]:
        return {
            key: sum(int(np.count_nonzero(s.key_code == code)) for s in self.sections)
            for code, key in enumerate(KEY_TEXT)
            if key
        }

    @cached_property
    def infeasible_count(self) -> int:
        return sum(int(np.count_nonzero(section.infeasible)) for section in self.sections)

    @cached_property
    def unevaluated_rows(self) -> Mask:
        """Mark the rows whose values mean nothing, as the run ended before it computed them."""
        run, rows = self.run, self.rows
        if not run.never_evaluated:
            return np.zeros(len(rows), np.bool_)
        assert run.nonlinear_rows is not None
        if self.is_from_drake:  # its first row is the objective
            return np.asarray((rows.index > 1) & (rows.index <= run.nonlinear_rows + 1))
        if run.interface != "SNOPTA":
            return np.asarray(rows.index <= run.nonlinear_rows)
        # snOptA keeps the user's order, so a row is known to be linear only by its dual.
        return np.asarray((rows.dual == 0) & (rows.number != (run.worst_number or 0)))

    def evaluated(self, section: Section) -> Mask:
        """The entries of one of its tables that may be ranked by their values."""
        return ~self.unevaluated_rows if section.kind == "rows" else np.ones(len(section), np.bool_)

    @cached_property
    def worst(self) -> Entry | None:
        """The evaluated, infeasible entry with the largest violation; of equals, the first."""
        worst, largest = None, -np.inf
        for section in self.sections:
            which = np.flatnonzero(section.infeasible & self.evaluated(section))
            amount = np.fmax(section.violation[which], -1.0)  # NaN ranks below any number
            if len(which) and amount.max() > largest:
                worst, largest = Entry(section, int(which[amount.argmax()])), amount.max()
        return worst

    def find(self, number: int) -> Entry | None:
        """The entry with this Number."""
        for section in self.sections:
            if len(found := np.flatnonzero(section.number == number)):
                return Entry(section, int(found[0]))
        return None

    def with_notice(self, *notices: Notice) -> Self:
        return replace(self, notices=self.notices + notices) if notices else self

    def __repr__(self) -> str:
        sizes = f"{len(self.rows):,} rows × {len(self.columns):,} columns"
        return f"<Solution {self.name!r}: {self.verdict}, {sizes}>"
