"""Names and digits as numpy arrays of bytes, so that a million need no Python objects."""
