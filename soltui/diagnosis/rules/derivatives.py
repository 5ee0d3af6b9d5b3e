"""Rules for wrong derivatives, and for the noise that passes for them."""

from collections.abc import Iterator

from soltui.diagnosis.evidence.derivative_checks import QuickCheck
from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.rules import remedies
from soltui.diagnosis.rules.diagnosis import Diagnosis, likely_if
from soltui.model.cause import Certainty, Rank

# Measured on the runs of tests/causes/planted.
_ROUNDING = 1e-3  # a smaller relative error in the full check may come from differencing
_UNEXPLAINED = 20.0  # times the error that differencing would cause; sound models stay below 4
_EXACTLY_FEASIBLE = 1e-8  # a run that is stuck on a kink still meets its constraints to this


def full_check(evidence: Evidence) -> Iterator[Diagnosis]:
    """The solver's check of every element marked some as bad, or stopped the run."""
    run, bad = evidence.run, evidence.bad_derivative
    stopped = run.reason == "derivatives"
    if bad:
        real = stopped or not bad.worst.error < _ROUNDING
        certainty: Certainty = "certain" if stopped else likely_if(real)
        rank = Rank.MEASURED if real else Rank.HINT
        yield Diagnosis("derivative", "marked", certainty, rank, bad.worst.line, bad.culprits)
    elif stopped:
        yield Diagnosis("derivative", "exit", "likely", Rank.MEASURED, run.line)


def quick_check(evidence: Evidence) -> Iterator[Diagnosis]:
    """The quick check erred by more than differencing would, or erred and the run then stuck."""
    if evidence.bad_derivative:
        return
    # At an optimum with no duals, the constraints' derivatives had no say.
    idle = evidence.succeeded and evidence.run.largest_pi == 0
    if evidence.constraint_check and not idle:
        yield from _weighed(evidence, evidence.constraint_check, "constraints")
    if evidence.objective_check:
        yield from _weighed(evidence, evidence.objective_check, "objective")


def _weighed(evidence: Evidence, check: QuickCheck, sign: str) -> Iterator[Diagnosis]:
    def found(kind: str, sure: bool, rank: Rank) -> Diagnosis:
        options = remedies.verify(evidence) if kind == "derivative" else {}
        return Diagnosis(kind, sign, likely_if(sure), rank, check.line, check.culprits, options)

    trend = evidence.trend
    frozen = bool(trend and trend.is_frozen)
    unexplained = check.excess >= _UNEXPLAINED
    if check.swamped and check.incorrect and evidence.gave_up:
        yield found("stalled", True, Rank.SUSPECT)
        yield found("derivative", False, Rank.HINT)
    elif check.swamped and sign == "objective":
        return  # a kink or a minimum at the start has no slope to supply, yet gives a difference
    elif unexplained or (check.comparable and (evidence.gave_up or frozen)):
        # With no listing, the sizes that `excess` goes by are a guess.
        weak = sign == "objective" or not evidence.solution.has_listing
        harmless = weak and evidence.was_cut_off and not frozen
        rank = Rank.MEASURED if unexplained and not weak else Rank.SUSPECT
        yield found("derivative", not harmless, Rank.HINT if harmless else rank)
    elif evidence.gave_up and sign == "constraints":
        yield found("derivative", False, Rank.HINT)


def frozen_steps(evidence: Evidence) -> Iterator[Diagnosis]:
    """On a kink or noise the line search gives up. On a wrong derivative it creeps on and on."""
    trend = evidence.trend
    if (
        not (trend and trend.is_frozen and evidence.failed)
        or evidence.run.derivatives.supplied == 0
    ):
        return
    on_a_kink = not trend.feasibility.last > _EXACTLY_FEASIBLE
    if not (on_a_kink or trend.elastic or evidence.run.reason == "superbasics limit"):
        check, options = evidence.constraint_check, remedies.verify(evidence)
        culprits = (*(check.culprits if check else ()), *evidence.violations.culprits[:2])
        certainty = likely_if(evidence.can_verify)  # a check at the start can miss it
        yield Diagnosis(
            "derivative", "frozen", certainty, Rank.SUSPECT, trend.line, culprits, options
        )
