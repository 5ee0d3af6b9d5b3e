"""Ranges say how far an LP's limits and costs can move, one at a time, before its basis changes."""

from dataclasses import dataclass, fields

from soltui.model.codes import Floats


@dataclass(frozen=True, eq=False)
class Ranges:
    """The ends of each entry's ranges, indexed by Number − 1. NaN marks one that does not apply."""

    # The values of a binding limit over which its dual holds. Equal limits move together.
    limit_low: Floats
    limit_high: Floats
    # The values of a column's cost over which the solution stays optimal.
    cost_low: Floats
    cost_high: Floats


RANGE_FIELDS = tuple(field.name for field in fields(Ranges))
