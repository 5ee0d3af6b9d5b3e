"""Solutions as plain data: numpy columns, the run that made them, and derived values."""
