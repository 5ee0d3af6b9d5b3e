"""What each role looks like. Every key has its own text style too, so colour is never alone."""

from functools import cache
from itertools import groupby
from operator import attrgetter

from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip
from textual.widget import Widget

from soltui.ui.panes.lines import StyledLine

Look = tuple[Style, bool, bool]  # a widget's own style, whether dark, and whether NO_COLOR is set

# Role: text style, colour on dark, colour on light.
_ROLES = {
    "strong": ("bold", "", ""),
    "muted": ("", "#8a919c", "#666c76"),
    "rule": ("", "#4a4f57", "#9aa0a8"),
    "accent": ("bold", "#6cb6ff", "#0550ae"),
    "curve": ("", "#6cb6ff", "#0550ae"),
    "good": ("bold", "#6bd08a", "#116329"),
    "met": ("", "#6bd08a", "#116329"),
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
    "footer": ("", "on #232730", "on #cfd3d9"),
    "thumb": ("", "on #454b55", "on #aab0b8"),
}
_SHADES = ("muted", "rule", "cursor", "heading", "footer", "thumb")


@cache
def _style(roles: str, base: Style, dark: bool, no_color: bool) -> Style:
    style = base
    for role in roles.split():
        text_style, on_dark, on_light = _ROLES[role]
        # Under NO_COLOR Textual turns colours to greys, which would dim what matters most.
        colour = "" if no_color and role not in _SHADES else on_dark if dark else on_light
        style += Style.parse(f"{text_style} {colour}")
    return style


def look_of(widget: Widget) -> Look:
    return widget.rich_style, widget.app.current_theme.dark, widget.app.no_color


def strip_of(line: StyledLine, width: int, look: Look) -> Strip:
    """Turn a line into what Textual draws. Its text is never parsed for markup."""
    # Each segment costs some 40 bytes of colour codes, so neighbours in one role are joined.
    segments = [
        Segment("".join(fragment.text for fragment in run), _style(role, *look))
        for role, run in groupby(line, attrgetter("role"))
    ]
    return Strip(segments).adjust_cell_length(width, look[0])
