"""Read a JSON file's outline: one solve or a list of them, member by member."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from soltui.model.codes import KINDS
from soltui.model.history import NO_HISTORY
from soltui.model.run import Run
from soltui.model.solution import Notice, Solution
from soltui.readers.json.batches import Quota, read_numbers
from soltui.readers.json.cursor import Cursor
from soltui.readers.json.schema import (
    RUN_MEMBERS,
    STORED,
    VERSION,
    check_members,
    from_json,
    history_from,
    wrong,
)
from soltui.readers.json.solves import TYPED, SolveMembers, Triplets, solution_from
from soltui.readers.json.table import read_table
from soltui.support import limits
from soltui.support.errors import SoltuiError

_TRIPLETS = {"row": int, "column": int, "value": float}
_NOT_UTF8 = "this JSON is not UTF-8, so some characters were read as Latin-1; check the names"


def read_json(pieces: Iterable[bytes]) -> list[Solution]:
    return _Reader(Cursor(pieces)).document()


class _Reader:
    def __init__(self, cursor: Cursor) -> None:
        self._cursor = cursor
        self._solves = Quota(limits.MAX_SOLVES, "solves")
        self._entries = Quota(limits.MAX_ENTRIES, "entries")
        self._iterations = Quota(limits.MAX_JSON_ITERATIONS, "iterations")
        self._names = Quota(limits.MAX_NAMES_BYTES, "bytes of names")
        self._facts = Quota(limits.MAX_JSON_FACTS, "bytes outside its tables and matrices")
        self._nonzeros = {f: Quota(limits.MAX_NONZEROS, "nonzeros") for f in _TRIPLETS}

    def document(self) -> list[Solution]:
        cursor = self._cursor
        only, solutions, keys = SolveMembers(""), [], []
        for key in cursor.members("top level", 'an object with "columns" or "solves"'):
            if key == "format":
                if (name := cursor.value()) != "soltui":
                    raise wrong("format", '"soltui"', name)
            elif key == "version":
                if (found := cursor.value()) != VERSION:
                    raise SoltuiError(
                        f"version: this soltui reads version {VERSION}, not {found!r}"
                    )
            else:
                keys.append(key)
                if "solves" in keys:
                    check_members(dict.fromkeys(keys), ["solves"], "top level")
                    solutions = self._list_of_solves()
                else:
                    self._member(only, key)
        cursor.finish()
        notices = [Notice(_NOT_UTF8, cursor.not_utf8)] if cursor.not_utf8 else []
        return [solution.with_notice(*notices) for solution in solutions or [solution_from(only)]]

    def _list_of_solves(self) -> list[Solution]:
        cursor, wanted = self._cursor, "a list of one or more solves"
        solutions = []
        for place, _ in enumerate(cursor.items("solves", wanted)):
            solve = SolveMembers(f"solves[{place}].")
            self._solves.spend(1, solve.where)
            for key in cursor.members(solve.where):
                self._member(solve, key)
            solutions.append(solution_from(solve))
        if not solutions:
            raise wrong("solves", wanted, [])
        return solutions

    def _member(self, solve: SolveMembers, key: str) -> None:
        where = solve.prefix + key
        if key in KINDS:
            solve.tables[key] = read_table(self._cursor, where, self._entries, self._names)
        elif key == "matrix":
            solve.matrix = self._matrix(where)
        elif key == "run" and self._cursor.peek() == "{":
            solve.facts[key] = self._run(where)
        else:
            value, kind = self._fact(where), STORED.get(key) or TYPED.get(key)
            if kind is None:
                check_members({key: value}, solve.allowed, solve.where)
            solve.facts[key] = None if value is None else from_json(kind, value, where)

    def _fact(self, where: str) -> object:
        self._cursor.peek()
        start, value = self._cursor.offset, self._cursor.value()
        self._facts.spend(self._cursor.offset - start, where)
        return value

    def _run(self, where: str) -> Run:
        """Its lists grow with the log, so they are taken an item at a time."""
        cursor, history, facts = self._cursor, NO_HISTORY, dict[str, object]()
        for key in cursor.members(where):
            check_members({key: None}, RUN_MEMBERS, where)
            path = f"{where}.{key}"
            if key == "history":
                history = history_from(self._iteration_lines(path), path)
            elif cursor.peek() == "[":
                facts[key] = [self._fact(path) for _ in cursor.items(path)]
            else:
                facts[key] = self._fact(path)
        run: Run = from_json(Run, facts, where)
        return replace(run, majors=history)

    def _iteration_lines(self, where: str) -> Iterator[object]:
        for _ in self._cursor.items(where):
            self._iterations.spend(1, where)
            yield self._cursor.value()

    def _matrix(self, where: str) -> Triplets:
        cursor, shape, lists = self._cursor, None, {}
        for key in cursor.members(where):
            check_members({key: None}, ("shape", *_TRIPLETS), where)
            path = f"{where}.{key}"
            if key == "shape":
                shape = from_json(tuple[int, ...], self._fact(path), path)
            else:
                lists[key] = read_numbers(cursor, _TRIPLETS[key], path, self._nonzeros[key])
        for key in _TRIPLETS:
            if key not in lists:
                raise wrong(f"{where}.{key}", "a list", None)
        return Triplets(where, shape, **lists)
