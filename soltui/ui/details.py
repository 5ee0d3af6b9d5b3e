"""The pane under the table, which explains the current line."""

from rich.text import Text
from textual.dom import DOMNode

from soltui.model.solution import Entry, Solution
from soltui.report.edits import limit_change
from soltui.report.explain import dual_words, limits_and_value, position_words, state_words
from soltui.report.gauge import gauge
from soltui.report.ranges import range_words
from soltui.ui.moves import sides
from soltui.ui.page import Page
from soltui.ui.state import ViewState
from soltui.ui.styles import styled
from soltui.ui.widgets.bar import spread
from soltui.words import printable

_GAUGE = 40
_LINES = 4  # the pane keeps this height unless its sentences need more


def detail_lines(node: DOMNode, page: Page, state: ViewState, width: int) -> list[Text]:
    if page.diff:
        texts = _of_change(node, page, state.tab)
    elif state.tab == "solves":
        texts = _of_solve(node, page, state)
    elif entry := page.entry(state.tab) or page.lone_entry(state.tab):
        texts = _of_entry(node, page.solution, entry, width)
    else:
        texts = []
    lines = [line for text in texts for line in text.wrap(node.app.console, max(width, 1))]
    return lines + [Text() for _ in range(_LINES - len(lines))]


def _of_entry(node: DOMNode, solution: Solution, entry: Entry, width: int) -> list[Text]:
    role = "bad" if entry.section.infeasible[entry.at] else "strong"
    position = styled(node, [(position_words(solution, entry), role)])
    room = min(width, 120) - position.cell_len - 2
    if room >= _GAUGE // 2:
        position = spread(position, styled(node, gauge(entry, min(room, _GAUGE))), min(width, 120))
    sentences = [state_words(entry), dual_words(solution, entry), range_words(solution, entry)]
    sentences = list(filter(None, sentences))
    if max(map(len, sentences)) > width:
        sentences = [" ".join(sentences)]
    return [position, *map(Text, sentences)]


def _of_change(node: DOMNode, page: Page, tab: str) -> list[Text]:
    both = sides(page, tab)
    lines = [
        styled(node, [(side, "muted"), (position_words(solution, e) if e else "absent.", "")])
        for side, (solution, e) in zip(("Old: ", "New: "), both, strict=False)
    ]
    if (
        both
        and (old := both[0][1])
        and (new := both[1][1])
        and page.entries[tab].extras["relimited"][new.at]
    ):
        limits = zip(
            ("Lower", "Upper"), limits_and_value(old)[::2], limits_and_value(new)[::2], strict=True
        )
        changes = [
            f"{side} limit {words}." for side, a, b in limits if (words := limit_change(a, b))
        ]
        lines.insert(0, styled(node, [(" ".join(changes), "strong")]))
    return lines


def _of_solve(node: DOMNode, page: Page, state: ViewState) -> list[Text]:
    place = page.sheets["solves"].current if "solves" in page.sheets else None
    if state.marked is not None:
        item = page.recipe.solve_list.items[state.marked]
        words = printable(f"Comparing solve {item.place + 1} of {item.file_name} with…")
        return [styled(node, [(words, "strong"), (" press c on the other solve, or Esc.", "")])]
    cause = None if place is None else page.solves.first_causes.get(place)
    if cause is None:
        return []
    return [styled(node, [(f"{cause.certainty.title()}: ", "doubt"), (printable(cause.text), "")])]
