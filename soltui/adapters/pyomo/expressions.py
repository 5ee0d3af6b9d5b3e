"""The values and derivatives of Pyomo expressions, at a point that is not loaded in the model.

Pyomo's own `differentiate` needs the point loaded, which would change the user's model, and takes
several times as long as building the model did. This is one walk over each expression: a leaf adds
a slope of 1, and each operation multiplies the slopes beneath it by its own partial derivative.
"""

import math
from collections.abc import Callable
from typing import Any

from pyomo.common.numeric_types import native_types
from pyomo.core.expr import numeric_expr as nodes

from soltui.support.errors import SoltuiError

_SLOPES: dict[str, Callable[[float], float]] = {
    "exp": math.exp,
    "log": lambda u: 1 / u,
    "log10": lambda u: 1 / (u * math.log(10)),
    "sqrt": lambda u: 0.5 / math.sqrt(u),
    "sin": math.cos,
    "cos": lambda u: -math.sin(u),
    "tan": lambda u: 1 / math.cos(u) ** 2,
    "asin": lambda u: 1 / math.sqrt(1 - u * u),
    "acos": lambda u: -1 / math.sqrt(1 - u * u),
    "atan": lambda u: 1 / (1 + u * u),
    "sinh": math.cosh,
    "cosh": math.sinh,
    "tanh": lambda u: 1 - math.tanh(u) ** 2,
    "asinh": lambda u: 1 / math.sqrt(u * u + 1),
    "acosh": lambda u: 1 / math.sqrt(u * u - 1),
    "atanh": lambda u: 1 / (1 - u * u),
    "abs": lambda u: math.copysign(1.0, u),
    "ceil": lambda u: 0.0,
    "floor": lambda u: 0.0,
}
_SUMS = (nodes.SumExpression, nodes.LinearExpression)
_PRODUCTS = (nodes.MonomialTermExpression, nodes.ProductExpression)
_UNDEFINED = (ArithmeticError, ValueError, TypeError)  # TypeError: a power came out complex
_STEP = 1e-6


class Walk:
    """Evaluates expressions one after another, and collects the slopes of all in two lists."""

    def __init__(self, column_of: dict[int, int], x: list[float]) -> None:
        self._column_of = column_of  # by the id of each variable
        self._x = x
        self.columns: list[int] = []
        self.slopes: list[float] = []
        self.met_nonlinear = False

    def value(self, node: Any) -> float:
        column = self._column_of.get(id(node))
        if column is not None:
            self.columns.append(column)
            self.slopes.append(1.0)
            return self._x[column]
        kind = type(node)
        if kind in native_types:
            return node  # type: ignore[no-any-return]
        if kind in _SUMS:
            return sum([self.value(term) for term in node.args])
        if kind in _PRODUCTS:
            return self._product(*node.args)
        if kind is nodes.NegationExpression:
            return self._product(-1, node.arg(0))
        if not node.is_expression_type():
            return _constant(node)
        if node.is_named_expression_type():
            return self.value(node.expr)
        return self._operation(node)

    def _product(self, left: Any, right: Any) -> float:
        slopes = self.slopes
        start = len(slopes)
        a = left if type(left) in native_types else self.value(left)
        middle = len(slopes)
        b = self.value(right)
        for k in range(middle, len(slopes)):
            slopes[k] *= a
        for k in range(start, middle):
            slopes[k] *= b
        if start < middle < len(slopes):
            self.met_nonlinear = True
        return a * b

    def _operation(self, node: Any) -> float:
        slopes, arguments, ends = self.slopes, [], [len(self.slopes)]
        for argument in node.args:
            arguments.append(self.value(argument))
            ends.append(len(slopes))
        for at in range(len(arguments)):
            if ends[at] == ends[at + 1]:
                continue  # that argument is a constant
            is_numerator = at == 0 and isinstance(node, nodes.DivisionExpression)
            if not is_numerator:
                self.met_nonlinear = True
            try:
                partial = _partial(node, arguments, at)
            except _UNDEFINED:
                partial = math.nan
            for k in range(ends[at], ends[at + 1]):
                # A branch that is not taken may well be undefined.
                slopes[k] = slopes[k] * partial if partial else 0.0
        return _applied(node, arguments)


def _constant(node: Any) -> float:
    """The value of a parameter or a unit, or of a fixed variable of another block."""
    if node.is_variable_type() and not node.fixed:
        raise SoltuiError(f"{node.name} is outside this block: fix it, or pass the whole model")
    if (value := node(exception=False)) is None:
        raise SoltuiError(f"{node.name} has no value")
    return float(value)


def _applied(node: Any, arguments: list[float]) -> float:
    try:
        return float(node._apply_operation(arguments))
    except _UNDEFINED:
        return math.nan


def _partial(node: Any, arguments: list[float], at: int) -> float:
    """The derivative of one operation by one of its arguments."""
    u, v = arguments[0], arguments[-1]
    if isinstance(node, nodes.PowExpression):
        return v * math.pow(u, v - 1) if at == 0 else math.pow(u, v) * math.log(u)
    if isinstance(node, nodes.DivisionExpression):
        return 1 / v if at == 0 else -u / (v * v)
    if isinstance(node, nodes.UnaryFunctionExpression):
        return _SLOPES[node.getname()](u)
    if isinstance(node, nodes.Expr_ifExpression):
        return float(at == (1 if u else 2))
    # Anything else, such as an external function, is differenced.
    step = _STEP * max(abs(arguments[at]), 1.0)
    above, below = list(arguments), list(arguments)
    above[at] += step
    below[at] -= step
    return (_applied(node, above) - _applied(node, below)) / (2 * step)
