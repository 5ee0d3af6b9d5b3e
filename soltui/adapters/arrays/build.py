"""Assemble a Solution from arrays. Columns and rows are worked on together, in Number order."""

from dataclasses import replace

import numpy as np

from soltui.adapters.arrays.arguments import Arrays as Arrays
from soltui.adapters.arrays.arguments import CheckedArrays, checked
from soltui.adapters.arrays.states_and_keys import (
    ScaledEntries,
    distances,
    keys_of,
    off_their_limit,
    settle_states,
    slack_of,
)
from soltui.listing.layouts import SET_NAMES
from soltui.model.codes import Codes, Floats, Key, Kind, Names, Sense, Spelling, State, among
from soltui.model.header import STATUS_WORDS, Header
from soltui.model.names import printed_names
from soltui.model.run import Run, Verdict
from soltui.model.section import DUAL, SECOND, Section
from soltui.model.solution import Notice, Solution
from soltui.support.byte_arrays.names import encode_names

INFERRED = Notice("no basis was given, so states are inferred from the values")
NO_DUALS = Notice("some duals are unknown, and those entries get no A or N key")


@np.errstate(invalid="ignore", over="ignore")
def build(arrays: Arrays, objective_row: bool = False, elastic: bool = False) -> Solution:
    """With `objective_row`, the last row holds the costs. Give it π = 0; it is listed with −1.

    With `elastic`, the duals are known to be those of the sum of infeasibilities.
    """
    entries = checked(arrays)
    n, m = entries.n, entries.m
    ftol, otol = entries.feasibility_tolerance, entries.optimality_tolerance
    activity, lower, upper, scale = entries.activity, entries.lower, entries.upper, entries.scale
    sense = arrays.sense or "min"

    above_lower, below_upper = distances(activity, lower, upper)
    clearance = np.minimum(above_lower, below_upper)
    outside = clearance / scale < -ftol
    # As in the solvers, each slack is a variable of its own: a row adds nothing to g.
    sum_gradient = np.where(above_lower < below_upper, -1.0, 1.0)[:n] * outside[:n] + 0.0
    of_sum = elastic or (outside.any() and _duals_are_the_sums(entries, sum_gradient))
    d = entries.dual * scale * (-1 if sense == "max" and not of_sum else 1)
    largest_pi = np.abs(d[n:][np.isfinite(d[n:])]).max(initial=1.0)
    point = ScaledEntries(
        above_lower / scale, below_upper / scale, lower == upper, d, ftol, otol * largest_pi
    )
    states = settle_states(entries.basis, point, m)
    keys = keys_of(states, point)
    verdict = arrays.verdict or _verdict(activity, keys, states, point, entries.basis)

    spelling = np.full((n + m, 5), Spelling.AUTO, np.uint8)
    spelling[entries.no_dual, DUAL] = Spelling.UNKNOWN
    gradient, dual = entries.gradient, entries.dual
    if elastic or outside[:n].any():
        gradient = sum_gradient
    else:
        spelling[:n][entries.no_gradient, SECOND] = Spelling.UNKNOWN
    second = np.concatenate([gradient, slack_of(activity[n:], lower[n:], upper[n:])])
    if objective_row and not of_sum and not entries.no_dual[-1]:
        dual = np.append(dual[:-1], -1.0)

    def section(kind: Kind, part: slice, offset: int, names: Names, scaled: bool) -> Section:
        number = np.arange(1, n + m + 1, dtype=np.int32)[part]
        values = tuple(column[part] for column in (activity, second, lower, upper, dual))
        return Section(
            kind,
            number,
            number + offset,
            keys[part],
            states[part],
            values,
            spelling[part],
            printed_names(names),
            own_name=names,
            scale=scale[part] if scaled else None,
            tolerance=ftol,
        )

    notices = [INFERRED] if among(entries.basis, State.BLANK).any() else []
    if entries.no_dual.any():
        notices.append(NO_DUALS)
    name, objective = "" if arrays.name is None else str(arrays.name), entries.objective
    return Solution(
        section("rows", slice(n, None), -n, entries.row_names, arrays.row_scales is not None),
        section("columns", slice(n), m, entries.column_names, arrays.column_scales is not None),
        _header(name, objective, sense, verdict, states, -clearance[outside]),
        Run(
            verdict,
            objective=objective,
            feasibility_tolerance=ftol,
            optimality_tolerance=otol,
        ),
        notices=tuple(notices),
        matrix=entries.derivative,
        objective_row=m if objective_row else None,
    )


def _duals_are_the_sums(entries: CheckedArrays, sum_gradient: Floats) -> bool:
    """At an infeasible point: the gradient given is that sum's, or the listing will show it."""
    if entries.no_gradient.all():
        return bool(sum_gradient.any())
    return np.array_equal(entries.gradient, sum_gradient)


def _verdict(
    activity: Floats, keys: Codes, states: Codes, point: ScaledEntries, basis: Codes
) -> Verdict:
    """What the numbers themselves prove. Optimal takes every dual, and each one right."""
    if among(keys, Key.I).any():
        return "infeasible"
    if not np.isfinite(activity).all():
        return "error"
    unproven = np.isnan(point.d) | (among(states, State.BS) & (np.abs(point.d) > point.otol))
    unproven |= off_their_limit(states, point) & (basis == states)
    return "feasible" if unproven.any() or among(keys, Key.N).any() else "optimal"


def _header(
    name: str,
    objective: float | None,
    sense: Sense,
    verdict: Verdict,
    states: Codes,
    infeasibilities: Floats,
) -> Header:
    header = Header(
        name=bytes(printed_names(encode_names([name], "name"))[0]).rstrip(),
        objective=objective,
        status=STATUS_WORDS.get(verdict, STATUS_WORDS["unfinished"]),
        iterations=0,
        superbasics=int(among(states, State.SBS).sum()),
        sense=sense,
        set_names=dict.fromkeys(SET_NAMES, b""),
    )
    if not len(infeasibilities):
        return header
    count, total = len(infeasibilities), float(infeasibilities.sum())
    return replace(header, infeasible=True, infeasibilities=count, infeasibility_sum=total)
