"""Split the lines of a PRINT, SUMMARY or SOLUTION file into solves, as they arrive."""

import re
from dataclasses import replace
from functools import lru_cache

import numpy as np

from soltui.errors import SoltuiError
from soltui.limits import MAX_IDLE_BYTES, MAX_IDLE_LINES, MAX_LOG_BYTES, MAX_SOLVES
from soltui.listing.header import part_of
from soltui.listing.layouts import SET_NAMES
from soltui.listing.lines import TextLine, split_chunk
from soltui.listing.pieces import Junk
from soltui.listing.reader import ListingReader
from soltui.listing.records import Records
from soltui.listing.wrapped_lines import WrappedLines
from soltui.model.solution import Notice, Solution
from soltui.readers.log.figures import TOTALS
from soltui.readers.log.kinds import Kind
from soltui.readers.log.run_log import RunLog
from soltui.readers.log.sorter import Sorter, kind_of
from soltui.readers.solve import Solve

_KEEPING = 130  # bytes that a line of the log takes in memory beyond its text
_CACHED = 1000  # bytes; a longer line is figures, or none of the solver's
_STARTS_FIGURES = frozenset(b"0123456789*")
# After this many bytes of another program's output, chunks are skimmed rather than read by line.
_PATIENCE = 1 << 17
_MARKS = (b"E+", b"E-", b"--", b"==", b"tate", b"TATE", b" tol", b".     ")


def _may_matter(text: bytes) -> bool:
    """Banners, exits, options, headers and records each have one of these marks."""
    return any(mark in text for mark in _MARKS) or re.search(rb"\.\d{5}\s", text) is not None


@lru_cache(4096)  # most lines come again in every solve
def _sort_out(line: bytes) -> tuple[bytes, str | None, tuple[str, Kind] | None]:
    """A line's words, and what part of a listing or kind of log line it is."""
    words = line.strip()
    if not words or words[0] in _STARTS_FIGURES:
        return b"" if words == b"1" else words, None, None  # a page record counts as blank
    return words, part_of(words), kind_of(words)


