"""soltui: view, check and export the solutions of optimisation problems.

The names in `__all__` are the public API (docs/python.md). Each is imported on first use, so
`import soltui` loads neither numpy nor Textual.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from soltui.version import __version__ as __version__

if TYPE_CHECKING:
    from soltui.api.files import read, read_all, view, write_json, write_print
    from soltui.api.models import from_casadi, from_drake, from_pyomo, investigate
    from soltui.api.section import Section
    from soltui.api.solution import Solution
    from soltui.api.solvers import from_highs, from_linprog, from_minimize
    from soltui.support.errors import SoltuiError
    from soltui.writers.name_files import write_drake_names, write_pyoptsparse_names

__all__ = [
    "Section",
    "SoltuiError",
    "Solution",
    "from_casadi",
    "from_drake",
    "from_highs",
    "from_linprog",
    "from_minimize",
    "from_pyomo",
    "investigate",
    "read",
    "read_all",
    "view",
    "write_drake_names",
    "write_json",
    "write_print",
    "write_pyoptsparse_names",
]

_HOMES = {
    "Section": "api.section",
    "SoltuiError": "support.errors",
    "Solution": "api.solution",
    "from_casadi": "api.models",
    "from_drake": "api.models",
    "from_highs": "api.solvers",
    "from_linprog": "api.solvers",
    "from_minimize": "api.solvers",
    "from_pyomo": "api.models",
    "investigate": "api.models",
    "write_drake_names": "writers.name_files",
    "write_pyoptsparse_names": "writers.name_files",
}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'soltui' has no attribute {name!r}")
    return getattr(import_module(f"soltui.{_HOMES.get(name, 'api.files')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
