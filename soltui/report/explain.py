"""One entry in plain words, for the pane under the table: its value, state, key and dual.

No sentence may contradict another, or say more than is known.
"""

import math

import numpy as np

from soltui.diagnosis.evidence.log_entries import violation_of
from soltui.diagnosis.evidence.optimality import duals_belong_to
from soltui.listing.cells import UNKEYED
from soltui.model.codes import Key, State
from soltui.model.section import ACTIVITY, DUAL
from soltui.model.solution import Entry, Solution
from soltui.support.words import figure

KEY_MEANINGS = {
    Key.I: "infeasible, outside a limit",
    Key.N: "not precisely optimal, as moving it could still gain something",
    Key.D: "degenerate, being basic or superbasic yet on a limit",
    Key.A: "an alternative optimum may exist, as its dual counts as zero",
}
STATE_MEANINGS = {
    State.LL: "held at its lower limit",
    State.UL: "held at its upper limit",
    State.EQ: "held by equal limits",
    State.FR: "nonbasic, parked between its limits",
    State.BS: "basic, so no limit holds it",
    State.SBS: "superbasic, free to move between its limits",
}
_SMALL_DUAL = 1e-2


def limits_and_value(entry: Entry) -> tuple[float, float, float]:
    section, at = entry
    return float(section.lower[at]), float(section.activity[at]), float(section.upper[at])


def _near(entry: Entry, limit: float) -> bool:
    section, at = entry
    rounding = float(section.rounding(ACTIVITY, np.array([at]))[0])
    scale = 1.0 if section.scale is None else section.scale[at]
    return bool(
        abs(float(section.activity[at]) - limit) <= 2 * rounding + section.tolerance * scale
    )


def _on_a_limit(entry: Entry) -> bool:
    lower, _, upper = limits_and_value(entry)
    return _near(entry, lower) or _near(entry, upper)


def _is_unevaluated(solution: Solution, entry: Entry) -> bool:
    return entry.section.kind == "rows" and bool(solution.unevaluated_rows[entry.at])


def _is_drakes_cost(solution: Solution, entry: Entry) -> bool:
    """Drake puts the objective in row 1, where SNOPT lists it without its nonlinear part."""
    is_first_row = entry.section.kind == "rows" and entry.section.index[entry.at] == 1
    if not (is_first_row and solution.is_from_drake) or solution.objective is None:
        return False
    return not math.isclose(entry.section.activity[entry.at], solution.objective, abs_tol=1e-5)


def position_words(solution: Solution, entry: Entry) -> str:
    """Say where the entry's value lies, against its limits."""
    lower, activity, upper = limits_and_value(entry)
    name = entry.name
    if _is_unevaluated(solution, entry):
        return f"{name} is nonlinear and was never evaluated, so its value means nothing."
    if _is_drakes_cost(solution, entry):
        return f"{name} is {figure(activity)}: the row holds only the linear part of the objective."
    if math.isnan(activity):
        return f"{name} has no usable value."
    # A key I may go by the solver's slack, and stand on a value that is well within its limits.
    is_outside = entry.violation > 0 or _on_a_limit(entry)
    if entry.section.infeasible[entry.at] and is_outside:
        amount = violation_of(solution, entry)
        if lower == upper:
            return f"{name} should equal {figure(lower)}, and is off by {amount}."
        if lower - activity > activity - upper:
            return f"{name} is below its lower limit {figure(lower)} by {amount}."
        return f"{name} is above its upper limit {figure(upper)} by {amount}."
    if lower == -math.inf and upper == math.inf:
        return f"{name} is {figure(activity)} and has no limits."
    if lower < activity < upper and not _on_a_limit(entry):
        return f"{name} is {figure(activity)}, within its limits."
    nearer = "lower limit" if activity - lower <= upper - activity else "upper limit"
    how = "" if activity in (lower, upper) else ", within the tolerance"
    return f"{name} is {figure(activity)}, on its {'limit' if lower == upper else nearer}{how}."


def state_words(entry: Entry) -> str:
    one = Entry(entry.alone(), 0)
    words = [_state(one), _key(one)]
    if one.section.unkeyed[0]:
        words.append(f"{UNKEYED}: violated, though not keyed I.")
    return " ".join(filter(None, words))


