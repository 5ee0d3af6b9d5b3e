"""The words for what an experiment changed and showed. They claim no more than that."""

import os
import re
import traceback
from collections.abc import Mapping

import numpy as np

from soltui.diagnosis.evidence.culprits import culprit, culprits_in
from soltui.diagnosis.wording.alternatives import (
    change_words,
    conflict_advice,
    conflict_brief,
    limit_noun,
    present_value,
)
from soltui.diagnosis.wording.phrases import ADD_MISSING_LIMIT, LOOK_FOR_DOMAIN_EDGE, LOOK_FOR_KINKS
from soltui.model.cause import Cause, Certainty, Culprit, Culprits, Rank
from soltui.model.codes import Ints
from soltui.model.problem import OBJECTIVE, SolverSettings
from soltui.model.solution import Solution
from soltui.support.words import figure, join_with_and, plural, printable

_DOMAIN_ERROR = re.compile(r"(?:math|out of) domain|[Dd]ivi(?:sion|de) by zero|\bNaN\b")
ALL_ON_ONE_SIDE = "with all its terms on one side"
TURNED_ROUND = "with both sides negated"
_LONGEST_MESSAGE = 160


def _shown(
    kind: str,
    brief: str,
    text: str,
    advice: str,
    culprits: Culprits = (),
    options: SolverSettings | None = None,
    certainty: Certainty = "certain",
) -> Cause:
    return Cause(
        kind=kind,
        certainty=certainty,
        brief=printable(brief),
        text=printable(text),
        advice=printable(advice),
        line=None,
        culprits=tuple(found._replace(tested=True) for found in culprits),
        rank=Rank.MEASURED,
        options=dict(options or {}),
        tested=True,
    )


def _names(culprits: Culprits) -> str:
    return join_with_and([found.name for found in culprits])


def _function(solution: Solution, row: int) -> tuple[str, Culprits]:
    if row == OBJECTIVE:
        return "the objective", ()
    blamed = culprit(solution.rows, np.array([row]))
    return blamed.name, (blamed,)


# The change of each trial


def settings(options: SolverSettings) -> str:
    return join_with_and([f'"{name}" {_value(value)}' for name, value in options.items()])


def _value(value: float | str) -> str:
    return value if isinstance(value, str) else figure(value)


def rescaling(scales: Mapping[str, float], factor: float) -> str:
    parts = [f"{name} in units of {figure(scale)}" for name, scale in scales.items()]
    if factor != 1:
        parts.append(f"the objective times {figure(factor)}")
    return join_with_and(parts)


def dropping(culprits: Culprits) -> str:
    return f"without {_names(culprits)}"


def fencing(fence: float) -> str:
    return f"every variable within ±{figure(fence)}"


def _limit(blamed: Culprit) -> str:
    return f"{blamed.name}, {limit_noun(blamed)}"


def easing(blamed: Culprit) -> str:
    return f"{_limit(blamed)} eased as little as possible"


def moving(cure: Culprit) -> str:
    return f"{_limit(cure)} {present_value(cure)} → {change_words(cure._replace(tested=True))}"


# What evaluating showed


def undefined(
    solution: Solution, row: int, columns: Ints, error: Exception | None, where: str
) -> Cause:
    name, culprits = _function(solution, row)
    if error is not None:
        return _raised(error, f"Evaluating {name} {where}", culprits)
    if not len(columns):
        text = f"The value of {name} is not finite {where}."
        return _shown("nan", f"{name} is not finite", text, LOOK_FOR_DOMAIN_EDGE, culprits)
    variables = culprits_in(solution.columns, np.isin(np.arange(len(solution.columns)), columns))
    text = f"The derivative of {name} by {_names(variables)} is not finite {where}."
    return _shown(
        "nan",
        f"a derivative of {name} is not finite",
        text,
        LOOK_FOR_DOMAIN_EDGE,
        culprits + variables,
    )


def solve_raised(error: Exception) -> Cause:
    return _raised(error, "The solve", ())


def _raised(error: Exception, subject: str, culprits: Culprits) -> Cause:
    name, lines = type(error).__name__, str(error).strip().splitlines()
    message = lines[-1].strip()[:_LONGEST_MESSAGE].rstrip(".") if lines else ""
    text = f"{subject} raised {name}{f': {message}' if message else ''}{_where_raised(error)}."
    if isinstance(error, ArithmeticError) or _DOMAIN_ERROR.search(str(error)):
        return _shown("nan", f"{name} in a function", text, LOOK_FOR_DOMAIN_EDGE, culprits)
    return _shown("exception", f"{name} was raised", text, "Mend what raised it.", culprits)


def _where_raised(error: Exception) -> str:
    """The last line of the traceback that is the user's, and no library's."""
    package = os.path.dirname(os.path.dirname(os.path.dirname(__file__))) + os.sep
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if not frame.filename.startswith(package) and "-packages" not in frame.filename:
            return f" (line {frame.lineno} of {os.path.basename(frame.filename)})"
    return ""


def wrong_derivative(
    solution: Solution, row: int, column: int, supplied: float, differenced: float
) -> Cause:
    name, culprits = _function(solution, row)
    variable = culprit(solution.columns, np.array([column]))
    text = (
        f"The derivative of {name} by {variable.name} is given as {figure(supplied, 4)}, where"
        f" differences of the function give {figure(differenced, 4)}."
    )
    brief = f"wrong derivative of {name} by {variable.name}"
    advice = "Correct that derivative, and those that the same code gives."
    return _shown("derivative", brief, text, advice, (*culprits, variable))


