"""Judge what `soltui.investigate` says of one run, and add up the figures of many."""

from dataclasses import dataclass, field
from statistics import median

from .advice import UnknownName, apply_limit, as_typed, limits_meant
from .packages import NotPossible
from .runs import planted_limits

RIGHT_KINDS = {"converging": ("converging", "limit")}


@dataclass
class Score:
    kind: str  # The planted kind.
    causes: list = field(default_factory=list)
    solves: int = 1
    right: bool = False
    changes: list = field(default_factory=list)  # Each tested change, and whether it solved.
    error: str = ""

    @property
    def tested_kinds(self):
        return [cause.kind for cause in self.causes if cause.tested]

    def is_right_kind(self, kind):
        return kind in RIGHT_KINDS.get(self.kind, (self.kind,))


def judge(run, solution):
    score = Score(run.case.kind, list(solution.causes), 1 + len(solution.trials))
    if score.kind == "healthy":
        score.right = not score.causes and score.solves == 1
    elif score.causes and score.is_right_kind(score.causes[0].kind):
        score.right = score.kind != "conflict" or offers_planted(run, solution, score.causes[0])
    for cause in score.causes:
        for culprit in cause.culprits:
            if culprit.tested and (culprit.advised, culprit.shift) != (None, None):
                amount = f"by {culprit.shift}" if culprit.advised is None else culprit.advised
                change = f"{culprit.name} {culprit.side} {amount}"
                score.changes.append((change, limit_solves(run, solution, culprit)))
        if cause.tested and (options := as_typed(cause.options)):
            score.changes.append((str(options), run.native(options=options).solve().solved))
    return score


def offers_planted(run, solution, cause):
    model = run.model()
    planted = planted_limits(run, model)
    shown = [culprit for culprit in cause.culprits if culprit.tested] or cause.culprits
    for culprit in shown:
        try:
            meant = limits_meant(model, solution, culprit)
        except UnknownName:
            continue
        if any((entry, "lower" if side == "fixed" else side) in planted for entry, side in meant):
            return True
    return False


def limit_solves(run, solution, culprit):
    model = run.model()
    try:
        apply_limit(model, solution, culprit)
        return run.native(model).solve().solved
    except (UnknownName, NotPossible):
        return False


def figures(scores):
    """Each figure's title and value."""
    faults = [s for s in scores if s.kind != "healthy"]
    sound, starts, conflicts = (
        [s for s in scores if s.kind == kind] for kind in ("healthy", "start", "conflict")
    )
    solves = [s.solves for s in conflicts if not s.error]
    wrong_kinds = [not s.is_right_kind(kind) for s in scores for kind in s.tested_kinds]
    return {
        "tested values and options that solve": share(ok for s in scores for _, ok in s.changes),
        "faults whose first cause is right": share(s.right for s in faults),
        "conflicts whose first cause is right": share(s.right for s in conflicts),
        "tested causes of the wrong kind": share(wrong_kinds),
        "poor starts called a tested conflict": share("conflict" in s.tested_kinds for s in starts),
        "median solves for a conflict": f"{median(solves):g}" if solves else "-",
        "healthy models with a cause or a second solve": share(not s.right for s in sound),
        "runs in which soltui raised": share(bool(s.error) for s in scores),
    }


def share(outcomes):
    outcomes = list(outcomes)
    count, total = sum(outcomes), len(outcomes)
    return f"{count} of {total} ({count / total:.0%})" if total else "-"
