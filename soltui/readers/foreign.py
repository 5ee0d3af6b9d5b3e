"""Say what a file is when it is nothing that soltui reads, and give such a file no verdict."""

import re

from soltui.readers.solve import Solve
from soltui.text.stream import Stream

SOLVER_LINE = re.compile(
    rb"^[ \t>]*(?:S [NQ] O P T|M I N O S|\w* *(?:EXIT|INFO) +\d* *--|(?i:Section) [12] -)",
    re.M,
)
_FILES = (
    (rb"\APK\x03\x04", "a zip archive; unpack it first"),
    (rb"\A\x28\xb5\x2f\xfd", "compressed with zstd; pipe it in: zstdcat FILE | soltui -"),
    (rb"\A%PDF-", "a PDF document; soltui needs the solver's own text file"),
    (rb"\A\x1f\x8b", "compressed twice; unpack it first"),
    (rb"Optimization Problem --", "pyOptSparse's output; give it to --names, with the print file"),
    (rb"Lagr multiplier", "NPSOL's table, which soltui does not read"),
    (rb"\Asection,number,", "a CSV export, which soltui does not read back; JSON it does"),
    (rb"(?i)\A\s*begin\b", "a SPECS file of options, not the solver's output"),
    (rb"(?m)^OBJ=.*RHS=.*RNG=", "a basis file, not a PRINT or SOLUTION file"),
)
_GAMS = (
    "a GAMS listing, whose tables soltui does not read;"
    ' it needs the listing that SNOPT or MINOS itself prints with the option "Solution Yes"'
)
_AMPL = "AMPL's output; soltui needs the solver's own print file"
_UNREAD = "%s, which soltui does not read"
_GAMS_LOG = _UNREAD % "a GAMS log"
# Each pattern starts with plain text, which makes it quick to search for.
_PROGRAMS = (
    (rb"S O L V E\s+S U M M A R Y", _GAMS),
    (rb"---- (?:EQU|VAR) \w", _GAMS),
    (rb"G e n e r a l\s+A l g e b r a i c", _GAMS),
    (rb"GAMS +(?:Rev +)?\d.{0,120} (?:Page|PAGE) +\d", _GAMS),
    (rb"--- (?:Job .+ Start \d|Starting compilation|Reading solution for)", _GAMS_LOG),
    (rb"This (?:is Ipopt version|program contains Ipopt)", _UNREAD % "an Ipopt log"),
    (rb"K(?:nitro|NITRO) \d+\.\d", _UNREAD % "a Knitro log"),
    (rb"C(?: O N O P T|ONOPT ?\d)", _UNREAD % "a CONOPT log"),
    (rb"Gurobi (?:Optimizer|\d)", _UNREAD % "a Gurobi log"),
    (rb"CPLEX(?:\(R\)| \d+\.\d)", _UNREAD % "a CPLEX log"),
    (rb"Running HiGHS", "a HiGHS log; open the model file itself"),
    (rb"Products with A +:", _UNREAD % "an SPGL1 log"),
    (rb"ampl: ", _AMPL),
    (rb"MINOS 5\.\d+: ", _AMPL),
    (rb"SNOPT \d\.[\d.-]+ ?: ", _AMPL),
)
_EXCERPT = 5  # lines


def is_binary(head: bytes) -> bool:
    """Whether a file starts with too many control bytes. NUL is none: solvers print it in names."""
    control = len(head) - len(head.translate(None, bytes([*range(1, 8), *range(14, 27)])))
    return control > 0.02 * len(head) and not SOLVER_LINE.search(head)


def what_it_is(stream: Stream) -> str:
    """Why a file in which no solver output was found cannot be shown."""
    head = stream.head
    if stream.notebook:
        return "this notebook's outputs hold no SNOPT, MINOS or SQOPT log; open the print file"
    if description := _first_found(_FILES, head) or _first_found(_PROGRAMS, stream.opening):
        return f"this is {description}"
    if is_binary(head) or b"\0" in head:
        return "this is a binary file, not text"
    if not head.strip():
        return "the file is empty"
    return "no listing and no SNOPT, MINOS or SQOPT log found in it"


def is_other_programs(stream: Stream) -> bool:
    return bool(_first_found(_FILES, stream.head) or _first_found(_PROGRAMS, stream.opening))


def genuine(solves: list[Solve], stream: Stream, has_strays: bool) -> list[Solve]:
    """Leave out what rests only on a line that another program may have written or quoted."""
    has_entries = has_strays or any(solve.size for solve in solves)
    if has_entries and all(solve.has_listing for solve in solves):
        return solves
    program = _first_found(_PROGRAMS, stream.opening)
    if program == _GAMS and not has_entries:
        return []
    if not program:
        real = has_entries or any(
            _has_substance(s) or _seems_solvers_own(s, stream.opening) for s in solves
        )
        return solves if real else []
    # GAMS rewords the solver's EXIT line, so that every run in its output seems unfinished.
    if program in (_GAMS, _GAMS_LOG):
        return [
            s for s in solves if s.has_listing or (_has_substance(s) and s.verdict != "unfinished")
        ]
    if not has_entries and not any(map(_has_substance, solves)):
        return []
    return [solve for solve in solves if _has_substance(solve) or solve.verdict == "unfinished"]


def _has_substance(solve: Solve) -> bool:
    """Whether the solve has a listing, an INFO code, iterations or closing figures."""
    if solve.has_listing:
        return True
    run = solve.solution.run
    return run.info is not None or run.iterations is not None or len(run.majors) > 0


def _seems_solvers_own(solve: Solve, text: bytes) -> bool:
    """Whether it has a banner, options or an exit in MINOS's words, or is a short paste."""
    run = solve.solution.run
    if run.solver or (run.feasibility_tolerance and run.optimality_tolerance):
        return True
    if run.message.islower() and run.verdict != "error":
        return True
    return sum(bool(line.strip()) for line in text.split(b"\n")) <= _EXCERPT


def _first_found(patterns: tuple[tuple[bytes, str], ...], text: bytes) -> str | None:
    return next(
        (description for pattern, description in patterns if re.search(pattern, text)), None
    )
