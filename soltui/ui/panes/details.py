"""The pane under the table, which explains the current line."""

from typing import TYPE_CHECKING

from soltui.model.cause import Cause
from soltui.model.solution import Entry, Solution
from soltui.report.charts.gauge import gauge
from soltui.report.explain import dual_words, limits_and_value, position_words, state_words
from soltui.report.headline import violation_spans
from soltui.report.ranges import range_words
from soltui.support.words import printable
from soltui.ui.panes.context import DrawContext
from soltui.ui.panes.lines import (
    Fragment,
    StyledLine,
    at_most,
    filled,
    line_width,
    spread,
    styled,
    wrap_line,
)

if TYPE_CHECKING:
    from soltui.analysis.diff import Diff

_GAUGE = 40
_LINES = 3  # the pane keeps this height unless its sentences need more


def detail_lines(context: DrawContext, width: int, most_lines: int) -> list[StyledLine]:
    page, state = context.page, context.state
    if page.diff:
        texts = change_lines(page.diff, changed) if (changed := page.entry(state)) else []
    elif state.tab == "solves":
        texts = _of_solve(context)
    elif state.tab == "iterations":
        texts = _of_iteration(context)
    elif entry := page.entry(state) or page.first_of_group(state):
        texts = _of_entry(page.solution, entry, width)
    else:
        texts = []
    lines = [line for text in texts for line in wrap_line(text, width)]
    wraps = width < 100 and state.tab != "iterations"  # whose plots need the room more
    lines = filled(lines, max(len(lines), _LINES + wraps))
    return at_most(lines, max(most_lines, 1), width)


def _of_entry(solution: Solution, entry: Entry, width: int) -> list[StyledLine]:
    role = "bad" if entry.section.infeasible[entry.at] else "strong"
    first = [Fragment(position_words(solution, entry), role)]
    room = min(width, 120) - line_width(first) - 2
    if room >= _GAUGE // 2:
        first = spread(first, styled(gauge(entry, min(room, _GAUGE))), min(width, 120))
    sentences = [state_words(entry), dual_words(solution, entry), range_words(solution, entry)]
    sentences = list(filter(None, sentences))
    apart = [[Fragment(sentence)] for sentence in sentences]
    if sum(len(wrap_line(line, width)) for line in apart) > _LINES:  # the pane would have to grow
        return [first, [Fragment(" ".join(sentences))]]
    return [first, *apart]


def change_lines(diff: "Diff", changed: Entry) -> list[StyledLine]:
    from soltui.report.edits import limit_change

    old, new = diff.sides(changed.section.kind, changed.at)
    lines = []
    for side, solution, entry in (("Old: ", diff.old, old), ("New: ", diff.new, new)):
        # Its index among the changes is not its index in its own solve.
        own = solution.find(entry.number) if entry else None
        lines.append(
            [Fragment(side, "muted"), Fragment(position_words(solution, own) if own else "absent.")]
        )
    if old and new and diff.changes(new.section.kind).extras["relimited"][new.at]:
        limits = zip(limits_and_value(old)[::2], limits_and_value(new)[::2], strict=True)
        changes = zip(("Lower", "Upper"), (limit_change(*pair) for pair in limits), strict=True)
        words = " ".join(f"{side} limit {change}." for side, change in changes if change)
        lines.insert(0, [Fragment(words, "strong")])
    return lines


def _of_iteration(context: DrawContext) -> list[StyledLine]:
    from soltui.report.iterations import explain_iteration

    if (index := context.page.current(context.state)) is None:
        return []
    first, *rest = explain_iteration(context.page.solution.run, index)
    return [[Fragment(first, "strong")], *([Fragment(sentence)] for sentence in rest)]


def _of_solve(context: DrawContext) -> list[StyledLine]:
    page, state = context.page, context.state
    if state.marked is not None:
        item = page.items[state.marked]
        words = f"Comparing solve {item.position + 1} of {page.name_of(item) or 'these'} with…"
        return [[Fragment(words, "strong"), Fragment(" press c on the other solve, or Esc.")]]
    index = page.current(state)
    if index is None or page.solves is None or index not in page.solves.first_causes:
        return []
    solution = page.items[index].solution
    outcome = _outcome(solution, page.solves.first_causes[index])
    return (
        [[Fragment(printable(solution.change), "strong")], *outcome] if solution.change else outcome
    )


def _outcome(solution: Solution, cause: Cause | None) -> list[StyledLine]:
    from soltui.diagnosis.wording.alternatives import alternatives_of, label_of

    if cause is None:
        said = [Fragment(printable(solution.run.message), "muted")]
        return [line for line in (said, styled(violation_spans(solution))) if line_width(line)]
    label = Fragment(f"{label_of(cause).title()}: ", "doubt")
    if listed := alternatives_of(cause):
        limits = ([Fragment(f"  {one.text}", "strong")] for one in listed.alternatives)
        return [[label, Fragment(listed.heading)], *limits]
    lines = [[label, Fragment(printable(cause.text))]]
    return [*lines, [Fragment(f"→ {printable(cause.advice)}", "strong")]] if cause.advice else lines
