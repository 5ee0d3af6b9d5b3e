"""From captured lines to the solver's own: margins off, and each process's lines together."""

from collections.abc import Iterable, Iterator

from soltui.listing.records import LENGTH
from soltui.text.margins import Margins
from soltui.text.processes import Processes
from soltui.text.strip_margins import cut

# Lines wait for this much more text, which may hold the landmark that shows their margin.
AHEAD = 1 << 15


class Capture:
    """Feed it whole lines. With `margins`, they are left on, and only the order changes."""

    def __init__(self, margins: bool = False) -> None:
        self._margins = Margins()
        self._processes = Processes(margins)
        self._waiting = b""

    def feed(self, text: bytes) -> bytes:
        """The lines that are ready."""
        if not (self._margins.known or self._margins.indent) and _records_only(text):
            return self.flush() + text
        text = self._waiting + text
        ready = text.rfind(b"\n", 0, -AHEAD) + 1 if len(text) > 2 * AHEAD else 0
        self._waiting = text[ready:]
        return self._clean(text, ready)

    def flush(self) -> bytes:
        """The lines that were waiting for more text."""
        text, self._waiting = self._waiting, b""
        return self._clean(text, len(text))

    def held(self) -> Iterator[bytes]:
        """The lines since a second process began to write. They follow all that has been given."""
        return self._processes.held()

    def _clean(self, text: bytes, ready: int) -> bytes:
        margins, part = self._margins, text[:ready]
        if not ready:
            return b""
        if not (margins.known or margins.indent):
            if not margins.learn(text):
                return part
            return self._processes.feed(cut(part, margins.known, margins.indent))
        lines = cut(part, margins.known, margins.indent)
        if (lines.end - lines.body != LENGTH + 1).any() and margins.learn(text):
            lines = cut(part, margins.known, margins.indent)
        return self._processes.feed(lines)


def _records_only(text: bytes) -> bool:
    size = LENGTH + 1
    return len(text) > AHEAD and text[LENGTH::size] == b"\n" * (len(text) // size)


def regrouped(chunks: Iterable[bytes], margins: bool) -> Iterator[bytes]:
    """All of a text, in the order that readers see it."""
    capture = Capture(margins)
    yield from map(capture.feed, chunks)
    yield capture.flush()
    yield from capture.held()
