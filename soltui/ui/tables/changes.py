"""The tables of ROWS and COLUMNS in a diff."""

import numpy as np

from soltui.analysis.diff import CHANGES, Changes
from soltui.model.header import Notation
from soltui.report.changes import change_table
from soltui.ui.tables.arranged import WRONG, LineCells
from soltui.ui.tables.entries import Entries, entry_roles

_CAPTION_ROLES = {CHANGES["broken"]: "bad", CHANGES["mended"]: "good", CHANGES["moved"]: "muted"}


def _roles(cells: LineCells, place: int) -> LineCells:
    return entry_roles(cells, place) | {"change": _CAPTION_ROLES.get(cells["change"], "")}


def changed_entries(changes: Changes, notation: Notation) -> Entries:
    level = np.where(changes.extras["broken"], WRONG, 0).astype(np.uint8)
    table, pinned = change_table(changes, notation), 2  # Number and name
    return Entries(changes.new, table, pinned, changes.extras, level, roles=_roles)
