"""Name files briefly, yet so that they can be told apart."""

import os
from collections.abc import Sequence

from soltui.readers.opened import OpenedFile
from soltui.support.words import printable


def short_file_names(files: Sequence[OpenedFile]) -> dict[str, str]:
    """Map each file's name to its path without the folders that all have in common."""
    names = [file.name for file in files]
    common = ""
    for folders in zip(*(name.split(os.sep)[:-1] for name in names), strict=False):
        if len(set(folders)) > 1:
            break
        common += folders[0] + os.sep
    if common == os.sep and len(names) > 1:  # paths that share only the root stay absolute
        common = ""
    return {name: printable(name.removeprefix(common)) for name in names}
