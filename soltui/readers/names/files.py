"""Apply the user's names to a solve: from .row and .col files, or from pyOptSparse's output."""

import os
from dataclasses import dataclass, replace

from soltui.model.codes import Kind
from soltui.model.names import NO_KNOWN_NAMES
from soltui.model.section import with_names
from soltui.model.solution import Notice, Solution
from soltui.readers.names.alignment import aligned, check_order
from soltui.readers.names.lists import SUFFIXES, NameList, read_list
from soltui.support.errors import SoltuiError
from soltui.support.paths import stem_of, suffix_of


@dataclass(frozen=True)
class NameFiles:
    """The names files that the user gave, by option or by argument."""

    rows: str | None = None
    columns: str | None = None
    pyoptsparse: str | None = None

    def paths(self, beside: str) -> dict[Kind, str]:
        """The lists to read: those given, and else those with the stem of the file `beside`."""
        found: dict[Kind, str] = {}
        stem = stem_of(beside)
        for kind, suffix in SUFFIXES.items():
            if chosen := self.rows if kind == "rows" else self.columns:
                found[kind] = chosen
            elif os.path.isfile(path := stem + suffix) and not self.pyoptsparse and path != beside:
                found[kind] = path
        return found

    def inputs(self, beside: str) -> list[str]:
        """The file `beside` and those read with it, none of which may be overwritten."""
        return [beside, *self.paths(beside).values(), *filter(None, [self.pyoptsparse])]


def is_names_file(path: str) -> bool:
    return suffix_of(path) in SUFFIXES.values()


class Namer:
    """A namer reads the names files once, and names any number of solves."""

    def __init__(self, files: NameFiles, beside: str) -> None:
        self._lists: list[NameList] = []
        self._unreadable: dict[Kind, Notice] = {}
        for kind, path in files.paths(beside).items():
            asked_for = path in (files.rows, files.columns)
            try:
                self._lists.append(read_list(kind, path, asked_for))
            except SoltuiError as error:
                if asked_for:
                    raise
                self._unreadable[kind] = Notice(f"names not used: {error}")
        self._pyoptsparse_problems = None
        if files.pyoptsparse:  # seldom, so imported only then
            from soltui.readers.names.pyoptsparse.tables import read_problems

            self._pyoptsparse_problems = read_problems(files.pyoptsparse)

    def apply(self, solution: Solution, strict: bool = False) -> Solution:
        """Name one solve. A list that does not fit gives a notice.

        With `strict`, a list that was asked for and cannot fit a listing is an error.
        """
        listed = solution.has_listing
        if self._pyoptsparse_problems:
            from soltui.readers.names.pyoptsparse.matching import name_by_counts, name_by_values

            solution = (name_by_values if listed else name_by_counts)(
                solution, self._pyoptsparse_problems
            )
        for kind, notice in self._unreadable.items():
            if not _has_own_names(solution, kind):
                solution = solution.with_notice(notice)
        for found in self._lists:
            if not found.asked_for and _has_own_names(solution, found.kind):
                continue
            try:
                solution = _name_table(solution, found) if listed else _name_log(solution, found)
            except SoltuiError as error:
                if strict and found.asked_for and listed:
                    raise
                solution = solution.with_notice(Notice(f"names not used: {error}"))
        return solution


def _has_own_names(solution: Solution, kind: Kind) -> bool:
    """Whether the source named its entries, as a model does and JSON can.

    A names file that merely lies beside such a source may be in any order, so it is not used.
    """
    if (known := solution.known_names) is not None:
        return len(known.rows if kind == "rows" else known.columns) > 0
    section = solution.section(kind)
    return section.own_name is not None and not section.unnamed.all()


def _name_table(solution: Solution, found: NameList) -> Solution:
    """Name the entries of one table of a listing."""
    section = solution.section(found.kind)
    if not len(section):
        return solution
    m, n = solution.size
    size, position = m if found.kind == "rows" else n, section.position - 1
    if size is None and len(found.names) <= position.max():
        size = int(position.max()) + 1  # too few even for this fragment of a table
    lacks_only_first = len(section) + 1 == size and position.min() == 1
    if found.kind == "rows" and lacks_only_first and len(found.names) == len(section):
        # The objective row has neither a record nor a name.
        names, notices = found.names, list[Notice]()
    else:
        names, notices = aligned(found, section, size)
        names = names[position]
    if size is None:
        notices.append(Notice(f"the count in {found.path} cannot be checked against this piece"))
    check_order(found, section, names)
    named = with_names(section, names)
    solution = (
        replace(solution, rows=named) if found.kind == "rows" else replace(solution, columns=named)
    )
    return solution.with_notice(*notices)


def _name_log(solution: Solution, found: NameList) -> Solution:
    """Keep the names for a solve with no listing, whose log gives entries only by number."""
    size = solution.run.rows if found.kind == "rows" else solution.run.columns
    names, notices = aligned(found, solution.section(found.kind), size)
    known = solution.known_names or NO_KNOWN_NAMES
    known = replace(known, rows=names) if found.kind == "rows" else replace(known, columns=names)
    return replace(solution, known_names=known).with_notice(*notices)
