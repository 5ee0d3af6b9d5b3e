"""Read the tables of variables and constraints that pyOptSparse prints.

Variables (c - continuous, i - integer, d - discrete)
   Index  Name    Type    Lower Bound          Value    Upper Bound   Status
       0  span_0     c   5.000000E+00   1.200000E+01   1.200000E+01        u

Constraints (i - inequality, e - equality)
   Index  Name    Type          Lower          Value          Upper   Status
       0  lift       e   1.000000E+00   1.000000E+00   1.000000E+00
"""

import re
from itertools import groupby
from typing import NamedTuple

import numpy as np

from soltui.listing.repair import tidy
from soltui.model.codes import Floats, Ints, Mask, Names, open_limits
from soltui.support.byte_arrays.names import encode_names
from soltui.support.errors import SoltuiError
from soltui.support.words import decode
from soltui.text.decode import read_lines

_NUMBER = r"[-+]?(?:\d\.\d+E[-+]\d+|INF|NAN)"
_ENTRY = re.compile(
    rf"\s*(?P<index>\d{{1,9}})\s+(?P<name>\S.*?)\s+(?P<type>[cide])"
    rf"\s+(?P<lower>{_NUMBER})\s+(?P<value>{_NUMBER})\s+(?P<upper>{_NUMBER})"
    r"(?:\s+(?P<status>[lue]+)\b|\s|$)",
    re.I,
)
_TITLE = re.compile(r"\s*(Variables|Constraints)\s+\([ci]\s")


class PrintedTable(NamedTuple):
    names: Names
    group: Names  # as printed, so a constraint has no subscript
    printed_index: Ints  # the printed index, from 0
    vectors: list[slice]  # the entries of each variable or constraint, as the user declared it
    equality: Mask
    numbers: Floats  # entries × (lower, value, upper)


class PrintedProblem(NamedTuple):
    path: str
    variables: PrintedTable
    constraints: PrintedTable
    # Every entry has a status, so this may be `minimal_print`, which leaves out all the others.
    short: bool


class _EntryLine(NamedTuple):
    number: int
    entry: re.Match[str]


def read_problems(path: str) -> list[PrintedProblem]:
    """Read every problem that is printed in a captured output, in order."""
    found: list[tuple[list[_EntryLine], list[_EntryLine]]] = []  # variables and constraints
    table: list[_EntryLine] | None = None
    for number, line in enumerate(read_lines(path), 1):
        line = decode(tidy(line.encode()))
        if title := _TITLE.match(line):
            is_variables = title[1] == "Variables"
            awaits_constraints = bool(found) and not found[-1][1]
            if is_variables or not awaits_constraints:
                found.append(([], []))
            table = found[-1][0 if is_variables else 1]
        elif table is not None and len(line) < 2000 and (entry := _ENTRY.match(line)):
            table.append(_EntryLine(number, entry))
        elif line.strip().startswith("---"):
            table = None
    problems = [_problem(*tables, path) for tables in found if any(tables)]
    if not any(len(problem.variables.names) or problem.short for problem in problems):
        raise SoltuiError(
            f"{path}: no pyOptSparse table of variables found in it;"
            " a plain list of names goes with --row-names or --column-names"
        )
    return problems


def _problem(
    variables: list[_EntryLine], constraints: list[_EntryLine], path: str
) -> PrintedProblem:
    short = all(line.entry["status"] for line in (*variables, *constraints))
    for lines in (variables, constraints):
        expected = 0
        for number, entry in lines:
            index = int(entry["index"])
            if index < expected or (index > expected and not short):
                raise SoltuiError(f"{path}: line {number}: expected index {expected}, not {index}")
            expected = index + 1
    return PrintedProblem(
        path=path,
        variables=_table(variables, path, numbered=True),
        constraints=_table(constraints, path, numbered=False),
        short=short,
    )


def _table(lines: list[_EntryLine], path: str, numbered: bool) -> PrintedTable:
    """Build one table. Variables come `numbered` (x_0, x_1); a constraint repeats its name."""
    entries = [line.entry for line in lines]
    names: list[str] = []
    vectors = []

    def declared_name(entry: re.Match[str]) -> str:
        return re.sub(r"_\d+$", "", entry["name"]) if numbered else entry["name"]

    for _, run in groupby(entries, declared_name):
        vector = [entry["name"] for entry in run]
        if not numbered and len(vector) > 1:
            vector = [f"{name}[{k}]" for k, name in enumerate(vector)]
        vectors.append(slice(len(names), len(names) + len(vector)))
        names += vector
    numbers = np.array(
        [[float(text) for text in entry.group("lower", "value", "upper")] for entry in entries]
    )
    numbers = numbers.reshape(-1, 3)
    numbers[:, ::2] = open_limits(numbers[:, ::2])
    equality = np.array([entry["type"] == "e" for entry in entries], np.bool_)
    group = encode_names([entry["name"] for entry in entries], path)
    printed_index = np.array([int(entry["index"]) for entry in entries], np.int64)
    return PrintedTable(
        names=encode_names(names, path),
        group=group,
        printed_index=printed_index,
        vectors=vectors,
        equality=equality,
        numbers=numbers,
    )
