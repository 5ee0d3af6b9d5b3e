"""soltui: view, check and export the solutions of optimisation problems.

The names in `__all__` are the public API (docs/python.md). Each is imported on first use, so
`import soltui` loads neither numpy nor Textual.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from soltui.api import read, read_all, view, write_json, write_print
    from soltui.errors import SoltuiError
    from soltui.model.section import Section
    from soltui.model.solution import Solution
    from soltui.names.drake import write_drake_names
    from soltui.solvers.highs import from_highs
    from soltui.solvers.scipy_results import from_linprog, from_minimize

__version__ = "0.1.0"

__all__ = [
    "Section",
    "SoltuiError",
    "Solution",
    "from_highs",
    "from_linprog",
    "from_minimize",
    "read",
    "read_all",
    "view",
    "write_drake_names",
    "write_json",
    "write_print",
]

_HOMES = {
    "Section": "model.section",
    "SoltuiError": "errors",
    "Solution": "model.solution",
    "from_highs": "solvers.highs",
    "from_linprog": "solvers.scipy_results",
    "from_minimize": "solvers.scipy_results",
    "write_drake_names": "names.drake",
}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'soltui' has no attribute {name!r}")
    return getattr(import_module(f"soltui.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
