"""The limits that may be behind a conflict, each as the one number that its user would change."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from soltui.analysis.groups import grouping
from soltui.diagnosis.evidence.binding_limits import BindingLimit, binding_limits, unpriced_limits
from soltui.diagnosis.evidence.culprits import culprit
from soltui.diagnosis.evidence.limit_moves import limit_moves
from soltui.diagnosis.experiments.lab import Lab
from soltui.diagnosis.wording import tested
from soltui.model.cause import Culprit
from soltui.model.codes import Floats, Ints


class Suspect(NamedTuple):
    """A limit that some entries of a group share, or a profile of limits that shift together."""

    culprit: Culprit
    entries: Ints
    limits: Floats  # of those entries, on the culprit's side
    size: float

    @property
    def sides(self) -> list[tuple[str, float]]:
        """Each side that gives way, and the sign of its move."""
        is_both = self.culprit.side == "fixed" or self.culprit.symmetric
        both = [("lower", -1.0), ("upper", 1.0)]
        return [(side, sign) for side, sign in both if is_both or side == self.culprit.side]


def suspects_of(lab: Lab) -> Iterator[Suspect]:
    """Give each suspect once: first as the failed runs' duals rank them, then any that binds."""
    solutions = [trial.solution for trial in lab.with_own_limits if trial.solution.has_listing]
    limits = [move.limit for solution in solutions for move in limit_moves(solution)]
    own = lab.own.solution
    limits += binding_limits(own) + unpriced_limits(own, broken=True)
    limits += unpriced_limits(own, broken=False)
    limits.sort(key=_is_equation)
    seen = set()
    for suspect in (suspect for limit in limits for suspect in _suspects_in(limit)):
        key = suspect.entries.tobytes(), len(suspect.sides) == 2 or suspect.culprit.side
        if key not in seen:
            seen.add(key)
            remark = _remark(lab, suspect)
            yield suspect._replace(culprit=suspect.culprit._replace(remark=remark))


def _remark(lab: Lab, suspect: Suspect) -> str:
    """A package may move a row's terms about, so that its limit is not what the user typed."""
    blamed, jacobian = suspect.culprit, lab.own.solution.matrix
    if blamed.section != "rows" or blamed.limit is None or jacobian is None:
        return ""
    if blamed.limit == 0:
        return tested.ALL_ON_ONE_SIDE
    rows = suspect.entries - lab.outline.n
    is_negated = (jacobian.value[np.isin(jacobian.row, rows)] < 0).all() and blamed.limit < 0
    return tested.TURNED_ROUND if is_negated and not lab.outline.nonlinear[rows].any() else ""


def _is_equation(limit: BindingLimit) -> bool:
    """A row that must be 0 is mostly a law or a definition, which nobody can ease."""
    return limit.section.kind == "rows" and limit.side == "fixed" and limit.value == 0


def _suspects_in(limit: BindingLimit) -> Iterator[Suspect]:
    """The user changes a limit for all of a group that share it, whether they bind or not."""
    section, side, groups = limit.section, limit.side, grouping(limit.section)
    limits = section.upper if side == "upper" else section.lower
    at = limit.which[np.nan_to_num(np.abs(section.dual[limit.which])).argmax()]
    in_group = (groups.member == limit.group) & ~groups.mixed & (section.lower < section.upper)
    stands_alone = side == "fixed" or groups.mixed[at]
    which = limit.which if stands_alone else np.flatnonzero(in_group & (limits == limits[at]))
    symmetric = side != "fixed" and bool((section.lower == -section.upper)[which].all())
    blamed = culprit(section, which)._replace(
        side=side, limit=float(limits[at]), symmetric=symmetric
    )
    yield Suspect(blamed, section.number[which] - 1, limits[which], limit.size)
    if limit.value is None and not stands_alone and not symmetric:
        which = np.flatnonzero(in_group & np.isfinite(limits))
        blamed = culprit(section, which)._replace(side=side)
        yield Suspect(blamed, section.number[which] - 1, limits[which], limit.size)
