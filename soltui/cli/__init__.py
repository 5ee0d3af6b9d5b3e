"""The command line: arguments in, exit code out. One module a command."""

import gc
import sys
from collections.abc import Sequence
from importlib import import_module

from soltui.cli.process import cleanup_on_signals, tune_for_speed, usable_streams
from soltui.support import streams
from soltui.support.errors import SoltuiError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. Without `arguments` this is the program, and takes charge of the process."""
    if arguments is not None:
        return _exit_code(arguments)
    tune_for_speed()
    with usable_streams(), cleanup_on_signals():
        code = _exit_code(sys.argv[1:])
    gc.freeze()  # the process is about to end, and need not first search its objects for garbage
    return code


def _exit_code(arguments: Sequence[str]) -> int:
    try:
        from soltui.cli.arguments import parse  # loads numpy, which must see the settings

        args = parse(arguments)
        # Each command is the module of its name, imported only when it is the one asked for.
        return int(import_module(f"soltui.cli.{args.command}").run(args))
    except (SoltuiError, streams.ClosedOutput) as error:
        streams.warn(str(error))
        return 2
    except BrokenPipeError:  # the reader has had enough
        return 0
    except MemoryError:
        streams.warn("not enough memory for this file")
        return 2
    except KeyboardInterrupt:
        return 130
