"""What a command must see to when the whole process is its own: settings, streams and signals."""

import gc
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from soltui.support import streams

_ENDING = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class _Ended(KeyboardInterrupt):
    """SIGTERM or SIGHUP arrived. Whatever cleans up after Ctrl-C does so after this too."""


def tune_for_speed() -> None:
    """Change the interpreter's and the libraries' settings, each to shorten a wait."""
    gc.set_threshold(1_000_000, 20, 20)  # starting and reading make many objects and no garbage
    sys.setswitchinterval(0.0005)  # numpy in a thread asks for the lock back after every call
    bytes(8 << 20)  # once glibc has freed a block this big, it reuses smaller ones: fewer faults
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no BLAS is used
    os.environ.setdefault("TEXTUAL_FPS", "200")  # a key waits one frame for its answer
    # asyncio loads ssl if it can, and soltui opens no connection.
    sys.modules.setdefault("ssl", None)  # type: ignore[arg-type]


@contextmanager
def usable_streams() -> Iterator[None]:
    """Keep closed or broken standard streams from affecting the work or the exit code."""
    # Fill any of descriptors 0 to 2 that is closed, or the next file to be opened would take it.
    while (spare := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    os.close(spare)
    for name, descriptor, mode in (("stdin", 0, "r"), ("stderr", 2, "w")):
        if getattr(sys, name) is None:
            stream = open(descriptor, mode, encoding="utf-8", closefd=False)  # noqa: SIM115
            setattr(sys, name, stream)
            setattr(sys, f"__{name}__", stream)
    try:
        yield
    finally:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            with suppress(OSError):
                streams.flush(stream)


@contextmanager
def cleanup_on_signals() -> Iterator[None]:
    """On SIGTERM or SIGHUP unwind first, and then die of that signal. Ignored ones stay so."""
    received: list[int] = []

    def unwind(number: int, frame: object) -> None:
        if not received:  # a hang-up often comes twice
            received.append(number)
            raise _Ended

    taken = [number for number in _ENDING if signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in taken:
            signal.signal(number, unwind)
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])
