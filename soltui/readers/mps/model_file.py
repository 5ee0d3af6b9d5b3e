r"""Solve an MPS or LP file with HiGHS, reporting progress and stopping when asked.

HiGHS parses the model. We only tell the two formats apart, see that the last line is there, and
pick out the names of the problem and its objective:

    NAME          DIET              \ Problem name: diet
    ROWS                            Minimize
     N  COST                         cost: 2 x + 3 y
     G  ENERGY                      Subject To
    …                               …
    ENDATA                          End
"""

import os
import re
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, Literal

from soltui.model.run import SolverWarning
from soltui.model.solution import Notice, Solution
from soltui.readers.solve import Solve
from soltui.support.errors import SoltuiError, using_temporary_folder
from soltui.support.paths import stem_of, suffix_of
from soltui.support.words import decode
from soltui.text.monitor import Monitor
from soltui.text.stream import Stream

_NEEDS_HIGHS = (
    "this is a model, and solving it needs HiGHS. Install it with: pip install highspy"
    " (the extra soltui[highs]: pip install '.[highs]' in a checkout)"
)
_MINIMISED = Notice(
    "a comment in the file says Maximize, but the model has no OBJSENSE section that does,"
    " so it was minimised; that is right only if its writer negated the costs"
)
ModelFormat = Literal["mps", "lp"]

_SUFFIXES: dict[str, ModelFormat] = {".mps": "mps", ".lp": "lp"}
_END = {"mps": rb"^[^\S\n]*ENDATA", "lp": rb"^[^\S\n]*end[^\S\n]*(?:\\.*)?$"}
_LP_COMMENT = rb"\\.*"
_LP_WORDS = (
    rb"^[ \t]*m(?:in|ax)(?:imi[sz]e|imum)?\b",
    rb"^[ \t]*(?:subject to|such that|s\.t\.|st)[ \t]*:?[ \t]*(?:\\.*)?$",
)
_MAX_TITLE = 99


def recognises(head: bytes, suffix: str) -> bool:
    return _format_of(head, suffix) is not None


def read(stream: Stream) -> Iterator[list[Solve]]:
    yield [Solve.of(_solve(stream))]


def _solve(stream: Stream) -> Solution:
    path, monitor = stream.path, stream.monitor
    kind = _format_of(stream.head, suffix_of(path))
    assert kind is not None
    try:
        import highspy
    except ImportError:
        raise SoltuiError(_NEEDS_HIGHS) from None
    from soltui.adapters.highs.problem import quiet_highs
    from soltui.adapters.highs.result import convert

    highs: Any = highspy.Highs()
    log = _capture_log(highs)
    # HiGHS picks its reader by suffix and knows neither UTF-16 nor pipes, so it gets a clean copy.
    with using_temporary_folder(), tempfile.TemporaryDirectory() as folder:
        copy = os.path.join(folder, f"model.{kind}")
        head, ended = _write_copy(stream.chunks(), copy, kind)
        if not ended:  # HiGHS would solve a model that was cut off
            word = "ENDATA" if kind == "mps" else "End"
            raise SoltuiError(f"not a whole {kind.upper()} model: it has no {word} line")
        monitor.report("Reading the model", None)
        status = highs.readModel(copy)
    complaints = _complaints(log, copy, path)
    if status == highspy.HighsStatus.kError or highs.getNumCol() == 0:
        cause = complaints[0] if complaints else "it has no variables"
        raise SoltuiError(f"HiGHS cannot read this {kind.upper()} model: {cause}")

    log.clear()
    _run_watched(highs, monitor)
    if highs.getModelStatus() == highspy.HighsModelStatus.kNotset:
        reasons = "; ".join(_complaints(log, copy, path)[-3:]) or "it gave no reason"
        raise SoltuiError(f"HiGHS cannot solve this model: {reasons}")
    stopped = monitor.interrupt.is_set()
    monitor.interrupt.clear()
    name, objective = _titles(head, kind)
    name = name or os.path.basename(stem_of(path))
    solution = convert(
        highs, name, objective or "Obj", lambda m: _run_watched(quiet_highs(m), monitor)
    )
    warnings = tuple(SolverWarning(text, 1, 0) for text in _complaints(log, copy, path)[:20])
    solution = replace(solution, run=replace(solution.run, warnings=warnings))
    notices = [Notice(f"reading the model, HiGHS said: {text}") for text in complaints[:5]]
    minimised = highs.getObjectiveSense()[1] == highspy.ObjSense.kMinimize
    if kind == "mps" and minimised and _says_maximise(head):
        notices.append(_MINIMISED)
    if stopped:
        notices.append(Notice("the solve was interrupted"))
    return solution.with_notice(*notices)


