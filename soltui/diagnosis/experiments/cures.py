"""Changes that leave the limits of rows and columns as they are: options and scaling.

Each experiment returns a tested cause if its change made the model solve.
"""

import math
from dataclasses import replace

import numpy as np

from soltui.analysis.groups import grouping
from soltui.diagnosis.causes import causes
from soltui.diagnosis.evidence.culprits import culprits_in
from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.experiments.functions import start_of
from soltui.diagnosis.experiments.lab import Lab, Trial
from soltui.diagnosis.rules import remedies
from soltui.diagnosis.wording import tested
from soltui.model.cause import Cause
from soltui.model.codes import Floats, Mask
from soltui.model.problem import SolverSettings
from soltui.model.solution import Solution

# For solvers whose log soltui does not read, by the first word of their name.
_ITERATION_OPTIONS = {
    "Ipopt": "max_iter",
    "OSQP": "max_iter",
    "Clarabel": "max_iter",
    "SCS": "max_iters",
    "NLopt": "max_eval",
}
_RAISED_ITERATIONS = 3000  # Ipopt's default; tried for any solver that stopped within 1000
_OPTION_KINDS = ("tolerance", "diverging", "storage", "stalled", "limit", "converging")
_USUAL_SIZES = (1e-2, 1e3)  # scaling leaves variables of these sizes alone
_USUAL_SLOPES = (1e-3, 1e4)  # the same for the objective's largest slope, once they are scaled
_EXTREME = 100.0  # times beyond those


def more_iterations(lab: Lab) -> Cause | None:
    if lab.own.solution.verdict != "limit":
        return None
    options, last = SolverSettings(), lab.own
    for _ in range(2):  # SNOPT may then meet another of its limits
        if not (higher := _higher_solver_limits(last.solution)):
            break
        options |= higher
        last = _with_options(lab, options)
        if last.solved:
            return tested.more_iterations(options, lab.problem.caveat + result_words(lab, last))
        untried = _higher_solver_limits(last.solution).keys() - options.keys()
        if last.solution.verdict != "limit" or not untried:
            break
    return None


def advised_options(lab: Lab) -> Cause | None:
    """Try the options that the guesses advise, but for a check of derivatives, which is no cure."""
    for guess in causes(lab.own.solution):
        options = {name: value for name, value in guess.options.items() if value is not None}
        options.pop("Verify level", None)
        is_new = all(options != trial.setup.options for trial in lab.trials)
        if guess.kind in _OPTION_KINDS and options and is_new:
            trial = _with_options(lab, options)
            if trial.solved:
                return tested.advised_options(guess, options, result_words(lab, trial))
    return None


def _higher_solver_limits(solution: Solution) -> SolverSettings:
    run = solution.run
    if run.from_log:
        advised = remedies.higher_limits(Evidence(solution)).items()
        # The limit on time may be ours, and `seconds` still holds.
        return {name: value for name, value in advised if value and name != "Time limit"}
    option = _ITERATION_OPTIONS.get(run.solver.partition(" ")[0])
    if option is None or "time" in run.message.lower():
        return {}
    return {option: _RAISED_ITERATIONS if 0 < (run.iterations or 0) <= 1000 else 10_000}


def _with_options(lab: Lab, options: SolverSettings) -> Trial:
    return lab.solve(
        "options", tested.settings(options), replace(lab.own.setup, options=dict(options))
    )


def extreme_scaling(lab: Lab) -> Cause | None:
    return _scaling(lab, _EXTREME)


def any_scaling(lab: Lab) -> Cause | None:
    """Scale whatever is not of a usual size; failing that, let SNOPT scale the problem itself."""
    if cause := _scaling(lab, 1.0):
        return cause
    own, options = lab.own.solution, SolverSettings({"Scale option": 2})
    was_tried = any(trial.setup.options == options for trial in lab.trials)
    if was_tried or not own.run.from_log or own.verdict == "infeasible":
        return None
    trial = _with_options(lab, options)
    return tested.scale_option(options, result_words(lab, trial)) if trial.solved else None


def _scaling(lab: Lab, beyond: float) -> Cause | None:
    """Bring the variables and the objective near 1, if one is this many times beyond the usual."""
    was_tried = any(trial.changed == "scaling" for trial in lab.trials)
    if was_tried or not lab.problem.can_scale:
        return None
    start = start_of(lab)
    sizes = group_sizes(lab, start)
    scales = np.where(_is_outside(sizes, _USUAL_SIZES), 10.0 ** np.round(np.log10(sizes)), 1.0)
    gradient = lab.evaluate(start).gradient
    slope = 0.0 if gradient is None else float(np.nanmax(np.abs(gradient * scales), initial=0.0))
    slope = slope if 0 < slope < math.inf else 1.0
    factor = 10.0 ** -round(math.log10(slope)) if _is_outside(slope, _USUAL_SLOPES) else 1.0
    if _is_outside(sizes, _USUAL_SIZES, beyond).any() or _is_outside(slope, _USUAL_SLOPES, beyond):
        columns = lab.own.solution.columns
        furthest_first = sorted(set(scales.tolist()) - {1.0}, key=lambda s: -abs(math.log10(s)))
        blamed = {c: s for s in furthest_first for c in culprits_in(columns, scales == s)}
        culprits, by_name = tuple(blamed), {c.name: scale for c, scale in blamed.items()}
        setup = replace(lab.own.setup, column_scales=scales, objective_factor=factor)
        trial = lab.solve("scaling", tested.rescaling(by_name, factor), setup)
        if trial.solved:
            return tested.scaling(culprits, by_name, factor, result_words(lab, trial))
    return None


def _is_outside(size: Floats | float, usual: tuple[float, float], beyond: float = 1.0) -> Mask:
    return np.asarray((size < usual[0] / beyond) | (size > usual[1] * beyond))


def group_sizes(lab: Lab, start: Floats) -> Floats:
    """For each column, its group's largest start; if that is 0, its limits; or its final value."""
    columns = lab.own.solution.columns
    groups = grouping(columns)
    reach = np.maximum(np.abs(columns.lower), np.abs(columns.upper))
    sizes = np.zeros(len(columns))
    for values in (start, reach, columns.activity):
        own = np.nan_to_num(np.abs(values), posinf=0.0)
        sizes = np.where(
            sizes > 0, sizes, np.where(groups.mixed, own, groups.largest(own)[groups.member])
        )
    return np.where(sizes > 0, sizes, 1.0)


def result_words(lab: Lab, cure: Trial) -> str:
    """The cure's objective in words, beside a better one at which the same limits were met."""
    sign = -1.0 if lab.outline.sense == "max" else 1.0
    rivals = [
        sign * trial.solution.objective
        for trial in lab.with_own_limits
        if trial.is_feasible and trial.solution.objective
    ]
    objective = cure.solution.objective
    if objective is None or lab.outline.sense == "feasible":
        return ""
    best = min(rivals, default=math.inf)
    is_worse = sign * objective - best > 1e-3 * max(abs(best), 1e-6)
    return tested.objective(objective, sign * best if is_worse else None)
