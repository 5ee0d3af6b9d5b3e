"""Tell what a file is from the start of its text."""

import os
import re
from typing import Literal

FileKind = Literal["print", "json", "mps", "lp"]

_SNIFF = 1 << 16
_SOLVER = re.compile(
    rb"^[ \t>]*(?:S [NQ] O P T|M I N O S|\w* *(?:EXIT|INFO) +\d* *--|(?i:Section) [12] -)",
    re.M,
)
_LP_WORDS = (
    rb"^[ \t]*m(?:in|ax)(?:imi[sz]e|imum)?\b",
    rb"^[ \t]*(?:subject to|such that|s\.t\.|st)[ \t]*:?$",
)
_FOREIGN = (
    (rb"\APK\x03\x04", "a zip archive; unpack it first"),
    (rb"\A\x28\xb5\x2f\xfd", "compressed with zstd; pipe it in: zstdcat FILE | soltui -"),
    (rb"\A%PDF-", "a PDF document; soltui needs the solver's own text file"),
    (rb"\A\x1f\x8b", "compressed twice; unpack it first"),
    (rb"Optimization Problem --", "pyOptSparse's output; give it to --names, with the print file"),
    (rb"This is Ipopt version", "an Ipopt log, which soltui does not read"),
    (rb"Gurobi (?:Optimizer|\d)", "a Gurobi log, which soltui does not read"),
    (rb"Running HiGHS", "a HiGHS log; open the model file itself"),
    (rb"Lagr multiplier", "NPSOL's table, which soltui does not read"),
    (rb"\Asection,number,", "a CSV export, which soltui does not read back; JSON it does"),
    (rb"(?i)\A\s*begin\b", "a SPECS file of options, not the solver's output"),
    (rb"(?m)^OBJ=.*RHS=.*RNG=", "a basis file, not a PRINT or SOLUTION file"),
)


def _plain_name(path: str) -> str:
    """A path without its suffix for compression."""
    return re.sub(r"\.(gz|bz2|xz)$", "", path, flags=re.I)


def stem_of(path: str) -> str:
    """`runs/a` for `runs/a.out` and for `runs/a.out.gz`."""
    return os.path.splitext(_plain_name(path))[0]


def kind_of(path: str, head: bytes) -> FileKind:
    head = head[:_SNIFF].replace(b"\r", b"\n")
    suffix = os.path.splitext(_plain_name(path))[1].lower()
    if _SOLVER.search(head):
        return "print"
    if re.match(rb'\s*(\{\s*["}]|\[\s*\{)', head) or (suffix == ".json" and b"{" in head[:99]):
        return "json"
    if re.search(rb"^ROWS[ \t]*\n\s*[NLGE]\s", head, re.M):
        return "mps"
    if all(re.search(pattern, head, re.I | re.M) for pattern in _LP_WORDS):
        return "lp"
    return "mps" if suffix == ".mps" else "lp" if suffix == ".lp" else "print"


def is_binary(head: bytes) -> bool:
    """NUL alone proves nothing: solvers print it in names."""
    head = head[:_SNIFF]
    control = len(head) - len(head.translate(None, bytes([*range(1, 8), *range(14, 27)])))
    return control > 0.02 * len(head) and not _SOLVER.search(head)


def what_it_is(head: bytes) -> str:
    """Why a file in which no solver output was found cannot be shown."""
    head = head[:_SNIFF]
    for pattern, description in _FOREIGN:
        if re.search(pattern, head):
            return f"this is {description}"
    if is_binary(head) or b"\0" in head:
        return "this is a binary file, not text"
    if not head.strip():
        return "the file is empty"
    return "no listing and no SNOPT, MINOS or SQOPT log found in it"
