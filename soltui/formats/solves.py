"""Choose among a file's solves. Stray pieces are numbered after them, and never the default."""

from soltui.errors import SoltuiError
from soltui.model.solution import Notice, Solution
from soltui.text import plural


def solve_count(solutions: list[Solution]) -> int:
    """Stray pieces count only in a file that holds nothing else."""
    return sum(not solution.stray for solution in solutions) or len(solutions)


def last_solve(solutions: list[Solution]) -> int:
    return solve_count(solutions) - 1


def numbered(solutions: list[Solution], number: int) -> int:
    """The place of solve `number`, which counts from 1."""
    if not 1 <= number <= len(solutions):
        count = plural(solve_count(solutions), "solve")
        raise SoltuiError(f"there is no solve {number}: the file has {count}")
    return number - 1


def with_tables(solutions: list[Solution]) -> tuple[int, Notice | None]:
    """The last solve that has a listing, and a notice if that is not the last solve."""
    last = last_solve(solutions)
    for place in (*range(last, -1, -1), *range(last + 1, len(solutions))):
        if solutions[place].has_listing:
            if place == last:
                break
            run = solutions[last].run
            return place, Notice(
                f"the last solve ({last + 1}, {run.message or run.verdict}) has no listing;"
                f" these are the tables of solve {place + 1}"
            )
    return last, None


def stray_notices(solutions: list[Solution]) -> list[Notice]:
    """One notice for each piece that is not among the solves, saying how to see it."""
    count = solve_count(solutions)
    return [
        piece.notices[0]._replace(text=f"{piece.notices[0].text} (--solve {number} shows it)")
        for number, piece in enumerate(solutions[count:], count + 1)
        if piece.notices
    ]