def _capture_log(highs: Any) -> list[str]:
    """Keep HiGHS off the console. Return the list that its log's lines will be added to."""
    highs.setOptionValue("log_to_console", False)
    highs.setOptionValue("log_file", os.devnull)  # HiGHS 1.13 calls back only if it has a log
    log: list[str] = []
    highs.cbLogging.subscribe(lambda event: log.append(" ".join(event.message.split())))
    return log


def _write_copy(text: Iterable[bytes], path: str, kind: ModelFormat) -> tuple[bytes, bool]:
    """Write the model as UTF-8. Return its first chunk, and whether it has its closing line."""
    head, ended = b"", False
    with open(path, "wb") as file:
        for chunk in text:
            chunk = chunk if chunk.isascii() else decode(chunk).replace("\xa0", " ").encode()
            file.write(chunk)
            head = head or chunk
            ended = ended or re.search(_END[kind], chunk, re.I | re.M) is not None
    return head, ended


def _complaints(log: list[str], copy: str, path: str) -> list[str]:
    """The warnings and errors in HiGHS's log, naming the user's file and not our copy."""
    found = (re.match(r"(?:WARNING|ERROR): *(.*)", text) for text in log)
    return [match[1].replace(copy, path) for match in found if match]


def _run_watched(highs: Any, monitor: Monitor) -> Any:
    """Run HiGHS in a thread, so that this one is free to report and to see Ctrl-C."""
    start, progress = time.monotonic(), ""

    def check(event: Any, doing: str) -> None:
        nonlocal progress
        progress = doing
        if monitor.stop.is_set() or monitor.interrupt.is_set():
            event.interrupt()

    highs.cbSimplexInterrupt.subscribe(
        lambda event: check(event, f", iteration {event.data_out.simplex_iteration_count:,}")
    )
    highs.cbIpmInterrupt.subscribe(lambda event: check(event, ", interior point"))
    highs.cbMipInterrupt.subscribe(
        lambda event: check(
            event, f", node {event.data_out.mip_node_count:,}, gap {event.data_out.mip_gap:.2%}"
        )
    )
    done = threading.Event()

    def work() -> None:
        try:
            highs.run()
        finally:
            done.set()

    monitor.solving = True
    threading.Thread(target=work, daemon=True).start()
    try:
        while not done.wait(0.1):
            monitor.report(f"Solving with HiGHS: {time.monotonic() - start:.0f} s{progress}", None)
    except KeyboardInterrupt:
        monitor.stop.set()
        done.wait(5)
        raise
    finally:
        monitor.solving = False
    return highs


def _format_of(head: bytes, suffix: str) -> ModelFormat | None:
    if re.search(rb"^ROWS[ \t]*\n\s*[NLGE]\s", head, re.M):
        return "mps"
    if all(re.search(pattern, head, re.I | re.M) for pattern in _LP_WORDS):
        return "lp"
    return _SUFFIXES.get(suffix)


def _says_maximise(head: bytes) -> bool:
    """Whether an MPS comment gives that sense, as PuLP's `*SENSE:Maximize` does."""
    return re.search(rb"^\*(?:.*sense\W*max|\W*maximi[sz])", head, re.I | re.M) is not None


def _titles(head: bytes, kind: ModelFormat) -> tuple[str, str]:
    """The names of the problem and of its objective, or "". HiGHS does not pass them on."""
    if kind == "lp":
        name = _first_match(rb"^\\ *Problem name: *(\S+)", head)
        bare = re.sub(_LP_COMMENT, b"", head)
        return name, _first_match(rb"(?i)^[ \t]*m(?:in|ax)\w*\s+([^\s:]+)\s*:", bare)
    # In fixed format a name is a field of 8 characters, and may hold blanks.
    name = _first_match(rb"^NAME {10}(\S.{0,7}?)(?:  | FREE| ?$)", head)
    objective = _first_match(rb"^[ \t]+N[ \t]+(\S.{0,7}?(?=[ \t]+\$|[ \t]*$)|\S+)", head)
    return name or _first_match(rb"^NAME[ \t]+(\S+)", head), objective


def _first_match(pattern: bytes, text: bytes) -> str:
    found = re.search(pattern, text, re.M)
    return decode(found[1][:_MAX_TITLE]) if found else ""
