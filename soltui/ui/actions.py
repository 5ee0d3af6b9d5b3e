"""Every command of the viewer, once: its keys, the help screen and the palette come from here."""

from typing import Literal, NamedTuple

from textual.binding import Binding, BindingType

# Where an action works. Each screen binds the scopes that it has methods for.
Scope = Literal["table", "solution", "file"]


class Action(NamedTuple):
    keys: str  # as Textual names them
    shown: str
    action: str
    title: str
    scope: Scope = "table"


ACTIONS = (
    Action("i", "i", "toggle_key('infeasible')", "Show the infeasible entries"),
    Action("n", "n", "toggle_key('nonoptimal')", "Show the nonoptimal entries (N)"),
    Action("d", "d", "toggle_key('degenerate')", "Show the degenerate entries (D)"),
    Action("a", "a", "toggle_key('alternative')", "Show the alternative optima (A)"),
    Action("slash", "/", "filter", "Filter as you type"),
    Action("escape", "Esc", "clear", "Clear the filter"),
    Action("s", "s", "sort", "Sort by the current column; again to reverse"),
    Action("S", "S", "sort(True)", "Sort by magnitude"),
    Action("tab", "Tab", "next_tab(1)", "Next tab"),
    Action("shift+tab", "Shift+Tab", "next_tab(-1)", "Previous tab"),
    Action("1", "1", "tab('rows')", "ROWS"),
    Action("2", "2", "tab('columns')", "COLUMNS"),
    Action(
        "3", "3", "tab('summary')", "SUMMARY: the verdict, findings and convergence", "solution"
    ),
    Action("4", "4", "tab('groups')", "GROUPS: entries rolled up by name", "solution"),
    Action("enter", "Enter", "open", "Details of an entry; the entries of a finding or group"),
    Action("w", "w", "worst", "Go to the worst entry", "solution"),
    Action("colon", ":", "go_to", "Go to a Number", "solution"),
    Action("y", "y", "copy", "Copy the current line to the clipboard"),
    Action("e", "e", "export", "Export", "solution"),
    Action("less_than_sign", "<", "step(-1)", "Previous solve", "file"),
    Action("greater_than_sign", ">", "step(1)", "Next solve", "file"),
    Action("p", "p", "pick", "Pick a solve from the list", "file"),
    Action("c", "c", "compare", "Compare with the solve before", "file"),
    Action("L", "L", "log", "Show the raw log at this line", "file"),
    Action("r", "r", "reload", "Read the file again", "file"),
    Action("t", "t", "app.toggle_dark", "Dark or light theme"),
    Action("m", "m", "app.toggle_mouse", "Mouse capture off or on, to select text"),
    Action("question_mark", "?", "app.help", "Help"),
    Action("q", "q", "leave", "Quit"),
)


def bindings(scope: Scope) -> list[BindingType]:
    # Priority bindings run in the order typed; others wait in queues and could be overtaken.
    return [Binding(a.keys, a.action, a.title, priority=True) for a in ACTIONS if a.scope == scope]


def moves(**actions: str) -> list[BindingType]:
    """Bind the usual movement keys, by direction, to actions."""
    keys = {
        "up": "up,k",
        "down": "down,j",
        "left": "left,h",
        "right": "right,l",
        "page_up": "pageup,ctrl+b",
        "page_down": "pagedown,ctrl+f,space",
        "top": "home,g",
        "bottom": "end,G",
    }
    return [Binding(keys[move], action, priority=True) for move, action in actions.items()]
