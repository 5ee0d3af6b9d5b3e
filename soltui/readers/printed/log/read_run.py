"""Make a `Run` of one run's sorted lines."""

from typing import Any

from soltui.model.exits import exit_of
from soltui.model.run import Message, Run
from soltui.readers.printed.log import figures, messages, options
from soltui.readers.printed.log.derivatives import read_derivatives
from soltui.readers.printed.log.ending import CRASH, Ending
from soltui.readers.printed.log.iterations import read_history
from soltui.readers.printed.log.run_log import RunLog
from soltui.support.limits import MAX_WARNING_LENGTH
from soltui.support.words import decode

_SUMMARY = "This is a SUMMARY file, which never has a listing."
_HOW_TO_PRINT = 'The options "Print file" and "Solution Yes" make the solver print one.'
_FIRST_INPUT_ERROR = 80  # from this INFO on: too little storage, bad input or a system error


def read_run(log: RunLog, has_listing: bool) -> Run:
    lines, ending = log.lines, log.ending or Ending("unknown", None, "")
    numbers: dict[str, Any] = lines.named_numbers(figures.RUN_FIGURES)
    if log.is_summary:
        numbers.setdefault("rows", lines.integer(figures.SUMMARY_ROWS, "rows"))
        numbers.setdefault("columns", lines.integer(figures.SUMMARY_COLUMNS, "columns"))
    no_majors = not log.heading and not numbers.get("nonlinear_rows")
    history = read_history(log.minor_lines if no_majors else log.major_lines)
    first_iteration, last_iteration = history.line[[0, -1]].tolist() if history else (0, 0)
    settings = options.read_options(lines)
    last_words = _last_words(log, max(last_iteration, log.line or 0))
    return Run(
        verdict=log.verdict(has_listing),
        info=ending.info,
        exit_code=ending.exit_code,
        message=ending.message,
        interface=ending.caller,
        solver=_solver(log),
        line=log.line,
        problem=figures.read_problem_name(lines),
        workspaces=figures.read_workspaces(lines),
        majors=history,
        minor_history=no_majors and len(history) > 0,
        merit_name=log.heading.merit_name if log.heading else "objective",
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
        why_no_listing="" if has_listing else _why_no_listing(log, settings, last_words),
        **numbers,
    )


def _solver(log: RunLog) -> str:
    """AMPL hides MINOS's banner, but gives the version itself. Failing that, the exit tells."""
    said = log.lines.last(messages.FROM_AMPL)
    if said and log.solver in ("", "MINOS"):
        return said.text("solver").decode()
    ends_in_words = log.ending is not None and not log.ending.caller
    is_minos = ends_in_words and log.heading is None and log.lines.count(figures.ITERATIONS) > 0
    return log.solver or ("MINOS" if is_minos else "")


def _last_words(log: RunLog, after: int) -> Message | None:
    """What the shell said of a run with no exit, unless the solver went on after it."""
    found = log.lines.last(CRASH)
    if found is None or log.ended or found.line < after:
        return None
    return Message(" ".join(decode(found.match.string).split())[:MAX_WARNING_LENGTH], found.line)


def _why_no_listing(log: RunLog, settings: options.OptionsByKey, last_words: Message | None) -> str:
    if "NPSOL" in log.solver:
        return "This is NPSOL output, whose table soltui does not read."
    if unit := log.lines.integer(figures.PRINTED_ELSEWHERE, "unit"):
        return (
            f'{_SUMMARY} It says "Solution printed on file {unit}": open that print file,'
            f" which may be called fort.{unit}."
        )
    if log.is_summary:
        return f"{_SUMMARY} {_HOW_TO_PRINT}"
    if last_words:
        return "The run died before the solver's EXIT line, so it printed no listing."
    if log.ending is None:
        return (
            "The log stops before the solver's EXIT line: the run is still going, or was"
            ' killed. With "Solution Yes" the listing is printed when the run ends.'
        )
    code = log.ending.info or log.ending.exit_code or 0
    if code >= _FIRST_INPUT_ERROR and not log.lines.count(figures.ITERATIONS):
        if log.major_lines or exit_of(code, "").reason not in ("input", "basis file"):
            return "The solver prints no listing after this exit."
        return "The solver stopped before it had a point to list."
    if (solution := settings.get("sol")) and solution.value.lower() == "no":
        return 'The run had the option "Solution No". Set "Solution Yes" to print a listing.'
    return f"The log has no listing after its EXIT line. {_HOW_TO_PRINT}"
