"""Read an open file, and notice when it grows or is rewritten."""

import os
import select
import stat
import sys
import threading
import zlib
from collections.abc import Iterable
from contextlib import suppress
from typing import IO, NamedTuple

from soltui.support.errors import SoltuiError, cause_of

POLL_SECONDS = 0.25
_HEAD, _TAIL = 4 << 20, 4096  # bytes by which a file is known again; most files, whole
_GONE_POLLS = 4  # a file may be missing for a moment, between its removal and the next run
_RETRY_POLLS = 40  # a fault of the disk or the network may pass with no change to the file

Stamps = dict[str, tuple[int, ...] | None]


def stamps(paths: Iterable[str]) -> Stamps:
    """What changes when one of these files is written, replaced, removed or made readable."""
    found: Stamps = dict.fromkeys(paths)
    for path in found:
        with suppress(OSError):
            status = os.stat(path)
            found[path] = status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
    return found


def wait_for_change(before: Stamps, stop: threading.Event) -> None:
    """Return when files that could not be read are worth another try."""
    for _ in range(_RETRY_POLLS):
        if stop.wait(POLL_SECONDS) or stamps(before) != before:
            return


class Fingerprint(NamedTuple):
    """A digest of the bytes that were read, to tell whether a file still starts with them."""

    size: int = 0
    checksum: int = 0  # of the head
    tail: bytes = b""

    def extended(self, data: bytes) -> "Fingerprint":
        checksum = zlib.crc32(data[: max(_HEAD - self.size, 0)], self.checksum)
        return Fingerprint(self.size + len(data), checksum, (self.tail + data[-_TAIL:])[-_TAIL:])

    def fits(self, file: IO[bytes]) -> bool:
        """Whether the file is as it was, or has only grown."""
        position = file.tell()
        file.seek(0)
        checksum = zlib.crc32(file.read(min(self.size, _HEAD)))
        file.seek(self.size - len(self.tail))
        tail = file.read(len(self.tail))
        file.seek(position)
        return (checksum, tail) == (self.checksum, self.tail)


class Watch:
    """Reads an open file, and remembers enough to notice when it has been rewritten."""

    def __init__(self, path: str, file: IO[bytes]) -> None:
        self._path, self._file = path, file
        self.fingerprint = Fingerprint()
        self._status = os.fstat(file.fileno())
        self.regular = stat.S_ISREG(self._status.st_mode)
        self._offset = file.tell() if self.regular else 0

    def read(self, size: int) -> bytes:
        try:
            if self.regular:
                self._status = os.fstat(self._file.fileno())
            data = self._file.read(size)
        except OSError as error:  # not to be taken for a fault of where the text is going
            raise SoltuiError(cause_of(error)) from error
        self._offset += len(data)
        self.fingerprint = self.fingerprint.extended(data)
        return data

    @property
    def fraction(self) -> float | None:
        return self._offset / max(self._status.st_size, self._offset, 1) if self.regular else None

    @property
    def waiting(self) -> bool:
        """Whether a pipe has nothing more for now."""
        if self.regular:
            return False
        # Windows can poll sockets only.
        return sys.platform == "win32" or not select.select([self._file], [], [], 0.05)[0]

    def wait(self, stop: threading.Event) -> bool:
        """Wait for a change. True if the file has only grown; False to start again, or stop."""
        before, missed = self._status, 0
        while not stop.wait(POLL_SECONDS):
            try:
                now = os.stat(self._path)
            except OSError:
                missed += 1
                if missed < _GONE_POLLS:
                    continue
                return False
            if not os.path.samestat(now, before):
                return False
            if (now.st_size, now.st_mtime_ns) != (before.st_size, before.st_mtime_ns):
                return now.st_size > before.st_size and self.fingerprint.fits(self._file)
        return False
