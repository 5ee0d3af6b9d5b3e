"""Keep one run's lines as they were sorted, and track how far the run has come.

A script can quote an exit line, so one is only held at first. It is confirmed by the rest of the
solver's exit: the INFO line under an EXIT line, the closing figures, or the listing.

     SNOPTA EXIT  10 -- the problem appears to be infeasible       held
     SNOPTA INFO  13 -- nonlinear infeasibilities minimized        confirms it
"""

from dataclasses import dataclass, field, replace

from soltui.model.exits import Verdict
from soltui.readers.printed.log import ending as exits
from soltui.readers.printed.log import figures, iterations, messages, options
from soltui.readers.printed.log.ending import Ending, ExitLine
from soltui.readers.printed.log.headings import Heading
from soltui.readers.printed.log.iterations import IterationLines
from soltui.readers.printed.log.kinds import LineKind, LogLines


@dataclass(eq=False)
class RunLog:
    """One run's lines, which are parsed only when it is asked for."""

    solver: str = ""
    line: int | None = None  # of its exit, or else of its start; None until it has begun
    lines: LogLines = field(default_factory=LogLines)
    heading: Heading | None = None  # the latest major one
    major_lines: list[IterationLines] = field(default_factory=list)
    minor_lines: list[IterationLines] = field(default_factory=list)  # MINOS's, if it has no majors
    closing_lines: list[int] = field(default_factory=list)

    has_start: bool = False  # a banner, a set-up call, the table of options, or the problem's size
    has_setup: bool = False  # the EXIT line of a set-up call, which only SNOPT 7 and its kin print
    has_sizes: bool = False
    working: bool = False  # past its set-up calls
    ended: bool = False  # its exit is confirmed
    has_both_exit_lines: bool = False
    listed: bool = False  # a listing has begun
    ending: Ending | None = None  # also of a failed set-up call, until the solver goes on
    held_exits: list[ExitLine] = field(default_factory=list)
    quoted_exits: list[ExitLine] = field(default_factory=list)  # those that proved not its own

    is_indented: bool = False  # its lines have kept their carriage control
    unindented_lines: set[int] = field(default_factory=set)  # taken before that was known
    is_doubled: bool = False  # its print file and its summary file went to one screen

    # What a longer file leaves when a run is written over it; see stale.py.
    start_is_lost: bool = False  # it begins within the table of options, or the statistics
    orphan_line: int | None = None  # the first such line, or iteration with no heading
    leftover_line: int | None = None  # a closing figure of another run, after its own

    @property
    def is_over(self) -> bool:
        return self.ended or self.listed

    @property
    def is_more_than_exit(self) -> bool:
        """Whether it has anything but one exit line, which is all that some pastes have."""
        has_begun = self.has_start or self.working or self.has_both_exit_lines
        if has_begun or self.listed or self.closing_lines:
            return True
        warnings = self.lines.of_kind(messages.WARNING)
        return any(line not in self.unindented_lines for line, _ in warnings)

    @property
    def is_summary(self) -> bool:
        elsewhere = self.lines.count(figures.PRINTED_ELSEWHERE) > 0
        return elsewhere or (self.heading is not None and self.heading.summary_file)

    def verdict(self, has_listing: bool) -> Verdict:
        if self.ending:
            return self.ending.verdict
        return "unknown" if has_listing else "unfinished"

    def cannot_go_on_with(self, kind: LineKind) -> bool:
        """Whether a line of this kind must be the next run's, though this one is not over."""
        if self.held_exits and self.line is None:
            return True
        if kind.role in ("banner", "setup"):
            # A paste of banners and INFO lines has no EXIT lines. A whole log has them all.
            has_exit_lines = self.has_setup or kind is exits.SETUP_EXIT
            has_exit = any(held.is_own for held in self.held_exits)
            return self.working or (has_exit and not has_exit_lines)
        if kind is options.PARAMETERS:
            return self.working or self.lines.count(options.TABLE) > 0
        if kind.role in ("sizes", "work") or kind is figures.STATISTICS:
            return bool(self.major_lines) and self.lines.count(kind) > 0
        return False

    def is_repeat(self, kind: LineKind) -> bool:
        """Whether a line that equals the solver's last is the summary file's copy of that."""
        if kind.role in ("banner", "setup", "sizes", "work"):
            self.is_doubled = True
        elif kind.role == "exit" and self.is_more_than_exit:
            self.is_doubled |= self.ended and not self.closing_lines
        return self.is_doubled

    def learn_indent(self) -> None:
        """The solver's lines start with a blank, so those that did not were a script's."""
        self.is_indented = True
        if self.unindented_lines:
            self.lines = self.lines.without(self.unindented_lines)
            self.unindented_lines = set()

    def note_lost_start(self, line: int) -> None:
        self.start_is_lost, self.orphan_line = True, self.orphan_line or line

    def add_setup(self, kind: LineKind, text: bytes, line: int) -> None:
        """Take the EXIT line or the INFO line of a call that prepares a solve."""
        self.has_start = True
        if kind is exits.SETUP_EXIT:
            self.has_setup = True
            return
        self.ending = exits.read_ending(kind, text)
        if self.ending.info in exits.SETUP_SUCCEEDED:
            self.ending = None
        else:
            self.lines.add(messages.FAILED_SETUP, line, text)

    def add_closing(self, kind: LineKind, text: bytes, line: int) -> None:
        self.lines.add(kind, line, text)
        self.closing_lines.append(line)

    def may_end_with(self, ending: Ending) -> bool:
        """Whether this can be its solver's exit. SNOPT 7 always gives a code, and MINOS never."""
        if ending.info is None and ending.exit_code is None:
            return not self.has_setup or ending.caller == "NPSOL"
        if self.heading:
            return not self.heading.is_minos
        has_minos_banner = self.has_start and not self.has_setup and "MINOS" in self.solver
        return not has_minos_banner

    def is_other_exit_alone(self, found: ExitLine) -> bool:
        """Whether all that it has is an exit line of another run than this one's."""
        if not self.held_exits or self.line is not None:
            return False
        held = self.held_exits[-1]
        is_copy = found.kind is exits.EXIT and found.ending == held.ending
        return not (is_copy or found.completes(held) or found.stands_under(held))

    def hold_exit(self, found: ExitLine) -> bool:
        """Hold an exit line. True if the exit is now whole, and beyond doubt."""
        for held in reversed(self.held_exits):
            if found.completes(held):
                self.held_exits = [other for other in self.held_exits if other.text != held.text]
                self.dismiss_exits()
                self.held_exits = [found._replace(is_own=found.is_own or held.is_own)]
                self.has_both_exit_lines = found.is_own or held.is_own
                return self.has_both_exit_lines
        if self.held_exits and found.is_own and found.stands_under(self.held_exits[-1]):
            self.held_exits.pop()
        self.held_exits.append(found)
        return found.ending.caller == "NPSOL"  # which prints nothing more

    def ends_in_words(self, found: ExitLine) -> bool:
        """Whether this is MINOS's exit, which has only the one line."""
        is_snopt = self.heading is not None and not self.heading.is_minos
        return found.is_own and found.is_in_known_words and not is_snopt

    def dismiss_exits(self) -> None:
        """The solver has gone on, so the exit lines that were held are quotations."""
        self.quoted_exits += self.held_exits
        self.held_exits = []

    def confirm_exit(self) -> None:
        """End the run with the likeliest of the exit lines that are held, if there is one."""
        if self.held_exits:
            latest_first = reversed(self.held_exits)
            self._end(max(latest_first, key=lambda x: (x.is_own, self.may_end_with(x.ending))))

    def _end(self, found: ExitLine) -> None:
        self.quoted_exits = self.quoted_exits + [x for x in self.held_exits if x is not found]
        self.held_exits = []
        self.ending, self.ended, self.line = found.ending, True, found.line
        caller = found.ending.caller
        if not self.solver or (caller == "NPSOL" and "NPSOL" not in self.solver):
            self.solver = caller[:5]
        if too_early := {line for line in self.closing_lines if line < found.line}:
            self.lines = self.lines.without(too_early)
            self.closing_lines = [line for line in self.closing_lines if line > found.line]

    def settled(self) -> "RunLog":
        """The log as it stands if no more comes. An exit that is still held may end a paste."""
        if not self.held_exits:
            return self
        log = replace(self, quoted_exits=list(self.quoted_exits))
        own = [held for held in self.held_exits if held.is_own]
        if failures := [held for held in own if not held.is_success]:
            log._end(failures[0])
        elif own and not self._was_still_going():
            log._end(own[0])
        else:
            log.dismiss_exits()
        return log

    def _was_still_going(self) -> bool:
        """Whether the log belies a lone line that claims success."""
        if self.major_lines:
            return not iterations.ends_optimal(self.major_lines)
        return self.working or self.has_setup or self.lines.count(options.TABLE) > 0
