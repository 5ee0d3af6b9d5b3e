"""Filter, sort, group and compare solutions: pure functions that give indices and facts."""
