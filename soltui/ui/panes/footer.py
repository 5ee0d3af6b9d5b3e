"""The lines below the table: the filter in force, and the keys that are of most use now."""

from soltui.analysis.filter import misspelling
from soltui.support.words import printable
from soltui.ui.page import Page, language
from soltui.ui.panes.context import DrawContext
from soltui.ui.panes.lines import (
    Fragment,
    StyledLine,
    cut,
    joined,
    line_width,
    padded,
    styled,
    wrap_line,
)

Hint = tuple[str, str, str]  # a key, a word for it, and the action of a click

_INFEASIBLE = "i", "infeasible", "toggle_key('infeasible')"
_NONOPTIMAL = "n", "nonoptimal", "toggle_key('nonoptimal')"
_FILTER = "/", "filter", "filter"
_ORDER = "o", "order", "order"
_PICTURE = "v", "picture", "picture"
_EXPORT = "e", "export", "export"
_ENTRIES = "Enter", "show entries", "open"
_LOG = "L", "log", "log"


def hints_for(context: DrawContext) -> list[Hint]:
    """The keys that do something for this solve on this tab, the most useful first."""
    page, state = context.page, context.state
    hints = _hints_of_diff(context) if page.diff else _hints_of_tab(context)
    if state.earlier and not (state.filter.expression or page.diff):  # else it is shown elsewhere
        hints.insert(0, ("Esc", "back", "back"))
    if page.item.file:
        hints.append(_LOG)
    return hints


def _hints_of_diff(context: DrawContext) -> list[Hint]:
    if context.state.tab == "summary":
        return [_EXPORT]
    words = "/", "filter (broken, moved…)", "filter"
    return [words, _PICTURE, ("Enter", "details", "open"), _ORDER, _EXPORT]


def _hints_of_tab(context: DrawContext) -> list[Hint]:
    page, tab = context.page, context.state.tab
    if tab == "solves":
        compare = "c", "compare with the run" if page.has_trials else "compare", "compare"
        failed = "i", "failed", "toggle_key('infeasible')"
        return [("Enter", "open", "open"), compare, failed, _ORDER, _FILTER, _EXPORT]
    hints = []
    if page.is_trial:
        hints.append(("c", "compare with the run", "compare"))
    elif page.has_trials:
        hints.append(("p", "trials", "tab('solves')"))
    if tab == "summary":
        item = context.summary_item
        if item and item.filter and page.solution.has_listing:
            hints.append(_ENTRIES)
        return [*hints, ("e", "export as Markdown", "export")]
    if tab == "groups":
        return [*hints, _ENTRIES, ("v", "other picture", "picture"), _ORDER, _FILTER, _EXPORT]
    if tab == "iterations":
        return [*hints, _FILTER, _ORDER, ("v", "plots", "picture"), _EXPORT]
    return hints + _hints_of_entries(page)


def _hints_of_entries(page: Page) -> list[Hint]:
    assert page.tally is not None
    hints = []
    if page.tally.infeasible:
        hints.append(_INFEASIBLE)
    if "N" in page.tally.keys:
        hints.append(_NONOPTIMAL)
    if not hints:  # what is left to ask is which limits hold the objective back
        hints.append(("b", "binding", "toggle_key('binding')"))
    hints += [_FILTER, _ORDER, _EXPORT]
    if page.worst:
        hints.append(("w", "worst", "worst"))
    hints += [_PICTURE, ("s", "sort this column", "sort")]
    if page.tally.keys:
        hints.append(("f F", "flagged", "flagged(1)"))
    if page.solution.matrix is not None:
        hints.append(("Enter", "terms", "open"))
    return hints


def footer_line(hints: list[Hint], always: list[Hint], width: int) -> StyledLine:
    """Show as many of `hints` as fit before those that are always shown."""
    items = [styled([(key, "accent"), (f" {word}", "")], do) for key, word, do in hints + always]
    while len(items) > len(always) and line_width(joined(items)) > width - 2:
        del items[len(items) - len(always) - 1]
    return padded([Fragment(" "), *joined(items)], width, "footer")


def filter_rule(context: DrawContext, width: int) -> StyledLine:
    """The horizontal rule under the table, with the filter written into it."""
    state, expression = context.state, context.state.filter.expression
    if not expression or (context.typing and not state.filter.toggles):  # the prompt shows it
        return [Fragment("─" * width, "rule")]
    undo = " back " if state.filter.opened and state.earlier else " clears "
    hint = styled([(" Esc", "accent"), (undo, "muted"), ("─", "rule")], "back")
    spans = [("─ ", "rule"), ("/ ", "accent"), (f"{printable(expression)} ", "strong")]
    shown = cut(styled(spans, "filter"), width - line_width(hint))
    return [*shown, Fragment("─" * (width - line_width(shown + hint)), "rule"), *hint]


def why_empty(context: DrawContext, width: int) -> list[StyledLine]:
    """Say why a table has no lines, and where its matches are."""
    return wrap_line([Fragment(_reason(context))], width)


def _last_word(context: DrawContext) -> str:
    return context.state.filter.text.strip().lower().rpartition(" ")[2]


def _reason(context: DrawContext) -> str:
    page, tab = context.page, context.state.tab
    if tab not in page.tables:
        return "Working…"
    undo = "" if context.typing else "Esc clears the filter."
    if tab not in page.entries:
        return f"No {'entries' if tab == 'groups' else tab} match. {undo}"
    if not len(page.entries[tab].section):
        return f"No {tab} differ." if page.diff else f"There are no {tab} to show."
    key, other = (2, "columns") if tab == "rows" else (1, "rows")
    if count := len(page.tables[other]):
        there = f"{other.upper()} has {count:,}: press {'Enter' if context.typing else key}."
    elif (word := _last_word(context)) in language(tab, page.diff is not None).numbers:
        there = f"Compare the field, as in {word}>1."
    elif hint := misspelling(context.state.filter.text):
        there = f"Nor do any {other}. The word {hint}"
    else:
        there = f"Nor do any {other}."
    return f"No {tab} match. {there} {undo}"
