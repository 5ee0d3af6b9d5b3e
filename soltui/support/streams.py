"""Standard output and error for the commands: data to one, messages to the other."""

import os
import re
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, TextIO

from soltui.support.errors import SoltuiError, naming_errors
from soltui.support.words import printable

_CONTROL = re.compile(rb"[\x00-\x09\x0b-\x1f\x7f]|\xc2[\x80-\x9f]")


class ClosedOutput(BrokenPipeError):
    """Standard output was closed from the start, so nobody asked for less than all of it."""


def warn(message: str) -> None:
    """Write one message to standard error."""
    line = f"soltui: {printable(message)}"
    if columns := _terminal_width(sys.stderr):  # the terminal itself would break it inside a number
        import textwrap

        line = textwrap.fill(line, columns, break_long_words=False, break_on_hyphens=False)
    _write_error(line + "\n")


def width() -> int | None:
    """The width of the terminal that is standard output; None for a pipe or a file."""
    return _terminal_width(sys.stdout)


def _terminal_width(stream: IO[str] | None) -> int | None:
    if stream is None or not stream.isatty():
        return None
    with suppress(KeyError, ValueError):
        return max(int(os.environ["COLUMNS"]), 1)
    with suppress(OSError):
        return os.get_terminal_size(stream.fileno()).columns or None
    return None


def _write_error(text: str) -> None:
    """Write to standard error. Trouble there changes neither the work nor the exit code."""
    if sys.stderr is not None:
        try:
            sys.stderr.write(text)
            sys.stderr.flush()
        except OSError:
            discard(sys.stderr)


def write_text(texts: Iterable[str]) -> None:
    with _output() as output:
        for text in texts:
            try:
                output.write(text)
            except UnicodeEncodeError:
                output.write(text.encode(output.encoding, "replace").decode(output.encoding))


def write_bytes(chunks: Iterable[bytes]) -> None:
    """Write to standard output exactly; but on a terminal, spell out control codes in names."""
    with _output() as output:
        on_screen = output.isatty()
        for chunk in chunks:
            if on_screen:
                chunk = _CONTROL.sub(lambda match: printable(match[0].decode()).encode(), chunk)
            output.buffer.write(chunk)


@contextmanager
def _output() -> Iterator[TextIO]:
    if sys.stdout is None:
        raise ClosedOutput("cannot write to standard output: it is closed")
    with naming_errors("cannot write to standard output"):
        yield sys.stdout
        flush(sys.stdout)


def flush(stream: IO[str]) -> None:
    try:
        stream.flush()
    except OSError:
        discard(stream)
        raise


def discard(stream: IO[str]) -> None:
    """Point a broken stream at the null device.

    What could not be written would else fail again when Python flushes at exit, with code 120.
    """
    with suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


def has_terminal() -> bool:
    return _is_terminal(sys.stdout) and os.environ.get("TERM") != "dumb"


def _is_terminal(stream: IO[str] | None) -> bool:
    return stream is not None and stream.isatty()


@contextmanager
def keyboard() -> Iterator[int]:
    """Lend the terminal to the viewer, which reads descriptor 0 and draws on 2.

    Yields the descriptor that has what was piped in, which is open until the viewer ends.
    """
    if os.isatty(0) and (os.isatty(2) or sys.platform == "win32"):  # there it draws on 1
        yield 0
        return
    terminal = _open_terminal()
    saved = {descriptor: os.dup(descriptor) for descriptor in (0, 2)}
    for descriptor in saved:
        os.dup2(terminal, descriptor)
    os.close(terminal)
    try:
        yield saved[0]
    finally:
        for descriptor, original in saved.items():
            os.dup2(original, descriptor)
            os.close(original)


def _open_terminal() -> int:
    if sys.platform != "win32":
        with suppress(OSError):
            return os.open(os.ttyname(1), os.O_RDWR)
        with suppress(OSError):
            return os.open("/dev/tty", os.O_RDWR)
    raise SoltuiError("there is no keyboard for the viewer; use soltui list")


class Progress:
    """One line on standard error, for a wait that is long enough to need it."""

    def __init__(self) -> None:
        self._next = time.monotonic() + 1.0
        self._shown = False

    def __call__(self, doing: str, fraction: float | None) -> None:
        if time.monotonic() > self._next and _is_terminal(sys.stderr):
            share = "" if fraction is None else f" {fraction:.0%}"
            _write_error(f"\r{doing}{share}\x1b[K")
            self._next, self._shown = time.monotonic() + 0.2, True

    def clear(self) -> None:
        if self._shown:
            _write_error("\r\x1b[K")
