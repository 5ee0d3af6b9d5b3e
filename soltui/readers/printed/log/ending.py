"""Read a log's banner and exit: which solver ran, and how it ended."""

import re
from functools import lru_cache
from typing import NamedTuple

from soltui.model.exits import SUCCESSES, Verdict, exit_of
from soltui.readers.printed.log.kinds import LineKind
from soltui.support.words import decode

_BANNERS = (
    LineKind(b"S N O P T  7.4-1.2  (Feb 2015)", rb"S N O P T \d\.\d", "banner"),
    LineKind(b"S Q O P T  7.6.0    (Jan 2017)", rb"S Q O P T \d\.\d", "banner"),
    LineKind(b"M I N O S    5.4    (Dec 1992)", rb"M I N O S \d\.\d", "banner"),
    LineKind(b"Q M I N O S  5.6    (Nov 2014)", rb"Q M I N O S \d\.\d", "banner"),
    LineKind(b"quadMINOS  5.6  (Nov 2014)", rb"quadMINOS \d\.\d", "banner"),
    LineKind(b"NPSOL  ---  Version  5.0-1", rb"NPSOL --- Version", "banner"),
)
# A call that prepares a solve: by its name, or by a code that only such calls return.
_SETUP_CALL = rb"(?:[A-Z]{2}(?:MEM\w?|SPEC|JAC)|MPSinp)"
_SOLVER = rb"(?:[A-Z]{2}OPT[A-Z]?|S[NQ][A-Z]{3,4})"
SETUP_INFO = LineKind(
    b"SNMEMA INFO 104 -- memory requirements estimated",
    _SETUP_CALL + rb" INFO \d+ --|[A-Z]{5,6} INFO 1[03]\d --",
    "setup",
    contains=b"INFO",
)
INFO = LineKind(
    b"SNOPTA INFO  13 -- nonlinear infeasibilities minimized",
    rb"(?-i:%s INFO) \d+ --" % _SOLVER,
    "exit",
    contains=b"INFO",
)
# An EXIT line has the INFO code rounded down to ten. The INFO line follows, unless a paste ends.
EXIT = LineKind(
    b"SNOPTA EXIT  10 -- the problem appears to be infeasible",
    rb"(?!%s)(?-i:%s EXIT) (?!1[03]0)\d+ --" % (_SETUP_CALL, _SOLVER),
    "exit",
    contains=b"EXIT",
)
SETUP_EXIT = LineKind(
    b"SNMEMA EXIT 100 -- finished successfully",
    _SETUP_CALL + rb" EXIT \d+ --|[A-Z]{5,6} EXIT 1[03]0 --",
    "setup",
    contains=b"EXIT",
)
# MINOS, NPSOL and SNOPT before version 7 give no code.
EXIT_IN_WORDS = LineKind(b"EXIT -- optimal solution found", rb"(?-i:EXIT --|Exit NPSOL -)", "exit")
# From a shell, a job scheduler, or the run-time library of Fortran, Python or Julia.
CRASH = LineKind(
    b"run.sh: line 4:  7301 Segmentation fault      (core dumped) ./plan",
    rb"(?:\S+: (?:line \d+: )?|\[\d+\][+-]? |(?:\[\d+\] )?signal [(\d.)\s]+: )?(?:\d+ |\^C)?"
    rb"(?:(?:Segmentation fault|Killed|Aborted|Abort trap|Terminated|Bus error|Illegal instruction"
    rb"|Floating point exception|(?:CPU time|File size) limit exceeded|KeyboardInterrupt"
    rb"|MemoryError)(?:$|:|\s\s|\s\(|\s\S*/)|Program received signal|forrtl: (?:severe|error)"
    rb"|Fortran runtime error|error: .*(?:CANCELLED|oom.kill|Killed|Out Of Memory)|job killed)",
    "shell",
    contains=b"",
)
KINDS = (*_BANNERS, SETUP_INFO, INFO, EXIT, SETUP_EXIT, EXIT_IN_WORDS, CRASH)
SETUP_SUCCEEDED = range(100, 110)  # INFO codes


class Ending(NamedTuple):
    """What an exit line says."""

    verdict: Verdict
    info: int | None
    message: str
    caller: str = ""  # the solver, as the exit names it
    exit_code: int | None = None  # of an EXIT line with no INFO line


class ExitLine(NamedTuple):
    """An exit line, which may be the solver's own or a script's quotation."""

    ending: Ending
    kind: LineKind
    line: int
    text: bytes
    is_own: bool  # it starts its line just as the solver's other lines do

    @property
    def is_success(self) -> bool:
        return self.ending.verdict in SUCCESSES

    @property
    def is_in_known_words(self) -> bool:
        return self.kind is EXIT_IN_WORDS and exit_of(None, self.ending.message).reason != "error"

    def completes(self, above: "ExitLine") -> bool:
        """Whether this is the INFO line that belongs to that EXIT line."""
        tens = (self.ending.info or 0) // 10 * 10
        is_same_call = self.ending.caller == above.ending.caller
        return self.kind is INFO and is_same_call and tens == above.ending.exit_code

    def stands_under(self, above: "ExitLine") -> bool:
        """Whether this is an INFO line straight under an EXIT line, whatever their codes."""
        return self.kind is INFO and above.kind is EXIT and self.line == above.line + 1


def read_banner(text: bytes) -> str:
    """The solver's name and version, such as "SNOPT 7.4-1.2"."""
    match = re.match(r"(?P<name>\D+?)(?:---\s+Version)?\s*(?P<version>\d[\w.-]*)", decode(text))
    return f"{''.join(match['name'].split())} {match['version']}" if match else ""


@lru_cache(64)
def read_ending(kind: LineKind, text: bytes) -> Ending:
    if kind is EXIT_IN_WORDS:  # `EXIT -- optimal solution found`, or `Exit NPSOL - Optimal…`
        message = " ".join(decode(text).split("-", 1)[1].lstrip("-").split())
        caller = "NPSOL" if b"NPSOL" in text else ""
        return Ending(exit_of(None, message).verdict, None, message, caller)
    start, words = decode(text).split("--", 1)
    caller, _, digits = start.split()
    code, message = int(digits[:9]), " ".join(words.split())
    if kind is EXIT:
        return Ending(exit_of(code or None, message).verdict, None, message, caller, code)
    return Ending(exit_of(code, "").verdict, code, message, caller)
