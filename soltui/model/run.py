"""What the solver said about a run, apart from its listing. None means that the log is silent."""

import re
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from soltui.model.codes import DEFAULT_TOLERANCE, Sense
from soltui.model.exits import Verdict as Verdict
from soltui.model.exits import exit_of
from soltui.model.history import NO_HISTORY, History, Major


class SolverWarning(NamedTuple):
    """The first of some lines that differ only in their numbers."""

    text: str
    times: int
    line: int


class Message(NamedTuple):
    text: str
    line: int


# INFO codes. Any other exit may cut a major off before its line is printed.
_EXITS_AFTER_WHOLE_MAJOR = (1, 13, 32)
_WEIGHT = r"Elastic.* weight (?:=|increased to) (\d*\.?\d+(?:E[+-]\d+)?)"


class Workspace(NamedTuple):
    """A work array that the solver asks to have larger."""

    kind: str  # character, integer or real
    size: int | None
    needed: int
    line: int


class Unbounded(NamedTuple):
    """The entry that the solver could move without end."""

    number: int
    line: int


class Alteration(NamedTuple):
    """What the solver changed in a faulty MPS file, before it went on to solve.

    It drops a number whose row or column has an unknown name, or that repeats one of its column,
    and it swaps a column's crossed limits.
    """

    kind: Literal["unknown name", "repeated", "swapped"]
    line: int
    is_row: bool = False
    name: str = ""
    mps_line: int | None = None
    column: int | None = None  # j, and the limits as they were given, if they were swapped
    lower: float | None = None
    upper: float | None = None


class Option(NamedTuple):
    name: str
    value: str  # as printed; empty for a keyword such as Maximize


class Crossing(NamedTuple):
    """Limits that the solver refused. `position` is i or j, or 0 if the log does not say."""

    position: int
    is_row: bool
    lower: float
    upper: float
    line: int


class Mismatch(NamedTuple):
    """A derivative that the full check calls bad. A SUMMARY file gives only its error."""

    row: int | None  # i; None for the objective
    column: int
    error: float
    supplied: float | None
    differenced: float | None
    line: int


class CheapCheck(NamedTuple):
    """The largest discrepancy of the constraints' slopes along one direction."""

    discrepancy: float
    constraint: int  # SNOPT gives a Number, and MINOS i
    incorrect: bool  # by the solver's own word
    line: int


class Slopes(NamedTuple):
    """The objective's slope along one direction."""

    supplied: float
    differenced: float
    incorrect: bool
    line: int


@dataclass(frozen=True)
class Derivatives:
    """How many were supplied, and what the solver's checks of them found."""

    supplied: int | None = None
    needed: int | None = None
    constraints: CheapCheck | None = None
    objective: Slopes | None = None
    # Whether the check of every element passed; None if there was none.
    jacobian_passed: bool | None = None
    gradient_passed: bool | None = None
    mismatches: tuple[Mismatch, ...] = ()  # the worst first
    mismatch_count: int = 0


