"""The file's own text, opened at one line."""

import asyncio
import os
import re

import numpy as np
from textual.app import ComposeResult
from textual.binding import Binding
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from soltui.model.codes import Ints
from soltui.readers.opened import OpenedFile
from soltui.support.errors import FileChanged, SoltuiError
from soltui.support.words import decode, printable
from soltui.ui.dialogs.dialog import Dialog
from soltui.ui.dialogs.help import LOG_HELP, Help
from soltui.ui.panes.lines import (
    Fragment,
    StyledLine,
    cut,
    line_width,
    padded,
    spread,
    styled,
    wrap_line,
)
from soltui.ui.widgets.lines_view import LinesView
from soltui.ui.widgets.movement import VERTICAL_KEYS, movement_keys
from soltui.ui.widgets.prompt import Prompt
from soltui.ui.widgets.styles import look_of, strip_of

_MAX_FOLLOWED = 50 << 20  # bytes; a followed log is read whole again every second
_MAX_SHOWN = 2000  # bytes of a line


def _read(file: OpenedFile) -> tuple[bytes, Ints]:
    """The text, and where each line starts; the last is its end."""
    text = file.raw_log()
    ends = np.flatnonzero(np.frombuffer(text, np.uint8) == ord("\n"))
    return text, np.append(0, ends + 1)


class LogView(ScrollView, can_focus=True):
    BINDINGS = [*VERTICAL_KEYS, *movement_keys(left="sideways(-16)", right="sideways(16)")]

    def __init__(self, line: int | None) -> None:
        super().__init__()
        self._marked = line
        self.sought = ""
        self._folded: bytes | None = None
        self._text, self._starts = b"", np.zeros(1, np.int64)

    @property
    def text_size(self) -> int:
        return len(self._text)

    def show(self, text: bytes, starts: Ints) -> None:
        self._take(text, starts)
        self.mark(self._marked)

    def grow(self, text: bytes, starts: Ints) -> None:
        """Take a longer text. The view stays where it is, or at the end if it was there."""
        if text != self._text:
            at_end = self.scroll_offset.y >= self.max_scroll_y
            self._take(text, starts)
            self.refresh()
            if at_end:
                self.scroll_end(animate=False)

    def _take(self, text: bytes, starts: Ints) -> None:
        self._text, self._starts, self._folded = text, starts.astype(np.int64, copy=False), None
        widest = min(int(np.diff(starts).max(initial=0)), _MAX_SHOWN)
        self.virtual_size = Size(widest + len(str(len(starts))) + 3, len(starts) - 1)

    def mark(self, line: int | None) -> None:
        self._marked = line or self._marked
        top = (self._marked or 0) - self.app.size.height // 2
        self.call_after_refresh(self.scroll_to, y=top, animate=False)
        self.refresh()

    def find(self, direction: int) -> int | None:
        """The next or previous line with the text that is sought, going round at the ends."""
        text = self._folded = self._folded or self._text.lower()
        sought, line = self.sought.encode(errors="replace").lower(), self._marked or 0
        if not self.scroll_offset.y < line <= self.scroll_offset.y + self.size.height:
            line = self.scroll_offset.y  # the mark has been left behind
        line = min(line, len(self._starts) - 1)
        if direction > 0:
            at = text.find(sought, self._starts[line])
            at = text.find(sought) if at < 0 else at
        else:
            at = text.rfind(sought, 0, self._starts[max(line - 1, 0)])
            at = text.rfind(sought) if at < 0 else at
        return None if at < 0 else int(self._starts.searchsorted(at, "right"))

    def action_sideways(self, columns: int) -> None:
        self.scroll_relative(x=columns, animate=False)

    def action_move(self, lines: int) -> None:
        self.scroll_relative(y=lines, animate=False)

    def action_page(self, pages: float) -> None:
        self.action_move(round(pages * self.size.height))

    def render_line(self, y: int) -> Strip:
        return strip_of(self._line(y), self.size.width, look_of(self))

    def _line(self, y: int) -> StyledLine:
        x, top = self.scroll_offset
        if (at := top + y) >= len(self._starts) - 1:
            return []
        start, end = self._starts[at : at + 2]
        text = printable(decode(self._text[start : min(end - 1, start + _MAX_SHOWN)]).expandtabs())
        if end - 1 > start + _MAX_SHOWN:
            text += "…"
        parts = re.split(f"(?i)({re.escape(self.sought)})", text[x:]) if self.sought else [text[x:]]
        line = [Fragment(part, "current" if k % 2 else "") for k, part in enumerate(parts)]
        number = f"{at + 1:{len(str(len(self._starts)))}}"
        if at + 1 != self._marked:
            return [Fragment(f"{number} ", "muted"), *line]
        line = [Fragment(f"{number}▌", "accent"), *line]
        return padded(line, max(self.size.width, line_width(line)), "cursor")


