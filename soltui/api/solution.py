"""The public Solution: the model's data, with the ways to build, question and show it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from numpy.typing import ArrayLike

from soltui.adapters.arrays.build import Arrays, build
from soltui.adapters.arrays.from_solver import build_from_solver
from soltui.api.section import Section, public_section
from soltui.diagnosis.causes import causes
from soltui.diagnosis.findings import Finding, findings
from soltui.model import solution as model
from soltui.model.cause import Cause
from soltui.model.codes import Sense
from soltui.model.history import History
from soltui.model.run import Verdict
from soltui.report.pretty import as_html, for_rich, head_lines, previews
from soltui.support.errors import SoltuiError


@dataclass(frozen=True, eq=False, repr=False)
class Solution(model.Solution):
    """A solve. docs/python.md lists its attributes."""

    rows: Section = field(default_factory=lambda: Section.empty("rows"))
    columns: Section = field(default_factory=lambda: Section.empty("columns"))

    @staticmethod
    def from_arrays(
        x: ArrayLike,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        *,
        matrix: Any = None,
        row_values: ArrayLike | None = None,
        row_lower: ArrayLike | None = None,
        row_upper: ArrayLike | None = None,
        jacobian: Any = None,
        objective: float | None = None,
        gradient: ArrayLike | None = None,
        pi: ArrayLike | None = None,
        reduced_gradient: ArrayLike | None = None,
        row_states: ArrayLike | None = None,
        column_states: ArrayLike | None = None,
        row_names: Sequence[str] | None = None,
        column_names: Sequence[str] | None = None,
        row_scales: ArrayLike | None = None,
        column_scales: ArrayLike | None = None,
        name: str = "",
        sense: Sense = "min",
        verdict: Verdict | None = None,
        feasibility_tolerance: float = 1e-6,
        optimality_tolerance: float = 1e-6,
        solver: str | None = None,
        message: str = "",
        iterations: int | None = None,
        history: Mapping[str, ArrayLike] | None = None,
    ) -> "Solution":
        """Build a solution from a point and whatever else is known, deriving the rest.

        Row activities are `row_values + matrix @ x`; either part may be left out. `jacobian` is
        the derivative of `row_values`. Duals that are neither given nor derivable stay unknown.
        With `solver` and its `verdict`, a failed run gets causes. See docs/python.md.
        """
        given = Arrays(
            x=x,
            lower=lower,
            upper=upper,
            matrix=matrix,
            row_values=row_values,
            row_lower=row_lower,
            row_upper=row_upper,
            jacobian=jacobian,
            objective=objective,
            gradient=gradient,
            pi=pi,
            reduced_gradient=reduced_gradient,
            row_states=row_states,
            column_states=column_states,
            row_names=row_names,
            column_names=column_names,
            row_scales=row_scales,
            column_scales=column_scales,
            name=name,
            sense=sense,
            verdict=verdict,
            feasibility_tolerance=feasibility_tolerance,
            optimality_tolerance=optimality_tolerance,
        )
        if solver is not None:
            return public(build_from_solver(given, solver, message, iterations, history))
        if message or iterations is not None or history is not None:
            raise SoltuiError("message, iterations and history are a solver's: give solver too")
        return public(build(given))

    @property
    def causes(self) -> list[Cause]:
        """Why the run failed, most probable first."""
        return list(causes(self))

    @property
    def findings(self) -> list[Finding]:
        """What deserves a look, most serious first."""
        return list(findings(self))

    @property
    def history(self) -> History:
        """The major iterations, as numpy columns."""
        return self.run.majors

    def __rich__(self) -> object:
        return for_rich(head_lines(self), previews(self))

    def _repr_html_(self) -> str:
        return as_html(head_lines(self), previews(self))


def public(solution: model.Solution) -> Solution:
    """The same data, uncopied, in the public classes."""
    data = {field.name: getattr(solution, field.name) for field in fields(solution)}
    data["rows"], data["columns"] = map(public_section, solution.sections)
    data["trials"] = tuple(map(public, solution.trials))
    return Solution(**data)
