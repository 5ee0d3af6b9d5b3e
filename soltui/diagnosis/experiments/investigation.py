"""Run the experiments in order, and settle what they showed and what is still a guess."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from soltui.adapters.live.tables import without_point
from soltui.diagnosis.causes import causes
from soltui.diagnosis.experiments import conflict, cures, functions, starts, structure
from soltui.diagnosis.experiments.lab import Lab, OutOfBudget
from soltui.diagnosis.wording import tested
from soltui.model.cause import Cause, Culprit
from soltui.model.problem import Problem
from soltui.model.run import Run
from soltui.model.solution import Notice, Solution

_WELL_BEYOND = 6  # limits; a guess names three
_SHORT_RUN = 50  # iterations; a run that was cut off sooner may just need more

_Experiment = Callable[[Lab], Cause | None]


@dataclass
class _Shown:
    """What the experiments have shown so far. They may be stopped at any moment."""

    fault: functions.Fault | None = None  # in a function
    was_probed: bool = False
    cure: Cause | None = None  # a change to anything but a limit
    tried_every_limit: bool = False
    limits: list[Culprit] = field(default_factory=list)  # each of which cures


@np.errstate(all="ignore")  # failed runs are full of NaN and overflow
def investigate(
    problem: Problem, max_solves: int, seconds: float, checkpoint: Callable[[str], None]
) -> Solution:
    lab, shown, stopped = Lab(problem, max_solves, seconds, checkpoint), _Shown(), ""
    try:
        lab.run_own()
    except KeyboardInterrupt:
        return without_point(problem.outline, Run("unfinished", message="interrupted"))
    try:
        _experiment(lab, shown)
    except OutOfBudget as budget:
        stopped = f"the experiments stopped at {budget}"
    except KeyboardInterrupt:
        stopped = "the experiments were interrupted"
    solution = lab.own.solution.with_notice(*([Notice(stopped)] if stopped else []))
    # A line would be one of a print file that is gone.
    found = tuple(cause._replace(line=None) for cause in _causes(lab, shown))
    return replace(solution, known_causes=found, trials=tuple(t.solution for t in lab.trials))


def _experiment(lab: Lab, shown: _Shown) -> None:
    if lab.own.outcome.x is None:
        start = lab.outline.start if _has_crossed_limits(lab) else functions.start_of(lab)
        lab.list_at(start, "the solver left no usable point, so these are the starting values")
    if _has_crossed_limits(lab):
        return
    if not lab.own.solved and (undefined := functions.undefined_function(lab)):
        shown.fault = undefined
        return
    shown.fault, shown.was_probed = functions.rough_function(lab), True
    if lab.own.solved:
        return
    verdict = lab.own.solution.verdict
    if verdict in ("infeasible", "error") and lab.own.outcome.x is None:
        conflict.list_at_least_violation(lab)
    if shown.fault and verdict != "infeasible":
        run = lab.own.solution.run
        if not shown.fault.is_decisive and (run.majors_done or run.iterations or 0) < _SHORT_RUN:
            shown.cure = cures.more_iterations(lab)
        if shown.cure or shown.fault.is_decisive:
            return
    if not shown.fault and (cure := _first_cure(lab, _before_limits(lab))):
        shown.cure = cure
        return
    shown.cure = conflict.ease_limits(lab, shown.limits)
    shown.tried_every_limit = True
    if not (shown.cure or shown.limits or shown.fault):
        shown.cure = _first_cure(lab, _last_resorts(lab))
    if not (shown.cure or shown.limits or shown.fault or verdict == "infeasible"):
        shown.fault = functions.kink(lab, functions.FAR)


def _has_crossed_limits(lab: Lab) -> bool:
    return bool((lab.outline.lower > lab.outline.upper).any())


def _first_cure(lab: Lab, experiments: list[_Experiment]) -> Cause | None:
    for experiment in experiments:
        if cure := experiment(lab):
            return cure
    return None


def _before_limits(lab: Lab) -> list[_Experiment]:
    """Those that name a fault go first, since another start or more iterations can hide one."""
    guesses = causes(lab.own.solution)
    is_scaling_guessed = bool(guesses) and guesses[0].kind == "scaling"
    experiments: list[_Experiment] = [structure.repeated_equalities]
    if structure.looks_unbounded(lab):
        experiments.append(structure.missing_limit)
    return [
        *experiments,
        cures.any_scaling if is_scaling_guessed else cures.extreme_scaling,
        cures.more_iterations,
        cures.advised_options,
        starts.other_starts,
    ]


def _last_resorts(lab: Lab) -> list[_Experiment]:
    """Those for which there was no sign, and which were therefore not tried before."""
    if structure.looks_unbounded(lab):
        return [cures.any_scaling]
    return [structure.missing_limit, cures.any_scaling]


def _causes(lab: Lab, shown: _Shown) -> list[Cause]:
    count = Counter(trial.changed for trial in lab.trials)
    found = [shown.cure] if shown.cure else []
    if shown.limits:
        found.append(tested.conflict(shown.limits, count["start"]))
    if fault := shown.fault:
        if fault.is_decisive:
            found = [fault.cause, *(cause for cause in found if cause.kind == "conflict")]
        elif not (lab.own.solved or _is_cured_despite_fault(lab, found)):
            found = [fault.cause]
    if found:
        return found
    if lab.own.solution.verdict in ("limit", "error") and lab.was_own_run_cut_short:
        return []
    guesses = _guesses(lab, shown)
    if lab.own.solved or not lab.trials:
        return guesses
    first, *others = guesses or [tested.nothing_found()]
    settings = [t.solution.change for t in lab.trials if t.changed in ("options", "scaling")]
    tried = tested.what_was_tried(settings, count["start"], count["least"] + count["limits"])
    closing = f"{first.closing} {tried}".strip()
    return [first._replace(text=f"{first.text} {tried}", closing=closing), *others]


def _is_cured_despite_fault(lab: Lab, cures: list[Cause]) -> bool:
    """A kink or noise is shown to be there, not to matter. But a start gets past one by luck."""
    was_infeasible = lab.own.solution.verdict == "infeasible"
    return any(was_infeasible or cure.kind != "start" for cure in cures)


def _guesses(lab: Lab, shown: _Shown) -> list[Cause]:
    """The causes from the evidence, less those that the experiments refuted."""
    guesses = causes(lab.own.solution)
    if lab.own.outcome.x is None:  # the tables are not the solver's
        return [guess for guess in guesses if guess.kind == "crossed"]
    refuted = {"derivative"} if shown.was_probed and not shown.fault else set()
    if lab.found_feasible_point or any(trial.is_feasible for trial in lab.with_own_limits[1:]):
        refuted.add("conflict")
    if any(trial.changed == "options" for trial in lab.trials):
        refuted |= {"converging", "limit"}  # their advice was followed
    kept = [guess for guess in guesses if guess.kind not in refuted]
    # Enough limits were tried if the search ended, or if it went well beyond those of the guess.
    if shown.tried_every_limit or sum(t.changed == "least" for t in lab.trials) > _WELL_BEYOND:
        kept = [tested.no_single_limit(g) if g.kind == "conflict" else g for g in kept]
    if lab.trials:
        return [guess._replace(certainty="possible") for guess in kept]
    return kept
