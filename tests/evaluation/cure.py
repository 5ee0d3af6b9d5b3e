"""Apply the first remedy of a run's first cause, and solve again. score.py defines the outcomes."""

import sys
from collections import Counter

import numpy as np

from tests.evaluation.planted.model import INF, Column
from tests.evaluation.planted.sets import SETS, load
from tests.evaluation.planted.solving import (
    faulty,
    is_right_answer,
    relax,
    settings_of,
    solve,
    solve_with_log,
    start_from,
)
from tests.evaluation.score import (
    blamed_numbers,
    is_to_blame,
    points_right,
    read,
    said,
    selected,
    truths,
)

LIMITS = {31: "Iterations limit", 32: "Major iterations limit", 33: "Superbasics limit"}
SNOPT_DEFAULTS = {
    "Iterations limit": 10000,
    "Minor iterations limit": 500,
    "Superbasics limit": 500,
    "Major optimality tolerance": 2e-6,
    "Major feasibility tolerance": 1e-6,
}
TOLERANCES = [option for option in SNOPT_DEFAULTS if "tolerance" in option]
MOST_MAJORS = 2000
MENDED = ("derivative", "nan", "crossed", "unbounded", "scaling", "redundant", "stalled")


class Run:
    """A run with a planted fault, and the means to solve it again."""

    def __init__(self, path, truth):
        self.path, self.truth, self.info = path, truth, int(truth["info"])
        self.family, cases = load(path.stem.split("-")[0])
        self.case = cases[path.stem]
        self.settings = settings_of(self.family, self.case)
        self.solution = read(path)

    def model(self):
        return faulty(self.family, self.case)

    def is_right(self, point):
        return is_right_answer(self.family, self.case, point)

    def is_planted(self, culprit):
        return is_to_blame(self.solution, culprit, self.model().numbers(self.case.blame.split()))


def outcome(run, cause):
    if cause is None:
        return "no advice"
    if cause.kind == "conflict":
        return after_moving(run, cause)
    if cause.kind == "start":
        return after_restarting(run, cause)
    if options := options_of(run, cause):
        return after_setting(run, cause, options)
    return after_mending(run, cause)


def after_moving(run, cause):
    if run.case.kind != "conflict":
        return "misled"
    if not cause.culprits:
        return "no effect"
    culprit = cause.culprits[0]
    to_blame = is_to_blame(run.solution, culprit, blamed_numbers(run.path, run.truth))
    if not (run.is_planted(culprit) if run.case.slip else to_blame):
        return "misled"
    numbers = selected(run.solution, culprit)
    side, needs = getattr(culprit, "side", None), getattr(culprit, "needs", None)
    estimated = side is not None and needs is not None
    for times in (1, 2) if estimated else (1,):
        model = run.model()
        start_from(model, sensible_guess(run))  # A guess may have been made from the wrong figure.
        entries = [entry for number in numbers if (entry := model.entries()[number])]
        if not estimated:
            loosen(model, entries)
        elif not move(model, entries, side, needs, times):
            return "misled"
        if solve(model, run.settings)[0] == 1:
            return "cured"
    return "helped"


def sensible_guess(run):
    return {name: column.guess for name, column in run.family.build().columns.items()}


def is_fixed(entry):
    return isinstance(entry, Column) and entry.fixed is not None


def loosen(model, entries):
    columns = {id(column): name for name, column in model.columns.items()}
    groups = {entry.group for entry in entries if not is_fixed(entry)}
    for name in [*groups, *(columns[id(entry)] for entry in entries if is_fixed(entry))]:
        relax(model, name)


def move(model, entries, side, needs, times):
    """False if no limit is eased by that."""

    def moved(limit):
        return limit + times * (needs - limit)

    eased, bounded = False, []
    for entry in entries:
        if is_fixed(entry):
            entry.fixed, eased = moved(entry.fixed), True
        elif entry.low == entry.high:
            entry.low = entry.high = moved(entry.low)
            eased = True
        else:
            bounded.append(entry)
    near, far, outwards = ("low", "high", -1) if side == "lower" else ("high", "low", 1)
    limits = {(entry.group, getattr(entry, near)) for entry in bounded}
    for entry in [*model.columns.values(), *model.rows]:
        limit = getattr(entry, near)
        if (entry.group, limit) in limits and 0 < outwards * (needs - limit) < INF:
            if getattr(entry, far) == -limit:
                setattr(entry, far, -moved(limit))
            setattr(entry, near, moved(limit))
            eased = True
    return eased


