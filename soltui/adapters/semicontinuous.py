"""Semi-continuous columns, which may be 0 as well as between their limits."""

import numpy as np

from soltui.model.codes import Floats, Mask
from soltui.model.solution import Notice

SWITCHED_OFF = Notice("semi-continuous columns that are 0 show 0 as their lower limit")


def at_zero(x: Floats) -> Mask:
    return np.abs(x) < 1e-9


def down_to_zero(lower: Floats, which: Mask) -> Floats:
    """Lower the limits that `which` marks, so that they allow 0."""
    return np.where(which, np.minimum(lower, 0), lower)
