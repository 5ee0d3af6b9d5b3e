"""Rules for wrong derivatives, and for the noise that passes for them."""

from collections.abc import Iterator

from soltui.diagnosis.evidence.derivative_checks import QuickCheck
from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules import remedies
from soltui.diagnosis.rules.diagnosis import Diagnosis, likely_if
from soltui.model.cause import Certainty, Rank

# Measured on the runs of tests/evaluation/planted.
_ROUNDING = 1e-3  # a smaller relative error in the full check may come from differencing
_UNEXPLAINED = 20.0  # times the error that differencing would cause; sound models stay below 4
_EXACTLY_FEASIBLE = 1e-8  # a run that is stuck on a kink still meets its constraints to this


def full_check(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver's check of every element marked some as bad, or stopped the run."""
    run, bad = evidence.run, evidence.bad_derivative
    stopped = run.reason == "derivatives"
    if bad and bad.no_differences:
        certainty = likely_if(bad.total > 1)
        yield Diagnosis(
            "stalled", "rounded", certainty, Rank.MEASURED, bad.worst.line, bad.culprits
        )
    elif bad:
        may_be_rounding = not stopped and bad.worst.error < _ROUNDING
        certainty = "certain" if stopped else likely_if(not may_be_rounding)
        rank = Rank.HINT if may_be_rounding else Rank.MEASURED
        yield Diagnosis("derivative", "marked", certainty, rank, bad.worst.line, bad.culprits)
    elif stopped:
        yield Diagnosis("derivative", "exit", "likely", Rank.MEASURED, run.line)


def quick_check(evidence: Evidence) -> Iterator[Diagnosis]:
    """The quick check erred by more than differencing would, or erred and the run then stuck."""
    if evidence.bad_derivative:
        return
    # At an optimum with no duals, the constraints' derivatives had no say.
    constraints_idle = evidence.succeeded and evidence.run.largest_pi == 0
    if evidence.constraint_check and not constraints_idle:
        yield from _judge_quick_check(evidence, evidence.constraint_check, "constraints")
    if evidence.objective_check:
        yield from _judge_quick_check(evidence, evidence.objective_check, "objective")


def _judge_quick_check(evidence: Evidence, check: QuickCheck, clue: str) -> Iterator[Diagnosis]:
    """`clue` is what was checked: "constraints" or "objective"."""

    def diagnosis(kind: str, certainty: Certainty, rank: Rank) -> Diagnosis:
        options = remedies.verify(evidence) if kind == "derivative" else {}
        return Diagnosis(kind, clue, certainty, rank, check.line, check.culprits, options)

    frozen = evidence.trend is not None and evidence.trend.is_frozen
    unexplained = check.excess >= _UNEXPLAINED
    stuck_with_wrong_slope = check.slopes_comparable and (evidence.gave_up or frozen)
    # With no listing, the sizes that `excess` goes by are a guess.
    weak_evidence = clue == "objective" or not evidence.solution.has_listing
    checks = filter(None, (check, evidence.constraint_check))  # noise in rows may be in both
    may_be_noise = evidence.gave_up and not frozen and any(one.may_be_noise for one in checks)
    if check.shows_a_jump and check.incorrect and evidence.gave_up and unexplained:
        yield diagnosis("stalled", "likely", Rank.SUSPECT)
        yield diagnosis("derivative", "possible", Rank.HINT)
    elif check.shows_a_jump and clue == "objective":
        return  # a kink or a minimum at the start has no slope to supply, yet gives a difference
    elif unexplained or stuck_with_wrong_slope:
        if weak_evidence and evidence.was_cut_off and not frozen:
            yield diagnosis("derivative", "possible", Rank.HINT)
        elif may_be_noise:
            yield diagnosis("stalled", "possible", Rank.SUSPECT)
            yield diagnosis("derivative", "possible", Rank.SUSPECT)
        elif weak_evidence or not unexplained:
            yield diagnosis("derivative", "likely", Rank.SUSPECT)
        else:
            yield diagnosis("derivative", "likely", Rank.MEASURED)
    elif evidence.gave_up and clue == "constraints":
        yield diagnosis("derivative", "possible", Rank.HINT)


def frozen_steps(evidence: Evidence) -> Iterator[Diagnosis]:
    """On a kink or noise the line search gives up. On a wrong derivative it creeps on and on."""
    trend, run = evidence.trend, evidence.run
    if not (trend and trend.is_frozen and evidence.failed) or run.derivatives.supplied == 0:
        return
    on_a_kink = not trend.feasibility.last > _EXACTLY_FEASIBLE
    if on_a_kink or trend.elastic or run.reason == "superbasics limit":
        return  # each of these explains the short steps by itself
    check = evidence.constraint_check
    yield Diagnosis(
        "derivative",
        "frozen",
        likely_if(evidence.can_verify),  # a full check at the start can miss it
        Rank.SUSPECT,
        trend.line,
        culprits=(*(check.culprits if check else ()), *evidence.violations.culprits[:2]),
        options=remedies.verify(evidence),
    )
