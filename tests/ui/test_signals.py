"""The viewer on a real pseudo-terminal: ended, suspended, hung up on, and left following."""

import os
import signal
import sys
import termios

import pytest

from tests.cli.test_unattended import STALLING
from tests.support import DATA, LIMIT, OPTIMAL
from tests.terminal import Terminal

SOLTUI = [sys.executable, "-m", "soltui"]
SMALL = DATA / "small-limit.out"
# Makes the terminal the session's own, as a login does, and sets what SIGHUP does.
LOGIN = """
import fcntl, os, signal, sys, termios
fcntl.ioctl(0, termios.TIOCSCTTY, 0)
for number in (signal.SIGINT, signal.SIGTSTP, signal.SIGTTOU, signal.SIGTTIN):
    signal.signal(number, signal.SIG_DFL)
signal.signal(signal.SIGHUP, getattr(signal, sys.argv[1]))
os.execvp(sys.argv[2], sys.argv[2:])
"""


def login(*command, hang_up="SIG_DFL", **options):
    return Terminal([sys.executable, "-c", LOGIN, hang_up, *command], **options)


def screen_restored(terminal):
    last = terminal.output.rfind
    codes = [(b"1049h", b"1049l"), (b"?25l", b"?25h"), (b"1000h", b"1000l")]
    return all(last(on) < last(off) for on, off in codes)


@pytest.mark.parametrize(
    ("number", "code"), [(signal.SIGTERM, -15), (signal.SIGHUP, -1), (signal.SIGINT, 130)]
)
def test_a_signal_restores_the_terminal(number, code):
    with login(*SOLTUI, SMALL) as terminal:
        terminal.wait_for("ITERATION LIMIT")
        terminal.process.send_signal(signal.SIGCONT)  # as `timeout` and a hang-up do
        terminal.process.send_signal(number)
        assert terminal.exit_code() == code
        assert screen_restored(terminal)
        assert termios.tcgetattr(terminal.fd)[3] & termios.ECHO
        assert b"Traceback" not in terminal.output


@pytest.mark.parametrize(("hang_up", "code"), [("SIG_DFL", -1), ("SIG_IGN", 0)])
def test_the_viewer_ends_with_its_terminal(hang_up, code):
    with login(*SOLTUI, SMALL, hang_up=hang_up) as terminal:
        terminal.wait_for("ITERATION LIMIT")
        terminal.hang_up()
        assert terminal.process.wait(30) == code


def test_a_signal_during_an_export_leaves_no_temporary_file(save, tmp_path):
    script = f"import os; os.chdir({str(tmp_path)!r})\nos.environ['READY'] = '1'{STALLING}"
    with login(sys.executable, "-c", script, source := save(LIMIT)) as terminal:
        terminal.wait_for("ITERATION LIMIT")
        terminal.send("e")
        terminal.wait_for("SOLUTION")
        terminal.send("\r")
        terminal.wait_for("Writing")
        while len(os.listdir(tmp_path)) < 2:
            terminal.read(0.05)
        terminal.process.terminate()
        assert terminal.exit_code() == -15
        assert screen_restored(terminal)
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize("start", ["{soltui} {file}", "cat {file} | {soltui} -"])
def test_suspend_and_resume(start):
    with login("bash", "--norc", "+o", "history", "-i", env={"PS1": "ready> "}) as terminal:
        terminal.send(start.format(soltui=" ".join(SOLTUI), file=SMALL) + "\n")
        terminal.wait_for("ITERATION LIMIT")
        terminal.send("\x1a")
        terminal.wait_for("Stopped")
        assert screen_restored(terminal)
        terminal.send("bg; printf '\\033[2J'; echo $((6 * 7))x\n")
        terminal.wait_for("42x")
        assert "ITERATION LIMIT" not in terminal.text
        terminal.send("fg; echo code $?\n")
        terminal.wait_for("ITERATION LIMIT")
        terminal.send("q")
        terminal.wait_for("code 0")
        assert screen_restored(terminal)


def test_a_suspended_viewer_can_be_killed():
    with login("bash", "--norc", "+o", "history", "-i") as terminal:
        terminal.send(f"{' '.join(SOLTUI)} {SMALL}\n")
        terminal.wait_for("ITERATION LIMIT")
        terminal.send("\x1a")
        terminal.wait_for("Stopped")
        # Bash now and then loses its "Terminated", so wait for the process itself to go.
        terminal.send("p=$(jobs -p); kill %1; while kill -0 $p; do sleep 0.05; done\n")
        terminal.wait_for("No such process")
        assert screen_restored(terminal)


def test_view_leaves_the_callers_handlers():
    script = f"""
import signal, soltui
for name in "TERM", "WINCH", "TSTP", "CONT", "TTOU":
    signal.signal(getattr(signal, "SIG" + name), lambda number, _: print("mine", number))
handlers = lambda: [signal.getsignal(number) for number in signal.valid_signals()]
before = handlers()
soltui.view(soltui.read({str(SMALL)!r}))
print("same", handlers() == before)
"""
    with login(sys.executable, "-c", script) as terminal:
        terminal.wait_for("ITERATION LIMIT")
        terminal.process.terminate()
        assert terminal.exit_code() == 0
        assert b"mine 15\r\nsame True" in terminal.output


def test_following_goes_on_after_a_bad_read(save):
    path = save(b"")
    with Terminal([*SOLTUI, "--follow", path], (250, 40)) as terminal:
        terminal.wait_for("Waiting for solver output")
        save(bytes(range(256)) * 9)
        terminal.wait_for("binary file")
        save(LIMIT)
        terminal.wait_for("ITERATION LIMIT")
        save('{"format": ')
        terminal.wait_for("not read again: .*not valid JSON")
        path.unlink()
        terminal.wait_for("has been deleted")
        save(OPTIMAL)
        terminal.wait_for("OPTIMAL")
        assert "not read again" not in terminal.text
