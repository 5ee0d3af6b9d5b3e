"""Output with a margin on every line, alone or mixed with other output, reads as the clean file."""

import random
import re
from datetime import datetime, timedelta
from itertools import zip_longest

import pytest

from soltui.readers.source import Source
from soltui.text import capture, decode, stream, watch
from soltui.text.capture import regrouped
from soltui.text.decode import read_lines
from soltui.text.monitor import Monitor
from tests.support import (
    CORPUS,
    DATA,
    FAILED,
    LANDED,
    LIMIT,
    LOGS,
    OPTIMAL,
    entries,
    exported,
    listing_of,
    needs_corpus,
    plain_entries,
)

SUMMARY = b"""
 ==============================
 S N O P T  7.7.7    (Feb 2021)
 ==============================
 Major Minors     Step   nCon Feasible  Optimal  MeritFunction    nS Penalty
     0      4               1  6.0E-01  2.0E+00  3.0000000E+01     4           r
     1      1  5.0E-01      2 (1.0E-09) 1.0E+00  2.0000000E+01     4

 SNOPTC EXIT  30 -- resource limit error
 SNOPTC INFO  32 -- major iteration limit reached
"""


def time(k, step=0.25):
    """It passes midnight at the end of a year."""
    return datetime(2025, 12, 31, 23, 59, 23) + timedelta(seconds=k * step)


MARGINS = {
    "docker": lambda k: f"{time(k, 0.0125):%Y-%m-%dT%H:%M:%S.%f}".rstrip("0").rstrip(".") + "Z ",
    "compose": lambda k: "\x1b[36msolver-1  | \x1b[0m",
    "github": lambda k: f"build\tRun the model\t{time(k):%Y-%m-%dT%H:%M:%S.%f}0Z ",
    "jenkins": lambda k: f"{time(k):%H:%M:%S}  ",
    "mpirun": lambda k: "[1,0]<stdout>:",
    "srun": lambda k: " 3: ",
    "ros": lambda k: f"[planner-2] [INFO] [{1767225563 + k / 7:.9f}] [mpc]: ",
    "syslog": lambda k: f"{time(k):%b} {time(k).day:2} {time(k):%T} node7 run.sh[4121]: ",
    "logging": lambda k: f"{time(k):%a %I:%M:%S %p},{k * 37 % 1000:03} - snopt - INFO - ",
    "dmesg": lambda k: f"[{k * 0.77:9.3f}] ",
    "elapsed": lambda k: f"{k / 4:g} ",
    "since the last line": lambda k: f"+{k * 7919 % 997}ms",
    "whole seconds": lambda k: f"{k // 40} ",
    "counter": lambda k: f"{k} ",
    "counter that starts again": lambda k: f"{k % 70}| ",
    "grep -n -A": lambda k: f"run.out:{k}:" if k % 9 == 0 else f"run.out-{k}-",
    "a word": lambda k: "out ",
    "ending in a digit": lambda k: "job11",
}


def lines_of(text, margin):
    return [margin(k).encode() + line for k, line in enumerate(text.splitlines(True), 1)]


def led(text, margin):
    return b"".join(lines_of(text, margin))


def mixed(rng, *outputs):
    """Bursts of lines from each output in turn; the first output starts."""
    left, lines = [list(output) for output in outputs], []
    turn = left[0]
    while any(left):
        count = rng.choice([1, 1, 2, 30])
        lines += turn[:count]
        del turn[:count]
        turn = rng.choice(left)
    return lines


def small_chunks(monkeypatch, size):
    monkeypatch.setattr(capture, "AHEAD", 4000)
    for module in (stream, decode):
        monkeypatch.setattr(module, "CHUNK", size)


@pytest.mark.parametrize("clean", [LIMIT, FAILED, SUMMARY], ids=["small", "landing", "summary"])
@pytest.mark.parametrize("name", MARGINS)
def test_the_lines_come_out_as_they_went_in(name, clean):
    assert b"".join(regrouped([led(clean, MARGINS[name])], margins=False)) == clean


def test_any_text_counter_or_time(parse, monkeypatch):
    rng = random.Random(10)
    clocks = ["%T", "%FT%T.%fZ", "%d/%m/%y %H.%M.%S", "%b %d %H:%M", "%s", "%Y%m%d%H%M%S", "%M:%S"]

    def part():
        first, width, step = rng.choice([0, 1, 950]), rng.choice([0, 4, 7]), rng.random()
        clock, flag = rng.choice(clocks), rng.choice([">", "<", "0"])
        text = "".join(rng.choices("abXY019 []<>|:#*-_./é", k=rng.randint(1, 12)))
        return rng.choice(
            [
                lambda k: text,
                lambda k: f"{first + k:{flag}{width or ''}}",
                lambda k: f"{time(k, step):{clock}}",
            ]
        )

    files = [LIMIT, OPTIMAL, FAILED, (DATA / "small-pair.sol").read_bytes()]
    solutions = {clean: parse(clean)[0] for clean in files}
    plain = {clean: entries(solutions[clean]) for clean in files}
    for _ in range(150):
        parts = [
            (part(), rng.choice([" ", ": ", "|", "\t", "] "])) for _ in range(rng.randint(1, 3))
        ]
        clean = rng.choice(files)
        text = led(clean, lambda k, parts=parts: "".join(p(k) + after for p, after in parts))
        small_chunks(monkeypatch, rng.choice([500, 1 << 20]))
        expected, (solution,) = solutions[clean], parse(text)
        assert entries(solution) == plain[clean], text[:200]
        assert (solution.run, solution.notices) == (expected.run, ()), text[:200]


