"""Read a JSON file's outline, member by member. It holds one solve, or a list of them:

    {"columns": [{"activity": 12, "upper": 12}], "rows": […]}
    {"format": "soltui", "version": 1, "solves": [{"header": {…}, "run": {…}, "rows": […], …}]}

Each `where` is a member's path, such as `solves[0].rows`, which errors begin with.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from soltui.model.codes import KINDS
from soltui.model.history import NO_HISTORY
from soltui.model.names import NO_KNOWN_NAMES, KnownNames
from soltui.model.run import Run
from soltui.model.solution import Notice, Solution
from soltui.readers.json.batches import Quota, read_names, read_numbers
from soltui.readers.json.entries import read_entries
from soltui.readers.json.scanner import Scanner
from soltui.readers.json.schema import (
    RUN_MEMBERS,
    STORED,
    VERSION,
    check_members,
    from_json,
    history_from,
    unexpected,
)
from soltui.readers.json.solves import HANDWRITTEN, SolveMembers, Triplets, solution_from
from soltui.support import limits
from soltui.support.errors import SoltuiError

_TRIPLETS = {"row": int, "column": int, "value": float}
_NOT_UTF8 = "this JSON is not UTF-8, so some characters were read as Latin-1; check the names"


def read_json(pieces: Iterable[bytes]) -> list[Solution]:
    return _DocumentReader(Scanner(pieces)).document()


class _DocumentReader:
    """The reader holds the quotas, since they apply to all of a file's solves together."""

    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner
        self._solves = Quota(limits.MAX_SOLVES, "solves")
        self._entries = Quota(limits.MAX_ENTRIES, "entries")
        self._iterations = Quota(limits.MAX_JSON_ITERATIONS, "iterations")
        self._names = Quota(limits.MAX_NAMES_BYTES, "bytes of names")
        self._facts = Quota(limits.MAX_JSON_FACTS, "bytes outside its tables and matrices")
        self._nonzeros = {f: Quota(limits.MAX_NONZEROS, "nonzeros") for f in _TRIPLETS}

    def document(self) -> list[Solution]:
        scanner = self._scanner
        lone_solve = SolveMembers("")  # its members stand at the top level, if there is no list
        solutions, keys = [], []
        for key in scanner.members("top level", 'an object with "columns" or "solves"'):
            if key == "format":
                if (name := scanner.value()) != "soltui":
                    raise unexpected("format", '"soltui"', name)
            elif key == "version":
                if (found := scanner.value()) != VERSION:
                    raise SoltuiError(
                        f"version: this soltui reads version {VERSION}, not {found!r}"
                    )
            else:
                keys.append(key)
                if "solves" in keys:
                    check_members(dict.fromkeys(keys), ["solves"], "top level")
                    solutions = self._list_of_solves()
                else:
                    self._member(lone_solve, key)
        scanner.finish()
        notices = [Notice(_NOT_UTF8, scanner.not_utf8)] if scanner.not_utf8 else []
        return [
            solution.with_notice(*notices) for solution in solutions or [solution_from(lone_solve)]
        ]

    def _list_of_solves(self) -> list[Solution]:
        scanner, wanted = self._scanner, "a list of one or more solves"
        solutions = []
        for index, _ in enumerate(scanner.items("solves", wanted)):
            solve = SolveMembers(f"solves[{index}].")
            self._solves.spend(1, solve.where)
            for key in scanner.members(solve.where):
                self._member(solve, key)
            solutions.append(solution_from(solve))
        if not solutions:
            raise unexpected("solves", wanted, [])
        return solutions

    def _member(self, solve: SolveMembers, key: str) -> None:
        """Read the value of one member of a solve into `solve`."""
        where = solve.prefix + key
        if key in KINDS:
            solve.tables[key] = read_entries(self._scanner, where, self._entries, self._names)
        elif key == "matrix":
            solve.matrix = self._matrix(where)
        elif key == "known_names":
            solve.facts[key] = self._known_names(where)
        elif key == "run" and self._scanner.peek() == "{":
            solve.facts[key] = self._run(where)
        else:
            value = self._fact(where)
            kind = STORED.get(key) or HANDWRITTEN.get(key)
            if kind is None:
                check_members({key: value}, solve.allowed, solve.where)
            solve.facts[key] = None if value is None else from_json(kind, value, where)

    def _fact(self, where: str) -> object:
        """Read a value that is small enough to parse whole: no table, matrix or history."""
        self._scanner.peek()
        start, value = self._scanner.offset, self._scanner.value()
        self._facts.spend(self._scanner.offset - start, where)
        return value

    def _run(self, where: str) -> Run:
        """Read a run. Its lists grow with the log, so they are taken an item at a time."""
        scanner, history, facts = self._scanner, NO_HISTORY, dict[str, object]()
        for key in scanner.members(where):
            check_members({key: None}, RUN_MEMBERS, where)
            path = f"{where}.{key}"
            if key == "history":
                history = history_from(self._iteration_lines(path), path)
            elif scanner.peek() == "[":
                facts[key] = [self._fact(path) for _ in scanner.items(path)]
            else:
                facts[key] = self._fact(path)
        run: Run = from_json(Run, facts, where)
        return replace(run, majors=history)

    def _iteration_lines(self, where: str) -> Iterator[object]:
        for _ in self._scanner.items(where):
            self._iterations.spend(1, where)
            yield self._scanner.value()

    def _known_names(self, where: str) -> KnownNames:
        lists = {}
        for key in self._scanner.members(where):
            check_members({key: None}, KINDS, where)
            lists[key] = read_names(self._scanner, f"{where}.{key}", self._entries, self._names)
        return replace(NO_KNOWN_NAMES, **lists)

    def _matrix(self, where: str) -> Triplets:
        scanner, shape, lists = self._scanner, None, {}
        for key in scanner.members(where):
            check_members({key: None}, ("shape", *_TRIPLETS), where)
            path = f"{where}.{key}"
            if key == "shape":
                shape = from_json(tuple[int, ...], self._fact(path), path)
            else:
                lists[key] = read_numbers(scanner, _TRIPLETS[key], path, self._nonzeros[key])
        for key in _TRIPLETS:
            if key not in lists:
                raise unexpected(f"{where}.{key}", "a list", None)
        return Triplets(where, shape, **lists)
