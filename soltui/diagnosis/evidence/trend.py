"""How a run went: the trends of its feasibility, optimality, objective and steps."""

import math
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soltui.model.codes import DEFAULT_TOLERANCE, Floats, Mask
from soltui.model.history import History
from soltui.model.run import Run
from soltui.support.median import median

# Measured on the runs of tests/evaluation/planted, and on real logs.
_SHORT_RUN = 12  # iterations; a shorter run is judged from its start
_FALLING = 0.4  # powers of ten over the second half; stuck runs stay within 0.3
_LEVEL = 0.1
_RISING = 2.0  # powers of ten; sound runs wander by up to 1.5
_MOVING = 3e-3  # share of the objective gained in the last quarter; kinks stay below 1.5e-3
_STILL = 1e-5  # the same share, at which the printed digits barely change
_LONG_STEP = 0.05
_TINY_STEP = 1e-6  # sound runs crawl at 1e-4 and above
_FROZEN_FOR = 40  # iterations; a line search on noise gives up sooner
_STUCK_FOR = 200  # iterations; a sound run that crawls still gains in a quarter of these
_STUCK_GAIN = 5e-5
_NEARLY_EVERY = 0.9  # share of the steps in the second half
_FEW_STEPS = 5
_MOST_LOST = 0.25  # share of the iteration lines, beyond which the rest show no trend

StepCut = Literal["step limit", "violation limit", "undefined"]
_CUTS: dict[str, StepCut] = {"D": "undefined", "d": "violation limit", "l": "step limit"}  # by flag


class MeasureTrend(NamedTuple):
    """How feasibility or optimality went. Its values are NaN where the log has no such column."""

    middle: float
    peak: float  # the largest in the second half
    last: float
    tolerance: float | None  # None if the log does not echo it
    fall: float  # powers of ten towards the tolerance, over the second half
    met: bool  # at the last iteration
    mostly_met: bool  # in the last quarter

    @property
    def is_falling(self) -> bool:
        return self.fall >= _FALLING

    @property
    def fell(self) -> bool:
        """The trend is downwards, and the two values that would be quoted show that."""
        return self.fall > 0 and self.last < 0.9 * self.middle

    @property
    def is_level(self) -> bool:
        return abs(self.fall) < _LEVEL

    @property
    def is_rising(self) -> bool:
        return self.fall <= -_RISING

    @property
    def times_tolerance(self) -> float:
        return 0.0 if self.met else self.last / (self.tolerance or DEFAULT_TOLERANCE)


class Merit(NamedTuple):
    """How the merit function went, or with no nonlinear rows, the objective."""

    first: float
    before: float  # at the start of the last quarter
    last: float
    gain: float  # the share by which it improved over the last quarter
    growth: float  # its final gain, as a multiple of its smallest size in the first quarter
    shrinkage: float  # its last size as a share of its first; 1 if it changed sign
    has_improved: bool  # over the second half

    @property
    def is_moving(self) -> bool:
        return self.gain >= _MOVING

    @property
    def is_flat(self) -> bool:
        return abs(self.gain) < _MOVING

    @property
    def is_still(self) -> bool:
        return abs(self.gain) < _STILL


class Trend(NamedTuple):
    """A summary of the iteration log."""

    iterations: int  # the number of the last
    span: int  # iterations from the middle to the end
    feasibility: MeasureTrend
    optimality: MeasureTrend
    merit: Merit
    step: float  # a typical one in the last quarter; NaN if the steps are not known
    elastic: bool | None  # it ended relaxing the constraints; None if the flags are not known
    unbounded_subproblem: bool  # one of the last three was unbounded
    last_feasible: int | None  # the last iteration that met the constraints unrelaxed
    cut_by: StepCut | None  # what shortened nearly every step of the second half
    last_step_converged: bool  # it was a full one, and cut feasibility a hundredfold
    line: int | None

    @property
    def is_falling(self) -> bool:
        """Both measures together came nearer their tolerances, and the steps are real."""
        fall = self.feasibility.fall + self.optimality.fall
        return fall >= _FALLING and not self.has_tiny_steps

    @property
    def has_long_steps(self) -> bool:
        return self.step >= _LONG_STEP

    @property
    def has_tiny_steps(self) -> bool:
        return self.iterations > 1 and self.step < _TINY_STEP

    @property
    def is_frozen(self) -> bool:
        """The run went on and on without moving."""
        return self.has_tiny_steps and self.merit.is_flat and self.iterations >= _FROZEN_FOR

    @property
    def stands_still(self) -> bool:
        """In a long run of short steps, neither the merit nor feasibility changes any more."""
        unchanged = abs(self.merit.gain) < _STUCK_GAIN and not self.feasibility.is_falling
        crawling = self.iterations >= _STUCK_FOR and self.step < _LONG_STEP
        # Optimality alone tells of progress only at a feasible point.
        nearing_optimum = self.feasibility.met and self.optimality.is_falling
        return crawling and unchanged and not nearing_optimum


