"""One run's log: its lines as they were sorted, and the Run that they make."""

from dataclasses import dataclass, field, replace

from soltui.model.exits import Verdict
from soltui.model.run import Run
from soltui.readers.log import figures
from soltui.readers.log.derivatives import with_derivatives
from soltui.readers.log.ending import Ending
from soltui.readers.log.iterations import Block, Heading, read_history
from soltui.readers.log.kinds import Lines
from soltui.readers.log.messages import with_messages
from soltui.readers.log.options import with_options

# Each adds one part of the log to a Run. The options need the sizes.
_READERS = (
    figures.with_sizes,
    with_options,
    with_derivatives,
    with_messages,
    figures.with_closing_figures,
)
_HOW_TO_PRINT = 'The options "Print file" and "Solution Yes" make the solver print one.'


@dataclass(eq=False)
class RunLog:
    solver: str = ""
    line: int | None = None  # None until a line shows that a run has begun
    set_up_only: bool = False  # nothing but a set-up call shows it
    working: bool = False  # past its set-up calls
    ended: bool = False
    ending: Ending | None = None  # also of a failed set-up call, until the solver goes on
    lines: Lines = field(default_factory=Lines)
    heading: Heading | None = None
    major_lines: list[Block] = field(default_factory=list)
    minor_lines: list[Block] = field(default_factory=list)  # MINOS's, until a major heading

    def verdict(self, has_listing: bool) -> Verdict:
        if self.ending:
            return self.ending.verdict
        return "unknown" if has_listing else "unfinished"

    def run(self, has_listing: bool) -> Run:
        linear = not self.heading and not self.lines.integer(figures.NONLINEAR)
        history = read_history(self.minor_lines if linear else self.major_lines)
        run = Run(
            self.verdict(has_listing),
            self.ending.info if self.ending else None,
            self.ending.message if self.ending else "",
            self.solver,
            majors=history,
            minor_history=linear and len(history) > 0,
            merit_name=self.heading.merit_name if self.heading else "objective",
            line=self.line,
            interface=self.ending.caller if self.ending else "",
        )
        for read in _READERS:
            run = read(run, self.lines)
        return run if has_listing else replace(run, why_no_listing=self._why_no_listing(run))

    def _why_no_listing(self, run: Run) -> str:
        if "NPSOL" in self.solver:
            return "This is NPSOL output, whose table soltui does not read."
        elsewhere = self.lines.count(figures.PRINTED_ELSEWHERE)
        if elsewhere or (self.heading and self.heading.summary_file):
            return f"This is a SUMMARY file, which never has a listing. {_HOW_TO_PRINT}"
        if self.ending is None:
            return (
                "The log stops before the solver's EXIT line: the run is still going, or was"
                ' killed. With "Solution Yes" the listing is printed when the run ends.'
            )
        if run.info is not None and run.info > 80 and run.iterations is None:
            return "The solver stopped before it had a point to list."
        if (run.option("Solution") or "").lower() == "no":
            return 'The run had the option "Solution No". Set "Solution Yes" to print a listing.'
        return f"The log has no listing after its EXIT line. {_HOW_TO_PRINT}"
