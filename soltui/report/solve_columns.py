"""Many solves as one table, to filter and sort. A figure is worked out when it is first wanted."""

import math
from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatch
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soltui.analysis import terms
from soltui.analysis.filter import Language
from soltui.analysis.log_entries import logged_count, logged_nonlinear, logged_worst
from soltui.analysis.terms import Extras, Test
from soltui.errors import SoltuiError, did_you_mean
from soltui.model.codes import Mask
from soltui.model.exits import FAILURES
from soltui.model.solution import Solution
from soltui.readers.solve_list import ListedSolve
from soltui.report.causes import Cause, causes

NUMBERS = ("solve", "info", "objective", "violation", "iterations")
TEXTS = ("file", "verdict", "cause")


class Figures(NamedTuple):
    """NaN where not known."""

    info: float
    objective: float
    violation: float
    iterations: float  # major ones, if there are any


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
    known = (
        solution.info,
        solution.objective,
        violation,
        run.iterations if majors is None else majors,
    )
    return Figures(*(math.nan if value is None else value for value in known))


class Solves(Mapping[str, NDArray[Any]]):
    """Its columns by name. `figures` and `first_causes` hold what is known so far, by place."""

    field_names = ()

    def __init__(self, items: Sequence[ListedSolve]) -> None:
        self.listed = items
        self.figures: dict[int, Figures] = {}
        self.first_causes: dict[int, Cause | None] = {}

    @cached_property
    def failed(self) -> Mask:
        return np.array([item.solve.verdict in FAILURES for item in self.listed], np.bool_)

    def figures_at(self, place: int) -> Figures:
        if place not in self.figures:
            self.figures[place] = figures_of(self.listed[place].solution)
        return self.figures[place]

    def cause_at(self, place: int) -> Cause | None:
        if place not in self.first_causes:
            self.first_causes[place] = next(iter(causes(self.listed[place].solution)), None)
        return self.first_causes[place]

    def __getitem__(self, field: str) -> NDArray[Any]:
        places = range(len(self.listed))
        if field == "solve":
            return np.array([item.place + 1 for item in self.listed])
        if field in Figures._fields:
            return np.array([getattr(self.figures_at(place), field) for place in places], float)
        if field == "cause":
            found = map(self.cause_at, places)
            texts = [f"{cause.kind} {cause.brief}" if cause else "" for cause in found]
        elif field == "file":
            texts = [item.file.name if item.file else "" for item in self.listed]
        else:
            texts = [item.solve.verdict for item in self.listed]
        return np.array(
            [text.casefold().encode(errors="replace")[:200] for text in texts], np.bytes_
        )

    def __contains__(self, field: object) -> bool:
        return field in NUMBERS or field in TEXTS

    def __iter__(self) -> Iterator[str]:
        return iter((*NUMBERS, *TEXTS))

    def __len__(self) -> int:
        return len(NUMBERS) + len(TEXTS)


def _containing(fields: tuple[str, ...], text: str) -> Test:
    pattern = f"*{text.casefold().replace('[', '[[]')}*".encode(errors="replace")

    def test(solves: Solves, _: Extras) -> Mask:
        found = [[fnmatch(value, pattern) for value in solves[f].tolist()] for f in fields]
        return np.asarray(np.any(found, axis=0))

    return test


def _word(text: str) -> Test:
    word = text.lower()
    if word == "failed":
        return lambda solves, _: solves.failed
    if word == "feasible":  # which "infeasible" contains
        return lambda solves, _: solves["verdict"] == b"feasible"
    return _containing(("file", "verdict"), text)


def _comparison(field: str, magnitude: bool, sign: str, values: list[str]) -> Test:
    if field in NUMBERS:
        return terms.numeric(field, magnitude, sign, values, NUMBERS)
    if field not in TEXTS:
        raise SoltuiError(f"no field is called {field}{did_you_mean(field, NUMBERS + TEXTS)}")
    tests = [
        _word(v) if (field, v) == ("verdict", "feasible") else _containing((field,), v)
        for v in values
    ]
    return terms.any_of(field, magnitude, sign, tests)


LANGUAGE = Language(_word, lambda text: _containing(("file", "verdict"), text), _comparison)
