"""Findings: plain facts about a solve that deserve a look. docs/check.md gives the thresholds."""

from typing import get_args
from weakref import WeakKeyDictionary

import numpy as np

from soltui.diagnosis.findings import numbers, remarks, violations
from soltui.diagnosis.findings.finding import Finding as Finding
from soltui.diagnosis.findings.finding import Level
from soltui.model.exits import SUCCESSES
from soltui.model.solution import Solution

# Within a level, findings keep this order: causes before their symptoms.
_CHECKS = (
    remarks.damage,
    remarks.altered_model,
    numbers.crossed,
    numbers.nonfinite_values,
    violations.conflict,
    violations.false_success,
    numbers.wrong_sign,
    violations.violations,
    violations.logged_violations,
    violations.unevaluated,
    remarks.maximised,
    violations.unkeyed,
    remarks.solver_warnings,
    remarks.status,
    numbers.huge_duals,
    numbers.scaling,
)

_CACHE: WeakKeyDictionary[Solution, list[Finding]] = WeakKeyDictionary()


def findings(solution: Solution) -> list[Finding]:
    """The solution's findings, most serious first. They are worked out once, and then kept."""
    if solution not in _CACHE:
        found = [finding for check in _CHECKS for finding in check(solution)]
        _CACHE[solution] = sorted(found, key=lambda finding: get_args(Level).index(finding.level))
    return _CACHE[solution]


def passes(solution: Solution) -> bool:
    """Whether the run succeeded, met its limits and was read whole: `check`'s exit code."""
    # A NaN breaks no limit by arithmetic, but neither does it meet one.
    defined = all(np.isfinite(section.activity).all() for section in solution.sections)
    within_limits = defined and not solution.infeasible_count
    return solution.verdict in SUCCESSES and within_limits and not solution.damaged
