"""Rules for an objective that improves without end."""

from collections.abc import Iterator

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules.diagnosis import Diagnosis, likely_if
from soltui.model.cause import Rank

# Measured on the runs of tests/causes/planted.
_GROWTH = 100.0  # of the objective, from its early size
_FAR_OUT = 1e8  # "Max x", where there is no listing to tell which variables have limits
_ENDLESS = 20  # minor iterations for each row and column
_FIRST_FEW = 5  # major iterations


def unbounded_exit(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver says so, or a run called optimal could still gain where nothing limits it."""
    run = evidence.run
    if run.verdict == "unbounded":
        culprits = (
            evidence.runaway.culprits
            if evidence.runaway and not run.unbounded
            else evidence.gaining
        )
        sure = run.reason != "violation limit"
        sign, rank = ("exit", Rank.ROOT) if sure else (run.reason, Rank.VERDICT)
        yield Diagnosis("unbounded", sign, likely_if(sure), rank, run.line, culprits)
    elif run.verdict == "optimal" and run.from_log and (culprits := evidence.gaining):
        yield Diagnosis("unbounded", "called optimal", "likely", Rank.SUSPECT, run.line, culprits)


def running_away(evidence: Evidence) -> Iterator[Diagnosis]:
    """The objective kept gaining as unlimited variables ran out; or a subproblem never ended."""
    run, trend, solution = evidence.run, evidence.trend, evidence.solution
    if not trend or run.verdict not in ("limit", "error", "inaccurate", "unfinished"):
        return
    far_out = evidence.runaway or (not solution.has_listing and (run.largest_x or 0) > _FAR_OUT)
    endless = (
        run.iterations or 0
    ) > _ENDLESS * solution.entry_count and trend.iterations <= _FIRST_FEW
    if far_out and trend.merit.growth >= _GROWTH:
        culprits = evidence.runaway.culprits if evidence.runaway else ()
        yield Diagnosis("unbounded", "ran away", "likely", Rank.ROOT, trend.line, culprits)
    elif trend.unbounded_subproblem or (endless and evidence.gaining):
        sign, certainty = (
            "subproblem",
            likely_if(trend.unbounded_subproblem or trend.iterations <= 1),
        )
        yield Diagnosis("unbounded", sign, certainty, Rank.SUSPECT, trend.line, evidence.gaining)