@dataclass(frozen=True)
class Run:
    """The facts of one run. Stored JSON has a member for each field.

    The iteration log is `majors`, in columns. Programs know that as `Solution.history`, and stored
    JSON as the member "history". The property `history` is the same log as records, for programs
    only: soltui itself never reads it.
    """

    verdict: Verdict = "unknown"
    info: int | None = None
    message: str = ""
    solver: str = ""
    problem: str = ""
    objective: float | None = None
    iterations: int | None = None
    major_iterations: int | None = None
    seconds: float | None = None
    feasibility_tolerance: float | None = None
    optimality_tolerance: float | None = None
    nonlinear_rows: int | None = None
    # "Max Primal infeas", which has digits where five decimals show none.
    worst_number: int | None = None
    worst_violation: float | None = None
    majors: History = NO_HISTORY
    merit_name: str = "merit function"
    warnings: tuple[SolverWarning, ...] = ()
    why_no_listing: str = ""
    line: int | None = None  # of the exit, or else of the run's start
    interface: str = ""  # the routine that was called, such as SNOPTA
    rows: int | None = None
    columns: int | None = None
    sense: Sense | None = None
    options: tuple[Option, ...] = ()
    derivatives: Derivatives = field(default_factory=Derivatives)
    infeasibilities: int | None = None
    infeasibility_sum: float | None = None
    nonlinear_violation: float | None = None
    largest_x: float | None = None
    largest_pi: float | None = None
    worst_dual: float | None = None  # "Max Dual infeas"
    elastic_weight: float | None = None  # given only if the run ended in elastic mode
    crossings: tuple[Crossing, ...] = ()
    singular_bases: int = 0
    minor_history: bool = False  # `majors` holds MINOS's iteration lines, as it had no majors
    exit_code: int | None = None  # SNOPT's EXIT number, if its INFO line is missing
    messages: tuple[Message, ...] = ()  # printed between the iterations
    refused_options: tuple[Message, ...] = ()
    last_words: Message | None = None  # the shell's, after a run with no exit
    workspaces: tuple[Workspace, ...] = ()
    unbounded: Unbounded | None = None
    alterations: tuple[Alteration, ...] = ()
    mps_errors: int | None = None  # a summary has only this count

    @cached_property
    def history(self) -> tuple[Major, ...]:
        """The major iterations one by one, for programs. `majors` has them as columns."""
        columns = (getattr(self.majors, name).tolist() for name in Major._fields)
        return tuple(map(Major, *columns))

    @property
    def from_log(self) -> bool:
        """Whether SNOPT or one of its kin made this result, so that their options apply."""
        return self.line is not None

    @property
    def majors_done(self) -> int | None:
        """The solver's own count of majors, or else the number of the last one in the log."""
        has_majors = self.from_log and len(self.majors) and not self.minor_history
        if self.major_iterations is None and has_majors:
            return int(self.majors.iteration[-1])
        return self.major_iterations

    @property
    def history_is_short(self) -> bool:
        """Whether iteration lines were lost, so that nothing may be concluded from their lack."""
        return self.majors_lost > 0

    @cached_property
    def majors_lost(self) -> int:
        """How many majors the solver's numbering and closing count show, but the log has not."""
        if not self.from_log or self.minor_history or self._prints_only_some_majors:
            return 0
        counted = self.major_iterations or 0
        if self.info not in _EXITS_AFTER_WHOLE_MAJOR:
            counted -= 1
        last = max(counted, int(self.majors.iteration.max(initial=0)))
        return self.majors.count_missing(first=1 if self.is_minos else 0, last=last)

    @property
    def _prints_only_some_majors(self) -> bool:
        """Whether a print level or a print frequency explains any gaps in the iteration log."""
        level = self.option("Major print level")
        if not len(self.majors):
            return level in (None, "0") or not self.major_iterations or not self.nonlinear_rows
        if level == "0":
            return True
        settings = self.option("Print frequency"), self.option("Summary frequency")
        frequencies = [int(text) for text in settings if text and re.fullmatch(r"\d{1,9}", text)]
        return self.majors.is_thinned(frequencies)

    @property
    def history_noun(self) -> str:
        """What a line of the history is called. Only SNOPT and MINOS have majors."""
        return "major" if self.from_log and not self.minor_history else "iteration"

    @property
    def last_major_line(self) -> int | None:
        """The line of the last major iteration, or `line` if that is not known."""
        return (int(self.majors.line[-1]) or self.line) if len(self.majors) else self.line

    @property
    def last_line(self) -> int | None:
        """Where the log shows how the run ended: its exit, or else its last major iteration."""
        return self.last_major_line if self.verdict == "unfinished" else self.line

    @property
    def feasibility_threshold(self) -> float:
        """The tolerance to judge by: the log's, or else the solvers' default."""
        return self.feasibility_tolerance or DEFAULT_TOLERANCE

    @property
    def optimality_threshold(self) -> float:
        return self.optimality_tolerance or DEFAULT_TOLERANCE

    @property
    def is_minos(self) -> bool:
        return "MINOS" in self.solver

    @property
    def has_brackets(self) -> bool:
        """Whether the history shows what was within tolerance. JSON of 0.2 and MINOS do not."""
        return not self.is_minos and self.majors.has("minors")

    @cached_property
    def reason(self) -> str:
        """The exit's name in `EXITS`; for other solvers, and with no exit, the verdict."""
        if self.info is None and not (self.from_log and self.message):
            return self.verdict
        code = (self.exit_code or None) if self.info is None else self.info
        reason = exit_of(code, self.message).reason
        if reason == "iteration limit" and code is None and self._ended_between_majors:
            return "major limit"
        return reason

    @property
    def _ended_between_majors(self) -> bool:
        """Whether it was the major limit that stopped MINOS, which has one exit for both limits.

        The other limit cuts a major off before its line.
        """
        if from_ampl := [said.text for said in self.messages[-1:] if ": too many" in said.text]:
            return "major" in from_ampl[0]
        if any(warning.text.startswith("Major iterations terminated") for warning in self.warnings):
            return True
        printed = self.majors.iteration[-1:].tolist() == [self.major_iterations]
        in_summary = self.majors.has("minors") and not self.majors.has("total_minors")
        return printed and in_summary  # which has no such warning

    @property
    def last_elastic_weight(self) -> float | None:
        """The elastic weight at the exit, or else as the solver last announced it."""
        found = (re.search(_WEIGHT, message.text) for message in reversed(self.messages))
        return self.elastic_weight or next((float(match[1]) for match in found if match), None)

    @property
    def never_evaluated(self) -> bool:
        """Whether it ended on its linear constraints, before it called the user's functions."""
        unstarted = bool(self.nonlinear_rows) and not len(self.majors)
        return unstarted and self.reason == "linear infeasible"

    def option(self, *names: str) -> str | None:
        """The value of the first of these options that the log shows."""
        values = self._option_values
        return next((values[key] for key in map(option_key, names) if key in values), None)

    @cached_property
    def _option_values(self) -> dict[str, str]:
        return {option_key(name): value for name, value in self.options}


@lru_cache(maxsize=1024)  # each solve of a file repeats the same hundred options
def option_key(name: str) -> str:
    """What the spellings of one option have in common: solvers read three letters a word."""
    key = " ".join(word[:3] for word in name.lower().split())
    return key.removesuffix(" lim") if key.endswith(("ite lim", "sup lim")) else key
