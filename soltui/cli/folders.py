"""Find the runs among the paths given to `view` and `check`: folders and names files too."""

import os
import re
from dataclasses import astuple, replace

from soltui.readers.mps import model_file
from soltui.readers.names.files import NameFiles, is_names_file
from soltui.readers.names.lists import SUFFIXES
from soltui.readers.source import Source
from soltui.support import streams
from soltui.support.errors import NoSolverOutput, SoltuiError, naming_errors
from soltui.support.paths import stem_of, suffix_of
from soltui.support.words import plural
from soltui.text.decode import open_text

_SOLVER_NAME = r"(?i)(\.(out|sum|prt|sol)|fort\.\d+)"
_LOG_SUFFIX = r"\.(out|sum|prt|log|txt|json|\d+)"
_SOLVER_BANNER = re.compile(rb'S [NQ] O P T|M I N O S|EXIT +\d+ --|"format": *"soltui"')
_HTML_OR_JSON = re.compile(rb'\s*(<[!?a-z]|\{|\[\s*[\[{"])')
_HEAD = 1 << 16  # bytes


def find_runs(paths: list[str], names: NameFiles) -> tuple[list[str], NameFiles]:
    """The files to open, and their names files. A folder that holds no run stays in the list."""
    if len(paths) > 1:
        paths, names = _without_names_files(paths, names)
    found = []
    for path in paths:
        found += (_solver_files(path) if os.path.isdir(path) else []) or [path]
    return found, names


def refuse_folder(path: str) -> None:
    if os.path.isdir(path):
        raise SoltuiError(
            f"{path}: no SNOPT, MINOS or SQOPT output in this folder (subfolders are not searched)"
        )


def _solver_files(folder: str) -> list[str]:
    """List a folder's solver files in natural order, and say what was passed over."""
    with naming_errors(folder):
        names = sorted((n for n in os.listdir(folder) if not n.startswith(".")), key=_natural)
    stems = {stem_of(name) for name in names if not is_names_file(name)}
    found, others = [], []
    for name in names:
        path = os.path.join(folder, name)
        if is_names_file(name) and stem_of(name) in stems:
            continue
        if _is_solver_file(path):
            found.append(path)
        else:
            others.append(name + os.sep if os.path.isdir(path) else name)
    if found and others:
        more = f" and {plural(len(others) - 3, 'other')}" if len(others) > 3 else ""
        streams.warn(f"{folder}: passed over {', '.join(others[:3])}{more}: not solver output")
    return found


def _natural(name: str) -> list[tuple[str, int]]:
    """A key that puts run9 before run10."""
    return [(text, int(digits or 0)) for text, digits in re.findall(r"(\D*)(\d*)", name)]


def _head(path: str) -> bytes:
    with open(path, "rb") as file:
        return open_text(file.read).first[:_HEAD]


def _is_solver_file(path: str) -> bool:
    """Whether a solver wrote this file. In doubt it did, so that a failure to read is reported."""
    if os.path.exists(path) and not os.path.isfile(path):
        return False
    try:
        head = _head(path)
    except (OSError, SoltuiError):
        return True
    if not head.strip():  # a run that died before it had printed anything
        return re.search(f"{_SOLVER_NAME}$", path) is not None
    if re.search(rf"{_SOLVER_NAME}\.(zst|zip)$", path):
        return True
    if re.fullmatch(_LOG_SUFFIX, suffix_of(path)) and _SOLVER_BANNER.search(head):
        return True  # the usual case, told without reading the file twice
    if model_file.recognises(head, suffix_of(path)):
        return False
    try:
        Source(path).load()
    except NoSolverOutput:
        return False
    except SoltuiError:  # JSON and HTML of other programs are refused for other reasons
        return b"EXIT" in head or not _HTML_OR_JSON.match(head)
    return True


def _without_names_files(paths: list[str], names: NameFiles) -> tuple[list[str], NameFiles]:
    """Set aside the names files that a pattern such as `runs/*` took in with the runs.

    One with a run's stem is read with that run anyway. The others are unpaired.
    """
    run_stems = {stem_of(os.path.abspath(path)) for path in paths if not is_names_file(path)}
    by_option = astuple(names)
    runs, unpaired = [], []
    for path in paths:
        if not os.path.isfile(path):
            runs.append(path)
            continue
        if is_names_file(path) and stem_of(os.path.abspath(path)) in run_stems:
            continue
        holds_names = is_names_file(path) or path in by_option or _is_pyoptsparse_output(path)
        if not holds_names or _is_solver_file(path):
            runs.append(path)
        elif path not in by_option:
            unpaired.append(path)
    if not runs:
        return paths, names
    return runs, _with_unpaired(names, unpaired, runs) if unpaired else names


def _with_unpaired(names: NameFiles, unpaired: list[str], runs: list[str]) -> NameFiles:
    """Let an unpaired names file serve all the runs, if nothing else gives names of its kind."""
    fields: dict[str, str] = {suffix: kind for kind, suffix in SUFFIXES.items()}
    serves = {path: fields.get(suffix_of(path), "pyoptsparse") for path in unpaired}
    rivals = [*serves.values(), *(kind for run in runs for kind in names.paths(run))]
    for path, field in serves.items():
        if rivals.count(field) == 1 and not getattr(names, field):
            names = replace(names, **{field: path})
        else:
            streams.warn(f"{path}: these names are not used, as it is not clear whose they are")
    return names


def _is_pyoptsparse_output(path: str) -> bool:
    try:
        return b"Optimization Problem --" in _head(path)
    except (OSError, SoltuiError):
        return False
