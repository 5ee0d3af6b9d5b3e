"""The table of GROUPS: a line for each group of rows or columns, the most violated first."""

import numpy as np

from soltui.analysis.groups import group_section, join_groups
from soltui.analysis.sort import Sort, order_of
from soltui.analysis.terms import Test
from soltui.listing.cells import name_cells, name_width, number_cells, number_width
from soltui.model.codes import KINDS, Ints, Kind
from soltui.model.solution import Solution
from soltui.report.ranges import range_columns
from soltui.report.tables import Column, Table
from soltui.ui.tables.arranged import WRONG, ArrangedTable, LineRoles

_TITLES = {
    "name": ("Group", "Group"),
    "section": ("Table", "Table"),
    "size": ("Size", "Size"),
    "infeasible": ("Infeasible", "Infeas"),
    "violation": ("Worst Violation", "Violation"),
    **{key: (key, key) for key in "I!NDA"},
    "dual": ("Largest Dual", "Dual"),
}


def group_number(kind: Kind, group: int) -> int:
    """One number for a group of either table, by which the cursor knows its line."""
    return 2 * group + KINDS.index(kind)


def numbered_group(number: int) -> tuple[Kind, int]:
    return KINDS[number % 2], number // 2


def _roles(has_infeasible: bool) -> LineRoles:
    roles = {"section": "muted", **{key: f"key-{key}" for key in "I!NDA"}}
    if has_infeasible:
        roles |= {"name": "strong", "infeasible": "bad", "violation": "bad"}
    return roles


def arranged_groups(solution: Solution, test: Test | None, sort: Sort | None) -> ArrangedTable:
    parts = []
    for section in solution.sections:
        kept = test(section, range_columns(solution, section)) if test else None
        parts.append(group_section(section, kept, solution.evaluated(section)))
    groups, notation = join_groups(parts), solution.style.notation
    groups["!"] = groups["infeasible"] - groups["I"]

    def width(field: str) -> int:
        values = groups[field]
        if field in ("name", "section"):
            return name_width(values) if field == "name" else len("columns")
        is_float = values.dtype.kind == "f"
        return number_width(values, notation) if is_float else len(f"{values.max(initial=0):,}")

    def texts(field: str, indices: Ints) -> list[str]:
        values = groups[field][indices]
        if field in ("name", "section"):
            return name_cells(values.astype(np.bytes_))
        if values.dtype.kind == "f":
            return number_cells(values, notation)
        return [f"{count:,}" if count else "·" for count in values.tolist()]

    columns = [Column(f, *t, width(f), f in ("name", "section")) for f, t in _TITLES.items()]
    columns[0] = columns[0]._replace(least=16)
    if any(len(section) and section.unnamed.all() for section in solution.sections):
        columns[0] = columns[0]._replace(title="Block (a guess)", short_title="Block (a guess)")
    table = Table(columns, lambda indices: [texts(field, indices) for field in _TITLES])
    sort = sort or Sort("violation", descending=True)
    values = groups[sort.field]
    if sort.field == "violation":  # no value at all is worse than any violation
        values = np.where(np.isnan(values), np.inf, values)
    is_violated = (groups["violation"] != 0) & (groups["infeasible"] != 0)
    return ArrangedTable(
        table,
        order_of(values, sort),
        numbers=2 * groups["group"] + (groups["section"] == "columns"),  # as in `group_number`
        roles=lambda index: _roles(groups["infeasible"][index] > 0),
        sort=sort,
        start_column=list(_TITLES).index("violation"),
        seriousness=np.where(is_violated, WRONG, 0).astype(np.uint8),
        names=lambda: groups["name"],
    )
