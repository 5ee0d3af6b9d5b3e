"""Notice a file that stops within the solver's output, or whose messages were wrapped."""

import re
from dataclasses import replace

from soltui.model.exits import SUCCESSES
from soltui.model.solution import Notice, Solution
from soltui.readers.solve import Solve

# How the lines begin that can follow a run's exit, those of the next run included.
_LINE_STARTS = (
    *(b"Problem name", b"No. of", b"Max x", b"Max Prim", b"Nonlinear constraint", b"Time for"),
    *(b"Name  ", b"NAME  ", b"S N O P T", b"S Q O P T", b"M I N O S", b"SNMEM", b"SNSPEC"),
    *(b"SNJAC", b"SNOPTA ", b"SNOPTB ", b"SNOPTC ", b"SQOPT ", b"EXIT ", b"Parameters"),
    b"Itns Major",
)
_BANNER_RULE = b"=" * 28
_WHOLE_LINE = (
    rb"(?:seconds|satisfied|found|minimizer|```|(?:violn|Dual infeas +\d+) +\S+E[+-]\d\d)\Z"
)
_RUN_IS_OVER = rb"Solution (?:not printed|printed on)|Time for|Endrun|nstate|MINOS \d\.\d+: "
# What a CI service or a notebook says where it has dropped the rest.
_TRUNCATED = (
    rb"(?i)(?:[\[(<]|\b(?:output|log|lines) .{0,12})truncated(?! to)|(?:log|data rate) exceeded"
)
# A word in lower case, or a lone number. "and so on" is a line of SNOPT's own.
_RUNS_ON = rb"(?! and so on) ?[a-z]| *-?\d*\.\d+ *$"
_WRAPPED_WIDTHS = range(60, 101)


def is_cut_short(tail: bytes, unended: bytes, solve: Solve) -> bool:
    """Whether the file stops within the solver's output. `unended` follows its last line end.

    A solver ends every line, but a paste often lacks the last line end, so that alone is no proof.
    """
    if solve.verdict == "unfinished":
        return False
    words = unended.strip()
    in_mid_line = bool(unended) and not re.search(_WHOLE_LINE, words)
    # A solver's lines start with carriage control; a prompt or a program's last words seldom do.
    indented = unended.startswith(b" ") or words == b"1"
    known = bool(words) and any(start.startswith(words[: len(start)]) for start in _LINE_STARTS)
    *before_exit, closing = re.split(rb"EXIT +\d* ?-- ", tail)
    may_list = bool(before_exit) and not solve.has_listing and not re.search(_RUN_IS_OVER, closing)
    if may_list and solve.verdict in SUCCESSES:
        # These two are the first and the last of every solver's closing figures.
        has_last_figure = solve.solution.run.worst_violation is not None
        in_figures = b"Problem name" in closing and not has_last_figure
        is_own_line = known or (indented and (not has_last_figure or words in (b"", b"1")))
        is_cut = (in_mid_line and is_own_line) or in_figures
        return is_cut or re.search(_TRUNCATED, closing) is not None
    is_failed_exit = b" -- " in words and solve.verdict not in SUCCESSES
    starts_so = known or (bool(words) and _BANNER_RULE.startswith(words))
    return in_mid_line and indented and starts_so and not is_failed_exit


def note_cut(line: int, solution: Solution) -> Solution:
    """Add the notice that the file is cut short at this line."""
    if solution.damaged:  # its listing has said so
        return solution
    lost = "a later run" if solution.has_listing else "the listing"
    if not solution.has_listing:
        why = "The file stops before any listing. Copy it again, once the run has ended."
        solution = replace(solution, run=replace(solution.run, why_no_listing=why))
    text = f"the file is cut short here, so {lost} may be missing"
    return solution.with_notice(Notice(text, line, damage=True))


def wrapped_message(text: bytes) -> Notice | None:
    """A notice if one of the solver's messages fills the widest line, and runs on in the next."""
    if b"XXX  " not in text:
        return None
    lines = text.split(b"\n")
    width = max(map(len, lines))
    if width not in _WRAPPED_WIDTHS:
        return None
    for number, line in enumerate(lines[:-1], 1):
        is_unfinished = b"XXX  " in line and not line.endswith(b".")
        if len(line) == width and is_unfinished and re.match(_RUNS_ON, lines[number]):
            cut = "so some of the solver's messages were read only in part"
            return Notice(f"the lines seem to be wrapped at {width} columns, {cut}", number)
    return None
