"""Split the lines of a PRINT, SUMMARY or SOLUTION file into solves, as they arrive.

Each line goes to a run's log, or to its listing, or else is searched for solver output that
could not be read.
"""

import re
from copy import deepcopy
from functools import lru_cache, partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from soltui.listing.header import part_of
from soltui.listing.layouts import SET_NAMES
from soltui.listing.reader import ListingReader
from soltui.listing.records import Records
from soltui.listing.split_lines import TextLine, split_chunk
from soltui.model.solution import Solution
from soltui.readers.printed.accounting import note_lost_majors
from soltui.readers.printed.log.all_kinds import LINE_KINDS, kind_of
from soltui.readers.printed.log.ending import Ending
from soltui.readers.printed.log.figures import ITERATIONS, TOTALS
from soltui.readers.printed.log.kinds import LineKind
from soltui.readers.printed.log.options import PARAMETERS, TABLE
from soltui.readers.printed.log.run_log import RunLog
from soltui.readers.printed.log.sorter import Sorter
from soltui.readers.printed.unread_lines import UnreadLine, find_unread_lines, has_solver_output
from soltui.readers.solve import Solve
from soltui.support.errors import SoltuiError
from soltui.support.limits import (
    MAX_IDLE_BYTES,
    MAX_IDLE_LINES,
    MAX_LOG_BYTES,
    MAX_SOLVER_LINE,
    MAX_SOLVES,
)

_LINE_OVERHEAD = 130  # bytes that a line of the log takes in memory beyond its text
_TABLE_LINES = 100  # the table of options is no longer
_STARTS_FIGURES = frozenset(b"0123456789*")
# No iteration line has these, but SNOPT, INFO, MINOS, EXIT and the states EQ and BS do.
_CAPITALS_OF_WORDS = b"OXQB"
# After this many bytes of another program's output, chunks are skimmed rather than read by line.
_SKIM_AFTER = 1 << 17
_SOLVER_MARKS = (b"E+", b"E-", b"--", b"==", b"tate", b"TATE", b" tol", b".     ")


class Contents(NamedTuple):
    """All the solver output in some lines."""

    solves: list[Solve]
    strays: list[Solve]
    unread: list[UnreadLine]  # what is in none of those


