"""Collect the lines of one listing, and make solutions of them.

A listing's parts are its header records (see header.py), and each table's title and heading:

     Section 1 - Rows                                     "rows title"
      Number  ...Row.. State  ...Activity...  Slack ...   "rows heading"
          25  r      1    BS         0.98000  ...         a record
"""

import re
from dataclasses import replace
from itertools import starmap

import numpy as np

from soltui.listing.damage import asterisks, missing_entries
from soltui.listing.header import PARTS, layout_of, read_part
from soltui.listing.layouts import GAP_RECORDS, SET_NAMES
from soltui.listing.record_store import RecordStore
from soltui.listing.records import LENGTH, Records
from soltui.listing.repair import looks_like_record
from soltui.listing.spelling import EXP_FROM, NONES
from soltui.listing.split_lines import TextLine
from soltui.listing.stray_pieces import (
    Interruption,
    Interruptions,
    Surroundings,
    group_ranges,
    record_indices,
    repeated_records,
    split_ranges,
)
from soltui.model.codes import Ints, Kind, Spelling, among
from soltui.model.header import Header, Layout, Notation, Style
from soltui.model.names import NAME_WIDTH
from soltui.model.run import Run
from soltui.model.section import Section
from soltui.model.solution import Notice, Solution
from soltui.support.words import plural

_HEADER = ("Name", "Status", *SET_NAMES)
_ORDER = {part: order for order, part in enumerate(PARTS)}
_ENDS_WITH_INDEX = re.compile(rb"\s\d+$")
# Such as `0.98000`, `1.234567E`, a lone point, ` None ` or `25  r `.
_RECORD_FRAGMENT = re.compile(rb"\.\d{5}\b|\.\d{6}E|\s\.\s{5}|\sNone\s|^\s*\d+\s+r\s")


