"""Findings about numbers that are odd in themselves."""

from collections.abc import Iterator

import numpy as np

from soltui.diagnosis.evidence.optimality import duals_belong_to, wrong_sign_size
from soltui.diagnosis.findings.finding import Finding, Level, finding_by_filter
from soltui.model.exits import SUCCESSES
from soltui.model.solution import Entry, Solution
from soltui.support.words import figure

_HUGE_DUAL = 1e6
_HUGE_VALUE = 1e7


def _value(entry: Entry, field: str) -> str:
    return figure(getattr(entry.section, field)[entry.at], 6)


def crossed(solution: Solution) -> Iterator[Finding]:
    def say(count: str, entry: Entry) -> str:
        limits = f"{_value(entry, 'lower')} > {_value(entry, 'upper')}"
        return f"The lower limit is above the upper on {count}, as on {entry.name}: {limits}."

    return finding_by_filter(
        solution,
        "crossed-limits",
        "error",
        expression="lower>upper",
        largest_by="violation",
        say=say,
    )


def nonfinite_values(solution: Solution) -> Iterator[Finding]:
    def say(count: str, entry: Entry) -> str:
        return (
            f"NaN or infinite values in {count}, as in {entry.name}."
            " Look for a division by zero, or a function used outside its domain."
        )

    return finding_by_filter(
        solution, "nonfinite", "error", expression="nonfinite", largest_by="activity", say=say
    )


def wrong_sign(solution: Solution) -> Iterator[Finding]:
    if solution.verdict != "optimal" or solution.header.sense == "feasible":
        return iter(())
    large = wrong_sign_size(solution)
    down, up = ("UL", "LL") if solution.header.sense == "max" else ("LL", "UL")
    expression = (
        f"lower<upper (state={down} dual<-{large:.3g} or state={up} dual>{large:.3g}"
        f" or state=FR,SBS abs(dual)>{large:.3g})"
    )

    def say(count: str, entry: Entry) -> str:
        return (
            f"The run ended optimal, yet a wrong-signed reduced gradient on {count} says that the"
            f" objective can still improve: {entry.name} has {_value(entry, 'dual')}."
        )

    return finding_by_filter(
        solution, "wrong-sign", "error", expression=expression, largest_by="dual", say=say
    )


def huge_duals(solution: Solution) -> Iterator[Finding]:
    def say(count: str, entry: Entry) -> str:
        return (
            f"Huge duals on {count}, such as {_value(entry, 'dual')} on {entry.name}: a sign of"
            " constraints that conflict or nearly repeat each other, or of bad scaling."
        )

    # In elastic mode SNOPT charges a weight for each violation, and the duals grow to match.
    # So if an infeasible run's weight is unknown, no dual counts as huge.
    weight_if_unknown = np.inf if solution.verdict == "infeasible" else 1.0
    weight = solution.run.last_elastic_weight or weight_if_unknown
    huge = _HUGE_DUAL * (weight if duals_belong_to(solution) == "elastic" else 1.0)
    level: Level = "note" if solution.verdict in SUCCESSES else "warning"
    return finding_by_filter(
        solution,
        "huge-duals",
        level,
        expression=f"abs(dual)>={huge:g} not nonfinite",
        largest_by="dual",
        say=say,
    )


def scaling(solution: Solution) -> Iterator[Finding]:
    def say(count: str, entry: Entry) -> str:
        return (
            f"Very large values in {count}, such as {_value(entry, 'activity')} in {entry.name}."
            " Choose units that bring variables and constraints near 1."
        )

    expression = f"abs(activity)>={_HUGE_VALUE:g} not nonfinite"
    return finding_by_filter(
        solution, "scaling", "note", expression=expression, largest_by="activity", say=say
    )
