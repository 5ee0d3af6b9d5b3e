"""What the `/` and `:` prompts do, from the key that opens one to Enter or Esc."""

from dataclasses import replace

from soltui.model.codes import KINDS
from soltui.ui.navigation import to_entries, within_table
from soltui.ui.page import Page, language
from soltui.ui.screen import MainScreen
from soltui.ui.state import Answer, Explained

_FILTER_HINTS = {
    "solves": "a file or verdict, failed, objective<5, iterations>100, cause=conflict",
    "iterations": "infeasible, flags=i, step<1, minors>50, iteration=10..20",
}
_ENTRY_HINT = "a name, infeasible, abs(dual)>10, state=LL,UL, index=5..20"
_QUIT_WORDS = ("q", "q!", "qa", "qa!", "quit")


class Prompting:
    """The prompts' memory: the filters that were typed, and the state that Esc returns to."""

    def __init__(self, main: MainScreen) -> None:
        self._main = main
        self._filters_typed: list[str] = []
        self._before = main.state

    async def ask_for_filter(self) -> None:
        state = self._main.state
        hint = _FILTER_HINTS.get(state.tab, _ENTRY_HINT)
        await self._ask("/", state.filter.text, hint, self._filters_typed)

    async def ask_where_to(self, page: Page) -> None:
        hint = "the number in the first column; q quits"
        if self._goes_to_entries(page):
            hint = "a Number, from the first column of either table, or a name; q quits"
        await self._ask(":", "", hint, [])

    async def _ask(self, prefix: str, text: str, hint: str, history: list[str]) -> None:
        from soltui.ui.widgets.prompt import Prompt

        main = self._main
        self._before = main.state
        prompt = main.prompt = Prompt(prefix, text, hint, history)
        await main.mount(prompt, before="#footer")
        main.set_focus(prompt.input)
        main.say(None)

    def _goes_to_entries(self, page: Page) -> bool:
        return self._main.state.tab not in ("iterations", "solves") and not page.diff

    def changed(self, prefix: str, text: str) -> None:
        main = self._main
        if main.page is None:
            return
        if prefix == "/":
            self._answer(text)
        else:
            names_entry = self._goes_to_entries(main.page) and text.strip() not in _QUIT_WORDS
            main.typed_entry = text.strip() if names_entry else ""
            main.say(None)

    def _answer(self, text: str) -> bool:
        """Act on what was typed. A mistake is explained, and the last good result stays."""
        main = self._main
        if main.prompt is None or main.page is None:
            return True
        answer: Answer
        if main.prompt.prefix == "/":
            answer = within_table.filtered(main.state, text)
        else:
            answer = to_entries.to_typed(main.page, main.state, text)
        if isinstance(answer, str):
            main.say(answer, "bad")
            return False
        main.go(answer)
        return True

    async def accept(self, prefix: str, text: str) -> None:
        main = self._main
        if prefix == ":" and text.strip() in _QUIT_WORDS:
            main.app.exit()
        elif self._answer(text):
            state, message = main.state, main.message
            if prefix == "/" and text.strip():
                self._filters_typed = [*(t for t in self._filters_typed if t != text), text]
                state = replace(state, seeks_matches=True)
            await self._close(Explained(state, message[0]) if message else state)

    async def cancel(self) -> None:
        await self._close(self._before)

    async def _close(self, answer: Answer) -> None:
        main = self._main
        prompt, main.prompt, main.typed_entry = main.prompt, None, ""
        main.go(answer)
        if prompt:
            await prompt.remove()

    def completions(self, text: str) -> list[str]:
        from soltui.analysis.completion import completions

        page, tab = self._main.page, self._main.state.tab
        if page is None:
            return []
        sections = page.solution.sections if tab in (*KINDS, "groups") else ()
        return completions(text, language(tab, page.diff is not None), sections)
