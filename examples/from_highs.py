"""View a model that you solved with highspy. `soltui examples/blend.lp` does both steps."""

from pathlib import Path

import highspy

import soltui

highs = highspy.Highs()
highs.setOptionValue("output_flag", False)
highs.readModel(str(Path(__file__).with_name("blend.lp")))
highs.run()
soltui.view(soltui.from_highs(highs))
