"""Hold one run's log lines as they were sorted, and make a `Run` of them."""

from dataclasses import dataclass, field
from typing import Any

from soltui.model.exits import Verdict, exit_of
from soltui.model.run import Message, Run
from soltui.readers.printed.log import figures, messages, options
from soltui.readers.printed.log.derivatives import read_derivatives
from soltui.readers.printed.log.ending import CRASH, Ending
from soltui.readers.printed.log.iterations import Heading, IterationLines, read_history
from soltui.readers.printed.log.kinds import LogLines
from soltui.support.limits import MAX_WARNING_LENGTH
from soltui.support.words import decode

_SUMMARY = "This is a SUMMARY file, which never has a listing."
_HOW_TO_PRINT = 'The options "Print file" and "Solution Yes" make the solver print one.'
_FIRST_INPUT_ERROR = 80  # from this INFO on: too little storage, bad input or a system error


@dataclass(eq=False)
class RunLog:
    """One run's lines, which are parsed only when it is asked for."""

    solver: str = ""
    line: int | None = None  # None until a line shows that a run has begun
    working: bool = False  # past its set-up calls
    ended: bool = False
    ending: Ending | None = None  # also of a failed set-up call, until the solver goes on
    lines: LogLines = field(default_factory=LogLines)
    heading: Heading | None = None  # the latest major one
    major_lines: list[IterationLines] = field(default_factory=list)
    minor_lines: list[IterationLines] = field(
        default_factory=list
    )  # MINOS's, until a major heading

    def verdict(self, has_listing: bool) -> Verdict:
        if self.ending:
            return self.ending.verdict
        return "unknown" if has_listing else "unfinished"

    def run(self, has_listing: bool) -> Run:
        lines, ending = self.lines, self.ending or Ending("unknown", None, "")
        numbers: dict[str, Any] = lines.named_numbers(figures.RUN_FIGURES)
        if self._is_summary:
            numbers.setdefault("rows", lines.integer(figures.SUMMARY_ROWS, "rows"))
            numbers.setdefault("columns", lines.integer(figures.SUMMARY_COLUMNS, "columns"))
        no_majors = not self.heading and not numbers.get("nonlinear_rows")
        history = read_history(self.minor_lines if no_majors else self.major_lines)
        first_iteration, last_iteration = history.line[[0, -1]].tolist() if history else (0, 0)
        settings = options.read_options(lines)
        last_words = self._last_words(max(last_iteration, self.line or 0))
        return Run(
            verdict=self.verdict(has_listing),
            info=ending.info,
            exit_code=ending.exit_code,
            message=ending.message,
            interface=ending.caller,
            solver=self.solver,
            line=self.line,
            problem=figures.read_problem_name(lines),
            workspaces=figures.read_workspaces(lines),
            majors=history,
            minor_history=no_majors and len(history) > 0,
            merit_name=self.heading.merit_name if self.heading else "objective",
            options=tuple(settings.values()),
            feasibility_tolerance=options.feasibility_tolerance(
                settings, only_linear_rows=numbers.get("nonlinear_rows") == 0
            ),
            optimality_tolerance=options.optimality_tolerance(settings),
            sense=options.sense(settings),
            derivatives=read_derivatives(lines),
            warnings=messages.read_warnings(lines),
            messages=messages.read_messages(lines, first_iteration),
            refused_options=messages.read_refused_options(lines),
            crossings=messages.read_crossings(lines),
            alterations=messages.read_alterations(lines),
            unbounded=messages.read_unbounded(lines),
            singular_bases=lines.count(messages.SINGULAR),
            mps_errors=lines.integer(messages.MPS_ERRORS, "count"),
            last_words=last_words,
            why_no_listing="" if has_listing else self._why_no_listing(settings, last_words),
            **numbers,
        )

    @property
    def _is_summary(self) -> bool:
        elsewhere = self.lines.count(figures.PRINTED_ELSEWHERE) > 0
        return elsewhere or (self.heading is not None and self.heading.summary_file)

    def _last_words(self, after: int) -> Message | None:
        """What the shell said of a run with no exit, unless the solver went on after it."""
        found = self.lines.last(CRASH)
        if found is None or self.ended or found.line < after:
            return None
        return Message(
            " ".join(decode(found.match.string).split())[:MAX_WARNING_LENGTH], found.line
        )

    def _why_no_listing(self, settings: options.OptionsByKey, last_words: Message | None) -> str:
        if "NPSOL" in self.solver:
            return "This is NPSOL output, whose table soltui does not read."
        if unit := self.lines.integer(figures.PRINTED_ELSEWHERE, "unit"):
            return (
                f'{_SUMMARY} It says "Solution printed on file {unit}": open that print file,'
                f" which may be called fort.{unit}."
            )
        if self._is_summary:
            return f"{_SUMMARY} {_HOW_TO_PRINT}"
        if last_words:
            return "The run died before the solver's EXIT line, so it printed no listing."
        if self.ending is None:
            return (
                "The log stops before the solver's EXIT line: the run is still going, or was"
                ' killed. With "Solution Yes" the listing is printed when the run ends.'
            )
        code = self.ending.info or self.ending.exit_code or 0
        if code >= _FIRST_INPUT_ERROR and not self.lines.count(figures.ITERATIONS):
            if self.major_lines or exit_of(code, "").reason not in ("input", "basis file"):
                return "The solver prints no listing after this exit."
            return "The solver stopped before it had a point to list."
        if (solution := settings.get("sol")) and solution.value.lower() == "no":
            return 'The run had the option "Solution No". Set "Solution Yes" to print a listing.'
        return f"The log has no listing after its EXIT line. {_HOW_TO_PRINT}"
