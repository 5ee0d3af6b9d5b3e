"""Write the .row and .col files that soltui picks up beside a print file."""

import json
import os

from soltui.paths import stem_of
from soltui.readers.names.lists import are_all_names
from soltui.words import printable
from soltui.writers.safely import write_file


def write_names(print_file: str | os.PathLike[str], rows: list[str], columns: list[str]) -> None:
    stem = stem_of(os.fspath(print_file))
    for suffix, names in ((".row", rows), (".col", columns)):
        lines = [printable(name).strip() for name in names]
        if not are_all_names(lines):  # a JSON list is read word for word
            lines = json.dumps(lines, indent=0, ensure_ascii=False).split("\n")
        write_file(stem + suffix, (line.encode() + b"\n" for line in lines))
