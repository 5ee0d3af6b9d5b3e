"""A Pyomo model as a Problem, and its results as a Solution."""
