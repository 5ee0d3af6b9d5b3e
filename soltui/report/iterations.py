"""A run's iterations as a table, and the words that explain one of its lines."""

import math

import numpy as np

from soltui.model.codes import Ints
from soltui.model.history import COUNTS, History
from soltui.model.run import Message, Run
from soltui.report.tables import Column, Table
from soltui.support.words import plural, printable

# In the table's order: each column's title, and the solver's shorter one.
_TITLES = {
    "iteration": ("Major", "Major"),
    "flags": ("Flags", "Flags"),
    "minors": ("Minors", "Minors"),
    "step": ("Step", "Step"),
    "feasibility": ("Feasibility", "Feasible"),
    "optimality": ("Optimality", "Optimal"),
    "merit": ("Merit", "Merit"),
    "penalty": ("Penalty", "Penalty"),
    "infeasibilities": ("Infeasibilities", "ninf"),
    "superbasics": ("Superbasics", "nS"),
    "condition": ("Condition", "Cond"),
    "evaluations": ("Evaluations", "Evals"),
    "total_minors": ("Total Minors", "Itns"),
    "lu_size": ("LU Size", "L+U"),
    "basis_swaps": ("Basis Swaps", "BSwap"),
    "x_change": ("X Change", "xchange"),
    "dual_change": ("Dual Change", "lchange"),
    "phase": ("Phase", "ph"),
    "entering": ("Entering", "+sbs"),
    "leaving": ("Leaving", "-bs"),
    "pivot": ("Pivot", "Pivot"),
}
_BRACKETED = {"feasibility": "feasible", "optimality": "optimal"}

# Each fits one line of 80 columns.
_SNOPT_FLAGS = {
    "i": "The linearised constraints had no solution, so SNOPT is in elastic mode.",
    "u": "The subproblem was unbounded.",
    "w": "The subproblem had more than one solution.",
    "t": 'The subproblem was stopped early, by "Minor iterations limit".',
    "T": 'The subproblem was stopped early, by "New superbasics limit".',
    "z": 'The subproblem was stopped early, by "Superbasics limit".',
    "l": 'The step was held within "Major step limit".',
    "d": 'The step was held within "Violation limit".',
    "D": "The step was shortened, probably as a function was undefined further on.",
    "c": "Missing derivatives now come from central differences, at twice the cost.",
    "n": "The Hessian estimate could not be updated.",
    "s": "The Hessian estimate was rescaled, which is usual after a reset.",
    "S": "The Hessian estimate was rescaled, and its update had to be modified.",
    "M": "Updating the Hessian estimate took one more evaluation.",
    "m": "Updating the Hessian estimate took one more evaluation, and a modification.",
    "r": "The Hessian estimate was started afresh, as is routine in majors 0 and 1.",
    "R": "The Hessian estimate was cut back to its diagonal, as is done periodically.",
}
_MINOS_FLAGS = {
    "T": "The subproblem was not solved to its end.",
    "I": "The linearised constraints had no solution, so MINOS loosened them.",
}
_MOST_MESSAGES = 6


def iteration_table(run: Run) -> Table:
    """The iterations, with the columns in which the solver printed anything."""
    history = run.majors
    titles = dict(_TITLES)
    if run.merit_name == "objective":
        titles["merit"] = "Objective", "Objective"
    if run.history_noun == "iteration":
        titles["iteration"] = "Iteration", "Itn"
    if run.minor_history:
        titles["feasibility"] = "Feasibility", "sinf"
    shown = [name for name in titles if _is_printed(history, name)]
    digits = _merit_digits(run)

    def cells(which: Ints) -> list[list[str]]:
        return [_cells(history, name, which, digits) for name in shown]

    columns = []
    for name in shown:
        widest = _cells(history, name, _widest_lines(history, name), digits)
        title, short_title = titles[name]
        width = max(map(len, widest), default=0)
        columns.append(Column(name, title, short_title, width, left=name == "flags"))
    return Table(columns, cells)


def _is_printed(history: History, name: str) -> bool:
    if name == "flags":
        return bool((history.flags != "").any())
    return name in ("iteration", "optimality", "merit") or history.has(name)


def _merit_digits(run: Run) -> int:
    """The number of decimals with which this solver prints its merit function."""
    if not run.is_minos:
        return 7
    return 5 if run.majors.has("minors") and not run.majors.has("total_minors") else 8


