"""Leave the terminal as it was found, however the viewer is ended or suspended."""

import asyncio
import os
import signal
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import IO, Any

from textual.app import App

from soltui.support.streams import discard
from soltui.writers.safely import remove_drafts

_POLL_SECONDS = 0.2


def _signals(*names: str) -> list[int]:
    return [getattr(signal, name) for name in names if hasattr(signal, name)]


_ENDING = _signals("SIGTERM", "SIGHUP", "SIGINT")
_SET_BY_TEXTUAL = _signals("SIGTSTP", "SIGCONT", "SIGWINCH", "SIGTTOU", "SIGTTIN")


class Guard:
    """Runs an app. A signal closes it, and then goes to whoever had that signal before."""

    def __init__(self, app: App[str]) -> None:
        self._app = app
        self._received: list[int] = []
        self._had_terminal = os.isatty(0)

    @property
    def terminal_gone(self) -> bool:
        return self._had_terminal and not os.isatty(0)

    def run(self, mouse: bool) -> str | None:
        before = {number: signal.getsignal(number) for number in _ENDING + _SET_BY_TEXTUAL}
        try:
            for number in _ENDING:
                if before[number] not in (signal.SIG_IGN, None):
                    signal.signal(number, self._receive)
            with _forgiving_output():
                return self._app.run(mouse=mouse, auto_pilot=self._started)
        finally:
            for number, handler in before.items():
                if handler is not None:  # None: not set from Python, and so beyond its reach
                    signal.signal(number, handler)
            if self._received:
                remove_drafts()
                signal.raise_signal(self._received[0])

    def _receive(self, number: int, frame: object) -> None:
        self._received.append(number)

    async def _started(self, pilot: object) -> None:
        self._app.set_interval(_POLL_SECONDS, self._check)
        if sys.platform != "win32":
            loop = asyncio.get_running_loop()
            # Textual would start its screen again at any SIGCONT, which a hang-up sends too.
            signal.signal(signal.SIGCONT, signal.SIG_DFL)
            signal.signal(
                signal.SIGTSTP,
                lambda *_: loop.call_soon_threadsafe(self._app.call_later, self._suspend),
            )

    def _check(self) -> None:
        if self._received:
            # asyncio waits for its executor's threads, and one may be in a long export.
            asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor())
        if self._received or self.terminal_gone:
            self._app.exit()

    def _suspend(self) -> None:
        """Stop the whole job, as the terminal would. After `bg`, wait for `fg`."""
        if sys.platform != "win32":
            with self._app.suspend():
                handler = signal.signal(signal.SIGTSTP, signal.SIG_DFL)
                os.killpg(0, signal.SIGTSTP)
                while _in_background() and not self._received:
                    time.sleep(_POLL_SECONDS)
                if self._received and (_in_background() or self.terminal_gone):
                    remove_drafts()  # the terminal is in order, and no longer ours to touch
                    signal.signal(self._received[0], signal.SIG_DFL)
                    signal.raise_signal(self._received[0])
                signal.signal(signal.SIGTSTP, handler)


def _in_background() -> bool:
    try:
        return sys.platform != "win32" and os.tcgetpgrp(0) != os.getpgrp()
    except OSError:
        return False


class _Forgiving:
    """Textual waits for ever on its writing thread, if that dies of a terminal that is gone."""

    def __init__(self, stream: IO[str]) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> None:
        try:
            self._stream.write(text)
        except OSError:
            discard(self._stream)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError:
            discard(self._stream)


@contextmanager
def _forgiving_output() -> Iterator[None]:
    screen = sys.__stderr__  # where Textual draws
    vars(sys)["__stderr__"] = screen and _Forgiving(screen)
    try:
        yield
    finally:
        vars(sys)["__stderr__"] = screen
