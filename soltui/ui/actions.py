"""Every command of the viewer, once: its keys, the help screen and the palette come from here."""

from typing import Literal, NamedTuple, get_args

from textual.binding import Binding, BindingType

from soltui.ui.page import Page

# What an action needs: nothing, any table, a solve rather than a diff, or a file.
Scope = Literal["always", "table", "solution", "file"]


class Action(NamedTuple):
    """A key, and the `action_` method of the app that it calls."""

    keys: str  # as Textual names them
    shown: str
    action: str
    title: str
    scope: Scope = "table"
    brief: str = ""  # if given, help adds this to the line above rather than start a new one


ACTIONS = (
    Action("i", "i", "toggle_key('infeasible')", "Show the infeasible, or the failed solves"),
    Action("n", "n", "toggle_key('nonoptimal')", "Show the nonoptimal"),
    Action("d", "d", "toggle_key('degenerate')", "Show the degenerate", brief="degenerate"),
    Action("a", "a", "toggle_key('alternative')", "Show the alternative", brief="alternative"),
    Action("b", "b", "toggle_key('binding')", "Show the binding", brief="binding"),
    Action("slash", "/", "filter", "Filter as you type"),
    Action("escape", "Esc", "back", "One step back", "always"),
    Action("s", "s", "sort", "Sort by this column (again reverses)"),
    Action("S", "S", "sort(True)", "Sort by magnitude", brief="or by magnitude"),
    Action("tab", "Tab", "next_tab(1)", "Next tab"),
    Action("shift+tab", "Shift+Tab", "next_tab(-1)", "Previous tab"),
    Action("1", "1", "tab('rows')", "ROWS"),
    Action("2", "2", "tab('columns')", "COLUMNS", brief="COLUMNS"),
    Action("3", "3", "tab('summary')", "SUMMARY: why it failed, or what holds it back"),
    Action("4", "4", "tab('groups')", "GROUPS: entries rolled up by name or block", "solution"),
    Action("5", "5", "fifth_tab", "ITERATIONS; with several solves, SOLVES", "solution"),
    Action("6", "6", "tab('iterations')", "ITERATIONS", "solution", "then ITERATIONS"),
    Action("p", "p", "tab('solves')", "SOLVES: all solves and files", "file"),
    Action("enter", "Enter", "open", "Details of an entry; the entries of a cause or group"),
    Action("v", "v", "picture", "Picture the group; again for violation, dual"),
    Action("w", "w", "worst", "Go to the worst entry", "solution"),
    Action("f", "f", "flagged", "Next flagged entry", "solution"),
    Action("colon", ":", "go_to", "Go to a Number or a name; :q quits"),
    Action("y", "y", "copy", "Copy the current line"),
    Action("e", "e", "export", "Export", "solution"),
    Action("less_than_sign", "<", "step(-1)", "Previous solve", "file"),
    Action("greater_than_sign", ">", "step(1)", "Next solve", "file", "next solve"),
    Action("c", "c", "compare", "Compare with the solve before; in SOLVES, any two", "file"),
    Action("L", "L", "log", "The raw log at this line", "file"),
    Action("r", "r", "reload", "Read the file again", "file"),
    Action("t", "t", "toggle_dark", "Dark or light theme", "always"),
    Action("m", "m", "toggle_mouse", "Mouse off or on, to select text", "always"),
    Action("question_mark", "?", "help", "Help", "always"),
    Action("q", "q", "leave", "Quit", "always", "quit"),
)
# By name. The keys of the tabs share one, and `to_tab` knows which tabs there are.
_SCOPES: dict[str, Scope] = {action.action.partition("(")[0]: action.scope for action in ACTIONS}
_SCOPES |= dict.fromkeys(("tab", "move", "page", "scroll", "sideways"), "table")
_SCOPES |= dict.fromkeys(("point_at", "jump", "choose_column", "sort_by", "show"), "table")
_SCOPES["show_failed"] = "file"


def bindings() -> list[BindingType]:
    # Priority bindings run in the order typed; others wait in queues and could be overtaken.
    return [Binding(a.keys, a.action, a.title, priority=True) for a in ACTIONS]


def scope_of(action: str) -> Scope | None:
    """What an action needs, or None for one of Textual's own."""
    return _SCOPES.get(action)


def available(page: Page | None) -> tuple[Scope, ...]:
    if page is None:
        return ("always",)
    if page.diff:
        return "always", "table"
    if page.item.file is None:
        return "always", "table", "solution"
    return get_args(Scope)