class SolveSplitter:
    """Takes a file's whole lines a chunk at a time, and can give its solves at any point."""

    def __init__(self) -> None:
        self.lines = 0
        self._closed = Contents([], [], [])
        self._sorter = Sorter(self._close)
        self._listing: ListingReader | None = None
        self._first_line = 1  # of the run at hand
        self._listed_ending: Ending | None = None  # of the run before, if that had a listing
        self._above = b""  # the latest line that is not blank
        self._unused: dict[int, bytes] = {}  # of the chunk at hand, by line
        self._last_solver_line = 0  # the last line that came from a solver
        self._idle_bytes = 0
        self._log_bytes = 0

    def feed(self, text: bytes) -> None:
        first_line = self.lines + 1
        if self._idle_bytes > _SKIM_AFTER and not _may_matter(text):
            self.lines += text.count(b"\n")
        elif text:
            self._read(text)
            self._search_unused()
        self._idle_bytes = (
            0 if self._last_solver_line >= first_line else self._idle_bytes + len(text)
        )
        if (
            self.lines - self._last_solver_line > MAX_IDLE_LINES
            or self._idle_bytes > MAX_IDLE_BYTES
        ):
            raise SoltuiError(
                f"line {self._last_solver_line + 1}: no solver output in the next"
                f" {self.lines - self._last_solver_line:,} lines, so soltui gave up"
            )
        if self._log_bytes > MAX_LOG_BYTES:
            raise SoltuiError(
                f"line {self.lines}: the log up to here fills over {MAX_LOG_BYTES >> 30} GB"
            )

    def so_far(self) -> Contents:
        """The run at hand is built at once, as the next lines may still change it."""
        solves, strays, unread = self._run_at_hand(self._sorter.log, self.lines)
        solves = [solve.built() for solve in solves]
        closed = self._closed
        return Contents(closed.solves + solves, closed.strays + strays, closed.unread + unread)

    def copy(self) -> "SolveSplitter":
        """A splitter to feed on its own. It shares what is known by identity, as kinds are."""
        solves, strays, unread = self._closed
        return deepcopy(
            self, {id(shared): shared for shared in (*LINE_KINDS, *solves, *strays, *unread)}
        )

    def finish(self) -> Contents:
        self._sorter.start_run(self.lines + 1)
        return self._closed

    def _read(self, text: bytes) -> None:
        """This loop sees most lines of a long log, so it makes as few calls as it can."""
        records, numbers, raws, cleans, count = split_chunk(text, self.lines + 1)
        self.lines += count
        add_words, done = self._sorter.add_words, 0
        stops = np.searchsorted(records.line, numbers).tolist()
        lines = enumerate(cleans)
        for at, clean in lines:
            if stops[at] > done:
                self._add_records(records, done, stops[at])
                done = stops[at]
            words, part, kind = (
                _classify(clean) if len(clean) < MAX_SOLVER_LINE else _classify_long(clean)
            )
            if not words:
                if self._listing:
                    self._listing.add_blank(raws[at])
                continue
            number = numbers[at]
            if part and self._add_part(part, TextLine(number, raws[at], clean)):
                self._last_solver_line = number
            elif not kind and words[0] in _STARTS_FIGURES:
                self._add_figures(clean, number)
            else:
                if kind and add_words(kind, words, number, self._above):
                    self._last_solver_line = number
                    self._log_bytes += len(words) + _LINE_OVERHEAD
                else:
                    self._unused[number] = clean
                if self._listing:
                    self._listing.add_other_line(number, clean)
                elif kind is PARAMETERS:
                    taken = self._add_option_table(cleans[at + 1 : at + _TABLE_LINES])
                    next(islice(lines, taken, taken), None)
            self._above = words
        if done < len(records.line):
            self._add_records(records, done, len(records.line))

    def _add_option_table(self, lines: list[bytes]) -> int:
        """Take the table at once, if it is whole: it is over a third of a short run's lines."""
        if b"1" not in lines:
            return 0
        page = tuple(lines[: lines.index(b"1")])
        if (table := _option_table(page)) is None:
            return 0
        self._sorter.log.lines.extend(TABLE, table)
        self._log_bytes += len(table) * _LINE_OVERHEAD
        return len(page)

    def _add_figures(self, text: bytes, first: int) -> None:
        """Take one line that starts with a digit, or several adjacent ones."""
        # The sorter takes figures by where they stand, but words may follow an unknown margin.
        has_words = any(letter in text for letter in _CAPITALS_OF_WORDS)
        if not has_words and self._sorter.add_majors(text, first):
            self._log_bytes += len(text)
            if b"E" in text:  # an exponent, so these are not just any numbers
                self._last_solver_line = first + text.count(b"\n")
            return
        for number, line in enumerate(text.split(b"\n"), first):
            taken = has_words and self._sorter.add_majors(line, number)
            taken = taken or self._sorter.add_figures(line.strip(), number)
            if taken:
                self._last_solver_line = number
                self._log_bytes += len(line) + _LINE_OVERHEAD
            if has_words or not taken:
                self._unused[number] = line
            if self._listing:
                self._listing.add_other_line(number, line)

    def _search_unused(self) -> None:
        if self._unused:
            unread = find_unread_lines(list(self._unused), list(self._unused.values()))
            self._closed.unread.extend(unread)
            self._log_bytes += sum(len(item.text) + 3 * _LINE_OVERHEAD for item in unread)
            self._unused = {}

    def _add_records(self, records: Records, start: int, stop: int) -> None:
        if self._listing is None:
            self._listing = ListingReader(int(records.line[start]), after_text=bool(self._above))
            self._sorter.listed = True
        self._listing.add_records(records, start, stop)
        self._last_solver_line = self._listing.last_line

    def _add_part(self, part: str, line: TextLine) -> bool:
        """Take a listing's header record, title or heading. False if it is none after all."""
        listing = self._listing
        if part in SET_NAMES:  # common words, which count only within a header
            if not (listing and listing.in_header and listing.takes(part)):
                return False
        elif listing is None or not listing.takes(part):
            if listing and not self._lists_again(listing, line):
                self._sorter.start_run(line.number)
            listing = self._listing = ListingReader(line.number)
            self._sorter.listed = True
        listing.add_part(part, line)
        return True

    def _lists_again(self, listing: ListingReader, line: TextLine) -> bool:
        """A SOLUTION file that is sent to the print file comes just before the same listing."""
        saved = self._above.lower().startswith(b"solution file saved")
        return saved and listing.starts_with(line)

    def _close(self, log: RunLog, next_line: int) -> None:
        closed = self._closed
        solves, strays, unread = self._run_at_hand(log, next_line - 1)
        closed.solves.extend(solves)
        closed.strays.extend(strays)
        closed.unread.extend(unread)
        if len(closed.solves) + len(closed.strays) > MAX_SOLVES:
            line = self._first_line
            raise SoltuiError(f"line {line}: there are over {MAX_SOLVES:,} solves")
        if solves:
            self._listed_ending = log.ending if self._listing else None
        self._listing, self._first_line = None, next_line

    def _run_at_hand(self, log: RunLog, end: int) -> Contents:
        """The contents of the run at hand. A sound solve is built only when it is asked for."""
        listing, first = self._listing, self._first_line
        solves, strays, unread = found = Contents([], [], [])
        if listing and listing.is_plainly_whole:
            build = partial(_whole_solution, listing, log)
            solves.append(
                Solve(
                    log.verdict(has_listing=True),
                    build,
                    has_listing=True,
                    size=listing.count,
                    first_line=first,
                    last_line=listing.last_line,
                )
            )
            return found
        if listing:
            solution, pieces = listing.solutions(
                log.run(has_listing=True), log.lines.integer(TOTALS, "rows")
            )
            solves += (
                [Solve.of(note_lost_majors(solution), first, listing.last_line)] if solution else []
            )
            strays += [Solve.of(piece, first, listing.last_line) for piece in pieces]
            unread += [
                UnreadLine(line.number, "listing heading", line.clean, "no record follows it")
                for line in listing.empty_headings()
            ]
        if not solves and log.line is not None and not self._only_repeats_exit(log):
            last = log.line if log.ended else end
            build = partial(_log_alone, log)
            solves.append(
                Solve(
                    log.verdict(has_listing=False),
                    build,
                    has_listing=False,
                    first_line=first,
                    last_line=last,
                )
            )
        return found

    def _only_repeats_exit(self, log: RunLog) -> bool:
        """An exit that a program prints again is no run, and must not hide the listing."""
        before = self._listed_ending
        if not (before and log.ended) or log.working or log.lines.count(ITERATIONS):
            return False
        return log.ending == before and (log.line or 0) <= self._first_line + 1


