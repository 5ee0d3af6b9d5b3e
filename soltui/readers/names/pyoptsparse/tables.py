"""Read the tables of variables and constraints that pyOptSparse prints."""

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

_NUMBER = r"\s+([-+]?(?:\d\.\d+E[-+]\d+|INF|NAN))"
_ENTRY = re.compile(
    rf"\s*(\d{{1,9}})\s+(\S.*?)\s+([cide]){_NUMBER * 3}(?:\s+([lue]+)\b|\s|$)", re.I
)
_TITLE = re.compile(r"\s*(Variables|Constraints)\s+\([ci]\s")


class Table(NamedTuple):
    names: Names
    group: Names  # as printed, so a constraint has no subscript
    place: Ints  # the printed index, from 0
    block: list[slice]  # the entries of each variable or constraint
    equality: Mask
    numbers: Floats  # entries × (lower, value, upper)


class Problem(NamedTuple):
    path: str
    variables: Table
    constraints: Table
    # Every entry has a status, so this may be `minimal_print`, which leaves out all the others.
    short: bool


class _Line(NamedTuple):
    number: int
    entry: re.Match[str]


def read_problems(path: str) -> list[Problem]:
    """Every problem printed in a captured output, in order."""
    found: list[tuple[list[_Line], list[_Line]]] = []  # variables and constraints
    table: list[_Line] | None = None
    for number, line in enumerate(read_lines(path), 1):
        line = decode(tidy(line.encode()))
        if title := _TITLE.match(line):
            if title[1] == "Variables" or not found or found[-1][1]:
                found.append(([], []))
            table = found[-1][0 if title[1] == "Variables" else 1]
        elif table is not None and len(line) < 2000 and (entry := _ENTRY.match(line)):
            table.append(_Line(number, entry))
        elif line.strip().startswith("---"):
            table = None
    problems = [_problem(*tables, path) for tables in found if any(tables)]
    if not any(len(problem.variables.names) or problem.short for problem in problems):
        raise SoltuiError(
            f"{path}: no pyOptSparse table of variables found in it;"
            " a plain list of names goes with --row-names or --column-names"
        )
    return problems


def _problem(variables: list[_Line], constraints: list[_Line], path: str) -> Problem:
    short = all(line.entry[7] for line in (*variables, *constraints))
    for lines in (variables, constraints):
        expected = 0
        for number, entry in lines:
            index = int(entry[1])
            if index < expected or (index > expected and not short):
                raise SoltuiError(f"{path}: line {number}: expected index {expected}, not {index}")
            expected = index + 1
    return Problem(path, _table(variables, path, True), _table(constraints, path, False), short)


def _table(lines: list[_Line], path: str, numbered: bool) -> Table:
    """Variables come `numbered` (x_0, x_1); a constraint just repeats its name."""
    entries = [line.entry for line in lines]
    names: list[str] = []
    blocks = []
    for _, run in groupby(entries, lambda e: re.sub(r"_\d+$", "", e[2]) if numbered else e[2]):
        block = [entry[2] for entry in run]
        if not numbered and len(block) > 1:
            block = [f"{name}[{k}]" for k, name in enumerate(block)]
        blocks.append(slice(len(names), len(names) + len(block)))
        names += block
    numbers = np.array([[float(text) for text in entry.group(4, 5, 6)] for entry in entries])
    numbers = numbers.reshape(-1, 3)
    numbers[:, ::2] = open_limits(numbers[:, ::2])
    equality = np.array([entry[3] == "e" for entry in entries], np.bool_)
    group = encode_names([entry[2] for entry in entries], path)
    place = np.array([int(entry[1]) for entry in entries], np.int64)
    return Table(encode_names(names, path), group, place, blocks, equality, numbers)
