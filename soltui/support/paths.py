"""Take file names apart, looking past a suffix of compression."""

import os
import re


def _uncompressed(path: str) -> str:
    return re.sub(r"\.(gz|bz2|xz)$", "", path, flags=re.I)


def stem_of(path: str) -> str:
    """The stem is `runs/a`, for `runs/a.out` and for `runs/a.out.gz`."""
    return os.path.splitext(_uncompressed(path))[0]


def suffix_of(path: str) -> str:
    """The suffix is `.out`, for `runs/a.OUT` and for `runs/a.out.gz`."""
    return os.path.splitext(_uncompressed(path))[1].lower()
