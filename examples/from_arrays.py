"""Maximise 3 wheat + 2 rye: give a point and its duals, and get states, keys and the rest."""

import soltui

solution = soltui.Solution.from_arrays(
    x=[3, 1],
    lower=0,
    upper=3,
    matrix=[[1, 1], [1, 3]],
    row_upper=[4.5, 6],
    objective=11,
    gradient=[3, 2],
    pi=[0, 2 / 3],
    sense="max",
    row_names=["land", "labour"],
    column_names=["wheat", "rye"],
)
soltui.view(solution)
