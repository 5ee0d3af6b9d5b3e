"""Formulas that belong to no package, so that a model is written once.

They work with arithmetic, `abs`, and NumPy's `sin`, `cos`, `tanh`, `exp`, `log` and `sqrt`.
"""

import math
import operator
from dataclasses import dataclass

import numpy as np

ARITHMETIC = {name: getattr(operator, name) for name in ("add", "sub", "mul", "truediv", "pow")}
ARITHMETIC["neg"] = operator.neg
FUNCTIONS = ("sin", "cos", "tanh", "exp", "log", "sqrt")


def _operator(name, reflected=False):
    def method(self, other):
        if isinstance(other, np.ndarray):
            return NotImplemented  # NumPy then applies it to each element.
        other = other if isinstance(other, Expression) else float(other)
        return Operation(name, (other, self) if reflected else (self, other))

    return method


def _function(name):
    return lambda self: Operation(name, (self,))


class Expression:
    __add__, __radd__ = _operator("add"), _operator("add", reflected=True)
    __sub__, __rsub__ = _operator("sub"), _operator("sub", reflected=True)
    __mul__, __rmul__ = _operator("mul"), _operator("mul", reflected=True)
    __truediv__, __rtruediv__ = _operator("truediv"), _operator("truediv", reflected=True)
    __pow__ = _operator("pow")
    __neg__, __abs__ = _function("neg"), _function("abs")
    sin, cos, tanh, exp, log, sqrt = map(_function, FUNCTIONS)


@dataclass(eq=False)
class Operation(Expression):
    name: str
    operands: tuple


@dataclass(eq=False)
class Variable(Expression):
    """Its limits and guess are the numbers that the package is given."""

    group: str
    low: float
    high: float
    guess: float
    fixed: float | None = None
    unit: float = 1.0  # The package's variable is the formulas' quantity times this.


def steps_of(expression):
    """Each part of a formula once, after the parts that it needs."""
    steps = {}

    def visit(part):
        if isinstance(part, Expression) and part not in steps:
            for operand in getattr(part, "operands", ()):
                visit(operand)
            steps[part] = None

    visit(expression)
    return list(steps)


def variables_of(expression):
    return [step for step in steps_of(expression) if isinstance(step, Variable)]


def has_kink(expression):
    return any(isinstance(step, Operation) and step.name == "abs" for step in steps_of(expression))


def as_function(expression, library=math, absolute=abs):
    """The formula as a function of a dictionary of its variables, using `library`'s functions."""
    steps = steps_of(expression)
    table = ARITHMETIC | {name: getattr(library, name) for name in FUNCTIONS} | {"abs": absolute}

    def function(values):
        known = {}
        for step in steps:
            if isinstance(step, Variable):
                known[step] = values[step] if step.unit == 1 else values[step] / step.unit
            else:
                known[step] = table[step.name](*[known.get(o, o) for o in step.operands])
        return known[expression]

    return function


def is_linear(expression):
    if not isinstance(expression, Operation):
        return True
    varies = [isinstance(operand, Expression) for operand in expression.operands]
    keeps_linear = {"add": True, "sub": True, "neg": True}
    keeps_linear |= {"mul": not all(varies), "truediv": not varies[-1]}
    return keeps_linear.get(expression.name, False) and all(map(is_linear, expression.operands))


def constant_of(linear):
    return as_function(linear)(dict.fromkeys(variables_of(linear), 0.0))
