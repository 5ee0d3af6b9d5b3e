"""A case, and the faults that can be planted in any model."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from .expressions import variables_of
from .model import set_limit


@dataclass
class Case:
    """One run. `given` goes to the model's `build`, and `edit` then changes the result."""

    kind: str
    planted: str
    edit: Callable | None = None
    given: dict = field(default_factory=dict)
    iterations: int = 300  # The solver's limit.


def healthy():
    return Case("healthy", "nothing")


def conflict(planted, name, **sides):
    """One limit is wrong: `lower`, `upper` or `fixed`, of a group or an entry."""
    return Case("conflict", planted, limits(name, **sides))


def crossed(planted, name, **sides):
    return Case("crossed", planted, limits(name, **sides))


def start(planted, **groups):
    return Case("start", planted, guess(**groups))


def variant(kind, planted, edit=None, **given):
    """A fault that is written into the model's own `build`."""
    return Case(kind, planted, edit, given)


def converging(iterations):
    return Case("converging", f"a limit of {iterations} iterations", iterations=iterations)


def limits(name, **sides):
    def edit(model):
        for entry in model.entries(name):
            for side, value in sides.items():
                set_limit(entry, side, float(value))

    return edit


def guess(**groups):
    """Start these groups elsewhere. With none named, start all at 0, as the packages do unasked."""

    def edit(model):
        chosen = groups or dict.fromkeys(model.columns, 0.0)
        sizes = {name: len(model.columns[name]) for name in chosen}
        model.start_from({name: np.broadcast_to(chosen[name], sizes[name]) for name in chosen})

    return edit


def together(*edits):
    def edit(model):
        for each in edits:
            each(model)

    return edit


def wrong_derivative(planted, rows, columns, factor):
    """Multiply the derivatives of `rows`, or of "objective", with respect to `columns`."""

    def edit(model):
        wrong = set(model.entries(columns))
        for row in model.entries(rows):
            row.wrong_slopes = {v: factor for v in variables_of(row.body) if v in wrong}

    return Case("derivative", planted, edit)


def noise(planted, rows, size):
    def edit(model):
        for row in model.entries(rows):
            row.noise = size

    return Case("stalled", planted, edit)


def wrong_unit(planted, **units):
    """The same problem, with each of these groups of variables multiplied by its number."""

    def edit(model):
        for name, unit in units.items():
            for v in model.columns[name]:
                v.unit, v.low, v.high, v.guess = unit, v.low * unit, v.high * unit, v.guess * unit
                v.fixed = None if v.fixed is None else v.fixed * unit

    return Case("scaling", planted, edit)


def multiplied(planted, rows, factor):
    """The same problem, with `rows`, or "objective", in a unit that is `factor` times smaller."""

    def edit(model):
        for row in model.entries(rows):
            row.body, row.low, row.high = factor * row.body, factor * row.low, factor * row.high

    return Case("scaling", planted, edit)
