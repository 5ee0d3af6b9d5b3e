"""The application: themes, the mouse, help and the command palette, around one screen."""

from collections.abc import Callable, Iterable
from functools import partial

from textual.app import App, SystemCommand
from textual.binding import Binding
from textual.screen import Screen

from soltui.ui.actions import ACTIONS
from soltui.ui.browser import Browser
from soltui.ui.mouse import capture_mouse


class Viewer(App[str]):
    """Exits with an error message, if loading failed."""

    TITLE = "soltui"
    CSS_PATH = "soltui.tcss"
    BINDINGS = [Binding("ctrl+c", "quit", priority=True)]

    def __init__(self, first_screen: Callable[[], Browser], mouse: bool = True) -> None:
        super().__init__()
        self._first_screen, self.mouse_wanted = first_screen, mouse
        self.animation_level = "none"  # every frame costs bytes over SSH

    def get_default_screen(self) -> Browser:
        return self._first_screen()

    def get_system_commands(self, screen: Screen[object]) -> Iterable[SystemCommand]:
        scopes = screen.SCOPES if isinstance(screen, Browser) else ()
        for action in ACTIONS:
            if action.scope in scopes:
                run = partial(self.run_action, action.action, screen)
                yield SystemCommand(action.title, f"Key: {action.shown}", run)
        yield SystemCommand("Choose a theme", "From all of Textual's", self.action_change_theme)

    def action_help(self) -> None:
        from soltui.ui.help import Help

        if isinstance(self.screen, Browser):
            self.push_screen(Help(self.screen.SCOPES))

    def action_toggle_mouse(self) -> None:
        self.mouse_wanted = not self.mouse_wanted
        capture_mouse(self, self.mouse_wanted)
        words = "on." if self.mouse_wanted else "off: the terminal can select text."
        self.notify(f"Mouse capture is {words}", timeout=3)
