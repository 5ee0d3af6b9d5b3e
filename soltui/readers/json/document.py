"""The outline of a JSON file: one solve, or a list of them, and what each is made of."""

from collections.abc import Iterable

from soltui import limits
from soltui.errors import SoltuiError
from soltui.model.codes import KINDS
from soltui.model.solution import Solution
from soltui.readers.json.batches import Quota, read_numbers
from soltui.readers.json.cursor import Cursor
from soltui.readers.json.entries import read_table
from soltui.readers.json.schema import STORED, VERSION, check_members, from_json, wrong
from soltui.readers.json.solves import TYPED, SolveMembers, Triplets, solution_from

_TRIPLETS = {"row": int, "column": int, "value": float}


def read_json(pieces: Iterable[bytes]) -> list[Solution]:
    return _Reader(Cursor(pieces)).document()


class _Reader:
    def __init__(self, cursor: Cursor) -> None:
        self._cursor = cursor
        self._solves = Quota(limits.MAX_SOLVES, "solves")
        self._entries = Quota(limits.MAX_ENTRIES, "entries")
        self._names = Quota(limits.MAX_NAMES_BYTES, "bytes of names")
        self._facts = Quota(limits.MAX_JSON_FACTS, "bytes outside its tables and matrices")
        self._nonzeros = {f: Quota(limits.MAX_NONZEROS, "nonzeros") for f in _TRIPLETS}

    def document(self) -> list[Solution]:
        cursor = self._cursor
        if cursor.peek() != "{":
            raise wrong("top level", 'an object with "columns" or "solves"', cursor.value())
        only, solutions, keys = SolveMembers(""), [], []
        for key in cursor.members():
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
        return solutions or [solution_from(only)]

    def _list_of_solves(self) -> list[Solution]:
        cursor, wanted = self._cursor, "a list of one or more solves"
        if cursor.peek() != "[":
            raise wrong("solves", wanted, cursor.value())
        solutions = []
        for place, _ in enumerate(cursor.items()):
            solve = SolveMembers(f"solves[{place}].")
            self._solves.spend(1, solve.where)
            if cursor.peek() != "{":
                raise wrong(solve.where, "an object", cursor.value())
            for key in cursor.members():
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

    def _matrix(self, where: str) -> Triplets:
        cursor = self._cursor
        if cursor.peek() != "{":
            raise wrong(where, "an object", cursor.value())
        shape, lists = None, {}
        for key in cursor.members():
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
