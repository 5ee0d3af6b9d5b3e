"""Apply a run's first cause as it is printed, and solve again. score.py defines the outcomes."""

import sys
from collections import Counter

from tests.evaluation.planted.model import Column
from tests.evaluation.planted.sets import SETS, load
from tests.evaluation.planted.solving import (
    faulty,
    is_right_answer,
    settings_of,
    solve,
    solve_with_log,
)
from tests.evaluation.score import (
    blamed_numbers,
    holds,
    is_to_blame,
    read,
    said,
    selected,
    truths,
)

MAJORS = "Major iterations limit"
MOST_MAJORS = 2000  # to bound the scorer's time
DEFAULT_TOLERANCES = {"Major optimality tolerance": 2e-6, "Major feasibility tolerance": 1e-6}
# The advice for these is to mend the model or its start, which no script can follow.
MENDED_BY_HAND = (
    *("derivative", "nan", "crossed", "unbounded"),
    *("scaling", "redundant", "stalled", "start"),
)


class PlantedRun:
    """A run with a planted fault, and the means to solve it again."""

    def __init__(self, path, truth):
        self.path, self.truth, self.info = path, truth, int(truth["info"])
        self.family, cases = load(path.stem.split("-")[0])
        self.case = cases[path.stem]
        self.settings = settings_of(self.family, self.case)
        self.solution = read(path)

    def model(self):
        return faulty(self.family, self.case)

    def holds(self, cause):
        return holds(self.solution, cause, self.path, self.truth)


def outcome(run, cause):
    if cause is None:
        return "no advice"
    if cause.kind == "conflict":
        return after_moving(run, cause)
    if options := {name: value for name, value in cause.options.items() if value is not None}:
        return after_setting(run, cause, options)
    if not run.holds(cause):
        return "misled"
    return "pointed" if cause.kind in MENDED_BY_HAND else "no effect"


def after_moving(run, cause):
    """Set the planted limit to its printed value, if it is among those offered."""
    if not run.holds(cause):
        return "misled"
    blamed = blamed_numbers(run.path, run.truth)
    planted = next(c for c in cause.culprits[:3] if is_to_blame(run.solution, c, blamed))
    model = run.model()
    entries = [model.entries()[number] for number in selected(run.solution, planted)]
    if planted.advised is None and planted.shift is None:
        return "no effect"
    move(model, entries, planted)
    return "cured" if solve(model, run.settings)[0] == 1 else "no effect"


def move(model, entries, limit):
    """Change a limit as its user would: for the whole group that shares it.

    A linear row's constant is in its printed limit and not in the model's, so both get one shift.
    """
    shift = limit.shift if limit.advised is None else limit.advised - limit.limit
    bounded = []
    for entry in entries:
        if isinstance(entry, Column) and entry.fixed is not None:
            entry.fixed += shift
        elif entry.low == entry.high:
            entry.low = entry.high = entry.low + shift
        else:
            bounded.append(entry)
    side = "low" if limit.side == "lower" else "high"
    groups, values = {e.group for e in bounded}, {getattr(e, side) for e in bounded}
    for entry in [*model.columns.values(), *model.rows]:
        shares_it = getattr(entry, side) in values or limit.advised is None
        if entry.group not in groups or not shares_it:
            continue
        if limit.symmetric:
            entry.low, entry.high = entry.low - abs(shift), entry.high + abs(shift)
        else:
            setattr(entry, side, getattr(entry, side) + shift)


def after_setting(run, cause, options):
    settings = run.settings | {name: as_drake_takes(name, value) for name, value in options.items()}
    settings[MAJORS] = min(settings[MAJORS], MOST_MAJORS)
    info, point, log = solve_with_log(run.model(), settings)
    if run.case.kind == "derivative" and "Verify level" in options and "bad?" in log:
        return "pointed"
    if info == 1 and is_right_answer(run.family, run.case, point):
        return "cured"
    before = DEFAULT_TOLERANCES | run.settings
    loosened = any(options.get(name, 0) > before[name] for name in DEFAULT_TOLERANCES)
    if info == 1 and (run.info != 1 or loosened):
        return "misled"
    return "no effect" if run.holds(cause) else "misled"


def as_drake_takes(option, value):
    """Drake hands SNOPT an integer and a real by different calls."""
    is_integer = any(word in option.lower() for word in ("iterations", "superbasics", "level"))
    return int(value) if is_integer else float(value)


def cure_all(folder):
    """The count of each outcome, and a line for each run that is neither cured nor pointed at."""
    counts, misses = Counter(), []
    families = {family for members in SETS.values() for family in members}
    for truth in truths(folder):
        if truth["kind"] == "none":
            continue
        if truth["name"].split("-")[0] not in families:
            print(f"{truth['name']} has no model to solve again", file=sys.stderr)
            continue
        run = PlantedRun(folder / f"{truth['name']}.out", truth)
        cause = next(iter(run.solution.causes), None)
        result = outcome(run, cause)
        counts[result] += 1
        if truth["kind"] == "conflict" and cause and run.holds(cause):
            counts.update({"values tried": 1, "values that solve": int(result == "cured")})
        if result not in ("cured", "pointed"):
            misses.append(f"{truth['name']}: {result}: {said(run.solution)}")
    return counts, misses
