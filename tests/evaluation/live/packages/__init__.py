"""One file for each package. Its `Native(model, options)` is that model as a user would write it.

A `Native` can `solve()` itself, with no help from soltui, and `hand_to(investigate)`.
"""

from importlib import import_module
from typing import NamedTuple

PACKAGES = ("drake", "pyomo", "casadi")


class Outcome(NamedTuple):
    solved: bool  # The solver's own claim.
    message: str
    point: dict | None = None  # Each group's values, if it solved.


class NotPossible(Exception):
    """The package has no way to write this fault."""


def native(package, model, iterations, options=None):
    """`options` are the solver's own, and may replace the limit on its iterations."""
    kind = import_module(f".in_{package}", __package__).Native
    return kind(model, {kind.ITERATIONS: iterations} | (options or {}))
