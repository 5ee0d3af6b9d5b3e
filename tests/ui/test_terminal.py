"""What only a real terminal can show."""

import os
import sys

from tests.support import DATA, LIMIT
from tests.terminal import Terminal

SOLTUI = [sys.executable, "-m", "soltui"]
MOUSE_ON, MOUSE_OFF = b"\x1b[?1000h", b"\x1b[?1000l"


def test_the_keyboard_works_with_piped_input():
    reading, writing = os.pipe()
    os.write(writing, LIMIT)
    os.close(writing)
    with Terminal([*SOLTUI, "-"], (80, 24), stdin=reading) as terminal:
        terminal.wait_for("ITERATION LIMIT")
        terminal.send("/state=UL\ry")  # all at once, as over a slow link
        terminal.wait_for("Copied")
        assert "ROWS 1/4" in terminal.text
        assert b"\x1b]52;c;" in terminal.output
        terminal.send("q")
        assert terminal.exit_code() == 0
    os.close(reading)


def test_a_load_that_never_ends_can_be_quit():
    reading, writing = os.pipe()
    with Terminal([*SOLTUI, "-"], stdin=reading) as terminal:
        terminal.wait_for("Reading")
        terminal.send("q")
        assert terminal.exit_code() == 0
    os.close(reading)
    os.close(writing)


def test_mouse_capture():
    with Terminal([*SOLTUI, "demo", "--no-mouse"]) as terminal:
        terminal.wait_for("INFEASIBLE")
        assert MOUSE_ON not in terminal.output
        terminal.send("m")
        terminal.wait_for("capture is on")
        terminal.send("m")
        terminal.wait_for("capture is off")
        assert terminal.output.rindex(MOUSE_OFF) > terminal.output.rindex(MOUSE_ON)


def test_a_bad_file_gives_one_line():
    with Terminal([*SOLTUI, DATA / "absent"], (250, 10)) as terminal:
        assert terminal.exit_code() == 2
        assert terminal.text.strip().endswith("absent: no such file or directory")


def test_an_export_to_the_screen_spells_out_escape_codes(save):
    with Terminal(
        [*SOLTUI, "export", save(LIMIT.replace(b"drake_pr", b"\x1b[2Jabcd"))]
    ) as terminal:
        assert terminal.exit_code() == 0
        assert rb"\x1b[2Jabcd" in terminal.output
