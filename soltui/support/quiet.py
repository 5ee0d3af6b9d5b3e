"""Run other people's solvers without their output, and without their swallowing Ctrl-C."""

import logging
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress


@contextmanager
def quiet_solvers() -> Iterator[Callable[[str], None]]:
    """Yields `checkpoint(doing)`, which shows `doing` as a progress line, or raises for Ctrl-C."""
    with _progress_line() as show, _noting_ctrl_c() as was_pressed, _silenced():

        def checkpoint(doing: str) -> None:
            if was_pressed.is_set():
                raise KeyboardInterrupt
            if doing:
                show(doing)

        yield checkpoint


@contextmanager
def _progress_line() -> Iterator[Callable[[str], None]]:
    if not os.isatty(2) or sys.stderr is not sys.__stderr__:
        yield lambda doing: None
        return
    terminal = os.dup(2)  # the descriptor itself is about to be silenced
    width = os.get_terminal_size(terminal).columns or 80

    def show(doing: str) -> None:
        """Room is left for the ^C that a terminal echoes, or the line would wrap and stay."""
        with suppress(OSError):
            os.write(terminal, f"\r{doing[: width - 3]}\x1b[K".encode())

    try:
        yield lambda doing: show(f"soltui: {doing}")
    finally:
        show("")
        os.close(terminal)


@contextmanager
def _noting_ctrl_c() -> Iterator[threading.Event]:
    """CasADi and Drake may catch the KeyboardInterrupt, and report a failed solve."""
    pressed = threading.Event()
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield pressed
        return

    def note(*_: object) -> None:
        pressed.set()
        raise KeyboardInterrupt

    signal.signal(signal.SIGINT, note)
    try:
        yield pressed
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def _silenced() -> Iterator[None]:
    """Solvers write through Python's streams, its logging and its warnings, and past them all."""
    with ExitStack() as stack:
        for stream in (sys.stdout, sys.stderr):
            with suppress(AttributeError, OSError, ValueError):
                stream.flush()
        null = stack.enter_context(open(os.devnull, "w"))
        for descriptor in (1, 2):
            with suppress(OSError):  # it may be closed
                saved = os.dup(descriptor)
                stack.callback(os.close, saved)
                stack.callback(os.dup2, saved, descriptor)
                os.dup2(null.fileno(), descriptor)
        stack.enter_context(redirect_stdout(null))
        stack.enter_context(redirect_stderr(null))
        stack.enter_context(warnings.catch_warnings(action="ignore"))
        stack.callback(logging.disable, logging.root.manager.disable)
        logging.disable(logging.CRITICAL)
        yield
