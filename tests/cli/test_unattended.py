"""Real processes with streams that are closed, broken or shared, and signals that end them."""

import os
import resource
import signal
import subprocess
import sys

import pytest

from soltui.writers.formats import suffix_warning
from tests.support import DATA, EXAMPLES, LIMIT, OPTIMAL, listing_of

DAMAGED = OPTIMAL[:-112]  # every command warns of it
# An export that stalls on the disk, and says so.
STALLING = """
import os, sys, time
def stall(file):
    os.write(int(os.environ["READY"]), b"!")
    time.sleep(60)
os.fsync = stall
from soltui.cli import main
sys.exit(main())
"""


def shell(script, *words, **options):
    start = f'soltui() {{ "{sys.executable}" -m soltui "$@"; }}; '
    command = ["bash", "-c", start + script, "-", *words]
    return subprocess.run(command, capture_output=True, **options)


@pytest.fixture
def broken():
    """A pipe that nobody reads."""
    reading, writing = os.pipe()
    os.close(reading)
    yield writing
    os.close(writing)


@pytest.mark.parametrize("trouble", ["2>&{pipe}", "2>&-", "2>/dev/full", "<&- 2>&-"])
def test_standard_error_changes_nothing(trouble, save, broken, tmp_path):
    script = f"""{{ soltui check "$1"; echo $?; soltui export "$2" -o "$3"; echo $?
        soltui; echo $?; soltui export "$2"; }} {trouble.format(pipe=broken)}"""
    words = save("{", "bad.json"), save(DAMAGED), tmp_path / "new.out"
    done = shell(script, *words, pass_fds=[broken])
    assert (done.returncode, done.stdout) == (0, b"2\n0\n2\n" + listing_of(DAMAGED))
    assert words[2].read_bytes() == listing_of(DAMAGED)


@pytest.mark.parametrize(
    ("command", "code"),
    [("list", 2), ("view", 2), ("export -o /dev/stdout", 2), ("check", 1), ("export -o new", 0)],
)
def test_a_closed_standard_output(command, code, tmp_path):
    done = shell(f'cd "$2"; soltui {command} "$1" >&-', DATA / "small-limit.out", tmp_path)
    message = b"soltui: cannot write to standard output: it is closed\n"
    assert (done.returncode, done.stderr) == (code, message if code == 2 else b"")


def test_a_full_standard_output():
    done = shell('soltui list "$1" >/dev/full', EXAMPLES / "landing.out")
    message = b"soltui: cannot write to standard output: no space left on device\n"
    assert (done.returncode, done.stderr) == (2, message)


@pytest.mark.parametrize("target", ["/dev/stdout", "/dev/fd/3 3>&1", "/dev/stderr 2>&1", '"$3"'])
def test_an_export_to_an_open_stream_appends(target, save, tmp_path):
    log, link = save(b"before\n", "log"), tmp_path / "link"
    link.symlink_to("/dev/stdout")
    shell(f'{{ soltui export "$1" -o {target}; echo after; }} >> "$2"', save(LIMIT), log, link)
    assert log.read_bytes() == b"before\n" + listing_of(LIMIT) + b"after\n"


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_no_temporary_file(number, save, tmp_path):
    source, target = save(LIMIT), save(b"old", "target")
    reading, writing = os.pipe()
    with subprocess.Popen(
        [sys.executable, "-c", STALLING, "export", source, "-o", target],
        env=os.environ | {"READY": str(writing)},
        pass_fds=[writing],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as process:
        os.close(writing)
        assert (os.read(reading, 1), len(os.listdir(tmp_path))) == (b"!", 3)
        process.send_signal(number)
        assert (process.stderr.read(), process.wait()) == (b"", -number)
    os.close(reading)
    assert (sorted(tmp_path.iterdir()), target.read_bytes()) == ([source, target], b"old")


@pytest.mark.parametrize(
    ("name", "advice"), [("x.sol", "the format solution"), ("x.XLSX", ".csv"), ("x.gz", "no .gz")]
)
def test_a_suffix_that_promises_another_format(name, advice, cli, save, tmp_path):
    result = cli("export", save(LIMIT), "-o", tmp_path / name)
    assert (result.code, (tmp_path / name).read_bytes()) == (0, listing_of(LIMIT))
    assert "holds PRINT text" in result.err
    assert advice in result.err
    assert not cli("export", save(LIMIT), "-o", tmp_path / name, "--format", "print").err


def test_a_suffix_that_promises_nothing_else():
    fine = [("a.txt", "print"), ("fort.9", "print"), ("a.sol", "solution"), ("a.out", "solution")]
    assert [suffix_warning(*pair) for pair in fine] == [None] * 4


def no_room():
    resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))


def test_a_full_temporary_folder_is_not_blamed_on_a_model(tmp_path):
    options = {"preexec_fn": no_room, "env": os.environ | {"TMPDIR": str(tmp_path)}}
    done = shell('PYTHONDONTWRITEBYTECODE=1 soltui check "$1"', EXAMPLES / "blend.lp", **options)
    assert done.returncode == 2
    assert f"cannot write to the temporary folder {tmp_path}: " in done.stderr.decode()


def test_a_full_temporary_folder_costs_a_pipe_only_its_raw_log():
    script = """from soltui.readers.source import Source
source = Source("-", keep_text=True)
print(source.load()[0].verdict)
source.text()"""
    command = [sys.executable, "-B", "-c", script]
    done = subprocess.run(command, input=LIMIT, capture_output=True, preexec_fn=no_room)
    assert done.stdout == b"limit\n"
    assert b"its text was not kept: cannot write to the temporary folder" in done.stderr
