"""The tables of ROWS and COLUMNS in a diff."""

import numpy as np

from soltui.analysis.diff import CHANGES, Diff
from soltui.model.codes import Kind
from soltui.report.changes import change_table
from soltui.ui.tables.arranged import WRONG, LineRoles
from soltui.ui.tables.entries import Entries, entry_roles

_CHANGE_ROLES = {"broken": "bad", "mended": "good", "moved": "muted"}


def changed_entries(diff: Diff, kind: Kind) -> Entries:
    changes = diff.changes(kind)

    def roles(index: int) -> LineRoles:
        change = list(CHANGES)[changes.extras["change"][index]]
        return entry_roles(changes.new, index) | {"change": _CHANGE_ROLES.get(change, "")}

    return Entries(
        changes.new,
        change_table(diff, kind, keep_spelling=True),
        pinned=2,  # Number and name
        extras=changes.extras,
        seriousness=np.where(changes.extras["broken"], WRONG, 0).astype(np.uint8),
        roles=roles,
    )
