"""The usual movement keys, for anything that scrolls."""

from textual.binding import Binding, BindingType

_KEYS = {
    "up": "up,k",
    "down": "down,j",
    "left": "left,h",
    "right": "right,l",
    "page_up": "pageup,ctrl+b",
    "page_down": "pagedown,ctrl+f,space",
    "half_up": "ctrl+u",
    "half_down": "ctrl+d",
    "top": "home,g",
    "bottom": "end,G",
}


def movement_keys(**actions: str) -> list[BindingType]:
    """Bind the keys of each direction to an action."""
    return [Binding(_KEYS[move], action, priority=True) for move, action in actions.items()]


# For whatever has `action_move(lines)` and `action_page(pages)`.
VERTICAL_KEYS = movement_keys(
    up="move(-1)",
    down="move(1)",
    page_up="page(-1)",
    page_down="page(1)",
    half_up="page(-0.5)",
    half_down="page(0.5)",
    top="page(-1e9)",
    bottom="page(1e9)",
)
