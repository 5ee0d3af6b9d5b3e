"""Load a file in a thread of its own. It starts before Textual is imported, and runs meanwhile."""

import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from soltui.errors import SoltuiError, naming_errors
from soltui.formats.solves import numbered, with_tables
from soltui.formats.source import Monitor, Source
from soltui.model.solution import Solution
from soltui.names.files import NameFiles, Namer


class Loader:
    """Calls `changed`, from its thread, whenever `solutions`, `error` or `progress` is new."""

    def __init__(
        self, source: Source, names: NameFiles, follow: bool = False, solve: int | None = None
    ) -> None:
        self.source, self.names, self.follow = source, names, follow
        self.changed: Callable[[], object] = lambda: None
        self.solutions: list[Solution] | None = None
        self.error: str | None = None
        self.progress: tuple[str, float | None] | None = ("Reading", None)
        self.answered = threading.Event()
        self.monitor = Monitor(self._report)
        self._solve = solve
        self._next_report = 0.0
        self._namer: tuple[object, Namer] | None = None
        self._named: dict[Solution, Solution] = {}
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def again(self) -> "Loader":
        self.close()
        return Loader(self.source, self.names, self.follow)

    def close(self) -> None:
        self.changed = lambda: None
        self.monitor.stop.set()
        if self.monitor.solving:  # HiGHS must not be running when Python exits
            self._thread.join(3)

    @property
    def inputs(self) -> list[str]:
        return self.names.inputs(self.source.path)

    def _report(self, doing: str, fraction: float | None) -> None:
        if self.solutions is None and time.monotonic() > self._next_report:
            self.progress, self._next_report = (doing, fraction), time.monotonic() + 0.1
            self.changed()

    def _run(self) -> None:
        try:
            source, monitor = self.source, self.monitor
            for solutions in source.follow(monitor) if self.follow else [source.load(monitor)]:
                self.solutions = self._name(solutions)
                self._answer()
        except SoltuiError as error:
            self.error = str(error)
        except MemoryError:
            self.error = f"{self.source.name}: not enough memory for this file"
        except Exception as error:
            # Unreported, a fault of ours would leave the viewer waiting for ever.
            self.error = f"{self.source.name}: internal error: {error!r}"
        self._answer()

    def _answer(self) -> None:
        self.progress = None
        self.answered.set()
        self.changed()

    def _name(self, solutions: list[Solution]) -> list[Solution]:
        # A followed run may write its .row and .col files after its print file.
        stamp = []
        for path in self.inputs[1:]:
            with suppress(OSError):
                stamp.append((path, os.path.isfile(path) and os.stat(path).st_mtime_ns))
        if self._namer is None or self._namer[0] != stamp:
            self._namer, self._named = (stamp, Namer(self.names, self.source.path)), {}
        namer, known = self._namer[1], self._named
        if self.solutions is None and not self.follow:
            with naming_errors(self.source.name):
                place = (
                    with_tables(solutions)[0]
                    if self._solve is None
                    else numbered(solutions, self._solve)
                )
            known[solutions[place]] = namer.apply(solutions[place], strict=True)
        self._named = {raw: known.get(raw) or namer.apply(raw) for raw in solutions}
        return list(self._named.values())
