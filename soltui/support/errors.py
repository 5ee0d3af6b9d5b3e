"""The exception that stands for bad input, and the wording of its messages."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class SoltuiError(ValueError):
    """Input that soltui cannot use. The message is one line, fit to show to the user."""


class NoSolverOutput(SoltuiError):
    """A file with no trace of a solver, as opposed to a solver's file that cannot be read."""


class FileChanged(SoltuiError):
    """A file no longer holds what was read from it: it was overwritten, replaced or deleted."""


@contextmanager
def naming_errors(subject: str) -> Iterator[None]:
    """Put `subject`, such as a file's name, before the message of whatever goes wrong."""
    try:
        yield
    except SoltuiError as error:
        raise type(error)(f"{subject}: {error}") from None
    except IsADirectoryError:
        raise SoltuiError(f"{subject}: this is a folder (a directory), not a file") from None
    except BrokenPipeError:
        raise
    except OSError as error:
        raise SoltuiError(f"{subject}: {cause_of(error)}") from error


@contextmanager
def using_temporary_folder() -> Iterator[None]:
    """Blame the temporary folder, and not the input, for what goes wrong with a file in it."""
    try:
        yield
    except OSError as error:
        import tempfile

        folder = tempfile.tempdir  # None if no folder could be written to
        subject = f"the temporary folder {folder}" if folder else "any temporary folder"
        cause = f": {cause_of(error)}" if folder else ""
        raise SoltuiError(f"cannot write to {subject}{cause}; set TMPDIR to another") from None


def cause_of(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A hint to end an error message with, or nothing if no choice is close."""
    from difflib import get_close_matches

    close = get_close_matches(word, list(choices), n=1)
    return f"; did you mean {close[0]}?" if close else ""
