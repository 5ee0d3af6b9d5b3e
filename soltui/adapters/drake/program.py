"""Read a Drake program: its names, limits and start, and its functions at a point."""

from functools import cached_property
from typing import Any

import numpy as np
from pydrake.autodiffutils import ExtractGradient, ExtractValue, InitializeAutoDiff

from soltui.adapters.drake.names import RowBlock, row_blocks, row_names
from soltui.adapters.live.bounds import Bounds
from soltui.model.codes import Floats, Ints
from soltui.model.matrix import Matrix
from soltui.model.problem import OBJECTIVE, Evaluation, Outline
from soltui.support.errors import SoltuiError

LINEAR = ("linear", "linear_equality", "complementarity_linear")
_WITHOUT_ROWS = {
    "positive_semidefinite_constraints": "semidefinite constraints",
    "linear_matrix_inequality_constraints": "matrix inequalities",
    "exponential_cone_constraints": "exponential cones",
}
_LARGEST_DENSE = 10_000  # coefficients of one constraint; a sparse matrix takes scipy to read


class DrakeModel:
    """A program, read once. It is only ever read."""

    def __init__(self, program: Any) -> None:
        for method, what in _WITHOUT_ROWS.items():
            if getattr(program, method)():
                raise SoltuiError(f"the program has {what}, which have no rows to list")
        self.program = program
        self.variables = program.decision_variables()
        self.blocks = row_blocks(program)
        self.costs = [(cost.evaluator(), self._columns_of(cost)) for cost in program.GetAllCosts()]
        self.bounds = self._bounds()
        self.outline = self._outline()

    @cached_property
    def columns(self) -> list[Ints]:
        """Those of each block's variables."""
        return [self._columns_of(block.binding) for block in self.blocks]

    def _columns_of(self, binding: Any) -> Ints:
        return np.array(self.program.FindDecisionVariableIndices(binding.variables()), np.int64)

    def _bounds(self) -> Bounds:
        columns: list[Ints] = [np.empty(0, np.int64)]
        lower, upper = [np.empty(0)], [np.empty(0)]
        for binding in self.program.bounding_box_constraints():
            box = binding.evaluator()
            columns.append(self._columns_of(binding))
            lower.append(box.lower_bound())
            upper.append(box.upper_bound())
        for binding in self.program.linear_complementarity_constraints():  # z ≥ 0
            columns.append(at := self._columns_of(binding))
            lower.append(np.zeros(len(at)))
            upper.append(np.full(len(at), np.inf))
        return Bounds(np.concatenate(columns), np.concatenate(lower), np.concatenate(upper))

    def _outline(self) -> Outline:
        lower, upper = self.bounds.folded(len(self.variables))
        limits = [_limits(block) for block in self.blocks]
        kinds = [False, *(block.kind not in LINEAR for block in self.blocks)]
        return Outline(
            name="drake",
            column_names=[variable.get_name() for variable in self.variables],
            row_names=row_names(self.blocks),
            lower=np.concatenate([lower, [-np.inf], *(low for low, _ in limits)]),
            upper=np.concatenate([upper, [np.inf], *(high for _, high in limits)]),
            start=np.nan_to_num(self.program.initial_guess(), nan=0.0),  # as Drake's solvers do
            nonlinear=np.repeat(kinds, [1, *(block.size for block in self.blocks)]),
            sense="min" if self.costs else "feasible",
            has_cost_row=True,
        )

    def evaluate_cost(self, x: Floats, derivatives: bool = True) -> Evaluation:
        """The objective and its gradient. Of the rows, only the cost's has its value."""
        rows, gradient = np.zeros(len(self.outline.row_names)), np.zeros(len(x))
        errors: dict[int, Exception] = {}
        for cost, columns in self.costs:
            try:
                value, slopes = _function(cost, x[columns], derivatives)
            except Exception as error:  # the user's callback can raise anything
                rows[0], errors[OBJECTIVE] = np.nan, error
                continue
            rows[0] += value[0]
            if slopes is not None:
                np.add.at(gradient, columns, slopes[0])
        return Evaluation(float(rows[0]), rows, gradient, None, errors)

    def evaluate(self, x: Floats, derivatives: bool = True) -> Evaluation:
        _, rows, gradient, _, errors = self.evaluate_cost(x, derivatives)
        assert gradient is not None
        costed = np.flatnonzero(gradient)
        triplets = [(np.zeros_like(costed), costed, gradient[costed])]
        for block, columns in zip(self.blocks, self.columns, strict=True):
            try:
                rows[block.rows], slopes = _block(block, x[columns], derivatives)
            except Exception as error:
                rows[block.rows], errors[block.first] = np.nan, error
                continue
            if slopes is not None:
                row, column = slopes.nonzero()
                values = np.asarray(slopes[row, column]).ravel()
                triplets.append((row + block.first, columns[column], values))
        if not derivatives:
            return Evaluation(float(rows[0]), rows, None, None, errors)
        row, column, value = (np.concatenate(part) for part in zip(*triplets, strict=True))
        jacobian = Matrix((len(rows), len(x)), row, column, value)
        return Evaluation(float(rows[0]), rows, gradient, jacobian, errors)


def coefficients(linear: Any) -> Any:
    """The matrix of a linear constraint: dense, unless it is large and was given as sparse."""
    is_small = linear.num_constraints() * linear.num_vars() <= _LARGEST_DENSE
    if is_small or linear.is_dense_A_constructed():
        return linear.GetDenseA()
    try:
        return linear.get_sparse_A()
    except ImportError:
        return linear.GetDenseA()


def _limits(block: RowBlock) -> tuple[Floats, Floats]:
    if block.kind == "complementarity":
        return np.zeros(1), np.zeros(1)
    if block.kind == "complementarity_linear":
        return -block.evaluator.q(), np.full(block.size, np.inf)
    return block.evaluator.lower_bound(), block.evaluator.upper_bound()


def _block(block: RowBlock, x: Floats, derivatives: bool) -> tuple[Floats, Any]:
    """The values of a block's rows, and their derivatives by its own variables."""
    if block.kind.startswith("complementarity"):
        matrix, q = block.evaluator.M(), block.evaluator.q()
        if block.kind == "complementarity":
            return np.array([x @ (matrix @ x + q)]), ((matrix + matrix.T) @ x + q)[None, :]
        return matrix @ x, matrix
    if block.kind in LINEAR and derivatives:
        matrix = coefficients(block.evaluator)
        return matrix @ x, matrix
    return _function(block.evaluator, x, derivatives)


def _function(evaluator: Any, x: Floats, derivatives: bool) -> tuple[Floats, Any]:
    if not derivatives:
        return evaluator.Eval(x), None
    result = evaluator.Eval(InitializeAutoDiff(x))
    slopes = ExtractGradient(result)
    # A result that depends on no variable has no derivatives at all.
    return ExtractValue(result).ravel(), slopes if slopes.size else None