def noise(solution: Solution, row: int, size: float | None) -> Cause:
    name, culprits = _function(solution, row)
    how = "moves in steps" if size is None else f"scatters by about {figure(size, 1)}"
    text = f"The value of {name} {how}, so its differences disagree with each other."
    advice = "Look for rounding, or for an inner solver with a loose tolerance."
    return _shown("stalled", f"noise in {name}", text, advice, culprits, certainty="likely")


def kink(solution: Solution, row: int, window: float) -> Cause:
    name, culprits = _function(solution, row)
    text = f"The slope of {name} jumps within {window:.0%} of the final point: it has a kink."
    return _shown(
        "stalled", f"a kink in {name}", text, LOOK_FOR_KINKS, culprits, certainty="likely"
    )


# What solving again showed. A cure proves itself; that the fault is of this kind is only likely.


def objective(reached: float, better: float | None) -> str:
    if better is None:
        return f", at an objective of {figure(reached, 6)}"
    return (
        f", but at a worse objective: {figure(reached, 6)}, where a run that failed was"
        f" feasible at {figure(better, 6)}"
    )


def _solved_with(kind: str, options: SolverSettings, result: str) -> Cause:
    setting = settings(options)
    brief, text = f"it solves with {setting}", f"It solves with {setting}{result}."
    return _shown(kind, brief, text, f"Set {setting}.", options=options, certainty="likely")


def more_iterations(options: SolverSettings, result: str) -> Cause:
    cause = _solved_with("converging", options, result)
    return cause._replace(certainty="certain", text=f"A limit stopped it. {cause.text}")


def advised_options(guess: Cause, options: SolverSettings, result: str) -> Cause:
    return _solved_with(guess.kind, options, result)


def scale_option(options: SolverSettings, result: str) -> Cause:
    text = f"It solves with {settings(options)}{result}."
    advice = f"Set {settings(options)}, or choose units that bring values near 1."
    brief = "it solves when the solver scales it"
    return _shown("scaling", brief, text, advice, options=options, certainty="likely")


def scaling(culprits: Culprits, scales: Mapping[str, float], factor: float, result: str) -> Cause:
    text = f"It solves with {rescaling(scales, factor)}{result}."
    advice = "Scale the model in that way, so that its values are near 1."
    brief = f"it solves with {_names(culprits) or 'the objective'} rescaled"
    return _shown("scaling", brief, text, advice, culprits, certainty="likely")


def start(words: str, trial: int, result: str) -> Cause:
    text = f"It solves from {words}{result}. So the limits do not conflict."
    advice = f"Start from that solution, which is trials[{trial}].columns.activity."
    return _shown("start", "it solves from another start", text, advice, certainty="likely")


def redundant(culprits: Culprits, count: int, miss: float | None) -> Cause:
    names, equalities = _names(culprits), plural(count, "equality", "equalities")
    holds, misses = ("holds", "misses") if count == 1 else ("hold", "miss")
    then = f"{holds} all the same" if miss is None else f"{misses} by only {figure(miss, 2)}"
    text = f"It solves without {equalities} ({names}), which the others fix, and which then {then}."
    return _shown("redundant", f"{names} repeats other rows", text, f"Drop {names}.", culprits)


def unbounded(culprits: Culprits, fence: float, reached: float | None) -> Cause:
    result = "" if reached is None else objective(reached, None)
    text = f"It solves with {fencing(fence)}{result}, and {_names(culprits)} goes right up to that."
    brief = f"nothing stops {culprits[0].name}"
    return _shown("unbounded", brief, text, ADD_MISSING_LIMIT, culprits, certainty="likely")


def conflict(cures: list[Culprit], starts: int) -> Cause:
    limits = tuple(cures)
    no_help = f"; {plural(starts, 'other start')} did not help" if starts else ""
    heading = f"It solves with {'any one of these' if cures[1:] else 'this'}{no_help}:"
    text = f"It solves with a change to {' or '.join(cure.name for cure in cures)}{no_help}."
    brief, advice = conflict_brief(limits), conflict_advice(limits)
    cause = _shown("conflict", brief, text, advice, limits, certainty="likely")
    return cause._replace(heading=heading)


def no_single_limit(guess: Cause) -> Cause:
    """A guessed conflict, once to ease each of its limits has been seen not to cure it."""
    culprits = tuple(
        c._replace(side=None, advised=None, shift=None, remark="") for c in guess.culprits
    )
    suspects = f" The duals point at {_names(culprits)}." if culprits else ""
    return guess._replace(
        brief="limits may conflict, and no single one cures it",
        text=f"No feasible point was found, and no change to a single limit solved it.{suspects}",
        advice="Ease two or more of the limits together, or start from a point that is feasible.",
        culprits=culprits,
        heading="",
        closing="",
    )


def nothing_found() -> Cause:
    text = "Nothing shows why it failed."
    return Cause("unexplained", "possible", "no cause found", text, "", None, (), Rank.HINT, {})


def what_was_tried(settings: list[str], starts: int, limits: int) -> str:
    tried = [*settings]
    if starts:
        tried.append(plural(starts, "other start"))
    if limits:
        tried.append(f"{plural(limits, 'solve')} with other limits")
    return f"Tried without a cure: {join_with_and(tried)}."
