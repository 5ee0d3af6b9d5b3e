"""Write a file whole or not at all, and never over an input."""

import os
import re
import stat
from collections.abc import Iterable
from contextlib import suppress

from soltui.support.errors import SoltuiError, naming_errors

_MAX_LINKS = 40
_drafts: set[str] = set()  # being written now


def refuse_inputs(target: str | int, inputs: Iterable[str]) -> None:
    """Raise if a path or file descriptor is one of the inputs, by whatever name or link."""
    for source in inputs:
        with suppress(OSError):
            status = os.stat(target)
            same = os.path.samestat(status, os.stat(0 if source == "-" else source))
            if same and stat.S_ISREG(status.st_mode):
                name = "standard output" if isinstance(target, int) else target
                raise SoltuiError(f"{name}: this is the input file; export to another name")


def descriptor_of(path: str) -> int | None:
    """The open descriptor that a path such as /dev/stdout or /dev/fd/3 stands for."""
    folders = ("/dev/fd", os.path.realpath("/proc/self/fd"))
    for _ in range(_MAX_LINKS):
        folder, name = os.path.split(path)
        if re.fullmatch("[0-9]{1,9}", name) and os.path.realpath(folder) in folders:
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def remove_drafts() -> None:
    """Delete half-written files, when the process is about to die while a thread writes one."""
    for draft in list(_drafts):
        with suppress(OSError):
            os.unlink(draft)


def write_file(path: str, chunks: Iterable[bytes]) -> None:
    """Write beside the target and then rename, so that a failure leaves it as it was."""
    with naming_errors(f"cannot write {path}"):
        if path.endswith((os.sep, "/")):
            raise IsADirectoryError
        # The shell has opened it, perhaps to append: neither replace it nor open it again.
        if (descriptor := descriptor_of(path)) is not None:
            with open(descriptor, "wb", closefd=False) as stream:
                stream.writelines(chunks)
            return
        exists = os.path.exists(path)
        if exists and not os.path.isfile(path):  # a pipe or a device cannot be replaced
            with open(path, "wb") as stream:
                stream.writelines(chunks)
            return
        if exists and not os.access(path, os.W_OK):
            raise SoltuiError("the file is read-only")
        target = os.path.realpath(path)
        draft = os.path.join(os.path.dirname(target), f".soltui-{os.urandom(6).hex()}.tmp")
        try:
            _drafts.add(draft)
            with open(draft, "xb") as file:
                if exists:
                    os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
                file.writelines(chunks)
                file.flush()
                os.fsync(file.fileno())
            os.replace(draft, target)
        finally:
            with suppress(OSError):
                os.unlink(draft)
            _drafts.discard(draft)
