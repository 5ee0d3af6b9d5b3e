"""Make the SNOPT output in this folder, the demo, and the Drake fixtures of the tests.

The `drake` wheel carries SNOPT 7.4:

    pip install '.[drake]' && python examples/make_snopt_runs.py
"""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from lander_drake import landing
from pydrake.solvers import (
    CommonSolverOption,
    LorentzConeConstraint,
    MathematicalProgram,
    SnoptSolver,
    SolverOptions,
)

import soltui

ROOT = Path(__file__).resolve().parents[1]


def named(binding, name):
    binding.evaluator().set_description(name)


def blend():
    """A small LP whose optimum is neither unique nor off its limits: keys A and D."""
    program = MathematicalProgram()
    ore = program.NewContinuousVariables(3, "ore")
    named(program.AddLinearConstraint(ore.sum(), 10, np.inf), "tonnage")
    named(program.AddLinearConstraint(np.array([0.5, 0.5, 0.8]) @ ore, 5, np.inf), "iron")
    program.AddBoundingBoxConstraint(0, 8, ore)
    program.AddLinearCost(np.array([2, 2, 5]) @ ore)
    return program


def every_kind():
    """One constraint of each kind, added against SNOPT's order, to prove the order of names."""
    program = MathematicalProgram()
    x, y, z = (program.NewContinuousVariables(*shape) for shape in ((4, "x"), (3, "y"), (2, "z")))
    named(program.AddLinearEqualityConstraint(x[0] + x[1] == 1.25), "budget")
    program.AddLinearConstraint(np.array([[1, 2.0], [3, 1]]), [-7, -9], [7, 9], x[:2])
    named(program.AddLinearComplementarityConstraint(np.diag([2, 3]), [-7, 2], z), "contact")
    named(program.AddRotatedLorentzConeConstraint(np.array([y[0] + 3, y[1] + 5, x[2]])), "turned")
    cone = np.array([y[2] + 12, x[2], x[3]])
    named(program.AddLorentzConeConstraint(cone, LorentzConeConstraint.EvalType.kNonconvex), "cone")
    named(program.AddQuadraticConstraint(np.eye(2), np.zeros(2), -1, 13, x[:2]), "disc")
    for power in (3, 5):
        program.AddConstraint(lambda v, p=power: v**p + [1, 2], [-9, -9], [9, 9], x[:2], "power")
    program.AddQuadraticCost(sum((v - 0.3) ** 2 for v in program.decision_variables()))
    return program


def solve(name):
    """Solve one of RUNS, writing run.out, its names and fort.21 into the current folder."""
    program = RUNS[name]()
    options = SolverOptions()
    options.SetOption(CommonSolverOption.kPrintFileName, "run.out")
    options.SetOption(SnoptSolver.id(), "Solution file", 21)
    result = SnoptSolver().Solve(program, None, options)
    soltui.write_drake_names(program, "run.out")
    record_program(program, result, Path("run.json"))
    print(name, "INFO", result.get_solver_details().info)


def record_program(program, result, path):
    """What the tests need to stand in for Drake, with Drake's own value for each constraint."""
    methods = [name for name in dir(program) if name.endswith("_constraints")]
    record = {
        method: [
            {
                "description": binding.evaluator().get_description(),
                "values": result.EvalBinding(binding).round(9).tolist(),
            }
            for binding in getattr(program, method)()
        ]
        for method in methods
    }
    variables = {
        v.get_name(): round(result.GetSolution(v), 9) for v in program.decision_variables()
    }
    path.write_text(json.dumps({**record, "variables": variables}, indent=1) + "\n")


RUNS = {
    "landing": lambda: landing(max_thrust=3.0),
    "landing-failed": lambda: landing(max_thrust=1.7),
    "blend": blend,
    "drake-kinds": every_kind,
}
EXAMPLE = ("examples", ".out .sol .row .col")
KEPT = {
    "landing": [EXAMPLE],
    "landing-failed": [EXAMPLE, ("soltui/demo", ".out .row .col")],
    "blend": [EXAMPLE],
    "drake-kinds": [("tests/data", ".out .json")],
}


def main():
    for name, places in KEPT.items():
        # A process for each run: SNOPT finishes its SOLUTION file only when the process ends.
        with tempfile.TemporaryDirectory() as scratch:
            subprocess.run(
                [sys.executable, Path(__file__).resolve(), name], cwd=scratch, check=True
            )
            Path(scratch, "fort.21").rename(Path(scratch, "run.sol"))
            for folder, suffixes in places:
                for suffix in suffixes.split():
                    shutil.copy(Path(scratch, f"run{suffix}"), ROOT / folder / f"{name}{suffix}")


if __name__ == "__main__":
    solve(sys.argv[1]) if sys.argv[1:] else main()