def _widest_lines(history: History, name: str) -> Ints:
    """Where the longest cell may be: at an extreme of either sign, or in brackets."""
    values = getattr(history, name)
    if not len(values):
        return np.arange(0)
    if name == "flags":
        return np.array([np.strings.str_len(values).argmax()])
    finite = np.where(np.isfinite(values), values, 0)
    sizes = np.where(finite == 0, 1, np.abs(finite))
    extremes = finite.argmin(), finite.argmax(), sizes.argmin(), (finite < 0).argmax()
    odd = np.isinf(values).argmax(), np.isfinite(values).argmax()
    return np.array([*extremes, *odd])


def _cells(history: History, name: str, which: Ints, merit_digits: int) -> list[str]:
    values = getattr(history, name)[which].tolist()
    if name == "flags":
        return list(map(printable, values))
    if name == "iteration" or name in COUNTS:
        return ["" if math.isnan(value) else f"{value:.0f}" for value in values]
    if name == "merit":
        # SNOPT never leaves it blank, and MINOS only while it seeks a feasible point.
        blank = (history.infeasibilities[which] > 0).tolist()
        pairs = zip(values, blank, strict=True)
        return [_real(value, merit_digits) or ("" if no else "NaN") for value, no in pairs]
    texts = [_real(value, 1) for value in values]
    if name == "optimality":
        texts = [text or "NaN" for text in texts]
    if name in _BRACKETED and (within := getattr(history, _BRACKETED[name])).any():
        pairs = zip(texts, within[which].tolist(), strict=True)
        return [f"({text})" if bracketed else f" {text} " for text, bracketed in pairs]
    return texts


def _real(value: float, digits: int) -> str:
    if math.isnan(value):
        return ""
    if math.isinf(value):
        return "Inf" if value > 0 else "-Inf"
    text = f"{value:.{digits}E}"
    return text if digits > 1 or float(text) == value else f"{value:.3E}"  # MINOS's sinf has more


def explain_iteration(run: Run, index: int) -> list[str]:
    """Sentences on one line: where the run stood, its flags, and what the solver said there."""
    history = run.majors
    meanings = _MINOS_FLAGS if run.is_minos else _SNOPT_FLAGS
    is_last = index == len(history) - 1
    if is_last and run.reason == "iteration limit" and not run.is_minos:
        meanings = meanings | {"t": 'The subproblem was stopped early, by "Iterations limit".'}
    flags = [f"{flag}: {text}" for flag, text in meanings.items() if flag in history.flags[index]]
    messages = messages_at(run, index)
    said = [f"Line {line:,}: {printable(text)}" for text, line in messages[-_MOST_MESSAGES:]]
    if len(messages) > _MOST_MESSAGES:
        said.insert(0, f"After {plural(len(messages) - _MOST_MESSAGES, 'earlier message')}:")
    return [f"{_standing(run, index)}{_step(run, index)}.", *flags, *said]


def messages_at(run: Run, index: int) -> list[Message]:
    """The solver's messages that lead up to a line, and for the last also those that follow."""
    lines = run.majors.line
    start = lines[index - 1] if index else 0
    stop = lines[index] if index < len(lines) - 1 else math.inf
    return [message for message in run.messages if start < message.line < stop]


def _standing(run: Run, index: int) -> str:
    history = run.majors
    name = f"{run.history_noun.title()} {history.iteration[index]}"
    if (count := history.infeasibilities[index]) > 0 and run.minor_history:
        return f"{name} still breaks {count:.0f} of the limits"
    if math.isnan(history.merit[index]):
        return f"{name}: the {printable(run.merit_name)} is not a number"
    if run.minor_history:
        return f"{name} is feasible"
    if not run.has_brackets:
        return name
    optimal = history.optimal[index]
    if not history.has("feasibility"):
        return f"{name} {'meets' if optimal else 'does not meet'} the optimality tolerance"
    if history.feasible[index]:
        met = "both tolerances" if optimal else "only the feasibility tolerance"
    else:
        met = "only the optimality tolerance" if optimal else "neither tolerance"
    return f"{name} meets {met}"


def _step(run: Run, index: int) -> str:
    step = run.majors.step[index]
    if run.minor_history or not run.majors.has("step") or index == 0:
        return ""
    if math.isnan(step):
        return ", with no step printed"
    if step == 1:
        return ", after a full step"
    return f", after {step:g} {'of' if step < 1 else 'times'} a full step"
