"""Sort a log's lines by kind, and tell where one run ends and the next begins."""

from collections.abc import Callable

from soltui.readers.printed.log import derivatives, ending, iterations, messages
from soltui.readers.printed.log.kinds import LineKind, Role
from soltui.readers.printed.log.run_log import RunLog
from soltui.support.limits import MAX_SOLVER_LINE


class Sorter:
    """Files each line in the log of its run, and gives `close` that log when the next begins."""

    def __init__(self, close: Callable[[RunLog, int], None]) -> None:
        self._close = close
        self.log = RunLog()
        self.listed = False  # a listing has begun, which ends a run as an exit does
        self._next = RunLog()  # options and warnings after an exit are the next run's
        self._under = ""  # the role of the latest heading
        self._just_headed = False  # no iteration has come since that heading
        self._minor_heading: iterations.Heading | None = None  # the latest, if it is MINOS's
        self._column = b""  # the derivative check's latest column

    def start_run(self, line: int) -> None:
        """Close the run at hand, as the next one begins on this line."""
        self._close(self.log, line)
        self._next.solver = self.log.solver
        self.log, self._next, self.listed, self._under = self._next, RunLog(), False, ""

    def add_majors(self, text: bytes, line: int) -> bool:
        """Take lines that start with a digit, if they stand under a major heading."""
        if self._under != "majors" or self.listed:
            return False
        assert self.log.heading is not None
        group = iterations.IterationLines(self.log.heading, line, text)
        if self._just_headed:
            self._first_major(group)
        self.log.major_lines.append(group)
        return True

    def add_figures(self, text: bytes, line: int) -> bool:
        """Take any other stripped line that starts with a digit. False if it is of no use."""
        if self.log.ended or self.listed or len(text) > MAX_SOLVER_LINE:
            return False
        if text.endswith((b"ok", b"bad?")):
            if derivatives.COLUMN.regex.match(text):
                self._column = text.split()[0]
            if text.endswith(b"?") and self._column:
                self.log.lines.add(derivatives.BAD, line, self._column + b" " + text)
            return True
        if b"seem" in text:
            self.log.lines.add(derivatives.PASSED, line, text)
        if self._under == "minors" and self._minor_heading and not self.log.heading:
            self.log.minor_lines.append(iterations.IterationLines(self._minor_heading, line, text))
        return self._under == "minors"

    def _first_major(self, group: iterations.IterationLines) -> None:
        """Major 0 after later ones is a new run, whose start was not printed."""
        if not self.log.major_lines:
            self._just_headed = False
            return
        first = group._replace(text=group.text.partition(b"\n")[0])
        if not (numbers := iterations.iteration_numbers(first)):
            return
        self._just_headed = False
        if numbers[0] == 0:
            earlier = map(iterations.iteration_numbers, reversed(self.log.major_lines))
            last = next(filter(None, earlier), [0])[-1]
            count_wrapped = last % 1000 == 999  # it outgrew its field
            if last > 0 and not count_wrapped:
                self.start_run(group.line)
                self.log.line, self.log.working, self.log.heading = group.line, True, group.heading
                self._under = "majors"

    def add_words(self, kind: LineKind, text: bytes, line: int, above: bytes) -> bool:
        """Take a stripped line of a known kind. False if it is of no use where it stands.

        `above` is the line before it, whatever that was.
        """
        log, role = self.log, kind.role
        if role == "table" and self._under != "parameters":
            return False
        if role in ("table", "closing", "shell"):
            log.lines.add(kind, line, text)
            return role != "shell"
        is_over = log.ended or self.listed
        if role == "before exit":
            lines = (self._next if is_over else log).lines
            lines.add(kind, line, text)
            if kind is messages.WARNING and messages.REFUSED.regex.match(text):
                lines.add(messages.REFUSED_OPTION, line, above)
            return True
        follows_run = is_over and not self._completes_exit(kind, text, line)
        if follows_run or self._starts_again(role, kind):
            self.start_run(line)
        self._advance(role, kind, text, line)
        return True

    def _completes_exit(self, kind: LineKind, text: bytes, line: int) -> bool:
        """Whether this is the INFO line that belongs under the run's EXIT line."""
        log = self.log
        if self.listed or not log.ending or log.ending.exit_code is None or log.line is None:
            return False
        if kind is not ending.INFO:
            # Two output files that go to one screen give each line twice.
            return kind is ending.EXIT and ending.read_ending(kind, text) == log.ending
        tens = (ending.read_ending(kind, text).info or 0) // 10 * 10
        return line == log.line + 1 or tens == log.ending.exit_code

    def _starts_again(self, role: Role, kind: LineKind) -> bool:
        """Whether this line cannot belong to the run at hand, which was then killed."""
        log = self.log
        if role == "parameters":
            return log.working or self._under == "parameters"
        if role == "work":
            return bool(log.major_lines) and log.lines.count(kind) > 0
        return log.working and role in ("banner", "setup")

    def _advance(self, role: Role, kind: LineKind, text: bytes, line: int) -> None:
        """Record how far this line shows the run to have come."""
        log = self.log
        log.line = log.line or line
        if role == "banner":
            log.solver = ending.read_banner(text)
        elif kind is ending.SETUP_EXIT:
            pass  # it shows that a run has begun, and the INFO line under it says the rest
        elif role == "setup":
            log.ending = ending.read_ending(kind, text)
            if log.ending.info in ending.SETUP_SUCCEEDED:
                log.ending = None
            else:
                log.lines.add(messages.FAILED_SETUP, line, text)
        elif role == "exit":
            log.ending = ending.read_ending(kind, text)
            log.ended, log.line, self._under = True, line, ""
            if not log.solver or (log.ending.caller == "NPSOL" and "NPSOL" not in log.solver):
                log.solver = log.ending.caller[:5]
        else:
            log.ending, self._under, self._just_headed = None, role, True
            log.working |= role != "parameters"
            if role == "majors":
                log.heading = iterations.read_heading(text)
                log.solver = log.solver or ("MINOS" if log.heading.is_minos else "")
            elif role == "minors":
                heading = iterations.read_heading(text)
                self._minor_heading = heading if heading.is_minos else None
                log.solver = log.solver or ("MINOS" if heading.is_minos else "")
            elif role == "work":
                log.lines.add(kind, line, text)
