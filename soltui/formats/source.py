"""Where solutions come from: a file or a pipe, read once or followed as it grows."""

import os
import select
import stat
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import IO

from soltui.errors import SoltuiError, naming_errors
from soltui.formats.decode import (
    CHUNK,
    CutShort,
    LineSplitter,
    LongLine,
    Read,
    decompressing,
    read_whole,
    text_chunks,
    transcoding,
)
from soltui.formats.kinds import is_binary, kind_of, what_it_is
from soltui.formats.print_file import PrintFileReader
from soltui.formats.solves import last_solve
from soltui.model.solution import Notice, Solution

POLL_SECONDS = 0.25
_FINGERPRINT = 4096


@dataclass
class Monitor:
    """The two-way link with whoever waits for a load."""

    report: Callable[[str, float | None], None] = lambda doing, fraction: None
    stop: threading.Event = field(default_factory=threading.Event)
    # Ends a model's solve early; unlike after `stop`, its result is still wanted.
    interrupt: threading.Event = field(default_factory=threading.Event)
    solving: bool = False


class _Watch:
    """Reads an open file, and remembers enough to notice when it has been rewritten."""

    def __init__(self, path: str, file: IO[bytes]) -> None:
        self._path, self._file = path, file
        self._head = self._tail = b""
        self._status = os.fstat(file.fileno())
        self.regular = stat.S_ISREG(self._status.st_mode)
        self._offset = file.tell() if self.regular else 0

    def read(self, size: int) -> bytes:
        if self.regular:
            self._status = os.fstat(self._file.fileno())
        data = self._file.read(size)
        self._offset += len(data)
        self._head += data[: _FINGERPRINT - len(self._head)]
        self._tail = (self._tail + data[-_FINGERPRINT:])[-_FINGERPRINT:]
        return data

    @property
    def fraction(self) -> float | None:
        return self._offset / max(self._status.st_size, self._offset, 1) if self.regular else None

    @property
    def waiting(self) -> bool:
        """Whether a pipe has nothing more for now."""
        return not self.regular and not select.select([self._file], [], [], 0.05)[0]

    def wait(self, stop: threading.Event) -> bool:
        """Wait for a change. True if the file has only grown; False to start again, or stop."""
        before = self._status
        while not stop.wait(POLL_SECONDS):
            try:
                now = os.stat(self._path)
            except OSError:
                continue  # between its removal and the next run's start
            if not os.path.samestat(now, before):
                return False
            if (now.st_size, now.st_mtime_ns) != (before.st_size, before.st_mtime_ns):
                fd, tail_at = self._file.fileno(), self._offset - len(self._tail)
                return (
                    now.st_size > before.st_size
                    and os.pread(fd, len(self._head), 0) == self._head
                    and os.pread(fd, len(self._tail), tail_at) == self._tail
                )
        return False


class Source:
    """A path, or `-` for standard input. With `keep_text`, a pipe's text is kept for `text()`."""

    def __init__(self, path: str, *, keep_text: bool = False, stdin: int = 0) -> None:
        self.path = path
        self.name = "standard input" if path == "-" else path
        self._stdin = stdin
        self._keep_text = keep_text
        self._copy: IO[bytes] | None = None

    @property
    def rereadable(self) -> bool:
        return self.path != "-" and os.path.isfile(self.path)

    def load(self, monitor: Monitor | None = None) -> list[Solution]:
        """The file's solves, then its stray pieces."""
        (solutions,) = self._updates(monitor or Monitor(), follow=False)
        return solutions

    def follow(self, monitor: Monitor) -> Iterator[list[Solution]]:
        """The solves so far, again after every change, until told to stop."""
        while not monitor.stop.is_set():
            yield from self._updates(monitor, follow=True)
            if not self.rereadable:
                return

    def text(self) -> bytes:
        """The whole log, with the line numbers that notices and entries refer to."""
        if self._copy is not None:
            self._copy.flush()
            size = os.fstat(self._copy.fileno()).st_size
            return os.pread(self._copy.fileno(), size, 0)
        if not self.rereadable and (self.path == "-" or os.path.exists(self.path)):
            raise SoltuiError(f"{self.name}: its text was not kept")
        with naming_errors(self.name), self._open() as file:
            return b"".join(text_chunks(transcoding(decompressing(file.read)[0])))

    def _open(self) -> IO[bytes]:
        # Unbuffered: a pipe's bytes are wanted as they come, and no lock is held at exit.
        if self.path == "-":
            return open(self._stdin, "rb", buffering=0, closefd=False)
        return open(self.path, "rb", buffering=0)

    def _updates(self, monitor: Monitor, follow: bool) -> Iterator[list[Solution]]:
        with naming_errors(self.name), self._open() as file:
            watch = _Watch(self.path, file)
            plain, compressed = decompressing(watch.read)
            read = transcoding(plain)
            head = read(CHUNK)
            kind = kind_of(self.path, head)
            if is_binary(head) or not (head or follow):
                raise SoltuiError(what_it_is(head))
            if kind == "json":
                from soltui.formats.json_read import read_json

                yield read_json(read_whole(read, head))
            elif kind == "print":
                growing = follow and self.rereadable and not compressed
                yield from self._scan(read, head, watch, monitor, follow, growing)
                if growing:
                    return
            else:
                from soltui.solvers.model_file import solve_model

                yield [solve_model(text_chunks(read, head), kind, self.path, monitor)]
            if follow and self.rereadable:
                watch.wait(monitor.stop)

    def _scan(
        self, read: Read, head: bytes, watch: _Watch, monitor: Monitor, follow: bool, growing: bool
    ) -> Iterator[list[Solution]]:
        reader, splitter = PrintFileReader(), LineSplitter()
        if self._keep_text and not self.rereadable:
            import tempfile

            self._copy = tempfile.TemporaryFile()  # noqa: SIM115

        def feed(lines: bytes) -> None:
            reader.feed(lines)
            if self._copy is not None:
                self._copy.write(lines)

        data, trouble = head, None
        try:
            while not monitor.stop.is_set():
                if data:
                    feed(splitter.feed(data))
                    monitor.report("Reading", watch.fraction)
                    if follow and watch.waiting:
                        yield reader.solutions()
                elif not growing:
                    break
                else:
                    yield reader.solutions()
                    if not watch.wait(monitor.stop):
                        return
                data = read(CHUNK)
        except LongLine as error:
            raise SoltuiError(f"line {reader.lines + 1}: {error}") from None
        except CutShort as error:
            trouble = Notice(str(error), reader.lines + 1, damage=True)
        feed(last_line := splitter.finish())
        solutions = reader.solutions()
        if not solutions:
            raise SoltuiError(trouble or what_it_is(head))
        last = last_solve(solutions)
        if last_line.lstrip().lower().startswith(b"name  ") and not solutions[last].has_listing:
            trouble = Notice("the file ends within a listing's first record", reader.lines, True)
        if trouble:
            solutions[last] = solutions[last].with_notice(trouble)
        yield solutions
