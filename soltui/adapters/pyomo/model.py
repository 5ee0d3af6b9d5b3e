"""Read a Pyomo model: its names, limits and values, and its functions at a point."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pyomo.environ as pyo
from pyomo.core.base.component_namer import index_repr

from soltui.adapters.pyomo.expressions import Walk
from soltui.model.codes import Floats, Sense
from soltui.model.matrix import Matrix
from soltui.model.problem import Evaluation, Outline
from soltui.support.errors import SoltuiError


class PyomoModel:
    """A model, read once. It is only ever read. Fixed variables are columns, to be blamed."""

    def __init__(self, model: Any) -> None:
        if not model.is_constructed():
            raise SoltuiError("the model is abstract: pass the instance that create_instance made")
        column_names: list[str] = []
        row_names: list[str] = []
        self.variables = list(_parts(model, pyo.Var, column_names))
        self.constraints = list(_parts(model, pyo.Constraint, row_names))
        objectives = list(model.component_data_objects(pyo.Objective, active=True))
        if len(objectives) > 1:
            raise SoltuiError(f"the model has {len(objectives)} active objectives, not one")
        self.objective = objectives[0] if objectives else None
        self.column_of = {id(variable): j for j, variable in enumerate(self.variables)}

        try:
            limits = [_fixed_limits(v) if v.fixed else v.bounds for v in self.variables]
            rows = [c.to_bounded_expression(evaluate_bounds=True) for c in self.constraints]
        except ValueError as error:  # a parameter with no value
            raise SoltuiError(f"a limit has no value: {' '.join(str(error).split())}") from None
        limits += [(low, high) for low, _, high in rows]
        self.bodies = [body for _, body, _ in rows]
        self.outline = Outline(
            name="" if model.name == "unknown" else model.name.strip("'"),
            column_names=column_names,
            row_names=row_names,
            lower=np.array([-math.inf if low is None else low for low, _ in limits], np.float64),
            upper=np.array([math.inf if high is None else high for _, high in limits], np.float64),
            start=np.array([variable.value or 0.0 for variable in self.variables], np.float64),
            nonlinear=np.zeros(len(row_names), np.bool_),
            sense=self._sense(),
        )

    def _sense(self) -> Sense:
        if self.objective is None:
            return "feasible"
        return "max" if self.objective.sense == pyo.maximize else "min"

    def evaluate(self, x: Floats, derivatives: bool = True) -> Evaluation:
        """The derivatives come with the values. So does which rows are nonlinear, which is kept."""
        walk, n = Walk(self.column_of, x.tolist()), len(x)
        values, ends, nonlinear = [], [], []
        try:
            for body in (*self.bodies, self.objective.expr if self.objective is not None else 0.0):
                walk.met_nonlinear = False
                values.append(walk.value(body))
                ends.append(len(walk.slopes))
                nonlinear.append(walk.met_nonlinear)
        except RecursionError:
            name = [*self.outline.row_names, "the objective"][len(values)]
            raise SoltuiError(f"the expression of {name} is nested too deeply") from None
        self.outline = replace(self.outline, nonlinear=np.array(nonlinear[:-1], np.bool_))
        m, rows = len(self.bodies), np.array(values[:-1], np.float64)
        # A variable may stand several times in one expression.
        row = np.repeat(np.arange(m + 1), np.diff(ends, prepend=0))
        cells, cell = np.unique(row * n + np.array(walk.columns, np.int64), return_inverse=True)
        row, column = np.divmod(cells, max(n, 1))
        slopes = np.bincount(cell, walk.slopes, len(cells)).astype(np.float64)
        gradient, in_rows = np.zeros(n), row < m
        gradient[column[~in_rows]] = slopes[~in_rows]
        jacobian = Matrix((m, n), row[in_rows], column[in_rows], slopes[in_rows])
        return Evaluation(float(values[-1]), rows, gradient, jacobian, {})


def _fixed_limits(variable: Any) -> tuple[float, float]:
    """The limits of a fixed variable are its value. They cross if that is outside its bounds."""
    value, (lower, upper) = variable.value, variable.bounds
    if value is None:
        raise SoltuiError(f"{variable.name} is fixed, but has no value")
    return (
        value if lower is None else max(value, lower),
        value if upper is None else min(value, upper),
    )


def _parts(model: Any, kind: Any, names: list[str]) -> Iterator[Any]:
    """Each active variable or constraint once, though References may list it again.

    Its name is added to `names`. To ask each for its own takes several times as long.
    """
    seen: set[int] = set()
    components = model.component_objects(kind, active=True)
    for component in sorted(components, key=lambda component: component.is_reference()):
        stem, is_indexed = component.name, component.is_indexed()
        can_be_inactive = kind is pyo.Constraint
        for index, part in component.items():
            if id(part) in seen or (can_be_inactive and not part.active):
                continue
            seen.add(id(part))
            if type(index) is int:
                names.append(f"{stem}[{index}]")
            else:
                names.append(stem + index_repr(index) if is_indexed else stem)
            yield part