class LogScreen(Dialog[bool]):
    """The raw log, with its search. Its result is True if the file is to be read again."""

    BINDINGS = [
        Binding("slash", "search", priority=True),
        Binding("enter", "find", priority=True),
        Binding("n", "next(1)", priority=True),
        Binding("N", "next(-1)", priority=True),
        Binding("r", "reload", priority=True),
        Binding("question_mark", "help", priority=True),
    ]

    def __init__(self, file: OpenedFile, line: int | None, follow: bool = False) -> None:
        super().__init__()
        self._follow = follow
        self._file, self._view = file, LogView(line)
        self._state = "Reading…"
        self._trouble = ""  # why there is no log to show
        self._prompt: Prompt | None = None

    def compose(self) -> ComposeResult:
        yield LinesView(self._draw_trouble)
        yield self._view
        yield LinesView(self._draw_footer, "footer")

    def _draw_trouble(self, width: int) -> list[StyledLine]:
        return (
            wrap_line([Fragment(printable(self._trouble), "doubt")], width) if self._trouble else []
        )

    def _draw_footer(self, width: int) -> list[StyledLine]:
        keys = [
            ("/", "accent"),
            (" search  ", ""),
            ("?", "accent"),
            (" help  ", ""),
            ("Esc", "accent"),
            (" back ", ""),
        ]
        if self._trouble:
            keys[:2] = [("r", "accent"), (" read again  ", "")]
        elif self._view.sought:
            keys = [("n N", "accent"), (" next, previous  ", ""), *keys]
        right = styled(keys)
        left = cut([Fragment(f" {printable(self._state)}")], max(width - line_width(right) - 2, 8))
        return [padded(spread(left, right, width), width, "footer")]

    def _say(self, state: str = "") -> None:
        self._state = state or os.path.basename(self._file.name)
        for view in self.query(LinesView):
            view.redraw()

    def on_mount(self) -> None:
        self.run_worker(self._load())

    async def _load(self) -> None:
        try:
            self._view.show(*await asyncio.to_thread(_read, self._file))
            self._say()
            while self._follow and self._view.text_size < _MAX_FOLLOWED:
                await asyncio.sleep(1)
                self._view.grow(*await asyncio.to_thread(_read, self._file))
            if self._follow:
                self._say(f"Not followed past {_MAX_FOLLOWED >> 20} MB; L reads it again")
        except SoltuiError as error:
            self._trouble = f"{error}."
            if isinstance(error, FileChanged):
                self._trouble += " The tables are still those of the earlier run; r reads it again."
            self._say()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return (
            action not in ("search", "next", "reload", "help") if self._prompt else action != "find"
        )

    def action_help(self) -> None:
        self.app.push_screen(Help(LOG_HELP))

    def action_reload(self) -> None:
        self.dismiss(True)

    async def action_search(self) -> None:
        self._prompt = Prompt("/", "", "text to find; case does not matter")
        await self.mount(self._prompt, before="#footer")
        self.set_focus(self._prompt.input)

    async def action_find(self) -> None:
        if self._prompt:
            self._view.sought = await self._prompt.typed() or self._view.sought
            self.action_close()
            await self.action_next(1)

    async def action_next(self, direction: int) -> None:
        if self._view.sought:
            line = await asyncio.to_thread(self._view.find, direction)
            self._view.mark(line)
            self._say("" if line else f"Not found: {self._view.sought}")

    def action_close(self) -> None:
        if self._prompt:
            self.set_focus(self._view)
            self._prompt.remove()
            self._prompt = None
        else:
            self.dismiss(None)
