"""The types of array that the whole package passes around."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.integer]
Mask = NDArray[np.bool_]
Codes = NDArray[np.uint8]
Names = NDArray[np.bytes_]  # or an object array of bytes: see names.py
