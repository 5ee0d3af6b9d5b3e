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
from soltui.ui.dialogs.exportable import Export
from soltui.ui.panes.lines import Fragment, StyledLine, cut
from soltui.ui.widgets.choice import Choice
from soltui.ui.widgets.lines_view import LinesView
from soltui.writers.formats import FORMATS, suffix_warning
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

    def __init__(self, exports: list[Export], protected: list[str]) -> None:
        """`protected` are the files that must not be overwritten."""
        super().__init__()
        self._exports, self._protected = exports, protected
        first = exports[0]
        scopes = zip(("Everything", "Current view"), first.contents, strict=False)
        self._scope = Choice([f"{scope} ({words})" for scope, words in scopes], int(first.arranged))
        self._scope_row = Horizontal(Label("Lines"), self._scope)
        self._scope_row.visible = len(first.contents) > 1
        self._format = Choice([export.format.upper() for export in exports])
        self._path = Input(first.stem + first.suffix, compact=True)
        self._save = Button("Export", "primary", compact=True)
        self._message = first.warning, "doubt"
        self._asked: str | None = None  # the path that the user was asked about overwriting
        self._writing = False

    def compose(self) -> ComposeResult:
        yield self.box(
            "Export",
            "Tab next · ← → choose · Enter export · Esc cancel",
            Horizontal(Label("File"), self._path),
            Horizontal(Label("Format"), self._format),
            self._scope_row,
            LinesView(self._draw_preview, "preview"),
            Horizontal(LinesView(self._draw_message, "message"), self._save, id="last"),
        )

    @property
    def _export(self) -> Export:
        return self._exports[self._format.chosen]

    @property
    def _just_view(self) -> bool:
        return len(self._export.contents) > 1 and self._scope.chosen == 1

    def _draw_preview(self, width: int) -> list[StyledLine]:
        if self._export.description:
            return [[Fragment(self._export.description)]]
        text = b"".join(self._export.write(self._just_view, _PREVIEWED))
        lines = [decode(line) for line in text.split(b"\n")]
        start = next((k for k, line in enumerate(lines) if _FIRST_TABLE.match(line)), 0)
        shown = [line for line in lines[start:] if line.strip() not in ("", "1")]
        return [cut([Fragment(printable(line))], width) for line in shown[:10]]

    def _draw_message(self, width: int) -> list[StyledLine]:
        return [[Fragment(printable(self._message[0]), self._message[1])]]

    def _say(self, text: str = "", role: str = "") -> None:
        self._message = (text, role) if text else (self._export.warning, "doubt")
        self._save.label = "Overwrite" if self._asked else "Export"
        for view in self.query(LinesView):
            view.redraw()

    def on_choice_changed(self, event: Choice.Changed) -> None:
        name, export = self._path.value, self._export
        stem, suffix = os.path.splitext(name)
        if event.choice is self._format and suffix.lower() != export.suffix:
            if name in (other.stem + other.suffix for other in self._exports):
                self._path.value = export.stem + export.suffix
            elif suffix in (other.suffix for other in self._exports):
                self._path.value = stem + export.suffix
        self._scope_row.visible = len(export.contents) > 1
        self._asked = None
        self._say()

    def on_input_changed(self) -> None:
        if self._asked != self._target:
            self._asked = None
            self._say()
        suffix = os.path.splitext(self._path.value)[1].lower()
        for at, export in enumerate(self._exports):
            # .out and .sol are in use for either kind of listing, so they choose nothing.
            is_listing = export.format in FORMATS and FORMATS[export.format].is_listing
            if export.suffix == suffix and not is_listing:
                self._format.action_choose(at)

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
            refuse_inputs(path, self._protected)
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
        export, just_view = self._export, self._just_view
        try:
            await asyncio.to_thread(write_file, path, export.write(just_view, None))
        except (SoltuiError, BrokenPipeError) as error:
            self.set_focus(self._path)
            self._say(str(error), "bad")
            return
        finally:
            self._writing = False
        remarks = [*export.losses(), _suffix_warning(path, export)]
        notes = "".join(f" Note: {remark}." for remark in remarks if remark)
        self.dismiss(f"Wrote {export.contents[1 if just_view else 0]} to {path}.{notes}")


def _suffix_warning(path: str, export: Export) -> str | None:
    if export.format in FORMATS:
        return suffix_warning(path, export.format)
    if os.path.splitext(path)[1].lower() in (export.suffix, ".txt", ""):
        return None
    return f"{path} holds {export.format.upper()}, despite its suffix"
