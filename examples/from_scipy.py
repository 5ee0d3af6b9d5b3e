"""Results of scipy's linprog and minimize. Give soltui the arguments that you gave to scipy."""

import rich
from scipy.optimize import NonlinearConstraint, linprog, minimize

import soltui

lp = {"c": [-3, -2], "A_ub": [[1, 1], [1, 3]], "b_ub": [4.5, 6], "bounds": (0, 3)}
rich.print(soltui.from_linprog(linprog(**lp), **lp))

limits = {
    "bounds": [(0, 0.8), (0, None)],
    "constraints": NonlinearConstraint(lambda x: x @ x, 0, 1),
}
result = minimize(lambda x: (x[0] - 2) ** 2 + (x[1] - 1) ** 2, [0.5, 0.5], method="SLSQP", **limits)
rich.print(soltui.from_minimize(result, **limits, row_names=["disc"]))
