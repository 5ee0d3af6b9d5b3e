"""Split the lines of a PRINT, SUMMARY or SOLUTION file into solves, as they arrive.

Each line goes to a run's log, or to its listing, or else is searched for solver output that
could not be read.
"""

from copy import deepcopy
from itertools import islice

import numpy as np

from soltui.listing.layouts import SET_NAMES
from soltui.listing.reader import ListingReader
from soltui.listing.records import Records
from soltui.listing.split_lines import TextLine, split_chunk
from soltui.readers.printed import classify
from soltui.readers.printed.contents import Contents, contents_of
from soltui.readers.printed.log.all_kinds import LINE_KINDS
from soltui.readers.printed.log.indents import Indent
from soltui.readers.printed.log.kinds import LineKind
from soltui.readers.printed.log.options import PARAMETERS, TABLE
from soltui.readers.printed.log.run_log import RunLog
from soltui.readers.printed.log.sorter import Sorter
from soltui.readers.printed.unread_lines import find_unread_lines
from soltui.support.errors import SoltuiError
from soltui.support.limits import (
    MAX_IDLE_BYTES,
    MAX_IDLE_LINES,
    MAX_LOG_BYTES,
    MAX_SOLVER_LINE,
    MAX_SOLVES,
)

_LINE_OVERHEAD = 130  # bytes that a line of the log takes in memory beyond its text
_BLANK = frozenset([b"", b" ", b"1"])  # a third of a short run's lines
_TABLE_LINES = 100  # the table of options is no longer
# After this many bytes of another program's output, chunks are skimmed rather than read by line.
_SKIM_AFTER = 1 << 17