@pytest.mark.parametrize("size", [300, 1 << 20])
@pytest.mark.parametrize(
    "margin",
    ["[1,{rank}]<stdout>:", "{rank:2}: ", "{name}-1 | {time:%T.%f} ", "{k} [pid {rank}] {s} "],
)
def test_processes_are_kept_apart(margin, size, parse, save, monkeypatch):
    small_chunks(monkeypatch, size)
    runs = [("first", 9, FAILED), ("planner", 10, LANDED), ("b", 2, LIMIT)]
    outputs = [
        lines_of(
            clean,
            lambda k, n=name, r=rank: margin.format(name=n, rank=r, k=k, time=time(k), s=k // 99),
        )
        for name, rank, clean in runs
    ]
    text = b"".join(mixed(random.Random(1), *outputs))
    solves = {len(entries(solve)) + solve.info: solve for solve in parse(text)}
    assert len(solves) == 3
    raw = Source(str(save(text))).text().splitlines(True)
    assert sorted(raw) == sorted(text.splitlines(True))
    for _, _, clean in runs:
        (expected,) = parse(clean)
        solve = solves[len(entries(expected)) + expected.info]
        assert (exported(solve), solve.notices) == (listing_of(clean), ())
        assert solve.run.history == expected.run.history
        assert b"INFO" in raw[solve.run.line - 1]


def test_logs_of_two_ranks_line_by_line(parse):
    ranks = [lines_of(SUMMARY, lambda k: "0: "), lines_of(SUMMARY[:-96], lambda k: "1: ")]
    solves = parse(b"".join(a + b for a, b in zip_longest(*ranks, fillvalue=b"")))
    assert [(s.verdict, len(s.run.history)) for s in solves] == [("limit", 2), ("unfinished", 2)]


def test_other_programs_lines_stay_where_they_are(parse, save):
    others = [b"db-1      | checkpoint complete\n", b"Attaching to db-1\n"] * 40
    lines = mixed(random.Random(2), lines_of(FAILED, lambda k: "solver-1  | "), others)
    del lines[-60]
    path = save(b"".join(lines))
    (solution,) = parse(path.read_bytes())
    assert len(entries(solution)) == len(plain_entries(FAILED)) - 1
    assert abs(solution.notices[0].line - (len(lines) - 58)) <= 1
    assert Source(str(path)).text() == path.read_bytes()


@pytest.mark.parametrize("name", ["counter", "mpirun"])
def test_a_clean_run_beside_one_with_a_margin(name, parse):
    solves = parse(OPTIMAL + led(LIMIT, MARGINS[name]) + OPTIMAL)
    assert [exported(s) for s in solves] == [listing_of(t) for t in (OPTIMAL, LIMIT, OPTIMAL)]


def test_a_quoted_exit_line_is_no_margin(parse):
    said = b"Result: SNOPTA EXIT   0 -- finished\nResult: SNOPTA INFO   1 -- optimal\n"
    assert [solve.info for solve in parse((LIMIT + said) * 3)] == [32, 32, 32]


def test_following_two_ranks_line_by_line(save, monkeypatch):
    monkeypatch.setattr(watch, "POLL_SECONDS", 0.0001)
    ranks = (
        lines_of(LIMIT, lambda k: f"{time(k)} 0: "),
        lines_of(OPTIMAL, lambda k: f"{time(k)} 1: "),
    )
    path = save(b"")
    updates = Source(str(path)).follow(Monitor())
    solves = next(updates)
    with path.open("ab", buffering=0) as file:
        for line in mixed(random.Random(3), *ranks):
            file.write(line)
            solves = next(updates)
    found = sorted((solve.solution.info, exported(solve.solution)) for solve in solves)
    assert found == [(1, listing_of(OPTIMAL)), (32, listing_of(LIMIT))]


def test_following_keeps_what_the_first_process_wrote_alone(save):
    lines = lines_of(LIMIT, lambda k: "0: "), lines_of(OPTIMAL, lambda k: "1: ")
    path = save(b"".join(lines[0][:140]))
    updates = Source(str(path)).follow(Monitor())
    next(updates)
    with path.open("ab") as file:
        file.write(b"".join(lines[1] + lines[0][140:]))
    assert [solve.solution.run.feasibility_tolerance for solve in next(updates)] == [1e-6, 1e-6]


def test_captured_names_lose_their_margin_and_plain_ones_nothing(save):
    table = b"Optimization Problem -- x\n   Variables (c - continuous, i - integer):\n   0  x_0\n"
    assert [s.strip() for s in read_lines(str(save(led(table, MARGINS["mpirun"]))))] == [
        s.strip() for s in table.decode().splitlines()
    ]
    assert read_lines(str(save("1: a\n2: b\n3: c\n"))) == ["1: a", "2: b", "3: c"]


def test_the_minus_sign_of_a_pdf(parse):
    (solution,) = parse(LIMIT.decode().replace("-", "−"))
    assert (entries(solution), solution.run) == (plain_entries(LIMIT), parse(LIMIT)[0].run)


@needs_corpus
def test_real_files():
    """Clean ones are not touched, and those with a margin lose just that."""
    for path in (*CORPUS.glob("*"), *LOGS.glob("*")):
        clean = path.read_bytes().replace(b"\r", b"").removesuffix(b"\n") + b"\n"
        assert b"".join(regrouped([clean], margins=False)) == clean, path
        if re.search(rb"S N O P T|M I N O S|NPSOL|EXIT", clean) and path.suffix != ".tsv":
            text = led(clean, MARGINS["ros"])
            assert b"".join(regrouped([text], margins=False)) == clean, path
