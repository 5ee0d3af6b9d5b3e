"""Where solves come from: a file or a pipe, read once or followed as it grows."""

import os
from collections.abc import Iterator
from typing import IO

from soltui.readers.foreign import is_binary, what_it_is
from soltui.readers.formats import reader_for
from soltui.readers.printed import print_file
from soltui.readers.solve import Solve
from soltui.support.errors import FileChanged, NoSolverOutput, SoltuiError, naming_errors
from soltui.text.capture import regrouped
from soltui.text.monitor import Monitor
from soltui.text.spool import Spool
from soltui.text.stream import Stream
from soltui.text.watch import Fingerprint


class Source:
    """A path, or `-` for standard input. With `keep_text`, a pipe's text is kept for `text()`."""

    def __init__(self, path: str, *, keep_text: bool = False, stdin: int = 0) -> None:
        self.path = path
        self.name = "standard input" if path == "-" else path
        self._stdin = stdin
        self._keep_text = keep_text
        self._copy: Spool | None = None
        self.fingerprint: Fingerprint | None = None  # of the latest solves' text, if a file's

    @property
    def rereadable(self) -> bool:
        return self.path != "-" and os.path.isfile(self.path)

    def load(self, monitor: Monitor | None = None) -> list[Solve]:
        """The file's solves, then its stray pieces."""
        (solves,) = self._read(monitor or Monitor(), follow=False)
        return solves

    def follow(self, monitor: Monitor) -> Iterator[list[Solve]]:
        """The solves so far, again after every change, until told to stop."""
        regular = self.rereadable  # asked once: between two runs the file may be gone
        while not monitor.stop.is_set():
            yield from self._read(monitor, follow=True)
            if not regular:
                return

    def text(self, fingerprint: Fingerprint | None = None) -> bytes:
        """The whole log, margins and all, with the line numbers that notices refer to.

        Raises FileChanged unless the file still starts with the text that was read.
        """
        with naming_errors(self.name):
            return b"".join(regrouped(self._chunks(fingerprint or self.fingerprint), margins=True))

    def _chunks(self, fingerprint: Fingerprint | None) -> Iterator[bytes]:
        if self._copy is not None:
            yield from self._copy.chunks()
        elif not self.rereadable and (self.path == "-" or os.path.exists(self.path)):
            raise SoltuiError("its text was not kept")
        else:
            with self._open() as file:
                _expect_unchanged(file, fingerprint)
                yield from Stream(self.path, file, Monitor(), False, None).chunks()
                _expect_unchanged(file, fingerprint)  # a new run may have begun meanwhile

    def _open(self) -> IO[bytes]:
        # Unbuffered: a pipe's bytes are wanted as they come, and no lock is held at exit.
        if self.path == "-":
            return open(self._stdin, "rb", buffering=0, closefd=False)
        if self.fingerprint and not os.path.exists(self.path):
            raise FileChanged("the file has been deleted since it was read")
        return open(self.path, "rb", buffering=0)

    def _read(self, monitor: Monitor, follow: bool) -> Iterator[list[Solve]]:
        with naming_errors(self.name), self._open() as file:
            copy = Spool() if self._keep_text and not self.rereadable else None
            stream = Stream(self.path, file, monitor, follow, copy)
            if is_binary(stream.head) or not (stream.head or follow):
                raise NoSolverOutput(what_it_is(stream))
            if stream.growing and not stream.head:  # its kind cannot be told yet
                yield []
                stream.watch.wait(monitor.stop)
                return
            read = reader_for(stream)
            reads_on = read is print_file.read  # the others take a file whole
            self._copy = copy if reads_on else None
            regular = self.path != "-" and stream.watch.regular
            for solves in read(stream):
                self.fingerprint = stream.watch.fingerprint if regular else None
                yield solves
            if follow and regular and not (reads_on and stream.growing):
                stream.watch.wait(monitor.stop)


def _expect_unchanged(file: IO[bytes], fingerprint: Fingerprint | None) -> None:
    if fingerprint and not fingerprint.fits(file):
        raise FileChanged("the file has changed since it was read")
