"""Write the .row and .col files for a Drake or pyOptSparse problem, importing neither package."""

import json
import os
import warnings
from typing import Any

from soltui.adapters.drake.names import row_blocks, row_names
from soltui.readers.names.lists import are_all_names
from soltui.support.errors import SoltuiError
from soltui.support.paths import as_path, stem_of
from soltui.support.words import plural, printable
from soltui.writers.safely import write_file

# The order in which pySNOPT asks `getOrdering` for the rows: ne, ni, le, li. One group can hold
# both equalities and inequalities.
_PYOPTSPARSE_ORDER = (
    (False, "equalityConstraints"),
    (False, "twoSidedConstraints"),
    (True, "equalityConstraints"),
    (True, "twoSidedConstraints"),
)


def write_names(print_file: str | os.PathLike[str], rows: list[str], columns: list[str]) -> None:
    stem = stem_of(as_path(print_file, "print_file"))
    for suffix, names in ((".row", rows), (".col", columns)):
        lines = [printable(name).strip() for name in names]
        if not are_all_names(lines):  # a JSON list is read word for word
            lines = json.dumps(lines, indent=0, ensure_ascii=False).split("\n")
        write_file(stem + suffix, (line.encode() + b"\n" for line in lines))


def write_drake_names(program: Any, print_file: str | os.PathLike[str]) -> None:
    """Write `run.row` and `run.col` beside `run.out`, where soltui finds them by itself.

    A constraint is named by its description (`set_description`), or else by its kind.
    """
    if not hasattr(program, "decision_variables"):
        kind = type(program).__name__
        raise SoltuiError(f"program must be a Drake MathematicalProgram, not {kind}")
    columns = [variable.get_name() for variable in program.decision_variables()]
    write_names(print_file, row_names(row_blocks(program)), columns)
    scaling = program.GetVariableScaling() if hasattr(program, "GetVariableScaling") else {}
    if scaled := sorted((j, scale) for j, scale in scaling.items() if scale != 1):
        j, scale = scaled[0]
        warnings.warn(
            f"SetVariableScaling was called for {plural(len(scaled), 'variable')}, and the listing"
            f" shows the scaled problem: multiply its value and limits of {columns[j]} by {scale:g}"
            " to get the program's",
            stacklevel=2,
        )


def write_pyoptsparse_names(problem: Any, print_file: str | os.PathLike[str]) -> None:
    """Write `run.row` and `run.col` beside `run.out`, where soltui finds them by itself.

    `problem` is an `Optimization` that has been solved, or the solution that came of it.
    """
    if not hasattr(getattr(problem, "variables", None), "values"):
        kind = type(problem).__name__
        raise SoltuiError(f"problem must be a pyOptSparse Optimization or Solution, not {kind}")
    columns = [variable.name for group in problem.variables.values() for variable in group]
    rows = [
        f"{group.name}[{k}]" if group.ncon > 1 else group.name
        for linear, part in _PYOPTSPARSE_ORDER
        for group in problem.constraints.values()
        if bool(group.linear) == linear
        for k in getattr(group, part)["ind"]
    ]
    # SNOPT needs a row, so pyOptSparse gives an unconstrained problem a free one.
    write_names(print_file, rows or ["dummy"], columns)
