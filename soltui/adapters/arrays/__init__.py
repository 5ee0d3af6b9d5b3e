"""Build a solution from arrays: check the arguments, then derive states and keys."""
