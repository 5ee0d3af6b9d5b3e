"""Solve a changed copy of a CasADi `Opti`.

A copy keeps the solver and its options, but CasADi has no way to read those options or to add to
them. So a trial that sets an option has Ipopt's defaults for the rest, unless the user gave theirs
to `investigate` too.
"""

import time
from collections.abc import Mapping
from typing import Any

import casadi
import numpy as np

from soltui.adapters.casadi.opti import CasadiModel, holds_a_solve, outcome_of
from soltui.model.codes import Floats
from soltui.model.problem import Evaluation, Outcome, Setup
from soltui.model.run import Run
from soltui.support.errors import SoltuiError


class CasadiProblem:
    """An `Opti` with its solver."""

    can_scale = True

    def __init__(self, opti: Any, solver: Any, options: Any, names: Any) -> None:
        if solver is not None and not isinstance(solver, str):
            raise SoltuiError(f'solver must be a name such as "ipopt", not {solver!r}')
        if options is not None and not isinstance(options, Mapping):
            raise SoltuiError(f"options must be a dictionary, not a {type(options).__name__}")
        self._opti, self._solver = opti.copy(), solver or "ipopt"
        self._plugin_options, self._options = _split_options(self._solver, dict(options or {}))
        self._takes_callback = True
        self.caveat = "" if solver or options else " and Ipopt's defaults"
        if solver or options:
            self._opti.solver(self._solver, self._plugin_options, self._options)
        self._opti.callback()  # the user's own may draw or save something
        self._model = CasadiModel(self._opti, names)
        self.outline = self._model.outline
        advanced = self._opti.advanced
        for symbol in self._model.x.primitives():
            if advanced.get_meta(symbol).domain != casadi.OPTI_DOMAIN_REAL:
                raise SoltuiError("investigate takes no integer variables")

    def evaluate(self, x: Floats, derivatives: bool = True) -> Evaluation:
        return self._model.evaluate(x, derivatives)

    def solve(self, setup: Setup, seconds: float) -> Outcome:
        opti, deadline = self._changed(setup), time.monotonic() + seconds

        def stop_when_late(iteration: int) -> None:
            if time.monotonic() > deadline:
                raise TimeoutError

        if self._takes_callback:
            opti.callback(stop_when_late)
        try:
            opti.solve()
        except Exception as error:  # it raises on every failure, but mostly has a point to show
            if "You must call 'solver'" in str(error):
                raise SoltuiError('the Opti has no solver: call opti.solver("ipopt")') from None
            if self._takes_callback and "Unknown option: iteration_callback" in str(error):
                self._takes_callback = False  # a QP solver has none
                return self.solve(setup, seconds)
            if "process failed" in str(error):  # a QP solver's way to say that it found nothing
                return Outcome(Run("error", message="its QP solver failed", solver="CasADi"))
            if not holds_a_solve(opti):
                return Outcome(Run("error", solver="CasADi"), raised=error)
        return outcome_of(self._model, opti)

    def _changed(self, setup: Setup) -> Any:
        opti, model, outline = self._opti.copy(), self._model, self.outline
        if setup.options:
            opti.solver(self._solver, self._plugin_options, self._options | setup.options)
        opti.set_initial(model.x, setup.start)
        if setup.column_scales is not None:
            opti.set_linear_scale(model.x, setup.column_scales)
        if setup.objective_factor != 1:
            opti.minimize(setup.objective_factor * model.f)
        is_same = np.array_equal([setup.lower, setup.upper], [outline.lower, outline.upper])
        if not is_same:
            self._set_limits(opti, setup)
        if setup.easings:
            t = opti.variable()
            entries = casadi.vertcat(model.x, model.g[np.flatnonzero(~model.is_bound).tolist()])
            which, rate, lower, upper = (list(part) for part in zip(*setup.easings, strict=True))
            opti.subject_to(opti.bounded(lower, entries[which] - casadi.DM(rate) * t, upper))
            opti.subject_to(t >= 0)
            opti.minimize(t)
        return opti

    def _set_limits(self, opti: Any, setup: Setup) -> None:
        """Put the same rows back with other limits, so the solver sees what the user's would."""
        model, n = self._model, self.outline.n
        bounds = model.bounds.moved(setup.lower[:n], setup.upper[:n])
        lower, upper = np.empty((2, len(model.is_bound)))
        own = len(model.bounds.column)
        lower[model.is_bound], upper[model.is_bound] = bounds.lower[:own], bounds.upper[:own]
        lower[~model.is_bound], upper[~model.is_bound] = setup.lower[n:], setup.upper[n:]
        scales = opti.g_linear_scale
        opti.subject_to()
        if len(lower):
            opti.subject_to(opti.bounded(lower, model.g, upper), scales)
        if added := bounds.column[own:].tolist():
            opti.subject_to(opti.bounded(bounds.lower[own:], model.x[added], bounds.upper[own:]))


def _split_options(solver: str, options: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """CasADi's options and the solver's own. All are the solver's, unless some say which are."""
    prefix = f"{solver}."
    own = dict(options.get(solver, {}))
    own |= {name.removeprefix(prefix): v for name, v in options.items() if name.startswith(prefix)}
    if not own:
        return {}, options
    return {n: v for n, v in options.items() if n != solver and not n.startswith(prefix)}, own
