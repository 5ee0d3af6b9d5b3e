"""Kinds of log line, and the lines of one run sorted by kind."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from soltui.listing.parse_numbers import parse_fortran

# What stands for these two in a pattern.
_REAL = rb"(-?\d*\.?\d+(?:[ED]?[+-]\d+)?|[+-]?Inf(?:inity)?|NaN)"
_COUNT = rb"(\d{1,18})(?!\d)"

# What a line says of a run's course; sorter.py acts on it.
Role = Literal[
    "before exit",  # so one that comes after an exit belongs to the next run
    "closing",  # it follows the exit
    "banner",
    "setup",  # the end of a call that prepares a solve
    "parameters",  # the title of the table of options
    "table",  # a line of that table
    "work",  # the solve itself has begun
    "majors",  # a heading
    "minors",
    "exit",
    "shell",  # it is about the solver's process, and not from the solver
    "by place",  # its start does not tell it, so the sorter files it by where it stands
]
LINE_KINDS: list["LineKind"] = []  # in the order in which they are tried


@dataclass(frozen=True, eq=False)
class LineKind:
    """A kind of line. To make one, in any module that sorter.py imports, is to have it read.

    In `pattern` a blank is any run of blanks, REAL a number and COUNT an integer. Case is ignored.
    """

    sample: bytes  # a line is tried against the kinds whose sample starts with its three letters
    pattern: bytes
    role: Role = "before exit"
    fields: tuple[str, ...] = ()  # of Run, for the last such line's numbers; "" skips one
    mark: bytes | None = None  # try it on every line that has this, however that starts
    among: "LineKind | None" = None  # its lines are filed under this wider kind

    def __post_init__(self) -> None:
        numbers = self.pattern.count(b"REAL") + self.pattern.count(b"COUNT")
        if self.fields and len(self.fields) != numbers:
            raise ValueError(f"{self.sample!r} needs one field for each REAL and COUNT")
        if self.sample[:1].isspace():
            raise ValueError(f"{self.sample!r} must not start with a blank, as lines are stripped")
        LINE_KINDS.append(self)

    @cached_property
    def regex(self) -> re.Pattern[bytes]:
        pattern = self.pattern.replace(b" ", rb"\s+")
        return re.compile(pattern.replace(b"REAL", _REAL).replace(b"COUNT", _COUNT), re.I)

    @cached_property
    def numbers(self) -> list[tuple[str, int, bool]]:
        """Each field, its group in the pattern, and whether it is a COUNT."""
        words = zip(self.fields, re.findall(rb"REAL|COUNT", self.pattern), strict=True)
        return [(name, k, word == b"COUNT") for k, (name, word) in enumerate(words, 1) if name]


class Found(NamedTuple):
    line: int
    match: re.Match[bytes]

    def real(self, group: int = 1) -> float:
        return parse_fortran(self.match[group].upper())

    def integer(self, group: int = 1) -> int:
        return int(self.match[group])


class Lines:
    """Stripped lines and their numbers. They are matched again when read, which few ever are."""

    def __init__(self) -> None:
        self._by_kind: dict[LineKind, list[tuple[int, bytes]]] = {}

    def add(self, kind: LineKind, line: int, text: bytes) -> None:
        self._by_kind.setdefault(kind, []).append((line, text))

    def extend(self, kind: LineKind, lines: list[tuple[int, bytes]]) -> None:
        self._by_kind.setdefault(kind, []).extend(lines)

    def count(self, kind: LineKind) -> int:
        return len(self._by_kind.get(kind, ()))

    def of_kind(self, *kinds: LineKind) -> list[tuple[int, bytes]]:
        """The lines of these kinds, in the file's order."""
        return sorted(line for kind in kinds for line in self._by_kind.get(kind, ()))

    def all(self, kind: LineKind) -> Iterator[Found]:
        for line, text in self._by_kind.get(kind.among or kind, ()):
            if match := kind.regex.match(text):
                yield Found(line, match)

    def last(self, kind: LineKind) -> Found | None:
        for line, text in reversed(self._by_kind.get(kind.among or kind, ())):
            if match := kind.regex.match(text):
                return Found(line, match)
        return None

    def integer(self, kind: LineKind, group: int = 1) -> int | None:
        """A number from the last line of a kind, if there is such a line and it has the number."""
        found = self.last(kind)
        return found.integer(group) if found and found.match[group] else None

    def figures(self) -> dict[str, float]:
        """The fields of Run that these lines give. Of two kinds, the one made first wins."""
        figures: dict[str, float] = {}
        for kind in LINE_KINDS:
            if kind.fields and (found := self.last(kind)):
                for name, group, is_count in kind.numbers:
                    if found.match[group] and name not in figures:
                        figures[name] = found.integer(group) if is_count else found.real(group)
        return figures
