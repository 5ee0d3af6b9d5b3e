"""The command line: arguments in, exit code out. One module a command."""

import gc
import os
import sys
from collections.abc import Sequence

from soltui import terminal
from soltui.cli.process import clean_ending, sound_streams
from soltui.errors import SoltuiError


def _tune_process() -> None:
    """Settings for when the whole process is ours. Each one shortens a wait."""
    gc.set_threshold(500_000, 20, 20)  # start-up makes many objects and no garbage
    sys.setswitchinterval(0.0005)  # numpy in a thread asks for the lock back after every call
    bytes(8 << 20)  # once glibc has freed a block this big, it reuses smaller ones: fewer faults
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no BLAS is used
    os.environ.setdefault("TEXTUAL_FPS", "200")  # a key waits one frame for its answer
    # asyncio loads ssl if it can, and soltui opens no connection.
    sys.modules.setdefault("ssl", None)  # type: ignore[arg-type]


def main(arguments: Sequence[str] | None = None) -> int:
    """Without `arguments` it is the program, and takes charge of the process."""
    if arguments is not None:
        return _exit_code(arguments)
    _tune_process()
    with sound_streams(), clean_ending():
        return _exit_code(sys.argv[1:])


def _exit_code(arguments: Sequence[str]) -> int:
    try:
        from soltui.cli.arguments import run  # loads numpy, which must see those settings

        return run(arguments)
    except (SoltuiError, terminal.ClosedOutput) as error:
        terminal.warn(str(error))
        return 2
    except BrokenPipeError:  # the reader has had enough
        return 0
    except MemoryError:
        terminal.warn("not enough memory for this file")
        return 2
    except KeyboardInterrupt:
        return 130
