"""`investigate` leaves the model, the folder and the terminal as they were, however it ends."""

import os
import signal
import subprocess
import sys
import tempfile

import pytest

from tests.live import INF, InDrake, box, in_every_package, needs_casadi, needs_drake
from tests.support import ROOT


@in_every_package
def test_nothing_is_changed_printed_or_left_behind(package, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    model = box(package, area=7)
    model.limit_iterations(200)
    before = model.snapshot()
    capfd.readouterr()
    first, second = model.investigate(), model.investigate()
    assert (model.snapshot(), list(tmp_path.iterdir()), capfd.readouterr()) == (
        before,
        [],
        ("", ""),
    )
    assert first.causes == second.causes and first.causes[0].tested
    assert model.solve().verdict == "infeasible"


@in_every_package
@pytest.mark.parametrize("most", [1, 3, 6])
def test_it_stops_at_max_solves(package, most):
    solution = box(package, area=7).investigate(max_solves=most)
    assert len(solution.trials) == most - 1
    assert f"stopped at max_solves={most}" in solution.notices[-1].text
    assert (solution.causes[0].kind, solution.causes[0].tested) == ("conflict", most == 6)


@in_every_package
def test_it_stops_at_seconds(package):
    solution = box(package, area=7).investigate(seconds=1e-6)
    assert solution.trials == () and "stopped at seconds=1e-06" in solution.notices[-1].text
    # A solve that our own limit ended is no fault of the model's.
    assert solution.verdict == "infeasible" or solution.causes == []


def pressing_ctrl_c_when(is_time):
    """The box, with a function that presses Ctrl-C when it first sees such a width."""

    def area(m, width, height):
        if is_time(width):
            os.kill(os.getpid(), signal.SIGINT)
        return width * height

    variables = [("width", 0.1, 3, 1.0), ("height", 0.1, 2, 1.0)]
    return InDrake(variables, [("area", 7, area, INF)], lambda m, w, h: w + h)


@needs_drake
def test_ctrl_c_returns_what_is_known():
    model = pressing_ctrl_c_when(lambda width: width > 3.2)
    before = model.snapshot()
    solution = model.investigate()
    assert (solution.info, solution.notices[-1].text) == (13, "the experiments were interrupted")
    assert solution.causes[0].kind == "conflict" and model.snapshot() == before
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    at_once = pressing_ctrl_c_when(lambda width: True).investigate()
    assert (at_once.verdict, at_once.causes) == ("unfinished", [])


@needs_casadi
def test_ctrl_c_that_casadi_swallows_still_stops_it():
    import casadi

    from tests.live import InCasadi

    class Pressing(casadi.Callback):
        def __init__(self):
            super().__init__()
            self.construct("pressing", {"enable_fd": True})

        def eval(self, arguments):
            if float(arguments[0]) > 3.2:
                os.kill(os.getpid(), signal.SIGINT)
            return arguments

    model, pressing = box(InCasadi, area=7), Pressing()
    model.model.minimize(pressing(model.names["width"]))
    assert model.investigate().notices[-1].text == "the experiments were interrupted"


@needs_casadi
@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_progress_line_shows_on_a_terminal_and_is_cleared():
    ours, theirs = os.openpty()
    script = "from tests.live import InCasadi, box; box(InCasadi, area=7).investigate(max_solves=2)"
    subprocess.run([sys.executable, "-c", script], stderr=theirs, cwd=ROOT, check=True)
    shown = os.read(ours, 1 << 16).decode()
    os.close(ours)
    os.close(theirs)
    assert "\rsoltui: solve 2: start from" in shown
    assert shown.endswith("\r\x1b[K") and "\n" not in shown
