"""Read the problem's sizes, and the closing figures that follow the exit."""

from soltui.model.run import Workspace
from soltui.readers.printed.log.kinds import LineKind, LogLines
from soltui.support.words import decode

TOTALS = LineKind(
    b"Total constraints          26     Total variables         24",
    rb"Total constraints (?P<rows>COUNT)(?: Total variables (?P<columns>COUNT))?",
)
ITERATIONS = LineKind(
    b"No. of iterations        14   Objective      6.6000000000E-01",
    rb"No\. of iterations (?P<iterations>COUNT)(?: Objective(?: value)? (?P<objective>REAL)$)?",
    "closing",
)
MAJOR_ITERATIONS = LineKind(
    b"No. of major iterations     1",
    rb"No\. of major iterations (?P<major_iterations>COUNT)",
    "closing",
)
# Each named group of these is a field of `Run`.
RUN_FIGURES = (
    LineKind(
        b"Nonlinear constraints      13     Linear constraints      13",
        rb"(?-i:Nonlinear constraints (?P<nonlinear_rows>COUNT) Linear)",
        "sizes",
    ),
    LineKind(
        b"Number of Nonlinear constraints  2",
        rb"(?:Number of )?Nonlinear constraints (?P<nonlinear_rows>COUNT)$",
        contains=b"Nonl",
    ),
    TOTALS,
    # Under "Matrix statistics", which is all that MINOS and SQOPT print.
    LineKind(
        b"Rows      26    25    1    0    0", rb"Rows (?P<rows>COUNT)(?: \d+){4}$", "statistics"
    ),
    LineKind(
        b"Columns   24     0    0    0   24",
        rb"Columns (?P<columns>COUNT)(?: \d+){4}$",
        "statistics",
    ),
    ITERATIONS,
    MAJOR_ITERATIONS,
    LineKind(
        b"No. of infeasibilities     5   Sum of infeas    1.1793947948E-05",
        rb"No\. of infeasibilities (?P<infeasibilities>COUNT)"
        rb"(?: Sum of infeas (?P<infeasibility_sum>REAL))?",
        "closing",
    ),
    LineKind(
        b"Elastic weight      1.3E+10   Elastic   objective  4.9941490847E+09",
        rb"Elastic weight (?P<elastic_weight>REAL) (?:Elastic|Scaled)",
        "closing",
    ),
    # An index and a size can touch. The indices of x and pi are internal ones, and are not used.
    LineKind(
        b"Max x       13 1.1E+00   Max pi       1 1.3E+10",
        rb"Max x COUNT\s*(?P<largest_x>REAL)(?: Max pi COUNT\s*(?P<largest_pi>REAL))?",
        "closing",
    ),
    LineKind(
        b"Max Primal infeas   26 2.4E-01   Max Dual infeas  2 1.3E+10",
        rb"(?:Max )?Primal infeas (?P<worst_number>COUNT)\s*(?P<worst_violation>REAL)"
        rb"(?: (?:Max )?Dual infeas COUNT\s*(?P<worst_dual>REAL))?",
        "closing",
        contains=b"rimal",
    ),
    LineKind(
        b"Nonlinear constraint violn    2.5E-01",
        rb"Nonlinear constraint violn (?P<nonlinear_violation>REAL)",
        "closing",
    ),
    LineKind(
        b"Time for solving problem   3.69 seconds",
        rb"Time for solving problem (?P<seconds>REAL) s",
        "closing",
    ),
)
# Sizes in MINOS's summary; in its print file such lines are options, and only upper limits.
SUMMARY_ROWS = LineKind(b"Rows      8", rb"Rows (?P<rows>COUNT)$")
SUMMARY_COLUMNS = LineKind(b"Columns  12", rb"Columns (?P<columns>COUNT)$")
PRINTED_ELSEWHERE = LineKind(
    b"Solution printed on file   9", rb"Solution printed on(?: file (?P<unit>COUNT))?", "closing"
)
_WORKSPACE = LineKind(
    b"Total integer workspace      220988      338510",
    rb"Total (?P<kind>char|integer|real)\S* workspace"
    rb" (?:(?P<size>COUNT) |\w+ be significantly more than )(?P<needed>COUNT)$",
)
PROBLEM_NAME = LineKind(
    b"Problem name                 drake_pr", rb"(?s)Problem name(?P<name>.*)", "closing"
)
STATISTICS = LineKind(b"Matrix statistics", rb"Matrix statistics$", "title")
KINDS = (
    *RUN_FIGURES,
    STATISTICS,
    LineKind(b"No. of matrix elements   12", rb"No\. of (?:matrix el|objective co)", "statistics"),
    LineKind(b"Elastic infeas       3.8416531421E-01", rb"Elastic infeas REAL", "closing"),
    SUMMARY_ROWS,
    SUMMARY_COLUMNS,
    PRINTED_ELSEWHERE,
    _WORKSPACE,
    PROBLEM_NAME,
)


def read_problem_name(lines: LogLines) -> str:
    found = lines.last(PROBLEM_NAME)
    return decode(found.text("name").replace(b"\0", b"")).strip() if found else ""


def read_workspaces(lines: LogLines) -> tuple[Workspace, ...]:
    latest = {}
    for found in lines.all(_WORKSPACE):
        kind = found.text("kind").decode().lower().replace("char", "character")
        size, needed = found.optional_integer("size"), found.integer("needed")
        latest[kind] = Workspace(kind, size, needed, found.line)
    return tuple(latest.values())
