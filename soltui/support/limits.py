"""Bounds on input, each above anything real. docs/input.md lists them for users."""

MAX_ENTRIES = 9_999_999  # m+j is printed in i7
MAX_BYTES = 4 << 30  # after decompression; the largest listing takes 1.12 GB
MAX_WHOLE_BYTES = 512 << 20  # names files and notebooks, which are held in memory whole
MAX_LINE = 1 << 20
MAX_NULS = 64 << 20  # in the holes that a file gets when it is emptied under a running solver
MAX_SOLVES = 100_000
MAX_LOG_BYTES = 2 << 30  # of the lines of a log that are kept, as they lie in memory
MAX_NAME = 1_000
MAX_SOLVER_LINE = 400  # bytes; no solver writes so long a line

# What is kept of one solve's log.
MAX_WARNINGS = 50  # different ones; also crossed limits
MAX_WARNING_LENGTH = 200
MAX_BAD_DERIVATIVES = 500

# A margin is what a logger puts before each of the solver's lines, such as a time or a rank.
MAX_MARGINS = 1_000  # that differ in their words; those that differ only in numbers count as one
MAX_MARGIN_WIDTH = 300
MAX_MARGIN_NUMBERS = 7  # by which processes are told apart

# JSON is read through a window, so these bound what is kept of it, in all its solves together.
MAX_NAMES_BYTES = 512 << 20
MAX_HANDWRITTEN_ENTRIES = 5_000_000  # in one solve; deriving its states triples the memory
MAX_NONZEROS = 50_000_000
MAX_JSON_ITERATIONS = 5_000_000
MAX_JSON_FACTS = 256 << 20  # all but the tables, matrices and iterations
MAX_JSON_VALUE = 64 << 20  # one entry, or any other single value

# Endless input is refused once this much has passed with no line from a solver.
MAX_IDLE_LINES = 10_000_000
MAX_IDLE_BYTES = 512 << 20

MAX_FILTER = 2_000
MAX_NESTING = 50
