"""What each role looks like. Every key has its own text style too, so colour is never alone."""

from functools import cache

from rich.style import Style
from rich.text import Text
from textual.dom import DOMNode

from soltui.report.headline import Span

# Role: text style, colour on dark, colour on light.
_ROLES = {
    "": ("", "", ""),
    "strong": ("bold", "", ""),
    "muted": ("", "#8a919c", "#666c76"),
    "rule": ("", "#4a4f57", "#9aa0a8"),
    "accent": ("bold", "#6cb6ff", "#0550ae"),
    "good": ("bold", "#6bd08a", "#116329"),
    "doubt": ("bold", "#e8b94e", "#7d4e00"),
    "bad": ("bold", "#ff7b72", "#b3101c"),
    "verdict-good": ("bold reverse", "#6bd08a", "#116329"),
    "verdict-doubt": ("bold reverse", "#e8b94e", "#7d4e00"),
    "verdict-bad": ("bold reverse", "#ff7b72", "#b3101c"),
    "key-I": ("bold reverse", "#ff7b72", "#b3101c"),
    "key-!": ("bold underline", "#f08cf0", "#9a1b9a"),
    "key-N": ("bold", "#e8b94e", "#7d4e00"),
    "key-D": ("underline", "#56d4dd", "#0a6870"),
    "key-A": ("italic", "#a9b4ff", "#3b3fc4"),
    "current": ("bold reverse", "#6cb6ff", "#0550ae"),
    "cursor": ("", "on #26384f", "on #bcd5f2"),
    "heading": ("bold", "on #232730", "on #cfd3d9"),
}


@cache
def _styles(dark: bool) -> dict[str, Style]:
    return {role: Style.parse(f"{s} {d if dark else li}") for role, (s, d, li) in _ROLES.items()}


def styles_of(node: DOMNode) -> dict[str, Style]:
    return _styles(node.app.current_theme.dark)


@cache
def _combined(dark: bool, base: Style, row: str) -> dict[str, Style]:
    return {role: base + _styles(dark)[row] + style for role, style in _styles(dark).items()}


def styles_over(node: DOMNode, row: str = "") -> dict[str, Style]:
    """Each role's whole style in this widget, on a line that has the role `row`."""
    return _combined(node.app.current_theme.dark, node.rich_style, row)


def styled(node: DOMNode, spans: list[Span]) -> Text:
    """Spans as Rich text, which is never parsed for markup."""
    styles = styles_of(node)
    return Text.assemble(*((text, styles[role]) for text, role in spans))


def clickable(text: Text, action: str) -> Text:
    """Run a screen's action on a click; see `Bar`."""
    text.stylize(Style.from_meta({"action": action}))
    return text