def _whole_solution(listing: ListingReader, log: RunLog) -> Solution:
    solution, _ = listing.solutions(log.run(has_listing=True), None)
    assert solution is not None
    return note_lost_majors(solution)


def _log_alone(log: RunLog) -> Solution:
    return note_lost_majors(Solution(run=log.run(has_listing=False)))


@lru_cache(4096)  # most lines come again in every solve
def _classify(line: bytes) -> tuple[bytes, str | None, LineKind | None]:
    """A line's words, and what part of a listing or kind of log line it is."""
    words = line.strip()
    if not words or words[0] in _STARTS_FIGURES:
        return b"" if words == b"1" else words, None, None  # a page record counts as blank
    part = part_of(words)
    return words, part, None if part and part not in SET_NAMES else kind_of(words)


def _classify_long(line: bytes) -> tuple[bytes, str | None, LineKind | None]:
    """Classify a long line without caching it: it is padded, several lines, or no solver's."""
    words = line.strip()
    return _classify(words) if len(words) < MAX_SOLVER_LINE else (words, None, None)


@lru_cache(16)  # as a rule it is the same in every solve
def _option_table(page: tuple[bytes, ...]) -> list[tuple[int, bytes]] | None:
    """A page's options, by line; None if the page has more than those and their titles."""
    table = []
    for position, (words, part, kind) in enumerate(map(_classify_long, page)):
        if kind is TABLE:
            table.append((position, words))
        elif kind or part or (words and words[0] in _STARTS_FIGURES):
            return None
    return None if has_solver_output(b"\n".join(page)) else table


def _may_matter(text: bytes) -> bool:
    """Banners, exits, options, headers and records each have one of these marks."""
    marked = (
        any(mark in text for mark in _SOLVER_MARKS) or re.search(rb"\.\d{5}\s", text) is not None
    )
    return marked or has_solver_output(text)
