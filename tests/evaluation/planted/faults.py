"""A case, and the faults that can be planted in any model."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from pydrake.autodiffutils import AutoDiffXd


@dataclass
class Case:
    """One run. `given` goes to the family's `build`, and `edit` then changes the model."""

    kind: str
    blame: str
    planted: str
    edit: Callable | None = None
    given: dict = field(default_factory=dict)
    options: dict = field(default_factory=dict)
    evident: bool = True
    stop_at: tuple[str, float] | None = None
    slip: bool = False  # A wrong figure, so that easing any other limit gives a wrong answer.


def healthy():
    return Case("none", "-", "nothing")


def conflict(blame, planted, edit=None, **given):
    """`blame` names the limit that was made too tight."""
    return Case("conflict", blame, planted, edit, given)


def slip(blame, planted, edit=None, **given):
    """A conflict that comes of a figure in the wrong unit."""
    return Case("conflict", blame, planted, edit, given, slip=True)


def start(planted, edit=None, **given):
    return Case("start", "-", planted, edit, given)


def guess(**groups):
    """Start these groups elsewhere. With none named, start all at 0, as Drake does unasked."""

    def edit(model):
        for column in model.columns.values():
            if column.group in groups or not groups:
                column.guess = groups.get(column.group, 0.0)

    return edit


def few_superbasics(share):
    return Case("limit", "-", "Superbasics limit", stop_at=("Superbasics limit", share))


def tolerance(**sizes):
    """Set the major `optimality` or `feasibility` tolerance."""
    options = {f"Major {which} tolerance": size for which, size in sizes.items()}
    planted = ", ".join(f"{option} {size:g}" for option, size in options.items())
    return Case("tolerance", "-", planted, options=options)


def converging(share, limit="Major iterations limit", evident=True):
    """Stop the healthy model after this share of the iterations it needs."""
    return Case("converging", "-", limit, evident=evident, stop_at=(limit, share))


def bound(name, **limits):
    """Change `low` or `high` for a variable, a row, or a group of either."""

    def edit(model):
        for entry in model.columns_of(name) or model.rows_of(name):
            for side, value in limits.items():
                setattr(entry, side, value)

    return edit


def together(*edits):
    def edit(model):
        for each in edits:
            each(model)

    return edit


def wrong_derivative(rows, columns, factor, verify, evident=True):
    """Multiply the derivatives of `rows` (or "cost") with respect to `columns` by `factor`."""

    def edit(model):
        names = {column.variable.get_name() for column in model.columns_of(columns)}
        for row in model.rows_of(rows):
            hit = [i for i, variable in enumerate(row.inputs) if variable.get_name() in names]
            if hit:
                row.body = _with_wrong_slopes(row.body, hit, factor)

    blame = columns if rows == "cost" else f"{rows} {columns}"
    planted = f"d {rows}/d {columns} times {factor:g}; Verify {verify}"
    return Case("derivative", blame, planted, edit, {}, {"Verify level": verify}, evident)


def _with_wrong_slopes(body, positions, factor):
    def wrong(*values):
        values = list(values)
        for i in positions:
            if isinstance(values[i], AutoDiffXd):
                values[i] = AutoDiffXd(values[i].value(), factor * values[i].derivatives())
        return body(*values)

    return wrong


def noise(rows, size):
    """Repeatable noise in the values alone, as from a loosely converged inner solver."""

    def noisy(body):
        def function(*values):
            total = sum(v.value() if isinstance(v, AutoDiffXd) else v for v in values)
            return body(*values) + size * np.sin(1e9 * total)

        return function

    def edit(model):
        for row in model.rows_of(rows):
            if row.inputs:
                row.body = noisy(row.body)

    return Case("stalled", "-", f"noise of {size:g} in {rows}", edit)


def wrong_unit(group, unit, planted):
    """The same problem, with one group of variables multiplied by `unit`."""

    def edit(model):
        for column in model.columns_of(group):
            column.unit = unit

    return Case("scaling", group, planted, edit)


def cost_times(factor, planted):
    """The same problem, with its objective multiplied by `factor`."""

    def edit(model):
        for term in model.costs:
            body = term.body
            term.body = (lambda *v, body=body: factor * body(*v)) if term.inputs else factor * body

    return Case("scaling", "cost", planted, edit)
