"""Check that the members of a stored solve fit one another.

Each may be well formed and still be too short, or point to an entry that is not there. A filtered
export holds only some entries, so sizes are taken from the numbering, where that tells them.
"""

from soltui.model.codes import KINDS
from soltui.model.ranges import RANGE_FIELDS, Ranges
from soltui.model.solution import Solution
from soltui.readers.json.schema import unexpected
from soltui.support.errors import SoltuiError
from soltui.support.limits import MAX_ENTRIES
from soltui.support.words import plural


def check_consistency(solution: Solution, prefix: str) -> None:
    """Raise an error that names the member at fault, by a path that starts with `prefix`."""
    m, n = _check_matrix(solution, prefix)
    entry_count = None if m is None or n is None else m + n
    if solution.objective_row is not None:
        _check_within(solution.objective_row, m, f"{prefix}objective_row")
    for index, number in enumerate(solution.conflict):
        _check_within(number, entry_count, f"{prefix}conflict[{index}]")
    sides, wanted = len(solution.conflict_sides), len(solution.conflict)
    if sides and sides != wanted:  # early releases stored no sides
        raise _wrong_length(f"{prefix}conflict_sides", sides, wanted, "member of conflict")
    if solution.ranges is not None:
        _check_ranges(solution.ranges, entry_count, f"{prefix}ranges")
    _check_known_names(solution, f"{prefix}known_names")


def _check_matrix(solution: Solution, prefix: str) -> tuple[int | None, int | None]:
    """Return the problem's m and n, from the matrix if there is one."""
    if solution.matrix is None:
        return solution.size
    shape = solution.matrix.shape
    for kind, size, given in zip(KINDS, solution.size, shape, strict=True):
        if size not in (None, given):
            raise SoltuiError(
                f"{prefix}matrix.shape: it gives {plural(given, kind[:-1])},"
                f" but the entries are numbered for {size:,}"
            )
    return shape


def _check_within(value: int, largest: int | None, where: str) -> None:
    largest = MAX_ENTRIES if largest is None else largest
    if not 1 <= value <= largest:
        raise unexpected(where, f"an integer from 1 to {largest}", value)


def _check_ranges(ranges: Ranges, entry_count: int | None, where: str) -> None:
    lengths = {name: len(getattr(ranges, name)) for name in RANGE_FIELDS}
    wanted = max(lengths.values()) if entry_count is None else entry_count
    if set(lengths.values()) == {wanted - 1}:  # the objective's row, which is last, may have none
        return
    for name, length in lengths.items():
        if length != wanted:
            raise _wrong_length(f"{where}.{name}", length, wanted, "row and column")


def _check_known_names(solution: Solution, where: str) -> None:
    known, run = solution.known_names, solution.run
    if known is None:
        return
    for kind, names, size in (
        ("rows", known.rows, run.rows),
        ("columns", known.columns, run.columns),
    ):
        if size is not None and len(names) not in (0, size):
            raise _wrong_length(f"{where}.{kind}", len(names), size, f"of run.{kind}")


def _wrong_length(where: str, length: int, wanted: int, each: str) -> SoltuiError:
    return SoltuiError(
        f"{where}: expected {plural(wanted, 'item')}, one for each {each}, not {length:,}"
    )
