"""Notice records that a narrow terminal or a mail program has wrapped or cut."""

import re

from soltui.listing.records import LENGTH
from soltui.listing.repair import looks_like_record
from soltui.model.solution import Notice

_TAIL = re.compile(rb"[-+.\dE\sNone]*\s\d+$")


class WrappedLines:
    """Give it the lines that were of no use."""

    def __init__(self) -> None:
        self._heads = self._tails = self._widest = self._first = self._latest = 0
        self.has_begun = False

    def add(self, clean: bytes, line: int) -> None:
        width = len(clean.rstrip())
        if 40 <= width < LENGTH - 7 and clean.lstrip()[:1].isdigit() and looks_like_record(clean):
            self._heads, self._widest = self._heads + 1, max(self._widest, width)
            self._first, self._latest, self.has_begun = self._first or line, line, True
        elif self._heads and line == self._latest + 1 and _TAIL.match(clean.rstrip()[-60:]):
            self._tails += 1

    def notice(self, sound_records: int) -> Notice | None:
        if self._heads < 2 or self._heads <= sound_records:
            return None
        how = "wrapped" if 2 * self._tails > self._heads else "cut"
        # Blanks at the end of a line do not show, so the true width may be a little more.
        width = "80 columns or less" if self._widest <= 80 else f"about {self._widest} columns"
        text = (
            f"{self._heads:,} records are {how} at {width}, but a record needs {LENGTH};"
            " open the solver's own print file, or capture it in a wider terminal"
        )
        return Notice(text, self._first, damage=True)
