"""A live model as the experiments see it: limits, a start, and ways to evaluate and to solve.

An array "by entry" holds the n columns and then the m rows, so entry k has the Number k + 1.
"""

from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from soltui.model.codes import Floats, Mask, Sense
from soltui.model.matrix import Matrix
from soltui.model.run import Run

OBJECTIVE = -1  # stands in for a row's position where the objective is meant
SolverSettings = dict[str, float | str]


@dataclass(frozen=True, eq=False)
class Outline:
    """What is known of a model before it is solved."""

    name: str
    column_names: list[str]
    row_names: list[str]
    lower: Floats  # by entry
    upper: Floats
    start: Floats
    nonlinear: Mask  # by row
    sense: Sense = "min"
    has_cost_row: bool = False  # the first row is the objective, as in Drake's listings

    @property
    def n(self) -> int:
        return len(self.column_names)


class Evaluation(NamedTuple):
    """The model's functions at one point. A function that raised has NaN as its value."""

    objective: float
    rows: Floats
    gradient: Floats | None  # None if derivatives were not asked for
    jacobian: Matrix | None
    errors: dict[int, Exception]  # by row, or OBJECTIVE


class Easing(NamedTuple):
    """A limit that gives way with a new variable t ≥ 0: lower ≤ entry − rate × t ≤ upper."""

    entry: int
    rate: float
    lower: float
    upper: float


@dataclass(frozen=True, eq=False)
class Setup:
    """How to solve the model. Its own run has the outline's limits and start, and nothing else."""

    lower: Floats  # by entry
    upper: Floats
    start: Floats
    options: SolverSettings = field(default_factory=dict)  # on top of the user's
    column_scales: Floats | None = None  # the solver sees x ÷ scale
    objective_factor: float = 1.0  # the solver sees the objective times this
    easings: tuple[Easing, ...] = ()  # with any, the solver minimises t and not the objective


class Outcome(NamedTuple):
    """What a solver gave back."""

    run: Run
    x: Floats | None = None  # None if it left no usable point
    pi: Floats | None = None  # the rows' duals, with soltui's sign
    # Whether they belong to the sum of the violations alone, and not to the objective.
    duals_of_violation: bool = False
    reduced_gradient: Floats | None = None  # where there is no Jacobian to derive it from
    states: list[str] | None = None  # by entry, if the solver told its basis
    raised: Exception | None = None


class Problem(Protocol):
    """What each adapter offers. Neither method changes the user's model."""

    outline: Outline
    can_scale: bool  # whether `solve` heeds `column_scales`
    caveat: str  # words to follow the options that a trial set, if it lost the user's own

    def evaluate(self, x: Floats, derivatives: bool = True) -> Evaluation: ...

    def solve(self, setup: Setup, seconds: float) -> Outcome: ...