class SolveSplitter:
    """Takes a file's whole lines a chunk at a time, and can give its solves at any point."""

    def __init__(self) -> None:
        self.lines = 0
        self._closed = Contents()
        self._sorter = Sorter(self._close)
        self._listing: ListingReader | None = None
        self._first_line = 1  # of the run at hand
        self._before: RunLog | None = None  # the latest run that is closed
        self._above = b""  # the latest line that is not blank
        self._unused: dict[int, bytes] = {}  # of the chunk at hand, by line
        self._last_solver_line = 0  # the last line that came from a solver
        self._idle_bytes = 0
        self._log_bytes = 0

    def feed(self, text: bytes) -> None:
        first_line = self.lines + 1
        if self._idle_bytes > _SKIM_AFTER and not classify.may_matter(text):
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
        at_hand = self._contents(self._sorter.log.settled(), self.lines)
        at_hand.solves = [solve.built() for solve in at_hand.solves]
        contents = Contents()
        contents.extend(self._closed)
        contents.extend(at_hand)
        return contents

    def copy(self) -> "SolveSplitter":
        """A splitter to feed on its own. It shares what is known by identity, as kinds are."""
        closed = self._closed
        shared = (*LINE_KINDS, *closed.solves, *closed.strays, *closed.unread, self._before)
        return deepcopy(self, {id(item): item for item in shared})

    def finish(self) -> Contents:
        self._sorter.start_run(self.lines + 1)
        return self._closed

    def _read(self, text: bytes) -> None:
        """This loop sees most lines of a long log, so it makes as few calls as it can."""
        records, numbers, raws, cleans, count = split_chunk(text, self.lines + 1)
        self.lines += count
        done, classify_short, classify_long = 0, classify.classify_short, classify.classify
        stops = np.searchsorted(records.line, np.fromiter(numbers, np.int32, len(numbers))).tolist()
        lines = enumerate(cleans)
        for at, clean in lines:
            if stops[at] > done:
                self._add_records(records, done, stops[at])
                done = stops[at]
            if clean in _BLANK and not self._listing:
                continue
            is_short = len(clean) < MAX_SOLVER_LINE
            words, part, kind, is_other = (classify_short if is_short else classify_long)(clean)
            if not words:
                if self._listing:
                    self._listing.add_blank(raws[at])
                continue
            number = numbers[at]
            if is_other:
                self._unused[number] = clean
                if self._listing:
                    self._listing.add_other_line(number, clean)
            elif part and self._add_part(part, TextLine(number, raws[at], clean)):
                self._last_solver_line = number
            elif not kind and words[0] in classify.STARTS_FIGURES:
                self._add_figures(clean, number)
            else:
                self._add_line(clean, words, kind, number)
                if kind is PARAMETERS and self._sorter.under != "options":
                    taken = self._add_option_table(cleans[at + 1 : at + _TABLE_LINES], number)
                    next(islice(lines, taken, taken), None)
            self._above = words
        if done < len(records.line):
            self._add_records(records, done, len(records.line))

    def _add_line(self, line: bytes, words: bytes, kind: LineKind | None, number: int) -> None:
        """Take a line that is no part of a listing, whole or else after a script's own text."""
        sorter = self._sorter
        may_be_iteration = kind is None or (kind.role != "majors" and bool(sorter.under))
        taken = may_be_iteration and sorter.add_iteration(line, number)
        if kind and not taken:
            indent: Indent = "indented" if line[0] in b" \t" else "first column"
            taken = sorter.add_words(kind, words, number, self._above, indent)
        if not taken and (own := classify.solvers_end_of(line[-MAX_SOLVER_LINE:])):
            words, part, kind, _ = classify.classify(own)
            if part and self._is_expected(part):
                self._add_part(part, TextLine(number, own, own))
                return
            if kind:
                taken = sorter.add_words(kind, words, number, self._above, "after other text")
        if taken:
            self._last_solver_line = number
            self._log_bytes += len(words) + _LINE_OVERHEAD
        else:
            self._unused[number] = line
        if self._listing:
            self._listing.add_other_line(number, line)

    def _add_option_table(self, lines: list[bytes], title_line: int) -> int:
        """Take the table at once, if it is whole: it is over a third of a short run's lines."""
        if b"1" not in lines:
            return 0
        page = tuple(lines[: lines.index(b"1")])
        if (table := classify.option_table(page)) is None:
            return 0
        self._sorter.start_options(title_line)
        if page[table[0][0]].startswith(b" "):
            self._sorter.log.learn_indent()
        self._sorter.log.lines.extend(TABLE, table)
        self._log_bytes += len(table) * _LINE_OVERHEAD
        return len(page)

    def _add_figures(self, text: bytes, first: int) -> None:
        """Take one line that starts with a digit, or several adjacent ones."""
        if classify.has_only_figures(text) and self._sorter.add_majors(text, first):
            self._log_bytes += len(text)
            if b"E" in text:  # an exponent, so these are not just any numbers
                self._last_solver_line = first + text.count(b"\n")
            return
        sorter = self._sorter
        for number, line in enumerate(text.split(b"\n"), first):
            words = line.strip()
            taken = sorter.add_iteration(line, number)
            if taken or (sorter.add_figures(words, number) and classify.has_only_figures(line)):
                self._last_solver_line = number
                self._log_bytes += len(line) + _LINE_OVERHEAD
            else:
                self._add_line(line, words, None, number)

    def _search_unused(self) -> None:
        if self._unused:
            unread = find_unread_lines(list(self._unused), list(self._unused.values()))
            self._closed.unread.extend(unread)
            self._log_bytes += sum(len(item.text) + 3 * _LINE_OVERHEAD for item in unread)
            self._unused = {}

    def _add_records(self, records: Records, start: int, stop: int) -> None:
        if self._listing is None:
            self._listing = ListingReader(int(records.line[start]), after_text=bool(self._above))
            self._sorter.log.listed = True
        self._listing.add_records(records, start, stop)
        self._last_solver_line = self._listing.last_line

    def _add_part(self, part: str, line: TextLine) -> bool:
        """Take a listing's header record, title or heading. False if it is none after all."""
        listing = self._listing
        if part in SET_NAMES:  # common words, which count only within a header
            if not (listing and listing.in_header and listing.takes(part)):
                return False
        elif listing is None or not listing.takes(part):
            follows_listing = listing is not None and not self._lists_again(listing, line)
            self._sorter.start_listing(line.number, follows_listing)
            listing = self._listing = ListingReader(line.number)
        listing.add_part(part, line)
        return True

    def _is_expected(self, part: str) -> bool:
        """Whether the run at hand has yet to print this part of its listing."""
        if self._listing:
            return self._listing.awaits(part)
        return part == "Name" and bool(self._sorter.log.closing_lines)

    def _lists_again(self, listing: ListingReader, line: TextLine) -> bool:
        """A SOLUTION file that is sent to the print file comes just before the same listing."""
        saved = self._above.lower().startswith(b"solution file saved")
        return saved and listing.starts_with(line)

    def _close(self, log: RunLog, next_line: int) -> None:
        closed, contents = self._closed, self._contents(log, next_line - 1)
        closed.extend(contents)
        if len(closed.solves) + len(closed.strays) > MAX_SOLVES:
            raise SoltuiError(f"line {self._first_line}: there are over {MAX_SOLVES:,} solves")
        if any(not solve.stale for solve in contents.solves):
            self._before = log
        self._listing, self._first_line = None, next_line

    def _contents(self, log: RunLog, last_line: int) -> Contents:
        return contents_of(log, self._listing, self._before, self._first_line, last_line)