class ListingReader:
    """Takes every line from a listing's first to the start of the next run."""

    def __init__(self, line: int, after_text: bool = False) -> None:
        self.last_line = line
        self._store = RecordStore()
        self._parts: dict[str, TextLine] = {}  # header records, titles and headings
        self._last_part = ""  # unless a record has come since
        self._titles: dict[str, int] = {}  # by table, the count of records before its title
        self._interruptions: Interruptions = {0: Interruption(line)} if after_text else {}
        self._repeated: dict[int, TextLine] = {}  # a part that came again, by the next record
        self._fragment_line: int | None = None  # of bits of a record before the first sound one
        self._blanks: list[bytes] = []
        self._gaps: dict[str, list[bytes]] = {}  # the blank lines before each part and table

    @property
    def count(self) -> int:
        return self._store.count

    @property
    def in_header(self) -> bool:
        return not self._store.count and not self._titles

    @property
    def is_plainly_whole(self) -> bool:
        """Whether this is surely one solve with no stray piece, so that none need be sought."""
        unbroken = self._interruptions.keys() <= {self._store.count} and not self._repeated
        titled = "Name" in self._parts and len(self._titles) == 2
        return unbroken and titled and self._store.are_few_and_whole()

    def takes(self, part: str) -> bool:
        """Whether this part can still come, rather than being the start of another listing."""
        if part == self._last_part and part != "Name":
            return True
        if self._store.count:
            return part.startswith("columns") or part == "rows heading"
        return not self._parts or _ORDER[next(reversed(self._parts))] < _ORDER[part]

    def awaits(self, part: str) -> bool:
        """Whether this part can still come, and has not come yet."""
        return part not in self._parts and self.takes(part)

    def starts_with(self, line: TextLine) -> bool:
        return "Name" in self._parts and self._parts["Name"].clean == line.clean

    def empty_headings(self) -> list[TextLine]:
        """Titles and headings that are in no solution: all that is left of another listing."""
        if not self._store.count and not self._parts.keys() & {"Name", "Status"}:
            return list(self._parts.values())
        last = self._repeated.get(self._store.count)
        return [last] if last and self._store.count else []

    def add_part(self, part: str, line: TextLine) -> None:
        count = self._store.count
        if part in self._parts:
            interruption = self._interruptions.get(count, Interruption(line.number))
            self._interruptions[count] = interruption._replace(retitled=True)
            self._repeated[count] = line
            return
        if part not in _HEADER:
            self._titles.setdefault(part.split()[0], count)
        self._parts[part], self._gaps[part] = line, self._blanks
        self._blanks, self._last_part, self.last_line = [], part, line.number

    def add_blank(self, raw: bytes) -> None:
        if len(self._blanks) < 4:
            self._blanks.append(raw)

    def add_other_line(self, line: int, clean: bytes) -> None:
        """Note a line that interrupts the table, and count it if it is a ruined record."""
        count, text = self._store.count, clean.rstrip()
        if not count and self._titles and _RECORD_FRAGMENT.search(text):
            self._fragment_line = self._fragment_line or line
        if count in self._interruptions and not looks_like_record(text):
            return
        # A line that has both its ends but the wrong length is spliced from two runs' records.
        spliced = len(text) != LENGTH and _ENDS_WITH_INDEX.search(text[-9:]) is not None
        interruption = self._interruptions.get(count) or Interruption(line)
        if len(text) == LENGTH or (looks_like_record(text) and not spliced):
            interruption = interruption._replace(ruined_records=interruption.ruined_records + 1)
        self._interruptions[count] = interruption
        self._blanks = []

    def add_records(self, records: Records, start: int, stop: int) -> None:
        if self._last_part.endswith("heading"):
            self._gaps[self._last_part.split()[0]] = self._blanks
        self._blanks, self._last_part = [], ""
        self._store.append(records, start, stop)
        self.last_line = int(records.line[stop - 1])

    def solutions(
        self, run: Run, rows_in_log: int | None
    ) -> tuple[Solution | None, list[Solution]]:
        """The listing that belongs to `run`, if there is one, and any stray pieces."""
        notices: list[Notice] = []
        first, *strays = self._tables(run.feasibility_threshold, rows_in_log, notices)
        style, header = self._style_and_header()
        named = header.name is not None or header.status is not None
        filled = first.entry_count > 0
        follows_exit = filled and bool(run.message)
        if not (named or follows_exit):
            strays, owner = [first, *strays] if filled else strays, None
        else:
            if header.name is None or header.status is None:
                line = min((part.number for part in self._parts.values()), default=self.last_line)
                notices.append(Notice("the listing's header is not whole", line, damage=True))
            owner = self._finish(replace(first, header=header, run=run), style)
            owner = owner.with_notice(*notices)
        return owner, [self._finish(replace(stray, stray=True), style) for stray in strays]

    def _tables(
        self, tolerance: float, rows_in_log: int | None, notices: list[Notice]
    ) -> list[Solution]:
        """The tables that go with the header, then any stray ones. It adds to `notices`."""
        if not self._store.count:
            return [Solution()]
        if self.is_plainly_whole:
            records = self._store.records()
            m = self.count - (int(records.number[0]) - 1)
            rows = _section("rows", records, slice(m), tolerance)
            return [Solution(rows, _section("columns", records, slice(m, None), tolerance))]
        records, interruptions, titles = self._without_repeats(notices)
        ranges = split_ranges(records, interruptions)
        listings = group_ranges(ranges, Surroundings(titles, rows_in_log))
        own = listings[0].rows + listings[0].columns
        within = [each.interruption for each in own if each.interruption and each.start]
        if passed_over := [found.line for found in within if not found.ruined_records]:
            notices.append(Notice("text that is no record was passed over", passed_over[0]))
        return [
            Solution(
                _section("rows", records, record_indices(listing.rows), tolerance),
                _section("columns", records, record_indices(listing.columns), tolerance),
            )
            for listing in listings
        ]

    def _without_repeats(
        self, notices: list[Notice]
    ) -> tuple[Records, Interruptions, dict[str, int]]:
        """The records less those that came twice, and where interruptions and titles now stand."""
        records = self._store.records()
        if not (dropped := repeated_records(records, self._interruptions)):
            return records, self._interruptions, self._titles
        kept = np.delete(np.arange(len(records.line)), dropped)
        text = f"{plural(len(dropped), 'repeated record')} left out"
        notices.append(Notice(text, int(records.line[dropped[0]]), damage=True))
        moved = {int(np.searchsorted(kept, at)): found for at, found in self._interruptions.items()}
        titles = {kind: int(np.searchsorted(kept, at)) for kind, at in self._titles.items()}
        return records.take(kept), moved, titles

    def _style_and_header(self) -> tuple[Style, Header]:
        """The style has the notation that the page breaks suggest; the numbers may overrule it."""
        header = Header()
        layout: Layout = "classic"
        for part, line in self._parts.items():
            text = line.clean.strip()
            if part in _HEADER:
                header = read_part(header, part, text, line.raw)
                layout = "minos" if text.startswith(b"NAME") else layout
            else:
                layout = layout_of(text) or layout
        gaps = {
            part: gap
            for part, blanks in self._gaps.items()
            if part not in ("Name", *SET_NAMES[1:])
            and set(gap := tuple(line.decode("latin-1") for line in blanks)) <= set(GAP_RECORDS)
        }
        # A `1` alone is Fortran's page break, which a SOLUTION file lacks before its columns.
        notation: Notation = "print" if "1" in gaps.get("columns title", "1") else "solution"
        # Double spacing shows as a wider gap under the Name record. With no Status, assume none.
        single_spaced = len(gaps.get("Status", "?")) == 1
        if single_spaced and all(starmap(_as_printed, self._parts.items())):
            return Style(layout, notation, gaps), header
        width = NAME_WIDTH if layout == "minos" else 0
        names = {part: name.rstrip(b" ").ljust(width) for part, name in header.set_names.items()}
        return Style(layout, notation, {}), replace(header, set_names=names)

    def _finish(self, solution: Solution, style: Style) -> Solution:
        """Give the tables their style, and notices of what they lack."""
        gaps = {} if solution.stray else style.gaps
        style = Style(style.layout, _notation(solution) or style.notation, gaps)
        fragment_line = None if solution.stray else self._fragment_line
        found = missing_entries(solution, self.last_line + 1, fragment_line), asterisks(solution)
        return replace(solution, style=style, notices=tuple(filter(None, found)))


