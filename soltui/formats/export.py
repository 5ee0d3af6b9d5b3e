"""Exports in every format, and writing them whole or not at all."""

import os
import stat
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple, get_args

import numpy as np

from soltui.errors import SoltuiError, naming_errors
from soltui.listing.writer import Selection, fit_names, write_listing
from soltui.model.header import Layout
from soltui.model.solution import Notice, Solution

Format = Literal["print", "solution", "csv", "json"]
FORMATS: tuple[Format, ...] = get_args(Format)


class Part(NamedTuple):
    """One solve's share of an export."""

    number: int
    solution: Solution
    selection: Selection


def everything(solution: Solution) -> Selection:
    return {section.kind: np.arange(len(section)) for section in solution.sections}


def format_for(path: str | None) -> Format:
    suffix = os.path.splitext(path or "")[1].lower()
    return "csv" if suffix == ".csv" else "json" if suffix == ".json" else "print"


def export(parts: Sequence[Part], form: Format, layout: Layout | None = None) -> Iterator[bytes]:
    if form == "csv":
        from soltui.formats.csv_write import write_csv

        yield from write_csv(parts)
    elif form == "json":
        from soltui.formats.json_write import write_json

        yield from write_json([(part.solution, part.selection) for part in parts])
    else:
        for part in parts:
            yield from write_listing(part.solution, part.selection, form, layout)


def export_notices(solution: Solution, form: Format) -> list[Notice]:
    """What this format cannot hold."""
    if form in ("csv", "json"):
        return []
    return [notice for section in solution.sections if (notice := fit_names(section)[1])]


def refuse_inputs(target: str | int, inputs: Iterable[str]) -> None:
    """Raise if a path or file descriptor is one of the inputs, by whatever name or link."""
    for source in inputs:
        with suppress(OSError):
            status = os.stat(target)
            same = os.path.samestat(status, os.stat(0 if source == "-" else source))
            if same and stat.S_ISREG(status.st_mode):
                name = "standard output" if isinstance(target, int) else target
                raise SoltuiError(f"{name}: this is the input file; export to another name")


def write_file(path: str, chunks: Iterable[bytes]) -> None:
    """Write beside the target and then rename, so that a failure leaves it as it was."""
    with naming_errors(f"cannot write {path}"):
        if path.endswith(os.sep):
            raise IsADirectoryError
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