def _state(one: Entry) -> str:
    section, state = one.section, State(one.section.state_code[0])
    lower, _, upper = limits_and_value(one)
    if state == State.BLANK:
        return "The solver printed no state."
    if state == State.EQ and lower < upper:
        return "EQ: fixed at this value for the solve that gave the duals."
    if section.binding[0] and not _near(one, upper if state == State.UL else lower):
        if section.kind == "rows":  # a nonlinear row's state is that of its slack
            return f"{state.name}: the solver treats it as on its limit, though it is not."
        return f"{state.name}: nonbasic, but the value is not on that limit."
    is_free = not section.infeasible[0] and section.dual[0] == 0
    if state in (State.BS, State.SBS, State.FR) and not is_free:
        kinds = {State.BS: "basic", State.SBS: "superbasic", State.FR: "nonbasic"}
        return f"{state.name}: {kinds[state]}."
    if state == State.BS and section.kind == "rows":
        return "BS: basic, so not binding."
    return f"{state.name}: {STATE_MEANINGS[state]}."


def _key(one: Entry) -> str:
    key = Key(one.section.key_code[0])
    if key == Key.BLANK:
        return ""
    if key == Key.A and not abs(one.section.dual[0]) <= _SMALL_DUAL:
        return "A: its dual is negligible beside the largest."
    if key == Key.A and (one.section.infeasible[0] or math.isnan(one.section.activity[0])):
        return "A: its dual counts as zero."
    if key == Key.N:  # what moving it would do is for the dual to say
        return "N: not precisely optimal."
    about_a_limit = key == Key.D or (key == Key.I and not one.violation > 0)
    if about_a_limit and not _on_a_limit(one):
        return f"{key.name}: the solver's key goes by a value of its own, not the one shown."
    return f"{key.name}: {KEY_MEANINGS[key]}."


def dual_words(solution: Solution, entry: Entry) -> str:
    section, at = entry
    dual = float(section.dual[at])
    noun = "Dual" if section.kind == "rows" else "Reduced gradient"
    lower, _, upper = limits_and_value(entry)
    if entry.alone().unknown(DUAL)[0]:
        return f"{noun} unknown."
    if not math.isfinite(dual):
        return f"{noun} {figure(dual)}: the solver's arithmetic broke down."
    if section.kind == "rows" and dual == -1 and (lower, upper) == (-math.inf, math.inf):
        return "Dual -1 on a free row marks the objective."
    return f"{noun} {figure(dual)}{_dual_meaning(solution, entry, dual)}."


def _has_settled(solution: Solution) -> bool:
    """Whether the duals are those of a minimum, of whatever was being minimised."""
    if solution.verdict == "unknown":
        return not solution.infeasible_count
    if solution.verdict == "infeasible":
        return duals_belong_to(solution) != "objective"
    return solution.verdict in ("optimal", "inaccurate") and solution.sense != "feasible"


def _dual_meaning(solution: Solution, entry: Entry, dual: float) -> str:
    """The clause that follows the dual's value."""
    section, at = entry
    owner = duals_belong_to(solution)
    if owner == "nothing" or _is_unevaluated(solution, entry):
        return "" if dual == 0 else ": the solver broke off, so it means nothing"
    if not _has_settled(solution):
        of = " of the elastic objective" if owner == "elastic" else ""
        return "" if dual == 0 else f"{of}: this is no optimum, so it predicts nothing"
    if dual == 0:
        if owner == "objective":
            return ": a small change here leaves the objective as it is"
        return "" if section.infeasible[at] else ": it has no part in the violations"
    if Key(section.key_code[at]) == Key.A:
        return ""
    is_held = _on_a_limit(entry) or State(section.state_code[at]) == State.EQ
    if not (is_held or section.infeasible[at]):
        return ": no limit holds this entry, so at an exact optimum it would be 0"
    aim, weight, opening = "the objective", solution.run.elastic_weight, ":"
    if owner == "elastic" and weight:
        opening = f". Divided by the elastic weight {figure(weight, 3)}, it says that"
        aim, dual = "the sum of violations", dual / (-weight if solution.sense == "max" else weight)
    elif owner != "objective":
        aim = "the elastic objective" if owner == "elastic" else "the sum of infeasibilities"
    what = "its limit" if section.kind == "rows" else "it"
    effect = "raises" if dual > 0 else "lowers"
    return f"{opening} raising {what} by 1 {effect} {aim} by about {figure(abs(dual), 3)}"
