"""Bounds that a model states one by one, folded into one pair of limits for each column."""

from typing import NamedTuple

import numpy as np

from soltui.model.codes import Floats, Ints


class Bounds(NamedTuple):
    """Each bound as the user gave it. A column may have any number of them."""

    column: Ints
    lower: Floats
    upper: Floats

    def folded(self, n: int) -> tuple[Floats, Floats]:
        """The tightest limits of each column."""
        lower, upper = np.full(n, -np.inf), np.full(n, np.inf)
        np.maximum.at(lower, self.column, self.lower)
        np.minimum.at(upper, self.column, self.upper)
        return lower, upper

    def moved(self, lower: Floats, upper: Floats) -> "Bounds":
        """The bounds after a user has edited just those that set the columns' limits.

        A looser bound on the same column stays, and may then be the one that holds. A limit on
        a column that had no such bound is added at the end.
        """
        old_lower, old_upper = (limits[self.column] for limits in self.folded(len(lower)))
        is_target = self.lower == self.upper
        editable = is_target | ~np.isin(self.column, self.column[is_target])
        edited = Bounds(
            self.column,
            np.where(editable & (self.lower == old_lower), lower[self.column], self.lower),
            np.where(editable & (self.upper == old_upper), upper[self.column], self.upper),
        )
        new_lower, new_upper = edited.folded(len(lower))
        added = np.flatnonzero((new_lower < lower) | (new_upper > upper))
        return Bounds(
            np.append(edited.column, added),
            np.append(edited.lower, lower[added]),
            np.append(edited.upper, upper[added]),
        )
