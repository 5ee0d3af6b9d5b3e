"""Every command of the viewer, once: its keys, the help screen and the palette come from here."""

from typing import Literal, NamedTuple

from textual.binding import Binding, BindingType

from soltui.ui.page import Page

# What an action needs: nothing, anything to show, a solve and not a diff, a file, a file and not a
# diff, or a tab of that name.
Scope = Literal[
    "always", "table", "solution", "file", "reload", "rows", "groups", "iterations", "solves"
]


class Action(NamedTuple):
    """A key, and the `action_` method of the app that it calls."""

    keys: str  # as Textual names them
    shown: str
    action: str
    title: str
    scope: Scope = "table"
    brief: str = ""  # if given, help adds this to the line above rather than start a new one

    @property
    def name(self) -> str:
        """The action without its arguments."""
        return self.action.partition("(")[0]


ACTIONS = (
    Action("i", "i", "toggle_key('infeasible')", "Show the infeasible, or the failed solves"),
    Action("n", "n", "toggle_key('nonoptimal')", "Show the nonoptimal"),
    Action("d", "d", "toggle_key('degenerate')", "Show the degenerate", brief="degenerate"),
    Action("a", "a", "toggle_key('alternative')", "Show the alternative", brief="alternative"),
    Action("b", "b", "toggle_key('binding')", "Show the binding", brief="binding"),
    Action("slash", "/", "filter", "Filter as you type"),
    Action("escape", "Esc", "back", "One step back", "always"),
    Action("o", "o", "order", "Order by violation, dual, activity, slack or name"),
    Action("s", "s", "sort", "Sort by this column; again reverses; again unsorts"),
    Action("S", "S", "sort(True)", "The same, by magnitude"),
    Action("tab", "Tab", "next_tab(1)", "Next tab"),
    Action("shift+tab", "Shift+Tab", "next_tab(-1)", "Previous tab"),
    Action("1", "1", "tab('rows')", "ROWS", "rows"),
    Action("2", "2", "tab('columns')", "COLUMNS", "rows", "COLUMNS"),
    Action("3", "3", "tab('summary')", "SUMMARY: why it failed, or what holds it back"),
    Action("4", "4", "tab('groups')", "GROUPS: entries rolled up by name or block", "groups"),
    Action("5", "5", "tab('iterations')", "ITERATIONS: how the run went", "iterations"),
    Action("6,p", "6 p", "tab('solves')", "SOLVES: all solves, files or trials", "solves"),
    Action("enter", "Enter", "open", "The entries of a cause or group; more on this line"),
    Action("v", "v", "picture", "Picture the group; again for violation, dual"),
    Action("w", "w", "worst", "Go to the most infeasible, or else nonoptimal, entry", "solution"),
    Action("f", "f", "flagged(1)", "Next flagged entry", "solution"),
    Action("F", "F", "flagged(-1)", "Previous flagged entry", "solution", "previous"),
    Action("colon", ":", "go_to", "Go to a Number or a name; :q quits"),
    Action("y", "y", "copy", "Copy the current line"),
    Action("e", "e", "export", "Export the table, the summary or a picture of the screen"),
    Action("less_than_sign", "<", "step(-1)", "Previous solve", "solves"),
    Action("greater_than_sign", ">", "step(1)", "Next solve", "solves", "next solve"),
    Action("c", "c", "compare", "Compare with an earlier solve; in SOLVES, any two", "solves"),
    Action("L", "L", "log", "The raw log at this line", "file"),
    Action("r", "r", "reload", "Read the file again", "reload"),
    Action("t", "t", "toggle_dark", "Dark or light theme", "always"),
    Action("m", "m", "toggle_mouse", "Mouse off or on, to select text", "always"),
    Action("question_mark", "?", "help", "Help", "always"),
    Action("q", "q", "leave", "Quit", "always", "quit"),
)
# By name. The keys of the tabs share one, and `to_tab` knows which tabs there are.
_SCOPES: dict[str, Scope] = {action.name: action.scope for action in ACTIONS}
_SCOPES |= dict.fromkeys(("tab", "move", "page", "scroll", "sideways"), "table")
_SCOPES |= dict.fromkeys(("point_at", "jump", "choose_column", "sort_by", "show"), "table")
_SCOPES["show_failed"] = "solves"


def bindings() -> list[BindingType]:
    # Priority bindings run in the order typed; others wait in queues and could be overtaken.
    return [Binding(a.keys, a.action, a.title, priority=True) for a in ACTIONS]


def scope_of(action: str) -> Scope | None:
    """What an action needs, or None for one of Textual's own."""
    return _SCOPES.get(action)


def available(page: Page | None) -> set[str]:
    """The scopes whose actions can work on this page."""
    if page is None:
        return {"always"}
    scopes = {"always", "table", *page.tabs}
    if page.item.file:
        scopes.add("file")
    if not page.diff:
        scopes |= {"solution", "reload"} if page.item.file else {"solution"}
    return scopes


def why_not(action: str, page: Page, tab: str) -> str:
    """Say why one of our actions cannot work here, or "" if it can."""
    scope = _SCOPES[action]
    if tab == "solves" and action in ("worst", "flagged", "picture"):
        return "That key works within a solve; Enter opens this one."
    if scope in available(page):
        return ""
    if scope in ("file", "reload") and page.item.file is None:
        return "This solve did not come from a file, so it has no log to show or read again."
    return (
        "That key does not work in a comparison." if page.diff else "There is only this one solve."
    )
