"""The fixed text of each layout, and the blank and page records between a listing's parts."""

from typing import NamedTuple

from soltui.model.codes import Kind
from soltui.model.header import Layout, Notation


class LayoutText(NamedTuple):
    """The titles, headings and header widths that set one layout apart from the others."""

    titles: dict[Kind, str]
    headings: dict[Kind, str]
    indent: int  # blanks between the problem's name and " Objective Value"
    objective_width: int
    superbasics_width: int
    capitals: bool = False


_LIMITS = "  ..Lower Limit.  ..Upper Limit.  "
_CLASSIC = LayoutText(
    {"rows": " Section 1 - Rows", "columns": " Section 2 - Columns"},
    {
        "rows": f"  Number  ...Row.. State  ...Activity...  Slack Activity{_LIMITS}"
        ".Dual Activity    ..i",
        "columns": f"  Number  .Column. State  ...Activity...  .Obj Gradient.{_LIMITS}"
        "Reduced Gradnt    m+j",
    },
    indent=16,
    objective_width=22,
    superbasics_width=6,
)
LAYOUT_TEXTS: dict[Layout, LayoutText] = {
    "classic": _CLASSIC,
    "modern": _CLASSIC._replace(
        titles={"rows": " Section 1 - Constraints", "columns": " Section 2 - Variables"},
        headings={
            "rows": f"  Number  ...Row.. State  ...Value......  Slack Value...{_LIMITS}"
            ".Dual Variable    ..i",
            "columns": f"  Number  .Column. State  ...Value......  .Obj Gradient.{_LIMITS}"
            ".Dual Variable    m+j",
        },
    ),
    "minos": _CLASSIC._replace(indent=13, objective_width=23, superbasics_width=7, capitals=True),
}

SET_NAMES = ("Objective", "RHS", "Ranges", "Bounds")
GAP_RECORDS = ("", " ", "1")


def usual_gaps(layout: Layout, notation: Notation) -> dict[str, tuple[str, ...]]:
    """What comes before each part. The gap before COLUMNS is the page break that also leads."""
    under_heading = (" ",) if notation == "print" and layout != "minos" else ("",)
    return {
        "Status": ("",),
        "Objective": ("",),
        "rows title": ("",),
        "rows heading": ("",),
        "rows": under_heading,
        "columns title": ("1", " ") if notation == "print" else (),
        "columns heading": ("",),
        "columns": under_heading,
    }


# Each field's title on screen, in screen order, then a short one for narrow terminals.
_ROW_TITLES: dict[str, tuple[str, ...]] = {
    "number": ("Number", "No."),
    "name": ("Row",),
    "key": ("Key", "K"),
    "state": ("State", "St"),
    "violation": ("Violation",),
    "activity": ("Activity",),
    "lower": ("Lower Limit", "Lower"),
    "upper": ("Upper Limit", "Upper"),
    "dual": ("Dual Activity", "Dual"),
}
COLUMN_TITLES: dict[Kind, dict[str, tuple[str, ...]]] = {
    "rows": {**_ROW_TITLES, "slack": ("Slack Activity", "Slack"), "index": ("i",)},
    "columns": {
        **_ROW_TITLES,
        "name": ("Column",),
        "dual": ("Reduced Gradnt", "Red Grad"),
        "gradient": ("Obj Gradient", "Obj Grad"),
        "index": ("m+j",),
    },
}
