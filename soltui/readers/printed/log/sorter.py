"""Sort a log's lines by kind, and tell where one run ends and the next begins.

A console capture also holds a script's own output, which may use the solver's words or quote its
lines. So a line counts only in the solver's shape and in its place. A title counts once its table
follows, and an exit line once more of the exit does (see run_log.py).
"""

from collections.abc import Callable
from typing import Literal

from soltui.readers.printed.log import (
    derivatives,
    ending,
    figures,
    indents,
    iterations,
    messages,
    options,
)
from soltui.readers.printed.log.ending import ExitLine
from soltui.readers.printed.log.headings import MINOS_SUMMARY_HEADING, Heading, read_heading
from soltui.readers.printed.log.iterations import IterationLines
from soltui.readers.printed.log.kinds import LineKind
from soltui.readers.printed.log.run_log import RunLog
from soltui.support.limits import MAX_SOLVER_LINE


class Sorter:
    """Files each line in the log of its run, and gives `close` that log when the next begins."""

    def __init__(self, close: Callable[[RunLog, int], None]) -> None:
        self._close = close
        self.log = RunLog()
        self._next = RunLog()  # what follows a finished run, until a line shows that one has begun
        self.under: Literal["", "options", "majors", "minors"] = ""  # the latest heading
        self._title: tuple[LineKind, int] | None = None  # one whose table has not come yet
        self._just_headed = False  # no iteration has come since the latest major heading
        self._minor_heading: Heading | None = None  # the latest, if it is MINOS's
        self._latest = b""  # line of a known kind
        self._column = b""  # the derivative check's latest column

    def start_run(self, line: int, with_held_exit: bool = False) -> None:
        """Close the run at hand, as the next one begins on this line."""
        if with_held_exit and self._next.held_exits:
            line = self._next.held_exits[0].line
        else:
            self.log.quoted_exits += self._next.held_exits
            self._next.held_exits = []
        log = self.log.settled()
        self._close(log, line)
        self._next.solver = log.solver
        self.log, self._next, self.under = self._next, RunLog(), ""

    def start_listing(self, line: int, follows_listing: bool) -> None:
        """Take a listing's first title or header record, which bears out any exit above it."""
        if follows_listing or (self._next.held_exits and self.log.is_summary):
            self.start_run(line, with_held_exit=True)
        self.log.confirm_exit()
        self.log.listed = True

    def add_majors(self, text: bytes, line: int) -> bool:
        """Take lines of mere figures, unparsed, if they stand under a major heading."""
        log = self.log
        if self.under != "majors" or log.is_over or log.heading is None:
            return False
        group = IterationLines(log.heading, line, text)
        if self._just_headed or log.held_exits:
            self._follow_numbering(group)
        self.log.major_lines.append(group)
        return True

    def add_iteration(self, text: bytes, line: int) -> bool:
        """Take one line if it is an iteration, or ends with one."""
        log = self.log
        is_unread_minor = self.under == "minors" and not self._minor_heading and not log.is_over
        if is_unread_minor or not iterations.MAY_BE_ITERATION.search(text):
            return False
        if log.is_over:
            if iterations.minos_major_number(text) != 1:
                if self._next.orphan_line is None and iterations.seems_iteration(text, log.heading):
                    self._next.orphan_line = line
                return False
            self.start_run(line)
        if self.under == "minors":
            heading = self._minor_heading
            if not heading or log.heading or not iterations.is_iteration(text, heading):
                return False
            log.minor_lines.append(IterationLines(heading, line, text))
            return True
        if self.log.heading is None:  # MINOS prints none under AMPL
            if self.log.has_setup or iterations.minos_major_number(text) is None:
                return False
            self._start_majors(MINOS_SUMMARY_HEADING, line)
        heading = self.log.heading
        is_major = heading is not None and iterations.is_iteration(text, heading)
        return is_major and self.add_majors(text, line)

    def add_figures(self, text: bytes, line: int) -> bool:
        """Take any other stripped line that starts with a digit. False if it is of no use."""
        if self.log.is_over or len(text) > MAX_SOLVER_LINE:
            return False
        if text.endswith((b"ok", b"bad?")):
            if derivatives.COLUMN.regex.match(text):
                self._column = text.split()[0]
            if text.endswith(b"?") and self._column:
                self.log.lines.add(derivatives.BAD, line, self._column + b" " + text)
            return True
        if b"seem" in text:
            self.log.lines.add(derivatives.PASSED, line, text)
        return self.under == "minors"

    def _follow_numbering(self, group: IterationLines) -> None:
        """A first major after later ones is a new run. Any other shows that the run goes on."""
        log = self.log
        text = group.text.partition(b"\n")[0]
        # A long log has a heading every few lines, so the usual case is told without parsing.
        goes_on = not group.heading.is_minos and b"E" in text and b"0" not in text.split()
        if log.held_exits or (log.major_lines and not goes_on):
            if (number := iterations.first_number([group._replace(text=text)])) is None:
                return
            may_restart = self._just_headed and number <= (1 if group.heading.is_minos else 0)
            last = (iterations.last_number(log.major_lines) or 0) if may_restart else 0
            count_wrapped = last % 1000 == 999  # it outgrew its field
            if last > number and not count_wrapped:
                self.start_run(group.line)
                self._start_majors(group.heading, group.line)
            else:
                log.dismiss_exits()
        self._just_headed = False

    def add_words(
        self, kind: LineKind, text: bytes, line: int, above: bytes, indent: indents.Indent
    ) -> bool:
        """Take a stripped line of a known kind. False if it is of no use where it stands.

        `above` is the line before it, whatever that was.
        """
        log, role = self.log, kind.role
        after = self._next
        if indent == "first column" and not indents.counts_in_first_column(kind, line, log, after):
            return False
        if indent == "after other text" and not indents.counts_after_other_text(kind, log, after):
            return False
        if text == self._latest and log.is_repeat(kind):
            return True
        self._latest = text
        if role == "closing":
            return self._add_closing(kind, text, line)
        if role == "table":
            if not self._add_option_line(text, line):
                return False
        elif role == "title":
            self._title = kind, line
        elif role == "shell":
            log.lines.add(kind, line, text)
        elif role == "before exit":
            self._add_remark(kind, text, line, above)
        elif role == "exit":
            said = ending.read_ending(kind, text)
            is_own = indent == "indented" or (indent == "first column" and not log.is_indented)
            self._add_exit(ExitLine(said, kind, line, text, is_own))
        elif role == "statistics":
            self._add_statistics(kind, text, line)
        else:
            self._advance(kind, text, line)
        if indent == "indented" and not self.log.is_indented:
            indents.learn_from_indented(kind, line, self.log, self._next)
        return role not in ("shell", "title")

    def _add_remark(self, kind: LineKind, text: bytes, line: int, above: bytes) -> None:
        """After an exit these are the next run's, but for MINOS's warning just under it."""
        log, is_warning = self.log, kind is messages.WARNING
        ends_exit = is_warning and log.ended and line - 1 == log.line
        lines = (self._next if log.is_over and not ends_exit else log).lines
        lines.add(kind, line, text)
        if is_warning and messages.REFUSED.regex.match(text):
            lines.add(messages.REFUSED_OPTION, line, above)
        self._just_headed |= kind is options.SCALING  # AMPL's MINOS prints it, but no heading

    def _title_line(self, title: LineKind) -> int | None:
        """The line of this title, if it is the one that waits for its table."""
        waiting, self._title = self._title, None
        return waiting[1] if waiting and waiting[0] is title else None

    def _reach(self, kind: LineKind, line: int) -> RunLog:
        """The run that a line of this kind shows to have begun: the one at hand, or a new one."""
        if self.log.is_over or self.log.cannot_go_on_with(kind):
            self.start_run(line)
        self.log.line = self.log.line or line
        return self.log

    def start_options(self, title_line: int) -> None:
        """Begin the table of options, whose first row has borne out its title."""
        log = self._reach(options.PARAMETERS, title_line)
        log.has_start, log.ending, self.under, self._title = True, None, "options", None

    def _add_option_line(self, text: bytes, line: int) -> bool:
        if (self._title or self.under != "options") and options.is_table_row(text):
            title_line = self._title_line(options.PARAMETERS)
            if title_line and (self.under != "options" or options.restarts(self.log.lines, text)):
                self.start_options(title_line)
            elif self.log.is_over:
                self._next.note_lost_start(line)
            elif not self.log.working:
                self.log.line, self.under = self.log.line or line, "options"
        if self.under != "options" or self.log.is_over:
            return False
        self.log.lines.add(options.TABLE, line, text)
        return True

    def _add_statistics(self, kind: LineKind, text: bytes, line: int) -> None:
        if title_line := self._title_line(figures.STATISTICS):
            self._advance(figures.STATISTICS, b"", title_line)
        elif self.log.is_over:
            self._next.note_lost_start(line)
        (self._next if self.log.is_over else self.log).lines.add(kind, line, text)

    def _advance(self, kind: LineKind, text: bytes, line: int) -> None:
        """Record how far this line shows its run to have come."""
        log, role = self._reach(kind, line), kind.role
        if role == "banner":
            log.solver, log.has_start = ending.read_banner(text), True
        elif role == "setup":
            log.add_setup(kind, text, line)
        elif role in ("majors", "minors"):
            self._add_heading(text, line)
        else:
            log.ending, log.working, self.under = None, True, ""
            log.lines.add(kind, line, text)
            if role != "work":
                log.has_sizes = True
                log.has_start |= not log.start_is_lost

    def _add_heading(self, text: bytes, line: int) -> None:
        log, heading = self.log, read_heading(text)
        # Where both files go to one screen, the print file's lines are read, as they have more.
        if heading.summary_file and log.heading and not log.heading.summary_file:
            return
        if heading.is_major:
            self._start_majors(heading, line)
            return
        log.ending, log.working, self.under = None, True, "minors"
        self._minor_heading = heading if heading.is_minos else None
        log.solver = log.solver or ("MINOS" if heading.is_minos else "")

    def _start_majors(self, heading: Heading, line: int) -> None:
        log = self.log
        log.line, log.heading, log.ending, log.working = log.line or line, heading, None, True
        log.solver = log.solver or ("MINOS" if heading.is_minos else "")
        self.under, self._just_headed = "majors", True

    def _add_exit(self, found: ExitLine) -> None:
        """Hold an exit line, and end its run if that makes the exit whole."""
        log = self.log
        is_second_copy = log.is_doubled and not log.closing_lines and found.ending == log.ending
        if log.ended and is_second_copy:
            return
        if log.is_over and log.is_more_than_exit:
            # A run that dies on its input may print no more than a warning and its exit.
            is_last_line = found.kind is not ending.EXIT and not found.is_success
            warned_of = is_last_line and self._next.lines.count(messages.WARNING) > 0
            is_whole = self._next.hold_exit(found._replace(is_own=True))
            if is_whole or warned_of:
                self.start_run(found.line, with_held_exit=True)
                self.log.confirm_exit()
            return
        if log.is_over or log.is_other_exit_alone(found):
            self.start_run(found.line)
        if not self.log.may_end_with(found.ending):
            found = found._replace(is_own=False)
        if self.log.hold_exit(found) or self.log.ends_in_words(found):
            self.log.confirm_exit()
            self.under = ""

    def _add_closing(self, kind: LineKind, text: bytes, line: int) -> bool:
        """Take a closing figure, which confirms a held exit. False if it is another run's."""
        log = self.log
        if log.ended and not self._next.held_exits and not log.lines.count(kind):  # as a rule
            log.add_closing(kind, text, line)
            return True
        earlier = log.lines.last(kind)
        bears_out_exit = kind is not figures.PROBLEM_NAME  # a script may well say that
        is_echo = earlier is not None and earlier.match.string == text
        if is_echo and log.is_doubled:
            return True
        awaits_figures = (log.ended and log.working) or bool(log.closing_lines)
        if self._next.held_exits and (earlier or not awaits_figures):
            if bears_out_exit:
                self.start_run(line, with_held_exit=True)
            log, earlier = (self.log if bears_out_exit else self._next), None
        if earlier and log.is_over:  # the run's own figures stand
            if bears_out_exit and not is_echo:
                log.leftover_line = log.leftover_line or line
            return is_echo
        log.add_closing(kind, text, line)
        if bears_out_exit:
            log.confirm_exit()
        return True
