"""Describe a kind of log line, and hold the lines of one run by their kind."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from soltui.listing.parse_numbers import parse_fortran

# What REAL and COUNT stand for in a pattern.
_REAL = rb"(?:-?\d*\.?\d+(?:[ED]?[+-]\d+)?|[+-]?Inf(?:inity)?|NaN)"
_COUNT = rb"\d{1,18}(?!\d)"

# What a line says about how far its run has come. sorter.py acts on it.
Role = Literal[
    "before exit",  # so one that comes after an exit belongs to the next run
    "closing",  # it follows the exit
    "banner",
    "setup",  # the end of a call that prepares a solve
    "title",  # of the options or the statistics; it counts once a line of that table follows
    "table",  # a line of the table of options
    "statistics",  # a line of the matrix statistics
    "sizes",  # the first line of the problem's size, with which a solve starts
    "work",  # the solve itself is under way
    "majors",  # the heading of the major iterations
    "minors",  # the heading of the minor iterations
    "exit",
    "shell",  # it is about the solver, from the shell or the program that called it
    "by position",  # its start does not tell it, so the sorter files it by where it stands
]


@dataclass(frozen=True, eq=False)
class LineKind:
    """A kind of line. It is read once it is listed in its module's `KINDS`.

    In `pattern` a blank is any run of blanks, REAL a number and COUNT an integer. Case is ignored.
    """

    sample: bytes  # a line is tried against the kinds whose sample starts with its three letters
    pattern: bytes
    role: Role = "before exit"
    contains: bytes | None = None  # try it on every line that has this, however that starts
    among: "LineKind | None" = None  # its lines are filed under this wider kind

    def __post_init__(self) -> None:
        if self.sample[:1].isspace():
            raise ValueError(f"{self.sample!r} must not start with a blank, as lines are stripped")

    @cached_property
    def regex(self) -> re.Pattern[bytes]:
        pattern = self.pattern.replace(b" ", rb"\s+")
        return re.compile(pattern.replace(b"REAL", _REAL).replace(b"COUNT", _COUNT), re.I)

    @cached_property
    def is_count(self) -> dict[str, bool]:
        """For each named number in the pattern, whether it is a COUNT rather than a REAL."""
        groups = re.findall(rb"\(\?P<(\w+)>(REAL|COUNT)\)", self.pattern)
        return {name.decode(): word == b"COUNT" for name, word in groups}


class MatchedLine(NamedTuple):
    """A line of some kind, whose named groups can be read."""

    line: int
    match: re.Match[bytes]

    def text(self, group: str) -> bytes:
        """The group's text, which is empty if the line leaves that part out."""
        return self.match[group] or b""

    def real(self, group: str) -> float:
        return parse_fortran(self.match[group].upper())

    def integer(self, group: str) -> int:
        return int(self.match[group])

    def optional_integer(self, group: str) -> int | None:
        return self.integer(group) if self.match[group] else None


class LogLines:
    """A run's stripped lines and their numbers, by kind.

    A line is matched again when it is read, since few solves of a long file ever are.
    """

    def __init__(self) -> None:
        self._by_kind: dict[LineKind, list[tuple[int, bytes]]] = defaultdict(list)

    def add(self, kind: LineKind, line: int, text: bytes) -> None:
        self._by_kind[kind].append((line, text))

    def extend(self, kind: LineKind, lines: list[tuple[int, bytes]]) -> None:
        self._by_kind[kind].extend(lines)

    def without(self, numbers: set[int]) -> "LogLines":
        kept = LogLines()
        for kind, lines in self._by_kind.items():
            kept.extend(kind, [line for line in lines if line[0] not in numbers])
        return kept

    def count(self, kind: LineKind) -> int:
        return len(self._by_kind.get(kind, ()))

    def of_kind(self, *kinds: LineKind) -> list[tuple[int, bytes]]:
        """The lines of these kinds, in the file's order."""
        return sorted(line for kind in kinds for line in self._by_kind.get(kind, ()))

    def all(self, kind: LineKind) -> Iterator[MatchedLine]:
        for line, text in self._by_kind.get(kind.among or kind, ()):
            if match := kind.regex.match(text):
                yield MatchedLine(line, match)

    def last(self, kind: LineKind) -> MatchedLine | None:
        for line, text in reversed(self._by_kind.get(kind.among or kind, ())):
            if match := kind.regex.match(text):
                return MatchedLine(line, match)
        return None

    def integer(self, kind: LineKind, group: str) -> int | None:
        """A number from the last line of a kind, if there is such a line and it has the number."""
        found = self.last(kind)
        return found.optional_integer(group) if found else None

    def named_numbers(self, kinds: Iterable[LineKind]) -> dict[str, float]:
        """The numbers on the last line of each kind. Where two give one name, the first wins."""
        numbers: dict[str, float] = {}
        for kind in kinds:
            if found := self.last(kind):
                for name, is_count in kind.is_count.items():
                    if found.text(name) and name not in numbers:
                        numbers[name] = found.integer(name) if is_count else found.real(name)
        return numbers
