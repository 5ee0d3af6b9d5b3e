"""The one column fitter: how wide a table's columns are drawn, in print and in the viewer.

Titles are shortened first, and then columns of text. A number is shown whole or not at all, so if
that is not enough, `fitting.py` leaves columns out and the viewer scrolls sideways.
"""

from collections.abc import Collection, Sequence

from soltui.report.tables import GUTTER, Column


def total_width(columns: Collection[Column], gutter: int) -> int:
    """The width of these columns side by side, each at least as wide as its title."""
    return sum(max(column.width, len(column.title)) + gutter for column in columns) - gutter


def with_short_titles(columns: Sequence[Column]) -> list[Column]:
    return [
        c._replace(title=c.short_title, width=max(c.width, len(c.short_title))) for c in columns
    ]


def narrowest(column: Column) -> Column:
    """A column of text at its least width. A column of numbers stays as it is."""
    if column.least is None:
        return column
    return column._replace(width=min(column.width, max(column.least, len(column.title))))


def gutter_for(columns: Sequence[Column], width: int) -> int:
    """The blanks between columns: the usual number if there is room for them, or else one."""
    return GUTTER if total_width(columns, GUTTER) <= width else 1


def fit_columns(columns: Sequence[Column], width: int, gutter: int) -> list[Column]:
    """Narrow the columns of text, the last first, until the table fits or none can give more."""
    excess = max(total_width(columns, gutter) - width, 0)
    fitted = []
    for column in reversed(columns):
        given = min(excess, column.width - narrowest(column).width)
        fitted.append(column._replace(width=column.width - given))
        excess -= given
    return fitted[::-1]
