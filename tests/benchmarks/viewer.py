"""The viewer, as a whole process in a pseudo-terminal, in the time that a user waits."""

import os
import statistics
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np

import soltui
from soltui.analysis.sort import Sort, sort_order
from tests.benchmarks import inputs
from tests.benchmarks.measure import BIN, MILLION, SIZES, SOLTUI, alone, row
from tests.terminal import Terminal

# No user configuration, and no fetching of its message of the day.
VISIDATA = [BIN / "vd", "-N", "--motd-url=", "-f", "fixed"]
EMPTY_APP = """
from textual.app import App
from textual.widgets import Static
class Empty(App):
    def compose(self):
        yield Static("ready")
Empty().run()
"""


def _last_entry(bench, words, entries, keys):
    """Seconds until it is on screen, peak megabytes, and seconds of CPU time."""
    with Terminal([*words, bench.listing(entries)]) as terminal:
        seconds = terminal.wait_for(rf"\b{entries * 3 // 5} +x", repeating=keys)
        stat = Path(f"/proc/{terminal.process.pid}/stat").read_text()
        user, system = stat.rpartition(")")[2].split()[11:13]
        cpu = (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")
        return seconds, terminal.peak_megabytes(), cpu


def start(bench):
    for size in reversed(SIZES):
        ours, theirs = bench.medians(
            partial(_last_entry, bench, [SOLTUI], size, "2G"),
            partial(_last_entry, bench, VISIDATA, size, "G"),
        )
        row(f"start to the last entry, {size:,}", ours[0], theirs[0], "s", "VisiData")
        if size == MILLION:
            row("CPU time in that test", ours[2], theirs[2], "s", "VisiData")
        row("peak memory in that test", ours[1], theirs[1], "MB", "VisiData")


def largest(bench):
    seconds, megabytes, _ = _last_entry(bench, [SOLTUI], 5 * MILLION, "2G")
    alone(f"start to the last entry, {5 * MILLION:,}", f"{seconds:.2f} s, {megabytes:.0f} MB")


def everyday(bench):
    def first_screen(words, text):
        with Terminal(words) as terminal:
            return terminal.wait_for(text)

    paths = inputs.write_runs(bench.folder / "runs", 500)
    demo, one, many, empty = bench.medians(
        partial(first_screen, [SOLTUI, "demo"], r"226 +defect_vz"),
        partial(first_screen, [SOLTUI, paths[0]], r"\d +r +\d+ .*\.\d{5}"),
        partial(first_screen, [SOLTUI, *paths], r"run-000\.out +[a-z]"),
        partial(first_screen, [sys.executable, "-c", EMPTY_APP], "ready"),
        times=3,  # short, and so at the mercy of noise
    )
    row("first screen of the demo", demo, empty, "s", "empty Textual app")
    row("first screen of a 20 kB file", one, empty, "s", "empty Textual app")
    row("first screen of 500 such files", many, one, "s", "that of one")


def keys(bench):
    def median(terminal, keys):
        return 1000 * statistics.median(terminal.repaint(key, 0.1) for key in keys)

    found = {}
    for size in (MILLION, 1000):
        with Terminal([SOLTUI, bench.listing(size)]) as terminal:
            terminal.wait_for("ROWS")  # it opens on the worst entry, wherever that is
            terminal.send("1g")
            terminal.wait_for("r     20")
            terminal.repaint("j")
            found[size] = [median(terminal, "j" * 21), median(terminal, ["\x1b[6~"] * 9)]
            found[size].append(median(terminal, "iinnddaa" * 2))
            terminal.repaint("/dual>1")
            found[size].append(median(terminal, "2\x7f" * 6))
    for k, name in enumerate(("cursor move", "page", "key filter", "numeric filter")):
        row(f"{name}, {MILLION:,}", found[MILLION][k], found[1000][k], "ms", "at 1,000 entries")


def sort(bench):
    def milliseconds(work):
        before = time.process_time()
        work()
        return 1000 * (time.process_time() - before)

    columns = soltui.read(bench.listing(MILLION)).columns
    ours, theirs = bench.medians(
        lambda: milliseconds(lambda: sort_order(columns, Sort("dual", descending=True), {})),
        lambda: milliseconds(lambda: np.argsort(columns.dual, kind="stable")),
    )
    row("sort 600,000 by dual", ours, theirs, "ms", "`np.argsort`")
