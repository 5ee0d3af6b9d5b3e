"""The pane under the table, which explains the current line."""

from typing import TYPE_CHECKING

from soltui.model.solution import Entry, Solution
from soltui.report.charts.gauge import gauge
from soltui.report.explain import dual_words, limits_and_value, position_words, state_words
from soltui.report.headline import violation_spans
from soltui.report.ranges import range_words
from soltui.support.words import printable
from soltui.ui.panes.lines import Line, Piece, at_most, filled, line_of, spread, width_of, wrapped
from soltui.ui.panes.scene import Scene

if TYPE_CHECKING:
    from soltui.analysis.diff import Diff

_GAUGE = 40
_LINES = 3  # the pane keeps this height unless its sentences need more


def detail_lines(scene: Scene, width: int, most_lines: int) -> list[Line]:
    page, state = scene.page, scene.state
    if page.diff:
        texts = change_lines(page.diff, changed) if (changed := page.entry(state)) else []
    elif state.tab == "solves":
        texts = _of_solve(scene)
    elif state.tab == "iterations":
        texts = _of_iteration(scene)
    elif entry := page.entry(state) or page.first_of_group(state):
        texts = _of_entry(page.solution, entry, width)
    else:
        texts = []
    lines = [line for text in texts for line in wrapped(text, width)]
    wraps = width < 100 and state.tab != "iterations"  # whose plots need the room more
    lines = filled(lines, max(len(lines), _LINES + wraps))
    return at_most(lines, max(most_lines, 1), width)


def _of_entry(solution: Solution, entry: Entry, width: int) -> list[Line]:
    role = "bad" if entry.section.infeasible[entry.at] else "strong"
    position = [Piece(position_words(solution, entry), role)]
    room = min(width, 120) - width_of(position) - 2
    if room >= _GAUGE // 2:
        position = spread(position, line_of(gauge(entry, min(room, _GAUGE))), min(width, 120))
    sentences = [state_words(entry), dual_words(solution, entry), range_words(solution, entry)]
    sentences = list(filter(None, sentences))
    if max(map(len, sentences)) > width:
        sentences = [" ".join(sentences)]
    return [position, *([Piece(sentence)] for sentence in sentences)]


def change_lines(diff: "Diff", changed: Entry) -> list[Line]:
    from soltui.report.edits import limit_change

    old, new = diff.sides(changed.section.kind, changed.at)
    lines = []
    for side, solution, entry in (("Old: ", diff.old, old), ("New: ", diff.new, new)):
        # Its place among the changes is not its place in its own solve.
        own = solution.find(entry.number) if entry else None
        lines.append(
            [Piece(side, "muted"), Piece(position_words(solution, own) if own else "absent.")]
        )
    if old and new and diff.changes(new.section.kind).extras["relimited"][new.at]:
        limits = zip(limits_and_value(old)[::2], limits_and_value(new)[::2], strict=True)
        changes = zip(("Lower", "Upper"), (limit_change(*pair) for pair in limits), strict=True)
        words = " ".join(f"{side} limit {change}." for side, change in changes if change)
        lines.insert(0, [Piece(words, "strong")])
    return lines


def _of_iteration(scene: Scene) -> list[Line]:
    from soltui.report.iterations import explain_iteration

    if (place := scene.page.current(scene.state)) is None:
        return []
    first, *rest = explain_iteration(scene.page.solution.run, place)
    return [[Piece(first, "strong")], *([Piece(sentence)] for sentence in rest)]


def _of_solve(scene: Scene) -> list[Line]:
    page, state = scene.page, scene.state
    if state.marked is not None:
        item = page.items[state.marked]
        words = printable(f"Comparing solve {item.place + 1} of {item.file_name} with…")
        return [[Piece(words, "strong"), Piece(" press c on the other solve, or Esc.")]]
    place = page.current(state)
    if place is None or page.solves is None or place not in page.solves.first_causes:
        return []
    if (cause := page.solves.first_causes[place]) is None:
        solution = page.items[place].solution
        said = [Piece(printable(solution.run.message), "muted")]
        return [line for line in (said, line_of(violation_spans(solution))) if width_of(line)]
    lines = [[Piece(f"{cause.certainty.title()}: ", "doubt"), Piece(printable(cause.text))]]
    return [*lines, [Piece(f"→ {printable(cause.advice)}", "strong")]] if cause.advice else lines