def _as_printed(part: str, line: TextLine) -> bool:
    """Whether editors and mail left this line alone, so that blank records are the solver's own."""
    if part not in _HEADER and (line.raw != line.clean or b"\t" in line.clean.strip()):
        return False
    indent = len(line.raw) - len(line.raw.lstrip(b" "))
    padded = part not in SET_NAMES and line.raw.endswith(b" ")
    return indent == (2 if part.endswith("heading") else 1) and not padded


def _section(kind: Kind, records: Records, which: Ints | slice, tolerance: float) -> Section:
    line, number, index, name, key, state, spelling, *values = records.take(which)
    return Section(
        kind,
        number=number,
        index=index,
        key_code=key,
        state_code=state,
        values=tuple(values),
        spelling=spelling,
        printed_name=name,
        line=line,
        tolerance=tolerance,
    )


def _notation(solution: Solution) -> Notation | None:
    """PRINT or SOLUTION, by the numbers; None if they fit both."""
    for section in solution.sections:
        for spelling in (section.spelling[:100], section.spelling):
            if among(spelling, Spelling.FIXED, Spelling.BARE, *NONES).any():
                return "print"
    for section in solution.sections:
        for values, spelling in zip(section.values, section.spelling.T, strict=True):
            if (np.abs(values[among(spelling, Spelling.EXP)]) < EXP_FROM).any():
                return "solution"
    return None