class SolveSplitter:
    """Feed it whole lines; ask for the solves at any time."""

    def __init__(self) -> None:
        self.lines = 0
        self._solves: list[Solve] = []
        self._strays: list[Solve] = []
        self._sorter = Sorter(self._close)
        self._listing: ListingReader | None = None
        self._narrow = WrappedLines()
        self._junk = 0  # the line before the listing, if it meant nothing
        self._last_sign = 0  # the last line that came from a solver
        self._idle_bytes = 0
        self._log_bytes = 0

    def feed(self, text: bytes) -> None:
        first_line = self.lines + 1
        if self._idle_bytes > _PATIENCE and not _may_matter(text):
            self.lines += text.count(b"\n")
        else:
            self._read(text)
        self._idle_bytes = 0 if self._last_sign >= first_line else self._idle_bytes + len(text)
        if self.lines - self._last_sign > MAX_IDLE_LINES or self._idle_bytes > MAX_IDLE_BYTES:
            raise SoltuiError(
                f"line {self._last_sign + 1}: no solver output in the next"
                f" {self.lines - self._last_sign:,} lines, so soltui gave up"
            )
        if self._log_bytes > MAX_LOG_BYTES:
            raise SoltuiError(
                f"line {self.lines}: the log up to here fills over {MAX_LOG_BYTES >> 30} GB"
            )

    def solves(self) -> list[Solve]:
        """The solves so far, then the stray pieces."""
        # Built at once, as the next lines may still change it.
        solves, strays = self._built(self._sorter.log)
        return self._solves + solves + self._strays + strays

    @property
    def narrow(self) -> Notice | None:
        """Why no record could be read, if that is the width of the lines."""
        return self._narrow.notice(self._listing.count if self._listing else 0)

    def _read(self, text: bytes) -> None:
        records, numbers, raws, cleans, count = split_chunk(text, self.lines + 1)
        self.lines += count
        done = 0
        stops = np.searchsorted(records.line, numbers).tolist()
        for number, raw, clean, stop in zip(numbers, raws, cleans, stops, strict=True):
            if stop > done:
                self._add_records(records, done, stop)
                done = stop
            if len(clean) < _CACHED:
                words, part, kind = _sort_out(clean)
            else:
                words, part, kind = clean.strip(), None, None
            if not words:
                if self._listing:
                    self._listing.add_blank(raw)
            elif words[0] in _STARTS_FIGURES:
                self._add_figures(clean, number)
            elif part and self._add_part(part, TextLine(number, raw, clean)):
                self._junk, self._last_sign = 0, number
            elif kind or self._listing or self._narrow.has_begun:
                known = kind is not None and self._sorter.add_words(*kind, words, number)
                self._passed(number, clean, known)
            else:
                self._junk = number
        if done < len(records.line):
            self._add_records(records, done, len(records.line))

    def _add_figures(self, text: bytes, first: int) -> None:
        """One line that starts with a digit, or several."""
        if self._sorter.add_majors(text, first):
            self._log_bytes += len(text)
            self._junk = last = first + text.count(b"\n")
            self._last_sign = last if b"E" in text else self._last_sign
            return
        for number, line in enumerate(text.split(b"\n"), first):
            self._passed(number, line, self._sorter.add_figures(line.strip(), number))

    def _passed(self, number: int, clean: bytes, known: bool) -> None:
        """Note a line that is no part of a listing."""
        if known:
            self._last_sign = number
            self._log_bytes += len(clean) + _KEEPING
        else:
            self._narrow.add(clean, number)
        if self._listing:
            self._listing.add_junk(number, clean)
        else:
            self._junk = number

    def _add_records(self, records: Records, start: int, stop: int) -> None:
        if self._listing is None:
            junk = Junk(self._junk, 0) if self._junk else None
            self._listing = ListingReader(int(records.line[start]), junk)
            self._sorter.listed = True
        self._listing.add_records(records, start, stop)
        self._last_sign = self._listing.last_line

    def _add_part(self, part: str, line: TextLine) -> bool:
        if part in SET_NAMES and not (self._listing and self._listing.in_header):
            return False
        if self._listing and not self._listing.takes(part):
            if part in SET_NAMES:
                return False
            self._sorter.start_run(line.number)
        self._listing = self._listing or ListingReader(line.number)
        self._sorter.listed = True
        self._listing.add_part(part, line)
        return True

    def _close(self, log: RunLog, line: int) -> None:
        listing = self._listing
        if listing and listing.is_plainly_whole:
            build = listing.whole_solution
            self._solves.append(Solve(log.verdict(True), True, False, lambda: build(log.run(True))))
        elif listing is None and self._is_solve(log) and not self.narrow:
            self._solves.append(
                Solve(log.verdict(False), False, False, lambda: Solution(run=log.run(False)))
            )
        else:
            solves, strays = self._built(log)
            self._solves += solves
            self._strays += strays
        if len(self._solves) + len(self._strays) > MAX_SOLVES:
            raise SoltuiError(f"line {line}: there are over {MAX_SOLVES:,} solves")
        self._listing, self._narrow = None, WrappedLines()

    def _is_solve(self, log: RunLog) -> bool:
        """A set-up call is no solve, unless it failed for want of room or is all there is."""
        if log.line is None:
            return False
        fatal = log.ending is not None and (log.ending.info or 0) < 100
        return not log.set_up_only or fatal or not self._solves

    def _built(self, log: RunLog) -> tuple[list[Solve], list[Solve]]:
        solution, strays = None, list[Solution]()
        if self._listing:
            solution, strays = self._listing.solutions(log.run(True), log.lines.integer(TOTALS))
        if solution is None and self._is_solve(log):
            solution = Solution(run=log.run(False))
        if solution and (narrow := self.narrow):
            solution = replace(solution, notices=(narrow,))  # the others only follow from it
        return [Solve.of(solution)] if solution else [], list(map(Solve.of, strays))
