"""Drive the viewer through Textual's pilot, and read its screen as plain text."""

import asyncio
import threading
from contextlib import asynccontextmanager
from dataclasses import replace

from textual import events
from textual.keys import _character_to_key

from soltui.readers.names.files import NameFiles
from soltui.readers.opened import open_file
from soltui.readers.solve_list import ListedSolve, SolveList
from soltui.readers.source import Source
from soltui.ui.background import Background
from soltui.ui.launch import diff_viewer, viewer_of
from soltui.ui.loader import Loader
from soltui.ui.page import make_page, opening_tab, request_for
from soltui.ui.panes.context import DrawContext
from soltui.ui.panes.layout import draw_frame
from soltui.ui.state import ViewState


def _is_working():
    """`Background` does its work in timers."""
    return any(isinstance(thread, threading.Timer) for thread in threading.enumerate())


class User:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def strips(self):
        return self.app.screen._compositor.render_strips()

    @property
    def lines(self):
        return [" ".join(strip.text.split()) for strip in self.strips]

    @property
    def text(self):
        """The screen, with every run of blanks and line ends made one blank."""
        return " ".join(self.lines)

    @property
    def cursor(self):
        return next(line[1:].strip() for line in self.lines if line.startswith("▌"))

    @property
    def numbers(self):
        """The Numbers of the lines in the table."""
        start = next(k for k, line in enumerate(self.lines) if "Violation" in line) + 1
        words = [line.strip("▌").split()[:1] for line in self.lines[start:-5]]
        return [int(word[0]) for word in words if word and word[0].isdigit()]

    async def press(self, *keys):
        """Without the pilot's waits for an idle processor, which are most of a test's time."""
        for key in keys:
            name = _character_to_key(key) if len(key) == 1 and not key.isalnum() else key
            event = events.Key(name, key if len(key) == 1 else None)
            event.set_sender(self.app)
            self.app.post_message(event)
            await self.settle()

    async def settle(self):
        """Until every message has been handled, and all work in threads is done."""
        while True:
            # A thread posts its message last, and handling that may start the next thread.
            was_working = _is_working()
            for _ in range(4):
                await self.pilot.pause(0)
            if not (was_working or _is_working()):
                return
            await self.pilot.pause(0.01)

    async def sees(self, text):
        for _ in range(250):
            if text in self.text:
                return
            await asyncio.sleep(0.02)
        raise AssertionError(f"{text!r} is not in:\n" + "\n".join(self.lines))

    async def click(self, text, times=1):
        y, line = next((y, s.text) for y, s in enumerate(self.strips) if text in s.text)
        await self.pilot.click(offset=(line.index(text), y), times=times)
        await self.settle()


@asynccontextmanager
async def running(app, size=(80, 24)):
    async with app.run_test(size=size, notifications=True) as pilot:
        user = User(pilot)
        await user.settle()
        yield user


def viewing(paths, size=(80, 24), follow=False, state=None):
    """One file, or a list of them."""
    several = isinstance(paths, list)
    loader = Loader([Source(str(p)) for p in (paths if several else [paths])], NameFiles(), follow)
    loader.answered.wait(30)
    return running(viewer_of(loader, state or ViewState(tab="solves" if several else "")), size)


def solution_in(path):
    return open_file(Source(str(path)), NameFiles()).solution(0)


def comparing(old, new, size=(80, 24)):
    """As `soltui diff OLD NEW` does."""
    files = [open_file(Source(str(path)), NameFiles()) for path in (old, new)]
    pair = [ListedSolve(file.solves[0], file, 0) for file in files]
    return running(diff_viewer(*pair, ViewState(), mouse=True), size)


def drawn(solve_list, state, size=(80, 24)):
    """The main screen's lines, made from nothing but the state, and with no app."""
    page = make_page(request_for(solve_list, state))
    state = state if state.tab else replace(state, tab=opening_tab(page))
    page = make_page(request_for(solve_list, state), page)
    return draw_frame(DrawContext(page, state, Background()), size[0], size[1] - 1).lines


def screen_of(path, tab="", size=(80, 24), **state):
    solve_list = SolveList([open_file(Source(str(path)), NameFiles())])
    lines = drawn(solve_list, ViewState(tab=tab, **state), size)
    return ["".join(fragment.text for fragment in line).rstrip() for line in lines]
