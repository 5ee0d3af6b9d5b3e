"""A lower limit above its upper. Evidence: the solver's refusal, or the limits in the listing."""

from collections.abc import Iterator

from soltui.analysis.causes.cause import Cause, Culprit, Rank, culprits_in, line_of, logged_culprit
from soltui.analysis.log_entries import by_position
from soltui.model.solution import Solution
from soltui.words import entries, figure


def find(solution: Solution) -> Iterator[Cause]:
    run = solution.run
    # The solver also refuses equal limits that are infinite, with the same words.
    if crossings := [crossing for crossing in run.crossings if crossing.lower > crossing.upper]:
        named = [
            by_position(solution, "rows" if c.is_row else "columns", c.position)
            for c in crossings[:5]
        ]
        first = crossings[0]
        count = sum(w.times for w in run.warnings if w.text.startswith("The bounds on"))
        culprits = [logged_culprit(entry) for entry in named]
        yield _cause(named[0].name, first.lower, first.upper, count, first.line, culprits)
        return
    for section in solution.sections:
        if (crossed := section.lower > section.upper).any():
            at = int(crossed.argmax())
            limits = section.lower[at], section.upper[at]
            culprits, count = culprits_in(section, crossed), int(crossed.sum())
            yield _cause(section.spoken_name(at), *limits, count, line_of(section, at), culprits)


def _cause(
    name: str, lower: float, upper: float, count: int, line: int | None, culprits: list[Culprit]
) -> Cause:
    text = f"The lower limit {figure(lower)} of {name} is above its upper limit {figure(upper)}."
    if count > 1:
        text += f" In all, {entries(count)} have crossed limits."
    advice = "Correct them: look for swapped limits, or for two that were set in different places."
    brief = f"crossed limits on {name}"
    return Cause("crossed", "certain", brief, text, advice, line, tuple(culprits), Rank.FATAL)
