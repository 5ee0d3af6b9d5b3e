"""List the worst rows of a real SNOPT run. Names come from the .row file beside it."""

from pathlib import Path

import soltui

solution = soltui.read(Path(__file__).with_name("landing-failed.out"))
print(solution.verdict, solution.info)
worst = solution.rows.filter("infeasible").sort("violation:desc")
for name, violation in zip(worst.name[:3], worst.violation, strict=False):
    print(name, violation)
