"""Build a Solution from the members of one solve in a JSON file.

A solve with a "header" was stored by soltui, and is taken as it is. One without was written by hand
(or by the user's program), and its states, keys and header are derived.
"""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from soltui.adapters.arrays.build import Arrays, build
from soltui.listing.damage import missing_entries
from soltui.listing.layouts import GAP_RECORDS
from soltui.listing.spelling import suits
from soltui.model.codes import (
    KINDS,
    STATE_TEXT,
    Floats,
    Ints,
    Kind,
    Names,
    Sense,
    Spelling,
)
from soltui.model.matrix import Matrix
from soltui.model.names import printed_names
from soltui.model.run import Verdict
from soltui.model.section import LOWER, UPPER, Section
from soltui.model.solution import Solution
from soltui.readers.json.consistency import check_consistency
from soltui.readers.json.entries import EntryFields
from soltui.readers.json.schema import STORED, check_members, unexpected
from soltui.support.byte_arrays.names import as_bytes, join_names
from soltui.support.errors import SoltuiError
from soltui.support.limits import MAX_HANDWRITTEN_ENTRIES

# What a handwritten solve may have beside its tables and its matrix, with the types.
HANDWRITTEN: dict[str, Any] = {
    "name": str,
    "sense": Sense,
    "objective": float | None,
    "verdict": Verdict,
    "feasibility_tolerance": float,
    "optimality_tolerance": float,
}
_STORED_MEMBERS = (*STORED, "known_names")
_HANDWRITTEN_FIELDS = ("name", "state", "activity", "lower", "upper", "dual", "scale")


class Triplets(NamedTuple):
    """A matrix as JSON has it: three lists, with rows and columns counting from 1."""

    where: str
    shape: tuple[int, ...] | None
    row: Ints
    column: Ints
    value: Floats


@dataclass
class SolveMembers:
    """The members of one solve, as far as they are read."""

    prefix: str  # starts each member's path: "solves[0].", or "" at the top level
    facts: dict[str, object] = field(default_factory=dict)
    tables: dict[str, EntryFields] = field(default_factory=dict)
    matrix: Triplets | None = None

    @property
    def where(self) -> str:
        return self.prefix[:-1] or "top level"

    @property
    def is_stored(self) -> bool:
        return "header" in self.facts

    @property
    def allowed(self) -> list[str]:
        return [*(_STORED_MEMBERS if self.is_stored else HANDWRITTEN), *KINDS, "matrix"]

    def table(self, kind: Kind) -> EntryFields:
        return self.tables.get(kind, EntryFields(self.prefix + kind, 0, {}))


def solution_from(solve: SolveMembers) -> Solution:
    stored_only = [key for key in solve.facts if key in _STORED_MEMBERS]
    if stored_only and not solve.is_stored:
        raise SoltuiError(
            f"{solve.where}: the field {stored_only[0]!r} belongs to a solve that soltui stored,"
            " but its field 'header' is missing"
        )
    check_members(solve.facts, solve.allowed, solve.where)
    facts = {key: value for key, value in solve.facts.items() if value is not None}
    return _stored(solve, facts) if solve.is_stored else _handwritten(solve, facts)


def _handwritten(solve: SolveMembers, facts: dict[str, Any]) -> Solution:
    rows, columns = map(solve.table, KINDS)
    rows.allow_only(_HANDWRITTEN_FIELDS)
    columns.allow_only((*_HANDWRITTEN_FIELDS, "gradient"))
    if not len(columns):
        raise SoltuiError(f"{columns.where}: at least one column is needed")
    if len(rows) + len(columns) > MAX_HANDWRITTEN_ENTRIES:
        raise SoltuiError(
            f"{solve.where}: a solve with no header has at most {MAX_HANDWRITTEN_ENTRIES:,}"
            " entries; Solution.from_arrays takes more"
        )
    x = columns.numbers("activity", None)
    matrix = _matrix(solve.matrix, (len(rows), len(columns))) if solve.matrix else None
    # Activities are whole here, so a matrix beside them is the rows' derivative.
    has_activities = rows.has("activity") or matrix is None
    arrays = Arrays(
        x=x,
        lower=columns.numbers("lower", -np.inf),
        upper=columns.numbers("upper", np.inf),
        matrix=None if has_activities else matrix,
        row_values=rows.numbers("activity", None) if has_activities else None,
        row_lower=rows.numbers("lower", -np.inf),
        row_upper=rows.numbers("upper", np.inf),
        jacobian=matrix if has_activities else None,
        gradient=columns.numbers("gradient", 0.0) if columns.has("gradient") else None,
        pi=_duals(rows),
        reduced_gradient=_duals(columns),
        row_states=_states(rows),
        column_states=_states(columns),
        row_names=_names(rows),
        column_names=_names(columns),
        row_scales=rows.numbers("scale", 1.0) if rows.has("scale") else None,
        column_scales=columns.numbers("scale", 1.0) if columns.has("scale") else None,
        **facts,
    )
    return build(arrays)


def _duals(table: EntryFields) -> Floats | None:
    """The duals, masked where an entry gives none; None if no entry gives one."""
    if not table.has("dual"):
        return None
    return np.ma.masked_array(table.numbers("dual", np.nan), ~table.present("dual"))


