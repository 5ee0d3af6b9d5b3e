"""Read an open file as pieces of text, or as clean lines that may go on growing."""

from collections.abc import Callable, Iterator
from itertools import chain
from typing import IO

from soltui.text.capture import Capture
from soltui.text.decode import (
    CHUNK,
    CutShort,
    LineSplitter,
    LongLine,
    open_text,
    text_chunks,
)
from soltui.text.monitor import Monitor
from soltui.text.spool import Spool
from soltui.text.watch import Watch

_SNIFF = 1 << 16
_OPENING = 1 << 20
_TAIL = 4096


class Stream:
    """An open file, whose text can be read once: by `pieces`, `chunks` or `lines`.

    What `lines` reads is also written to `copy`, if that is given.
    """

    def __init__(
        self, path: str, file: IO[bytes], monitor: Monitor, follow: bool, copy: Spool | None
    ) -> None:
        self.path, self.monitor = path, monitor
        self.watch = Watch(path, file)
        self._follow, self._copy = follow, copy
        self._first, self._read, compressed, self.notebook = open_text(self.watch.read)
        self._splitter, self._capture = LineSplitter(), Capture()
        # A file's format is told from this much.
        self.head = self._first[:_SNIFF].replace(b"\r", b"\n")
        plain = not (compressed or self.notebook)
        self.growing = follow and path != "-" and self.watch.regular and plain
        self.opening = b""  # more than the head: the first lines that `lines` has read
        # Once `lines` has ended: its last lines, and what stood after the file's last line end.
        self.tail = self.unended = b""

    def pieces(self) -> Iterator[bytes]:
        """The text, cut anywhere."""
        yield self._first
        while data := self._read(CHUNK):
            yield data

    def chunks(self) -> Iterator[bytes]:
        """Whole lines as they are in the file, as far as it goes now."""
        return text_chunks(self._read, self._first)

    def lines(self) -> Iterator[bytes | None]:
        """Whole lines without their margins, and None at each pause of a followed file.

        A growing file ends only when it is rewritten, or the monitor says stop.
        """
        try:
            yield from self._arriving()
        except LongLine:  # so that the reader can count the lines before it
            yield self._capture.flush()
            yield from self.by_process()
            raise
        except CutShort:
            yield from self._rest()
            raise
        if not self.growing:
            yield from self._rest()

    def by_process(self) -> Iterator[bytes]:
        """The mixed lines so far, for use at a pause: `lines` gives them only at its end."""
        return self._capture.by_process()

    def file_line(self, count: int) -> Callable[[int], int] | None:
        """A function from a line to where it was in the file; None if the `count` kept order."""
        if (order := self._capture.process_order) is None:
            return None
        unmoved = count - len(order)
        return lambda line: (
            line if line <= unmoved else unmoved + 1 + int(order[line - unmoved - 1])
        )

    def _arriving(self) -> Iterator[bytes | None]:
        data = self._first
        while not self.monitor.stop.is_set():
            if data:
                yield self._clean(self._splitter.feed(data))
                self.monitor.report("Reading", self.watch.fraction)
                if self._follow and self.watch.waiting:
                    yield from (self._capture.flush(), None)
            elif not self.growing:
                return
            else:
                yield from (self._capture.flush(), None)
                if not self.watch.wait(self.monitor.stop):
                    return
            data = self._read(CHUNK)

    def _rest(self) -> Iterator[bytes]:
        last_line = self._splitter.finish()
        for text in chain([self._clean(last_line) + self._capture.flush()], self.by_process()):
            self.tail = (self.tail + text[-_TAIL:])[-_TAIL:]
            yield text
        if last_line:
            self.unended = self._capture.without_margin(last_line)

    def _clean(self, lines: bytes) -> bytes:
        self.opening += lines[: _OPENING - len(self.opening)]
        if self._copy is not None:
            self._copy.write(lines)
        return self._capture.feed(lines)
