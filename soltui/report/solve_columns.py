"""Many solves as one table, to filter and sort. A figure is worked out when it is first wanted."""

import math
from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatch
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soltui.analysis.terms import Extras, Language, Test, mask_column
from soltui.diagnosis.causes import causes
from soltui.diagnosis.evidence.log_entries import logged_count, logged_nonlinear, logged_worst
from soltui.diagnosis.findings import passes
from soltui.model.cause import Cause
from soltui.model.codes import Mask
from soltui.model.exits import FAILURES, SUCCESSES
from soltui.model.solution import Solution
from soltui.readers.solve import Solve
from soltui.readers.solve_list import ListedSolve

NUMBERS = ("solve", "info", "objective", "violation", "iterations", "optimality", "seconds")
TEXTS = ("file", "verdict", "cause", "change")


class Figures(NamedTuple):
    """The numbers on a solve's line in SOLVES. Each is NaN where it is not known."""

    info: float
    objective: float
    violation: float
    iterations: float  # major ones, if there are any
    optimality: float  # on the last line of the log that has one
    seconds: float


def has_failed(solve: Solve) -> bool:
    """Whether its exit is a failure, or a success that fails `check`. A success must be built."""
    if solve.verdict in SUCCESSES:
        return not passes(solve.solution)
    return solve.verdict in FAILURES


def change_of(item: ListedSolve) -> str:
    """How a trial differs from its run. A file's solve is not built to find out that it is none."""
    return "" if item.file else item.solution.change


def figures_of(solution: Solution) -> Figures:
    run = solution.run
    if solution.entry_count:
        violation: float | None = worst.violation if (worst := solution.worst) else 0.0
    elif nonlinear := logged_nonlinear(solution):
        violation = nonlinear
    elif logged := logged_worst(solution):
        violation = logged[1]
    else:
        violation = 0.0 if logged_count(solution) == 0 else None
    majors = run.majors_done
    optimality = run.majors.optimality[~np.isnan(run.majors.optimality)]
    known = (
        solution.info,
        solution.objective,
        violation,
        run.iterations if majors is None else majors,
        float(optimality[-1]) if len(optimality) else None,
        run.seconds,
    )
    return Figures(*(math.nan if value is None else value for value in known))


class Solves(Mapping[str, NDArray[Any]]):
    """The columns of the table of solves, by field, for the filter and the sort.

    `figures` and `first_causes` hold what is known so far, by index in the list.
    What `earlier` knew of the same solves is kept, as the list grows while files are read.
    """

    def __init__(self, items: Sequence[ListedSolve], earlier: "Solves | None" = None) -> None:
        self.listed = items
        self.figures: dict[int, Figures] = {}
        self.first_causes: dict[int, Cause | None] = {}
        self.false_successes: set[int] = set()
        if earlier and list(items[: len(earlier.listed)]) == list(earlier.listed):
            self.figures, self.first_causes = earlier.figures.copy(), earlier.first_causes.copy()
            self.false_successes = earlier.false_successes.copy()

    @cached_property
    def failed(self) -> Mask:
        return np.array([has_failed(item.solve) for item in self.listed], np.bool_)

    def has_failed(self, index: int) -> bool:
        """Whether it is known to have failed. A false success is known once its figures are."""
        return index in self.false_successes or self.listed[index].solve.verdict in FAILURES

    def figures_at(self, index: int) -> Figures:
        if index not in self.figures:
            solve = self.listed[index].solve
            if solve.verdict in SUCCESSES and has_failed(solve):
                self.false_successes.add(index)
            self.figures[index] = figures_of(solve.solution)
        return self.figures[index]

    def cause_at(self, index: int) -> Cause | None:
        if index not in self.first_causes:
            self.first_causes[index] = next(iter(causes(self.listed[index].solution)), None)
        return self.first_causes[index]

    def __getitem__(self, field: str) -> NDArray[Any]:
        indices = range(len(self.listed))
        if field == "failed":
            return self.failed
        if field == "solve":
            return np.array([item.position + 1 for item in self.listed])
        if field in Figures._fields:
            return np.array([getattr(self.figures_at(index), field) for index in indices], float)
        if field == "cause":
            found = map(self.cause_at, indices)
            texts = [f"{cause.kind} {cause.brief}" if cause else "" for cause in found]
        elif field == "change":
            texts = [change_of(item) for item in self.listed]
        elif field == "file":
            texts = [item.file.name if item.file else "" for item in self.listed]
        else:
            texts = [item.solve.verdict for item in self.listed]
        return np.array([text.casefold().encode(errors="replace") for text in texts], np.bytes_)

    def __contains__(self, field: object) -> bool:
        return field in NUMBERS or field in TEXTS

    def __iter__(self) -> Iterator[str]:
        return iter((*NUMBERS, *TEXTS))

    def __len__(self) -> int:
        return len(NUMBERS) + len(TEXTS)


def _containing(fields: tuple[str, ...], text: str) -> Test:
    pattern = f"*{text.casefold().replace('[', '[[]')}*".encode(errors="replace")

    def test(_: object, solves: Extras) -> Mask:
        found = [[fnmatch(value, pattern) for value in solves[f].tolist()] for f in fields]
        return np.asarray(np.any(found, axis=0))

    return test


def _is_feasible(_: object, solves: Extras) -> Mask:
    """This verdict needs a test of its own, as "infeasible" contains the word."""
    return np.asarray(solves["verdict"] == b"feasible")


def _with_verdict(text: str) -> Test:
    return _is_feasible if text.lower() == "feasible" else _containing(("verdict",), text)


SOLVES = Language(
    words={"failed": mask_column("failed"), "feasible": _is_feasible},
    numbers=NUMBERS,
    texts={
        "file": partial(_containing, ("file",)),
        "verdict": _with_verdict,
        "cause": partial(_containing, ("cause",)),
        "change": partial(_containing, ("change",)),
    },
    search=partial(_containing, ("file", "verdict", "change")),
    sort_fields=(*NUMBERS, *TEXTS),
)
