"""Recognise the headings of the iteration logs, and work out the lines that belong under each.

    Major Minors     Step   nCon Feasible  Optimal  MeritFunction     nS Penalty

Columns move between versions and between PRINT and SUMMARY files, so a heading's titles become a
pattern for a row of numbers. Minor lines can look just like major ones: only the heading tells.
"""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from soltui.readers.printed.log.kinds import LineKind

_MINOR_COLUMNS = rb" (?!limit)[^:]*\b(?:[FLQ]P\s?mult|dj|rg|rgNorm|NonOpt|n(?:um)?inf)\s"
KINDS = (
    LineKind(b"Itns Major Minors    Step   nCon Feasible", rb"Itns? Major Minors?\s", "majors"),
    LineKind(
        b"Major Minors     Step   nCon Feasible  Optimal",
        rb"Major Minors? (?:step|total)\s",
        "majors",
    ),
    LineKind(b"Itn     QP mult  QP step   rgNorm", rb"Itn(?!\s+\d)" + _MINOR_COLUMNS, "minors"),
    LineKind(b"Minor NonOpt  QP mult  QP step   rgNorm", rb"Minor" + _MINOR_COLUMNS, "minors"),
)

# The patterns see a line's shape: every digit is 9, and every sign is a minus.
TO_SHAPE = bytes.maketrans(b"012345678+", b"999999999-")
NOT_FINITE = rb"-?Inf(?:inity)?|NaN|\*{7,}"
_COUNT = rb"9{1,9}(?![9.])|\*+(?!\*)"
_REAL = rb"-?9?\.9{1,4}(?:E-99|-999)|" + NOT_FINITE
_LONG_REAL = rb"-?9?\.9{5,}(?:E-99|-999)|" + NOT_FINITE

# By title, in lower case: the column of History, and what its numbers look like.
_TITLES = {
    b"major": ("iteration", rb"9{1,9}(?![9.])"),
    b"minors": ("minors", _COUNT),
    b"minor": ("minors", _COUNT),
    b"itns": ("total_minors", _COUNT),
    b"itn": ("total_minors", _COUNT),
    b"total": ("total_minors", _COUNT),
    b"step": ("step", _REAL),
    b"ncon": ("evaluations", _COUNT),
    b"nobj": ("evaluations", _COUNT),
    b"feasible": ("feasibility", _REAL),
    b"viol": ("feasibility", _REAL),
    b"sinf": ("feasibility", _REAL),
    b"optimal": ("optimality", _REAL),
    b"rg": ("optimality", _REAL),
    b"dj": ("optimality", _REAL),
    b"meritfunction": ("merit", _LONG_REAL),
    b"merit": ("merit", _LONG_REAL),
    b"objective": ("merit", _LONG_REAL),
    b"sinf,objective": ("merit", _LONG_REAL),
    b"l+u": ("lu_size", _COUNT),
    b"lu": ("lu_size", _COUNT),
    b"bswap": ("basis_swaps", _COUNT),
    b"ns": ("superbasics", _COUNT),
    b"nsb": ("superbasics", _COUNT),
    b"condzhz": ("condition", _REAL),
    b"condhz": ("condition", _REAL),
    b"cond(h)": ("condition", _REAL),
    b"penalty": ("penalty", _REAL),
    b"ninf": ("infeasibilities", _COUNT),
    b"xchange": ("x_change", _REAL),
    b"lchange": ("dual_change", _REAL),
    b"ph": ("phase", _COUNT),
    b"+sbs": ("entering", _COUNT),
    b"-bs": ("leaving", _COUNT),
    b"pivot": ("pivot", _REAL),
    b"hmod": ("", rb"9+\s+9+"),
}
_OTHER_TITLE = ("", rb"%s|%s" % (_COUNT, _REAL))  # read past
_SNOPT_TITLES = b"Major Minors Step nCon Feasible Optimal MeritFunction"


@dataclass(frozen=True, eq=False)
class Heading:
    """What a heading says about the lines below it."""

    pattern: bytes  # for the shape of a line
    ends: dict[str, int]  # each column, and where its title ends
    merit_name: str
    is_minos: bool
    is_major: bool
    summary_file: bool
    aligned: bool  # its blanks were not squeezed

    @cached_property
    def regex(self) -> re.Pattern[bytes]:
        return re.compile(self.pattern)


@lru_cache(64)
def read_heading(text: bytes) -> Heading:
    """Build the pattern of an iteration line from the titles above it."""
    is_minos = re.search(rb"\b(minor|dj|rg)\b", text) is not None
    is_major = b"major" in text.lower()
    if is_major and not re.search(rb"(?i)merit|objective", text):  # cut, or written over
        text = b"Itns " + _SNOPT_TITLES if text.startswith(b"Itn") else _SNOPT_TITLES
    pattern, ends = b"", dict[str, int]()
    for title in re.finditer(rb"(?i)(?:true )?(cond Hz|[^\s>\\\0]+)", text):
        name, numbers = _TITLES.get(title[1].lower().replace(b" ", b""), _OTHER_TITLE)
        if not is_major and not ends:  # MINOS's plain iterations stand in for majors
            name, numbers = _TITLES[b"major"]
        if name and name not in ends:
            numbers = b"(?P<%s>%s)" % (name.encode(), numbers)
        # SNOPT brackets a value that is within its tolerance, and MINOS marks a count of minors.
        pattern += rb"(?:[\s()]*(?:%s))" % numbers
        may_be_blank = name in ("step", "feasibility") and name not in ends
        is_trailing = {"merit", "optimality"} <= ends.keys()
        if may_be_blank or is_trailing:
            pattern += b"?"
        if name == "minors" and name not in ends:
            pattern += rb"(?P<mark>[A-Z]?)"
        ends.setdefault(name, title.end())
    ends.pop("", None)
    merit_name = "merit function" if b"Merit" in text else "objective"
    summary_file = "total_minors" not in ends if is_major else text.startswith(b"Minor")
    aligned = b"  " in text
    return Heading(
        pattern=pattern,
        ends=ends,
        merit_name=merit_name,
        is_minos=is_minos,
        is_major=is_major,
        summary_file=summary_file,
        aligned=aligned,
    )


MINOS_SUMMARY_HEADING = read_heading(
    b"Major minor  step     objective  Feasible Optimal   nsb   ncon penalty BSwap"
)
# Most iteration lines fit one of these, whatever their own heading was.
USUAL_HEADINGS = (
    read_heading(_SNOPT_TITLES),
    MINOS_SUMMARY_HEADING,
    read_heading(b"Major minor total ninf step objective Feasible Optimal"),
    read_heading(b"Itn rg ninf sinf objective"),
    read_heading(b"Itn ph pp dj +sbs -sbs -bs step pivot ninf sinf,objective"),
)
