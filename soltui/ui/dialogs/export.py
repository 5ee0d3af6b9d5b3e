"""The export dialog: what, in which format, where, and a look at the first records."""

import asyncio
import os
import re

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Button, Input, Label

from soltui.support.errors import SoltuiError
from soltui.support.words import decode, printable
from soltui.ui.dialogs.dialog import Dialog
from soltui.ui.dialogs.exportable import Exportable
from soltui.ui.panes.lines import Fragment, StyledLine, cut
from soltui.ui.widgets.choice import Choice
from soltui.ui.widgets.lines_view import LinesView
from soltui.writers.formats import FORMATS, format_for, suffix_warning
from soltui.writers.safely import refuse_inputs, write_file

_PREVIEWED = 3  # entries of each table
# Where the entries begin in a listing, in CSV and in JSON. The preview skips what comes before.
_FIRST_TABLE = re.compile(r'(?i) section \d|section,|  "(rows|columns)": \[')


class ExportDialog(Dialog[str | None]):
    """The dialog's result is a message on what was written, if anything was."""

    AUTO_FOCUS = "Input"
    BINDINGS = [
        Binding("enter", "save", priority=True),
        Binding("y", "overwrite", priority=True),
        Binding("n", "keep", priority=True),
    ]

    def __init__(self, subject: Exportable) -> None:
        super().__init__()
        self._subject = subject
        scopes = [f"Everything ({subject.counts[0]})", f"Current view ({subject.counts[1]})"]
        self._scope = Choice(scopes, int(subject.arranged))
        self._format = Choice([form.upper() for form in subject.formats])
        self._path = Input(subject.file_name, compact=True)
        self._save = Button("Export", "primary", compact=True)
        self._message = "", ""
        self._asked: str | None = None  # the path that the user was asked about overwriting
        self._writing = False

    def compose(self) -> ComposeResult:
        yield self.box(
            "Export",
            "Tab next · ← → choose · Enter export · Esc cancel",
            Horizontal(Label("File"), self._path),
            Horizontal(Label("Format"), self._format),
            Horizontal(Label("Lines"), self._scope),
            LinesView(self._draw_preview, "preview"),
            Horizontal(LinesView(self._draw_message, "message"), self._save, id="last"),
        )

    @property
    def _form(self) -> str:
        return self._subject.formats[self._format.chosen]

    def _draw_preview(self, width: int) -> list[StyledLine]:
        text = b"".join(self._subject.write(self._form, bool(self._scope.chosen), _PREVIEWED))
        lines = [decode(line) for line in text.split(b"\n")]
        start = next((k for k, line in enumerate(lines) if _FIRST_TABLE.match(line)), 0)
        shown = [line for line in lines[start:] if line.strip() not in ("", "1")]
        return [cut([Fragment(printable(line))], width) for line in shown[:10]]

    def _draw_message(self, width: int) -> list[StyledLine]:
        return [[Fragment(printable(self._message[0]), self._message[1])]]

    def _say(self, text: str = "", role: str = "") -> None:
        self._message = text, role
        self._save.label = "Overwrite" if self._asked else "Export"
        for view in self.query(LinesView):
            view.redraw()

    def on_choice_changed(self, event: Choice.Changed) -> None:
        stem, suffix = os.path.splitext(self._path.value)
        if event.choice is self._format and suffix in (f.suffix for f in FORMATS.values()):
            self._path.value = stem + FORMATS[self._form].suffix
        self._asked = None
        self._say()

    def on_input_changed(self) -> None:
        if self._asked != self._target:
            self._asked = None
            self._say()
        if (form := format_for(self._path.value)) != "print" and form in self._subject.formats:
            self._format.action_choose(self._subject.formats.index(form))

    @property
    def _target(self) -> str:
        return os.path.expanduser(self._path.value.strip())

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("overwrite", "keep"):
            return self._asked is not None
        return not self._writing

    def on_button_pressed(self) -> None:
        if self._asked:
            self.action_overwrite()
        else:
            self.action_save()

    def action_save(self) -> None:
        # The keys typed before Enter may still be on their way to the input.
        self._path.call_later(self.call_after_refresh, self._check)

    def _check(self) -> None:
        path = self._target
        try:
            if not path or "\0" in path:
                raise SoltuiError("Type a file name.")
            refuse_inputs(path, self._subject.inputs)
        except SoltuiError as error:
            self._say(str(error), "bad")
            return
        if os.path.isfile(path):
            self._asked = path
            self.set_focus(self._save)
            self._say(f"{path} exists. Overwrite it? y yes, n no", "doubt")
        else:
            self.run_worker(self._write(path))

    def action_overwrite(self) -> None:
        if self._asked:
            self.run_worker(self._write(self._asked))

    def action_keep(self) -> None:
        self._asked = None
        self.set_focus(self._path)
        self._say()

    async def _write(self, path: str) -> None:
        if self._writing:
            return
        self._writing, self._asked = True, None
        self._say("Writing…")
        form, scope, subject = self._form, self._scope.chosen, self._subject
        try:
            await asyncio.to_thread(write_file, path, subject.write(form, bool(scope), None))
        except (SoltuiError, BrokenPipeError) as error:
            self.set_focus(self._path)
            self._say(str(error), "bad")
            return
        finally:
            self._writing = False
        remarks = [*subject.losses(form), suffix_warning(path, form)]
        notes = "".join(f" Note: {remark}." for remark in remarks if remark)
        self.dismiss(f"Wrote {subject.counts[scope]} to {path}.{notes}")
