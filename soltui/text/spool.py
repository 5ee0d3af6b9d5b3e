"""Keep a copy of a pipe's text in the temporary folder, for the raw log."""

import tempfile
import threading
from collections.abc import Iterator
from typing import IO

from soltui.support.errors import SoltuiError, using_temporary_folder
from soltui.text.decode import text_chunks


class Spool:
    """A file that one thread writes and another reads. If it fails, only the raw log is lost."""

    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._size = 0
        self._failure: str | None = None
        self._lock = threading.Lock()

    def write(self, lines: bytes) -> None:
        if self._failure:
            return
        try:
            with self._lock, using_temporary_folder():
                self._file = self._file or tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
                self._file.seek(self._size)
                while lines:
                    written = self._file.write(lines)
                    lines, self._size = lines[written:], self._size + written
        except SoltuiError as error:
            self._failure = f"its text was not kept: {error}"
            if self._file:
                self._file.close()

    def chunks(self) -> Iterator[bytes]:
        with self._lock:
            if self._failure:
                raise SoltuiError(self._failure)
            if self._file:
                self._file.seek(0)
                yield from text_chunks(self._file.read)
