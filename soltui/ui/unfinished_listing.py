"""In a followed file, a last listing that stops short is not damaged: the rest is still to come."""

from dataclasses import fields, replace

from soltui.model.solution import Notice, Solution
from soltui.readers.opened import OpenedFile

_NOTICE = Notice("the listing is still being written; these are its entries so far")


class _UnfinishedSolution(Solution):
    """It has no notice of damage, yet the diagnosis must not blame a limit from half a table."""

    tables_damaged = True


def while_written(file: OpenedFile) -> OpenedFile:
    """The file, with a note in place of the damage if its last listing lacks its end."""
    if not file.solves:
        return file
    last = file.solves[file.last]
    if last.stray or not last.has_listing or not _stops_short(last.solution):
        return file
    solves = list(file.solves)
    solves[file.last] = last.changed(_unfinished)
    return replace(file, solves=solves)


def _stops_short(solution: Solution) -> bool:
    _, column_count = solution.size
    has_last_column = len(solution.columns) > 0 and solution.columns.position[-1] == column_count
    return solution.damaged and not has_last_column


def _unfinished(solution: Solution) -> Solution:
    values = {field.name: getattr(solution, field.name) for field in fields(solution)}
    notices = [notice for notice in solution.notices if not notice.damage]
    return replace(_UnfinishedSolution(**values), notices=(*notices, _NOTICE))
