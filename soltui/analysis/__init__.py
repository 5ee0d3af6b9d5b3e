"""Pure functions from solutions to indices and facts."""
