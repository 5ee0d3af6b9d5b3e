"""Turn captured lines into the solver's own, without margins and with each process's together.

A margin is what a logger or launcher puts before every line, such as a time or a rank.
"""

from collections.abc import Iterable, Iterator

from soltui.listing.records import LENGTH
from soltui.model.codes import Ints
from soltui.text.locate_margins import locate_margins
from soltui.text.margins import Margins
from soltui.text.processes import Processes
from soltui.text.suffixes import Suffixes

# Lines wait for this much more text, which may hold the solver's line that shows their margin.
AHEAD = 1 << 15


class Capture:
    """Cleans whole lines as they arrive. With `margins` those stay, and only the order changes."""

    def __init__(self, margins: bool = False) -> None:
        self._margins = Margins()
        self._processes = Processes(margins)
        self._suffixes = None if margins else Suffixes()
        self._waiting = b""

    def feed(self, text: bytes) -> bytes:
        """Take more lines, and give back those that are ready."""
        if not (self._margins.known or self._margins.indent) and _records_only(text):
            return self.flush() + text
        text = self._waiting + text
        ready = text.rfind(b"\n", 0, -AHEAD) + 1 if len(text) > 2 * AHEAD else 0
        self._waiting = text[ready:]
        return self._without_suffix(self._clean(text, ready))

    def flush(self) -> bytes:
        """The lines that were waiting for more text."""
        text, self._waiting = self._waiting, b""
        return self._without_suffix(self._clean(text, len(text)))

    def by_process(self) -> Iterator[bytes]:
        """The lines since a second process began to write. They follow all that has been given."""
        return map(self._without_suffix, self._processes.by_process())

    @property
    def process_order(self) -> Ints | None:
        """For each line that `by_process` gave last, its position among them in the file."""
        return self._processes.order

    def without_margin(self, line: bytes) -> bytes:
        lines = locate_margins(line, self._margins.known, self._margins.indent)
        return self._without_suffix(lines.join(slice(None), margins=False))

    def _without_suffix(self, text: bytes) -> bytes:
        return self._suffixes.remove(text) if self._suffixes else text

    def _clean(self, text: bytes, ready: int) -> bytes:
        """Clean the first `ready` bytes, by the margins that all of the text shows."""
        margins, part = self._margins, text[:ready]
        if not ready:
            return b""
        if not (margins.known or margins.indent):
            if not margins.learn(text):
                return part
            return self._processes.feed(locate_margins(part, margins.known, margins.indent))
        lines = locate_margins(part, margins.known, margins.indent)
        all_records = (lines.end - lines.body == LENGTH + 1).all()
        if not all_records and margins.learn(text):
            lines = locate_margins(part, margins.known, margins.indent)
        return self._processes.feed(lines)


def _records_only(text: bytes) -> bool:
    """Whether every line is as long as a bare record, as in the bulk of a large listing."""
    size = LENGTH + 1
    return len(text) > AHEAD and text[LENGTH::size] == b"\n" * (len(text) // size)


def regrouped(chunks: Iterable[bytes], margins: bool) -> Iterator[bytes]:
    """All of a text, in the order that readers see it."""
    capture = Capture(margins)
    yield from map(capture.feed, chunks)
    yield capture.flush()
    yield from capture.by_process()
