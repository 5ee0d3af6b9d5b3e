"""Load files in a thread of their own. It starts before Textual is imported, and runs meanwhile."""

import os
import threading
import time
from collections.abc import Callable, Sequence

from soltui.readers.names.files import NameFiles
from soltui.readers.opened import follow_file, open_file
from soltui.readers.solve_list import SolveList
from soltui.readers.source import Source
from soltui.support.errors import SoltuiError
from soltui.text.monitor import Monitor
from soltui.text.watch import stamps, wait_for_change
from soltui.ui.unfinished_listing import while_written

_FIRST_BATCH = 8  # files
_BATCH_SECONDS = 0.2


class Loader:
    """Reads files, and calls `changed` from its thread when any other attribute is new."""

    def __init__(
        self,
        sources: Sequence[Source],
        names: NameFiles,
        follow: bool = False,
        solve: int | None = None,
        in_batches: bool = True,
    ) -> None:
        """With `in_batches`, the first of many files are shown while the rest are being read."""
        self.sources, self.names, self.follow = sources, names, follow
        self.changed: Callable[[], object] = lambda: None
        self.solve_list: SolveList | None = None
        self.error: str | None = None
        self.file_is_missing = False  # as yet, and so it is being waited for
        self.progress: tuple[str, float | None] | None = ("Reading", None)
        self.answered = threading.Event()
        self.go_on = threading.Event()  # set once the first batch is on screen
        self.monitor = Monitor(self._report)
        self._solve, self._in_batches = solve, in_batches
        self._next_report = 0.0
        self._done = 0  # files
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    @property
    def name(self) -> str:
        return self.sources[min(self._done, len(self.sources) - 1)].name

    def again(self) -> "Loader":
        self.close()
        return Loader(self.sources, self.names, self.follow, in_batches=False)

    def close(self) -> None:
        self.changed = lambda: None
        self.monitor.stop.set()
        self.go_on.set()
        if self.monitor.solving:  # HiGHS must not be running when Python exits
            self._thread.join(3)

    def _report(self, doing: str, fraction: float | None) -> None:
        if self.solve_list is None and time.monotonic() > self._next_report:
            if len(self.sources) > 1:
                fraction = (self._done + (fraction or 0)) / len(self.sources)
            self.progress, self._next_report = (doing, fraction), time.monotonic() + 0.1
            self.changed()

    def _run(self) -> None:
        if self.follow:
            self._keep_following()
        else:
            self._attempt(self._open)
        self._answer()

    def _attempt(self, read: Callable[[], None]) -> None:
        try:
            read()
        except SoltuiError as error:
            self.error = str(error)
        except MemoryError:
            self.error = f"{self.name}: not enough memory for this file"
        except Exception as error:
            # Unreported, a fault of ours would leave the viewer waiting for ever.
            self.error = f"{self.name}: internal error: {error!r}"

    def _open(self) -> None:
        if len(self.sources) == 1:
            file = open_file(self.sources[0], self.names, self.monitor)
            file.solution(file.choose(self._solve)[0], strict=True)
            self.solve_list = SolveList([file])
        else:
            self.solve_list = self._open_all()

    def _keep_following(self) -> None:
        """A bad read, as of a file caught half written, is shown until the next good one."""
        source = self.sources[0]
        self._wait_for_file()
        regular = source.rereadable
        while not self.monitor.stop.is_set():
            before = stamps(self.names.inputs(source.path))
            self._attempt(self._follow)
            if not regular or self.solve_list is None:
                self.follow = self.error is None
                return
            self._answer()
            wait_for_change(before, self.monitor.stop)

    def _wait_for_file(self) -> None:
        """The viewer may be started before the solver is."""
        path = self.sources[0].path
        while path != "-" and not os.path.lexists(path) and not self.monitor.stop.is_set():
            self.solve_list, self.file_is_missing = SolveList(), True
            self._answer()
            wait_for_change(dict.fromkeys([path]), self.monitor.stop)
        self.file_is_missing = False

    def _follow(self) -> None:
        file = None
        try:
            for file in follow_file(self.sources[0], self.names, self.monitor):
                self.solve_list, self.error = SolveList([while_written(file)]), None
                self._answer()
        finally:
            if file is not None:  # no more will come, so what is missing now is damage
                self.solve_list = SolveList([file])

    def _open_all(self) -> SolveList:
        """A file that cannot be read hides none of the others."""
        files, unread = [], []
        next_batch = 0.0
        for source in self.sources:
            if self.monitor.stop.is_set():
                break
            try:
                files.append(open_file(source, self.names, self.monitor))
            except SoltuiError as error:
                unread.append(str(error))
            self._done += 1
            batch_is_due = len(files) >= _FIRST_BATCH and time.monotonic() > next_batch
            if batch_is_due and self._in_batches and self._done < len(self.sources):
                self.solve_list = SolveList(files.copy(), unread=unread.copy())
                self.progress = "Reading", self._done / len(self.sources)
                self.answered.set()
                self.changed()
                self.go_on.wait()  # reading on would only slow the start of the screen
                next_batch = time.monotonic() + _BATCH_SECONDS
        if not files and unread:
            raise SoltuiError(unread[0])
        return SolveList(files, unread=unread)

    def _answer(self) -> None:
        self.progress = None
        self.answered.set()
        self.changed()
