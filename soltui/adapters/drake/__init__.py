"""A Drake `MathematicalProgram` as a Problem, and its result as a Solution."""
