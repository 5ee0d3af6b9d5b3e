"""Check file names, and take them apart, looking past a suffix of compression."""

import os
import re

from soltui.support.errors import SoltuiError


def as_path(value: object, argument: str) -> str:
    """Check that a caller's `argument` can be the path of a file, and return it as text."""
    if not isinstance(value, str | os.PathLike):
        raise SoltuiError(f"{argument}: expected the path of a file, not {type(value).__name__}")
    path = os.fsdecode(value)
    try:
        is_possible = path != "" and b"\0" not in os.fsencode(path)
    except UnicodeEncodeError:
        is_possible = False
    if not is_possible:
        raise SoltuiError(f"{argument}: no file can have the path {path!r}")
    return path


def _uncompressed(path: str) -> str:
    return re.sub(r"\.(gz|bz2|xz)$", "", path, flags=re.I)


def stem_of(path: str) -> str:
    """The stem is `runs/a`, for `runs/a.out` and for `runs/a.out.gz`."""
    return os.path.splitext(_uncompressed(path))[0]


def suffix_of(path: str) -> str:
    """The suffix is `.out`, for `runs/a.OUT` and for `runs/a.out.gz`."""
    return os.path.splitext(_uncompressed(path))[1].lower()
