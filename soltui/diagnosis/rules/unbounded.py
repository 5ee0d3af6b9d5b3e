"""Rules for an objective that improves without end."""

from collections.abc import Iterator

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules import remedies
from soltui.diagnosis.rules.diagnosis import Diagnosis, likely_if
from soltui.model.cause import Rank

# Measured on the runs of tests/evaluation/planted.
_GROWTH = 100.0  # of the objective, from its early size
_FAR_OUT = 1e8  # "Max x", where there is no listing to tell which variables have limits
_DIVERGED = 1e3  # a violation; a run that is really unbounded stays near its constraints
_ENDLESS = 20  # minor iterations for each row and column
_FIRST_FEW = 5  # major iterations


def unbounded_exit(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver says so, or a run called optimal could still gain where nothing limits it.

    MINOS also says so of a run that diverged, where the violation grew and the objective did not.
    """
    run = evidence.run
    if run.verdict == "unbounded":
        culprits = evidence.gaining_without_limit
        solver_named_entry = run.unbounded is not None
        if evidence.runaway and not solver_named_entry:
            culprits = evidence.runaway.culprits
        violation, objective = evidence.violations.largest, abs(evidence.solution.objective or 0.0)
        if run.reason != "violation limit" and violation > max(_DIVERGED, objective):
            options = remedies.shorter_steps(evidence)
            yield Diagnosis("diverging", "exit", "likely", Rank.ROOT, run.line, options=options)
        elif run.reason == "violation limit":
            yield Diagnosis("unbounded", run.reason, "possible", Rank.VERDICT, run.line, culprits)
        else:
            yield Diagnosis("unbounded", "exit", "likely", Rank.ROOT, run.line, culprits)
    elif run.verdict == "optimal" and run.from_log and (culprits := evidence.gaining_without_limit):
        yield Diagnosis("unbounded", "called optimal", "likely", Rank.SUSPECT, run.line, culprits)


def running_away(evidence: Evidence) -> Iterator[Diagnosis]:
    """The objective kept gaining as unlimited variables ran out; or a subproblem never ended."""
    run, trend, solution = evidence.run, evidence.trend, evidence.solution
    if not trend or run.verdict not in ("limit", "error", "inaccurate", "unfinished"):
        return
    far_out_by_the_log = not solution.has_listing and (run.largest_x or 0) > _FAR_OUT
    endless_minors = (run.iterations or 0) > _ENDLESS * solution.entry_count
    endless_subproblem = endless_minors and trend.iterations <= _FIRST_FEW
    if (evidence.runaway or far_out_by_the_log) and trend.merit.growth >= _GROWTH:
        culprits = evidence.runaway.culprits if evidence.runaway else ()
        yield Diagnosis("unbounded", "ran away", "likely", Rank.ROOT, trend.line, culprits)
    elif trend.unbounded_subproblem or (endless_subproblem and evidence.gaining_without_limit):
        certainty = likely_if(trend.unbounded_subproblem or trend.iterations <= 1)
        culprits = evidence.gaining_without_limit
        yield Diagnosis("unbounded", "subproblem", certainty, Rank.SUSPECT, trend.line, culprits)
