"""The parts of a cause's words that depend on the evidence. Each method is a field of `WORDS`."""

import math

from soltui.diagnosis.evidence.evidence import Evidence
from soltui.diagnosis.evidence.trend import Course, Trend
from soltui.diagnosis.rules.diagnosis import Diagnosis
from soltui.diagnosis.wording import limit_words
from soltui.support.words import entries, figure, plural, series

_NAMED = 3  # culprits in a sentence


class Phrases:
    def __init__(self, evidence: Evidence, diagnosis: Diagnosis) -> None:
        self.evidence, self.diagnosis = evidence, diagnosis
        self.run, self.culprits = evidence.run, diagnosis.culprits

    # Culprits

    def first(self) -> str:
        return self.culprits[0].name

    def names(self) -> str:
        names = list(dict.fromkeys(culprit.name for culprit in self.culprits))
        return series([*names[:_NAMED], "others"] if len(names) > _NAMED else names)

    def at_first(self) -> str:
        return f", at {self.first()}" if self.culprits else ""

    def look_at(self) -> str:
        return f" Look first at {self.names()}." if self.culprits else ""

    def more_crossed(self) -> str:
        total = self.evidence.crossed.total if self.evidence.crossed else 0
        return f" In all, {entries(total)} have crossed limits." if total > 1 else ""

    def more_undefined(self) -> str:
        total = self.evidence.undefined.total if self.evidence.undefined else 0
        return f" In all, {entries(total)} are not finite, in {self.names()}." if total > 1 else ""

    def nan_source(self) -> str:
        if self.evidence.undefined and self.evidence.undefined.at_zero:
            return f" It may come from {self.first()}, where some values are exactly 0."
        return f" It shows in {self.names()}." if self.culprits else ""

    def nothing_stops(self) -> str:
        return f"nothing stops {self.first()}" if self.culprits else "the objective is unbounded"

    def unlimited(self) -> str:
        runaway = self.evidence.runaway
        if runaway and runaway.culprits == self.culprits:
            return f" {self.names()} ran out to {figure(runaway.size, 2)}, with no limit that way."
        return f" It gains from {self.names()}, with no limit that way." if self.culprits else ""

    # Conflicts

    def no_point(self) -> str:
        if self.run.verdict != "infeasible":
            return "The solver had to relax the constraints, and got no nearer to them."
        if self.evidence.is_linear:
            return "No point meets the linear constraints and the bounds."
        return "No point near this one is feasible."

    def too_tight(self) -> str:
        return limit_words.too_tight(self.evidence.limit_moves[0])

    def blamed_limits(self) -> str:
        return limit_words.blamed_limits(self.evidence.limit_moves[:_NAMED])

    def ease(self) -> str:
        return limit_words.ease(self.evidence.limit_moves[0])

    def conflicting_limits(self) -> str:
        return limit_words.conflicting_limits(self.evidence.solution)

    def or_restart(self) -> str:
        moves = self.evidence.limit_moves
        is_second = bool(moves) and not moves[0].is_plausible  # `poor_start` has said it
        return "" if self.evidence.is_linear or is_second else " Or try another start."

    def why_no_blame(self) -> str:
        solution = self.evidence.solution
        if solution.tables_damaged:
            return " The listing is not whole, so it cannot tell which limit is to blame."
        return " The duals do not tell which limit is to blame." if solution.has_listing else ""

    def find_blame(self) -> str:
        solution = self.evidence.solution
        if solution.tables_damaged:
            return "Open a whole listing."
        check = ""
        if self.culprits:
            others = "variables" if self.culprits[0].section == "rows" else "rows"
            check = f"Check the limits of {self.first()} and of its {others}. "
        listing = "" if solution.has_listing else "A listing's duals would tell which is to blame."
        return (check + listing).strip() or "Check the limits of the entries that are keyed I."

    # Derivatives

    def mismatch(self) -> str:
        bad = self.evidence.bad_derivative
        assert bad
        given, differenced = bad.worst.supplied, bad.worst.differenced
        more = f" ({plural(bad.total, 'element')} are marked bad)" if bad.total > 1 else ""
        if given is None or differenced is None:
            return f"is off by a relative error of {figure(bad.worst.error, 3)}{more}"
        return (
            f"is given as {figure(given, 4)}, but differences give {figure(differenced, 4)}{more}"
        )

    def slopes(self) -> str:
        slopes = self.run.derivatives.objective
        assert slopes
        given, differenced = figure(slopes.supplied, 3), figure(slopes.differenced, 3)
        return f"a slope of {given} where differences give {differenced}"

    def wrong_point(self) -> str:
        return " The run may have ended at the wrong point." if self.evidence.succeeded else ""

    def verify(self) -> str:
        if self.diagnosis.options:
            return 'Run once with "Verify level 3", which names each wrong element.'
        return "Compare the derivatives with finite differences of your own."

    def no_step(self) -> str:
        if self.diagnosis.options:
            return 'Check the derivatives with "Verify level 3". If they pass, check the scaling.'
        if self.run.derivatives.supplied == 0:
            return "All derivatives came from differences, which may be too rough: supply them."
        return "The derivatives passed at the start, so check the scaling, then look for noise."

    # The run's course

    @property
    def _trend(self) -> Trend:
        assert self.evidence.trend
        return self.evidence.trend

    def _courses(self) -> list[tuple[str, Course]]:
        both = ("feasibility", self._trend.feasibility), ("optimality", self._trend.optimality)
        return [(name, course) for name, course in both if not math.isnan(course.last)]

    def measures(self) -> str:
        parts = []
        for name, course in self._courses():
            is_beside_the_point = course.met and self.diagnosis.sign != "too loose"
            target = f" (tolerance {course.tolerance:g})" if course.tolerance else ""
            parts.append(
                f"{name} is {figure(course.last, 2)}{'' if is_beside_the_point else target}"
            )
        return " and ".join(parts) or "its measures are not numbers"

    def courses(self) -> str:
        parts = [
            f"{name} went from {figure(course.middle, 2)} to {figure(course.last, 2)}"
            for name, course in self._courses()
            if course.fall > 0 or self.diagnosis.kind == "diverging"
        ]
        span = plural(self._trend.span, "iteration" if self.run.minor_history else "major")
        return f"over the last {span}, {' and '.join(parts)}"

    def pace(self) -> str:
        trend = self._trend
        if trend.elastic:
            return " It was relaxing the constraints to do so."
        if trend.has_long_steps or math.isnan(trend.step):
            return ""
        return f" Its steps are only about {figure(trend.step, 1)}, which better scaling may mend."

    def at_start(self) -> str:
        return " at its starting point" if self.run.major_iterations == 0 else ""

    # Options

    def set_options(self) -> str:
        settings = [f'"{name}" to {value:g}' for name, value in self.diagnosis.options.items()]
        return f"Set {series(settings)}."

    def go_on(self) -> str:
        if self.run.verdict == "unfinished":
            return "Let it run; if it was killed, give it more time."
        changes = []
        for limit in self.evidence.spent_limits:
            new = self.diagnosis.options[limit.option]
            values = f" from {figure(limit.value or 0, 9)} to {new}" if new else ""
            changes.append(f'"{limit.option}"{values}')
        nearly = ", which is nearly spent" if len(changes) > 1 else ""
        return f"Raise {series(changes) or 'the limit that the exit names'}{nearly}."

    def spent(self) -> str:
        """For a cause whose advice does not name the limit that ended the run."""
        sentences: list[str] = []
        for limit in self.evidence.spent_limits:
            value = "" if limit.value is None else f" {figure(limit.value, 9)}"
            if sentences:
                sentences.append(
                    f' It had used {figure(limit.used or 0, 9)} of "{limit.option}"{value}.'
                )
            else:
                sentences.append(f' It stopped at "{limit.option}"{value}.')
        return "".join(sentences)

    def more_storage(self) -> str:
        sizes = [f"{array.needed} {array.kind}s" for array in self.run.workspaces]
        kind = self.run.reason.removesuffix("storage")
        if not sizes:
            option = f', and set "Total {kind}workspace" to match' if kind else ""
            return f"Pass a larger {kind}work array{option}."
        return f"Pass work arrays of at least {series(sizes)}, as the log asks."

    def after_death(self) -> str:
        assert self.run.last_words
        if "kill" in self.run.last_words.text.lower():
            return "Look for a limit on memory or time in the job or the container."
        return "Look for a crash in your functions, or for arrays shorter than the sizes passed."
