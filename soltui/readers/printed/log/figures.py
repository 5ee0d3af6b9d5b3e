"""The problem's sizes, and the closing figures after the exit."""

from soltui.model.run import Workspace
from soltui.readers.printed.log.kinds import LineKind, Lines
from soltui.support.words import decode

LineKind(b"Matrix statistics", rb"Matrix statistics$", "work")
LineKind(
    b"Nonlinear constraints      13     Linear constraints      13",
    rb"Nonlinear constraints COUNT Linear",
    "work",
    fields=("nonlinear_rows",),
)
LineKind(
    b"Number of Nonlinear constraints  2",
    rb"(?:Number of )?Nonlinear constraints COUNT$",
    fields=("nonlinear_rows",),
    mark=b"Nonl",
)
TOTALS = LineKind(
    b"Total constraints          26     Total variables         24",
    rb"Total constraints COUNT(?: Total variables COUNT)?",
    fields=("rows", "columns"),
)
# Under "Matrix statistics", which is all that MINOS and SQOPT print.
LineKind(b"Rows      26    25    1    0    0", rb"Rows COUNT(?: \d+){4}$", fields=("rows",))
LineKind(b"Columns   24     0    0    0   24", rb"Columns COUNT(?: \d+){4}$", fields=("columns",))
# Sizes in MINOS's summary; in its print file such lines are options, and only upper limits.
SUMMARY_ROWS = LineKind(b"Rows      8", rb"Rows COUNT$")
SUMMARY_COLUMNS = LineKind(b"Columns  12", rb"Columns COUNT$")

_WORKSPACE = LineKind(
    b"Total integer workspace      220988      338510",
    rb"Total (char|integer|real)\S* workspace (?:COUNT |\w+ be significantly more than )COUNT$",
)

_PROBLEM = LineKind(b"Problem name                 drake_pr", rb"(?s)Problem name(.*)", "closing")
ITERATIONS = LineKind(
    b"No. of iterations        14   Objective      6.6000000000E-01",
    rb"No\. of iterations COUNT(?: Objective(?: value)? REAL$)?",
    "closing",
    fields=("iterations", "objective"),
)
LineKind(
    b"No. of major iterations     1",
    rb"No\. of major iterations COUNT",
    "closing",
    fields=("major_iterations",),
)
LineKind(
    b"No. of infeasibilities     5   Sum of infeas    1.1793947948E-05",
    rb"No\. of infeasibilities COUNT(?: Sum of infeas REAL)?",
    "closing",
    fields=("infeasibilities", "infeasibility_sum"),
)
LineKind(
    b"Elastic weight      1.3E+10   Elastic   objective  4.9941490847E+09",
    rb"Elastic weight REAL (?:Elastic|Scaled)",
    "closing",
    fields=("elastic_weight",),
)
LineKind(b"Elastic infeas       3.8416531421E-01", rb"Elastic infeas REAL", "closing")
# An index and a size can touch. The indices of x and pi are internal ones, and are not used.
LineKind(
    b"Max x       13 1.1E+00   Max pi       1 1.3E+10",
    rb"Max x COUNT\s*REAL(?: Max pi COUNT\s*REAL)?",
    "closing",
    fields=("", "largest_x", "", "largest_pi"),
)
LineKind(
    b"Max Primal infeas   26 2.4E-01   Max Dual infeas  2 1.3E+10",
    rb"(?:Max )?Primal infeas COUNT\s*REAL(?: (?:Max )?Dual infeas COUNT\s*REAL)?",
    "closing",
    fields=("worst_number", "worst_violation", "", "worst_dual"),
    mark=b"rimal",
)
LineKind(
    b"Nonlinear constraint violn    2.5E-01",
    rb"Nonlinear constraint violn REAL",
    "closing",
    fields=("nonlinear_violation",),
)
LineKind(
    b"Time for solving problem   3.69 seconds",
    rb"Time for solving problem REAL s",
    "closing",
    fields=("seconds",),
)
PRINTED_ELSEWHERE = LineKind(
    b"Solution printed on file   9", rb"Solution printed on(?: file COUNT)?", "closing"
)


def read_problem_name(lines: Lines) -> str:
    found = lines.last(_PROBLEM)
    return decode(found.match[1].replace(b"\0", b"")).strip() if found else ""


def read_workspaces(lines: Lines) -> tuple[Workspace, ...]:
    latest = {}
    for found in lines.all(_WORKSPACE):
        kind = found.match[1].decode().lower().replace("char", "character")
        size = found.integer(2) if found.match[2] else None
        latest[kind] = Workspace(kind, size, found.integer(3), found.line)
    return tuple(latest.values())