def after_restarting(run, cause):
    model, sensible = run.model(), sensible_guess(run)
    columns = [(c, sensible.get(name, c.guess)) for name, c in model.columns.items()]
    began_there = all(column.guess == guess for column, guess in columns)
    random = np.random.default_rng(0)
    for column, guess in columns:
        column.guess = guess + began_there * 0.1 * (abs(guess) or 1) * random.uniform(-1, 1)
    info, point = solve(model, run.settings)
    if info == 1:
        return "cured" if run.is_right(point) else "misled"
    return "no effect" if cause.kind == run.case.kind else "misled"


def options_of(run, cause):
    options = dict(getattr(cause, "options", None) or {})
    if not options and cause.kind in ("converging", "limit") and run.info in LIMITS:
        options = {LIMITS[run.info]: None}
    elif not options and cause.kind == "tolerance":
        options = {key: (SNOPT_DEFAULTS | run.family.OPTIONS)[key] for key in TOLERANCES}
    elif not options and cause.kind == "derivative" and not cause.culprits:
        options = {"Verify level": 3}
    current, usable = SNOPT_DEFAULTS | run.settings, {}
    for option, value in options.items():
        option = next((known for known in current if known.lower() == option.lower()), option)
        if value is None and option in current and option.endswith("limit"):
            value = max(10, 10 * current[option])
        if isinstance(value, str) and value[-1:].isdigit():
            value = float(value)
        if isinstance(value, int | float):
            whole = value == int(value) and abs(value) < 2**31 and is_integer_option(option)
            usable[option] = int(value) if whole else float(value)
    return usable


def is_integer_option(option):
    """Drake hands SNOPT an integer and a real by different calls."""
    words = ("iterations", "superbasics", "level", "option", "frequency", "updates", "dimension")
    return any(word in option.lower() for word in (*words, "method", "mode"))


def after_setting(run, cause, options):
    before, settings = SNOPT_DEFAULTS | run.settings, run.settings | options
    settings[LIMITS[32]] = min(settings[LIMITS[32]], MOST_MAJORS)
    info, point, log = solve_with_log(run.model(), settings)
    if info == 1 and run.is_right(point):
        return "cured"
    if run.case.kind == "derivative" and "Verify level" in options and "bad?" in log:
        return "helped"
    loosened = any(options.get(option, 0) > before[option] for option in TOLERANCES)
    if info == 1 and (run.info != 1 or loosened):
        return "misled"
    spent = LIMITS.get(run.info)
    if run.case.stop_at and info in LIMITS and options.get(spent, 0) > before[spent]:
        return "helped"
    wrong_place = cause.culprits and not points_right(run.solution, cause, run.path, run.truth, 1)
    return "misled" if kind_of(cause) != run.case.kind or wrong_place else "no effect"


def kind_of(cause):
    return "unbounded" if cause.kind == "diverging" else cause.kind


def after_mending(run, cause):
    if kind_of(cause) not in MENDED:
        return "no advice"
    if kind_of(cause) != run.case.kind:
        return "misled"
    if points_right(run.solution, cause, run.path, run.truth, among=1):
        return "cured"
    return "misled" if cause.culprits else "no effect"


def cure_all(folder):
    """The count of each outcome, and a line for each run that is not cured."""
    counts, misses = Counter(), []
    families = {family for members in SETS.values() for family in members}
    for truth in truths(folder):
        if truth["kind"] == "none":
            continue
        if truth["name"].split("-")[0] not in families:
            print(f"{truth['name']} has no model to solve again", file=sys.stderr)
            continue
        run = Run(folder / f"{truth['name']}.out", truth)
        cause = next(iter(run.solution.causes), None)
        result = outcome(run, cause)
        counts[result] += 1
        if result != "cured":
            misses.append(f"{truth['name']}: {result}: {said(run.solution)}")
        elif cause.kind == "conflict":
            counts["traded"] += not run.is_planted(cause.culprits[0])
    return counts, misses
