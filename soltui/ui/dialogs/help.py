"""The help screen: keys, legend and filter language."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll

from soltui.analysis.diff import CHANGES, DELTAS
from soltui.listing.cells import UNKEYED
from soltui.model.section import NUMERIC_FIELDS
from soltui.report.explain import KEY_MEANINGS, STATE_MEANINGS
from soltui.ui.actions import ACTIONS
from soltui.ui.dialogs.dialog import Dialog
from soltui.ui.panes.lines import Fragment, StyledLine, side_by_side, wrap_line
from soltui.ui.widgets.lines_view import LinesView
from soltui.ui.widgets.movement import VERTICAL_KEYS

_MOVING = (
    ("↑ ↓ j k", "Move; also PgUp, PgDn, Ctrl+U, Ctrl+D, g, G, Home, End"),
    ("← → h l", "Choose a column, and scroll sideways"),
    ("Ctrl+P", "Command palette; Ctrl+Z suspends"),
)
FILTER_EXAMPLES = (
    ("thrust", "a word or quoted text: names that contain it"),
    ("name=thrust*", "whole names, with * and ?"),
    ("group=thrust", "a group; a block is r 5-20, or x 1-90, every 6th"),
    ("infeasible", "or violated; also nonoptimal, degenerate, alternative"),
    ("flagged", "any key; also binding, unkeyed, nonfinite"),
    ("key=I,N", "also state=BS,SBS and section=rows"),
    (
        "dual>1e-3",
        "with < <= > >= = != on " + ", ".join(NUMERIC_FIELDS),
    ),
    ("abs(dual)>=10", "by magnitude"),
    ("index=100..200", "a range"),
    ("binding x", "side by side, all terms must hold"),
    ("not (a or b)", "or, not and parentheses; case does not matter"),
)
_DIFF_WORDS = (
    "broken",
    "in a diff; also " + ", ".join(word for word in (*CHANGES, *DELTAS) if word != "broken"),
)
_SPELLINGS = (
    (".", "exactly 0; 0.00000 is merely tiny"),
    ("1.0", "exactly 1"),
    ("None", "no limit"),
)


# By heading: a key or a term, its meaning, and the role of the former.
HelpParts = dict[str, list[tuple[str, str, str]]]

LOG_HELP: HelpParts = {
    "Keys in the raw log": [
        (*_MOVING[0], "accent"),
        ("← → h l", "Scroll sideways", "accent"),
        ("/", "Search; case does not matter", "accent"),
        ("n N", "Next match, previous match", "accent"),
        ("r", "Read the file again, and go back to the tables", "accent"),
        ("Esc q", "Back to the tables", "accent"),
    ]
}


def main_help(scopes: set[str]) -> HelpParts:
    """The keys that work in these scopes, the legend of the tables, and the filter language."""
    keys: list[tuple[str, str, str]] = []
    for action in (action for action in ACTIONS if action.scope in scopes):
        shown, title = action.shown, action.title
        if action.brief:
            before = keys.pop()
            shown, title = f"{before[0]} {shown}", f"{before[1]}, {action.brief}"
        keys.append((shown, title, "accent"))
    legend = [(key.name, meaning, f"key-{key.name}") for key, meaning in KEY_MEANINGS.items()]
    legend.insert(1, (UNKEYED, "violated, though the solver printed no I key", f"key-{UNKEYED}"))
    legend += [(state.name, meaning, "strong") for state, meaning in STATE_MEANINGS.items()]
    return {
        "Keys": [(*pair, "accent") for pair in _MOVING] + keys,
        "Legend": legend + [(*pair, "muted") for pair in _SPELLINGS],
        "Filters": [(*pair, "accent") for pair in (*FILTER_EXAMPLES, _DIFF_WORDS)],
    }


class _ScrollingText(VerticalScroll):
    BINDINGS = [*VERTICAL_KEYS]

    def action_move(self, lines: int) -> None:
        self.scroll_relative(y=lines, animate=False)

    def action_page(self, pages: float) -> None:
        self.action_move(round(pages * self.size.height))


class Help(Dialog[None]):
    BINDINGS = [Binding("question_mark", "close")]

    def __init__(self, parts: HelpParts) -> None:
        super().__init__()
        self._parts = list(parts.items())

    def compose(self) -> ComposeResult:
        text = _ScrollingText(LinesView(self._draw))
        if len(self._parts) == 1:
            yield self.box("Help", "Esc close", text)
        else:
            yield self.box("Help: keys, legend, filters", "↓ PgDn more · Esc close", text)

    def _draw(self, width: int) -> list[StyledLine]:
        first, *others = self._parts
        if width < 130 or not others:
            return [line for part in self._parts for line in self._part(*part, width)][:-1]
        half = width // 2
        right = [line for part in others for line in self._part(*part, half)]
        return side_by_side(self._part(*first, half - 2), half, right)[:-1]

    def _part(self, title: str, items: list[tuple[str, str, str]], width: int) -> list[StyledLine]:
        indent = max(len(term) for term, _, _ in items) + 3
        lines = [[Fragment(title, "strong")]]
        for term, words, role in items:
            for k, text in enumerate(wrap_line([Fragment(words)], max(width - indent, 10))):
                label = term if k == 0 else ""
                blanks = " " * (indent - 1 - len(label))
                lines.append([Fragment(" "), Fragment(label, role), Fragment(blanks), *text])
        return [*lines, []]