def trend_of(run: Run) -> Trend | None:
    history = run.majors
    if not len(history) or _lacks_too_much(run):
        return None
    middle = _middle(len(history))
    feasible, optimal = within_tolerance(run)
    relaxed = history.flagged("I" if run.is_minos else "i")
    unrelaxed = history.iteration[feasible & ~relaxed & ~np.isnan(history.feasibility)]
    # A blank step is one that was not found, unless the run was stored with no steps and flags.
    steps_known = bool(history.line.any()) or history.has("step")
    return Trend(
        iterations=int(history.iteration[-1]),
        span=int(history.iteration[-1] - history.iteration[middle]),
        feasibility=_series(history.feasibility, feasible, run.feasibility_tolerance),
        optimality=_series(history.optimality, optimal, run.optimality_tolerance),
        merit=_merit(history.merit, maximising=run.sense == "max"),
        step=median(np.nan_to_num(_last_quarter(history.step))) if steps_known else math.nan,
        elastic=run.elastic_weight is not None or (bool(relaxed[-1]) if steps_known else None),
        unbounded_subproblem=bool(history.flagged("u")[-3:].any()),
        last_feasible=int(unrelaxed[-1]) if len(unrelaxed) and steps_known else None,
        cut_by=_cut_by(run),
        last_step_converged=_last_step_converged(history),
        line=run.last_major_line,
    )


def _lacks_too_much(run: Run) -> bool:
    """The capture lost the run's last iteration lines, or a good part of them all."""
    if not run.history_is_short:
        return False
    lacks_the_end = run.majors.iteration[-1] < (run.majors_done or 0) - 1
    return bool(lacks_the_end or run.majors_lost > _MOST_LOST * (run.majors_done or 0))


def _cut_by(run: Run) -> StepCut | None:
    history = run.majors
    took_a_step = ~np.isnan(history.step)
    took_a_step[: _middle(len(history))] = False
    if run.is_minos or not run.from_log or took_a_step.sum() < _FEW_STEPS:
        return None
    shares = {cut: history.flagged(flag)[took_a_step].mean() for flag, cut in _CUTS.items()}
    return next((cut for cut, share in shares.items() if share >= _NEARLY_EVERY), None)


def _last_step_converged(history: History) -> bool:
    if len(history) < 2:
        return False
    before, last = history.feasibility[-2:]
    return bool(history.step[-1] == 1 and last <= before / 100)


def _middle(count: int) -> int:
    """The offset at which the second half of a log starts."""
    return count // 2 if count >= _SHORT_RUN else 0


def _last_quarter(values: NDArray[Any]) -> NDArray[Any]:
    return values[-max(len(values) // 4, 2) :]


def within_tolerance(run: Run) -> tuple[Mask, Mask]:
    """Which iterations the solver took for feasible, and which for optimal."""
    history = run.majors
    if run.has_brackets:  # these tell even if the log echoes no option
        feasible = history.feasible | np.isnan(history.feasibility)
        return feasible, history.optimal | np.isnan(history.optimality)
    infeasible = history.feasibility > run.feasibility_threshold
    return ~infeasible, ~(history.optimality > run.optimality_threshold)


def _series(values: Floats, met: Mask, tolerance: float | None) -> MeasureTrend:
    middle = _middle(len(values))
    floor = tolerance or values[met & (values > 0)].max(initial=0.0) or DEFAULT_TOLERANCE
    decades = np.log10(np.clip(np.nan_to_num(values, nan=0.0) / floor, 1.0, 1e100))
    # Single iterations jump about, so each end is the median of its neighbourhood.
    reach = len(values) // 14
    near = np.arange(max(middle - reach, 0), middle + reach + 1)
    typical = near[np.argsort(decades[near], kind="stable")[len(near) // 2]]
    fall = decades[typical] - median(decades[-1 - reach :])
    if decades[-1] - decades[typical] > _RISING:
        fall = decades[typical] - decades[-1]
    return MeasureTrend(
        middle=values[typical],
        peak=np.fmax.reduce(values[middle:]),
        last=values[-1],
        tolerance=tolerance,
        fall=float(fall),
        met=bool(met[-1]),
        mostly_met=bool(_last_quarter(met).mean() > 0.5),
    )


def _merit(values: Floats, *, maximising: bool) -> Merit:
    first, last, before = values[0], values[-1], _last_quarter(values)[0]
    sign = -1.0 if maximising else 1.0
    gain = sign * (before - last) / max(abs(before), abs(last), 1e-300)
    early = max(np.abs(values[: max(len(values) // 50, 1)]).min(), 1e-3)
    if first > 0:  # penalties may swell it at the start
        early = max(min(early, np.abs(values[: len(values) // 4 + 1]).min()), 1e-3)
    still_gaining = sign * (values[_middle(len(values))] - last) >= 0
    kept_its_sign = first != 0 and first * last >= 0
    return Merit(
        first=first,
        before=before,
        last=last,
        gain=float(np.nan_to_num(gain)),
        growth=-sign * last / early if still_gaining else 0.0,
        shrinkage=last / first if kept_its_sign else 1.0,
        has_improved=bool(sign * (values[_middle(len(values))] - last) > 0),
    )
