"""Load files in a thread of their own. It starts before Textual is imported, and runs meanwhile."""

import threading
import time
from collections.abc import Callable, Sequence

from soltui.errors import SoltuiError
from soltui.readers.names.files import NameFiles
from soltui.readers.opened import follow_file, open_file
from soltui.readers.solve_list import SolveList
from soltui.readers.source import Source
from soltui.text.monitor import Monitor
from soltui.text.watch import stamps, wait_for_change


class Loader:
    """Calls `changed`, from its thread, whenever `solve_list`, `error` or `progress` is new."""

    def __init__(
        self,
        sources: Sequence[Source],
        names: NameFiles,
        follow: bool = False,
        solve: int | None = None,
    ) -> None:
        self.sources, self.names, self.follow = sources, names, follow
        self.changed: Callable[[], object] = lambda: None
        self.solve_list: SolveList | None = None
        self.error: str | None = None
        self.progress: tuple[str, float | None] | None = ("Reading", None)
        self.answered = threading.Event()
        self.monitor = Monitor(self._report)
        self._solve = solve
        self._next_report = 0.0
        self._done = 0  # files
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    @property
    def name(self) -> str:
        return self.sources[min(self._done, len(self.sources) - 1)].name

    def again(self) -> "Loader":
        self.close()
        return Loader(self.sources, self.names, self.follow)

    def close(self) -> None:
        self.changed = lambda: None
        self.monitor.stop.set()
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
        regular = source.rereadable
        while not self.monitor.stop.is_set():
            before = stamps(self.names.inputs(source.path))
            self._attempt(self._follow)
            if not regular or self.solve_list is None:
                self.follow = self.error is None
                return
            self._answer()
            wait_for_change(before, self.monitor.stop)

    def _follow(self) -> None:
        for file in follow_file(self.sources[0], self.names, self.monitor):
            self.solve_list, self.error = SolveList([file]), None
            self._answer()

    def _open_all(self) -> SolveList:
        """A file that cannot be read hides none of the others."""
        files, unread = [], []
        for source in self.sources:
            if self.monitor.stop.is_set():
                break
            try:
                files.append(open_file(source, self.names, self.monitor))
            except SoltuiError as error:
                unread.append(str(error))
            self._done += 1
        if not files and unread:
            raise SoltuiError(unread[0])
        return SolveList(files, unread=unread)

    def _answer(self) -> None:
        self.progress = None
        self.answered.set()
        self.changed()