def _states(table: EntryFields) -> list[str] | None:
    codes = table.codes("state")
    return [STATE_TEXT[code] for code in codes.tolist()] if codes.any() else None


def _names(table: EntryFields) -> list[str] | None:
    return [name.decode() for name in table.strings("name")] if table.has("name") else None


def _matrix(triplets: Triplets, shape: tuple[int, ...] | None) -> Matrix:
    """Check the triplets against `shape`, and make them count from 0, in their own arrays."""
    where = triplets.where
    if shape is None or len(shape) != 2 or min(shape) < 0:
        raise unexpected(f"{where}.shape", "[rows, columns]", shape)
    if triplets.shape not in (None, shape):
        raise unexpected(f"{where}.shape", f"{list(shape)}, as the tables have", triplets.shape)
    lengths = len(triplets.row), len(triplets.column), len(triplets.value)
    if len(set(lengths)) > 1:
        raise SoltuiError(
            "{}: row, column and value must be of one length, not {:,}, {:,} and {:,}".format(
                where, *lengths
            )
        )
    for name, indices, size in (
        ("row", triplets.row, shape[0]),
        ("column", triplets.column, shape[1]),
    ):
        if (outside := (indices < 1) | (indices > size)).any():
            at = outside.argmax()
            wanted = f"an integer from 1 to {size}, as the matrix's shape is {list(shape)}"
            raise unexpected(f"{where}.{name}[{at}]", wanted, int(indices[at]))
        indices -= 1
    return Matrix((shape[0], shape[1]), triplets.row, triplets.column, triplets.value)


def _stored(solve: SolveMembers, facts: dict[str, Any]) -> Solution:
    solution = Solution(**facts)
    if any(record not in GAP_RECORDS for gap in solution.style.gaps.values() for record in gap):
        raise unexpected(f"{solve.prefix}style.gaps", "blank and page records", solution.style.gaps)
    tolerance = solution.run.feasibility_threshold
    rows, columns = (_section(kind, solve.table(kind), tolerance) for kind in KINDS)
    matrix = _matrix(solve.matrix, solve.matrix.shape) if solve.matrix else None
    solution = replace(solution, rows=rows, columns=columns, matrix=matrix)
    check_consistency(solution, solve.prefix)
    missing = missing_entries(solution) if solution.has_listing else None
    if missing and all(notice.text != missing.text for notice in solution.notices):
        return solution.with_notice(missing)
    return solution


def _section(kind: Kind, table: EntryFields, tolerance: float) -> Section:
    """Build a stored table. A spelling that does not suit its number, once edited, is dropped."""
    if not len(table):
        return Section.empty(kind)
    second = "slack" if kind == "rows" else "gradient"
    other = "gradient" if kind == "rows" else "slack"
    if table.has(other):
        raise SoltuiError(f"{table.where}[{table.present(other).argmax()}]: {kind} have no {other}")
    spelling = as_bytes(table.strings("spelling").astype("S5"))
    values = []
    for slot, name in enumerate(("activity", second, "lower", "upper", "dual")):
        values.append(table.numbers(name, np.nan))
        letters = spelling[:, slot].copy()
        letters[~suits(values[slot], letters, slot in (LOWER, UPPER))] = Spelling.AUTO
        letters[~table.present(name) & (letters != Spelling.STARS.value)] = Spelling.UNKNOWN
        spelling[:, slot] = letters

    number, index = table.integers("number"), table.integers("index")
    _check_numbering(kind, number, index, table.where)
    return Section(
        kind=kind,
        number=number,
        index=index,
        key_code=table.codes("key"),
        state_code=table.codes("state"),
        values=tuple(values),
        spelling=spelling,
        printed_name=_printed_names(table),
        own_name=table.strings("name"),
        scale=table.numbers("scale", 1.0) if table.has("scale") else None,
        tolerance=tolerance,
    )


def _check_numbering(kind: Kind, number: Ints, index: Ints, where: str) -> None:
    """Refuse entries that cannot be of one table, naming the first that stands out."""
    offset = number - index  # n for every row, and −m for every column
    odd = offset <= 0 if kind == "rows" else offset > 0
    if (offset != offset[0]).any():
        odd |= offset != np.sort(offset)[len(offset) // 2]
    if odd.any():
        at = odd.argmax()
        raise SoltuiError(
            f"{where}[{at}]: number {number[at]} and index {index[at]} do not fit one table"
            f" of {kind}"
        )
    if (number[1:] > number[:-1]).all():  # as they are unless sorted, and quick to tell
        return
    order = np.argsort(number, kind="stable")
    repeats = order[1:][np.diff(number[order]) == 0]
    if len(repeats):
        at = repeats.min()
        raise SoltuiError(f"{where}[{at}].number: an earlier entry has number {number[at]} too")


def _printed_names(table: EntryFields) -> Names:
    """Each entry's printed name: the one that it gives, or else one made from its name."""
    present = table.present("printed_name")
    made = printed_names(table.strings("name")[~present])
    if not present.any():
        return made
    printed = join_names([table.strings("printed_name")[present], made])
    # The given names come first so far; this puts each back with its entry.
    printed[np.argsort(~present, kind="stable")] = printed.copy()
    return printed
