"""The line at the bottom where a filter or a Number is typed, with history and completion."""

import asyncio
from collections.abc import Callable, Sequence

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Input, Static

from soltui.support.limits import MAX_FILTER


class Prompt(Horizontal):
    BINDINGS = [Binding("up", "recall(-1)"), Binding("down", "recall(1)")]

    def __init__(self, prefix: str, value: str, hint: str, history: Sequence[str] = ()) -> None:
        """`history` is what was typed before, oldest first."""
        super().__init__()
        self.prefix = prefix
        self.input = Input(
            value, hint, select_on_focus=False, compact=True, max_length=MAX_FILTER + 1
        )
        self.input.cursor_blink = False
        self._history = [*(text for text in history if text != value), value]
        self._recalled = len(self._history) - 1
        self._completed = ""  # the text that these are of
        self._completions: list[str] = []

    def compose(self) -> ComposeResult:
        yield Static(self.prefix, markup=False)
        yield self.input

    async def typed(self) -> str:
        """The text, once the keys that are still on their way have arrived."""
        arrived = asyncio.Event()
        if self.input.call_later(arrived.set):
            await arrived.wait()
        return self.input.value

    def _put(self, text: str) -> None:
        self.input.value, self.input.cursor_position = text, len(text)

    def action_recall(self, step: int) -> None:
        self._history[self._recalled] = self.input.value
        self._recalled = max(min(self._recalled + step, len(self._history) - 1), 0)
        self._put(self._history[self._recalled])

    @property
    def other_completions(self) -> list[str]:
        """While Tab goes through several: what each of the next would put in."""
        if self.input.value not in self._completions:
            return []
        index = self._completions.index(self.input.value)
        common = self._completed.rfind(" ") + 1
        return [
            text[common:] for text in self._completions[index + 1 :] + self._completions[:index]
        ]

    async def complete(self, completions: Callable[[str], list[str]], step: int) -> None:
        """Put in the first completion, and at each further call the next."""
        text = await self.typed()
        if text in self._completions and len(self._completions) > 1:
            index = self._completions.index(text) + step
        else:
            self._completed, self._completions, index = text, completions(text), min(step, 0)
        if self._completions:
            self._put(self._completions[index % len(self._completions)])
