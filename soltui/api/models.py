"""The functions of the public API that take a live model of Drake, Pyomo or CasADi.

Each adapter imports its package, so it is itself imported only once it is handed such an object.
"""

from collections.abc import Mapping
from numbers import Integral, Real
from typing import Any

from soltui.api.solution import Solution, public
from soltui.diagnosis.experiments import investigation
from soltui.model import solution as data
from soltui.model.problem import Problem
from soltui.readers.source import Source
from soltui.support.errors import SoltuiError
from soltui.support.quiet import quiet_solvers


def from_drake(program: Any, result: Any) -> Solution:
    """The result of solving a `MathematicalProgram`, numbered and named as in SNOPT's listing."""
    _expect(program, "program", "MathematicalProgram")
    _expect(result, "result", "MathematicalProgramResult")
    from soltui.adapters.drake.result import convert

    return public(convert(program, result))


def from_pyomo(model: Any, results: Any = None) -> Solution:
    """A Pyomo model with what its solver returned; without that, the model's present values."""
    _expect(model, "model", "BlockData")
    from soltui.adapters.pyomo.results import convert

    return public(convert(model, results))


def from_casadi(opti: Any, names: Mapping[str, Any] | None = None) -> Solution:
    """The last solve of an `Opti`, also one that raised. `names` may be `locals()`."""
    _expect(opti, "opti", "Opti")
    from soltui.adapters.casadi.opti import convert

    return public(convert(opti, names))


def investigate(
    model: Any,
    solver: Any = None,
    *,
    options: Any = None,
    names: Mapping[str, Any] | None = None,
    max_solves: int = 30,
    seconds: float = 120,
) -> Solution:
    """Solve a Drake, Pyomo or CasADi model, and if it fails, find by experiment what cures it.

    Returns the model's own run, whose `causes` were put to the test and whose `trials` are the
    further solves. The model is left as it was. Ctrl-C returns what is known so far.
    """
    if not isinstance(max_solves, Integral) or max_solves < 1:
        raise SoltuiError(f"max_solves must be a whole number from 1, not {max_solves!r}")
    if not isinstance(seconds, Real) or not seconds > 0:
        raise SoltuiError(f"seconds must be a positive number, not {seconds!r}")
    with quiet_solvers() as checkpoint:
        problem = _problem(model, solver, options, names)
        limited = min(float(seconds), 1e6)  # solvers refuse an infinite limit
        return public(investigation.investigate(problem, max_solves, limited, checkpoint))


def _problem(model: Any, solver: Any, options: Any, names: Mapping[str, Any] | None) -> Problem:
    if _is_a(model, "Opti"):
        from soltui.adapters.casadi.problem import CasadiProblem

        return CasadiProblem(model, solver, options, names)
    if _is_a(model, "MathematicalProgram"):
        from soltui.adapters.drake.problem import DrakeProblem

        return DrakeProblem(model, solver, options, _last_solve_in)
    if _is_a(model, "BlockData"):
        from soltui.adapters.pyomo.problem import PyomoProblem

        return PyomoProblem(model, solver, options)
    raise SoltuiError(
        "model must be a Drake MathematicalProgram, a Pyomo model or a CasADi Opti,"
        f" not a {type(model).__name__}"
    )


def _last_solve_in(print_file: str) -> data.Solution | None:
    try:
        return Source(print_file).load()[-1].solution
    except SoltuiError:  # SNOPT refused the problem before it printed anything
        return None


def _is_a(thing: object, class_name: str) -> bool:
    """By name, so that no package is imported to tell that it is not the one."""
    return any(kind.__name__ == class_name for kind in type(thing).__mro__)


def _expect(thing: object, argument: str, class_name: str) -> None:
    if not _is_a(thing, class_name):
        wanted = "Pyomo model" if class_name == "BlockData" else class_name
        raise SoltuiError(f"{argument} must be a {wanted}, not a {type(thing).__name__}")
