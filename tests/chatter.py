"""A script's own output around and inside a solver's, and what `check` must then say.

python -m tests.chatter [SECONDS] [SEED] tries many more than the test suite does.
"""

import random
import sys

import numpy as np

from soltui import SoltuiError
from soltui.diagnosis.findings import passes
from tests import captures
from tests.captures import FAILING, last_solve, without_listing
from tests.support import DATA, LANDED, OPTIMAL, load


def capture(name):
    return (DATA / "captures" / name).read_bytes()


AMPL_LIMIT = b" Scale option  0,    Partial price   1\n" + capture("minos-no-heading.log")
AMPL_OPTIMAL = AMPL_LIMIT.replace(b"too many iterations", b"optimal solution found").replace(
    b"too many major iterations", b"optimal solution found"
)
SUMMARY = capture("ok.sum")
BOTH_FILES = capture("print-and-summary.log")
HEALTHY = [OPTIMAL, without_listing(OPTIMAL), SUMMARY, BOTH_FILES, AMPL_OPTIMAL]
KILLED = SUMMARY[: SUMMARY.index(b"    14      1")]
FINISHED_BADLY = [capture(name) for name in ("bad.sum", "false-wrap.out", "no-progress.log")]
FAILED = [*FAILING[:8], *FINISHED_BADLY, KILLED, AMPL_LIMIT]

SOLVERS_WORDS = [
    "SNOPT EXIT 1",
    "SNOPT INFO 13",
    "SNOPTA EXIT  40",
    "--- SNOPT EXIT ---",
    "SNOPT EXIT 41\n------------",
    "+ trap cleanup EXIT\n--- done ---",
    "EXIT -- bye",
    "No. of iterations: 32, objective: 0.98",
    "No. of iterations 7",
    "Problem name: hopper",
    "0 foot FR 0.12345 0.54321",
    "3 hip BS 0.10000 0.20000 0.30000 0.40000 0.50000 0.60000",
    "Parameters\n----------\nmass = 3.0",
    " Parameters\n Mass.......... 3.0\n Drag.......... 0.2",
    "Matrix statistics",
    "*** S N O P T results ***",
    "major minor version 3",
    "major, minor, step",
    "Minor step size 3",
    "itn  step  objective  time",
    "nonlinear constraints 3 linear 2",
    "Iteration 5",
    "Time limit 60",
    "Maximize",
    "===> epoch 3",
    "XXX fix me",
    "Status ok",
    "Bounds",
    "Solving...",
    "Killed",
]
QUOTED_EXITS = [
    " SNOPTA INFO   1 -- optimality conditions satisfied",
    " SNOPTA INFO  13 -- nonlinear infeasibilities minimized",
    "expected: SNOPTA INFO   1 -- optimality conditions satisfied",
    "last time: SNOPTA INFO  41 -- current point cannot be improved",
    "SNOPT INFO 1 -- ok",
]


def some_words(rng, k):
    return rng.choice(SOLVERS_WORDS + QUOTED_EXITS)


def some_print(rng, k):
    value = rng.lognormvariate(0, 3)
    return rng.choice(
        [
            f"eval {k} cost {value} x {rng.random()} {rng.random()}",
            f"{k} {value:.3E} {value:.8E}",
            f"{k:6d} {value:12.5f} {rng.random():12.5f}",
            str(np.full(rng.randint(1, 40), value)),
            f"{k}",
            f'{{"step": {k}, "loss": {value}}}',
            f"12:00:{k % 60:02} INFO planner: step {k}",
            "",
        ]
    )


def some_bar(rng, k):
    return rng.choice(
        [
            f"\r{k}it [00:01, 21.30it/s]",
            f"\r\x1b[32m{k % 100:3d}%|{'█' * (k % 70):70}| {k}/100 [00:01<00:02]\x1b[0m",
            f"\r\x1b[2K⠋ Solving... {'━' * 40} 0:00:{k % 60:02}",
            ".",
        ]
    )


def chatter_before(rng, lines):
    """What is printed before each line. A print with no line end stands in front of that."""
    often, unended = rng.choice([0.02, 0.1, 0.5]), rng.choice([0, 0.3, 1])
    sources = rng.sample([some_print, some_bar, some_words], 2)
    prints, in_listing = [], False
    for k, line in enumerate(lines):
        source = rng.choice(sources)
        said = source(rng, k)
        if source is some_print and line and rng.random() < unended:
            said = said.partition("\n")[0][: rng.randint(1, 90)]
        elif source is not some_bar:
            said += "\n"
        # No callback runs within a listing, but a buffer may be written out there.
        is_printed = not line or rng.random() < (0.01 if in_listing else often)
        prints.append(said.encode() if is_printed else b"")
        in_listing |= line.title().startswith(b" Name   ")
    return prints


def with_chatter(rng, text):
    lines = [*text.splitlines(keepends=True), b""]
    return b"".join(map(bytes.__add__, chatter_before(rng, lines), lines))


def healthy_fault(rng, path):
    clean = rng.choice(HEALTHY)
    expected = last_solve(clean, path.with_suffix(".clean"))
    found = last_solve(with_chatter(rng, clean), path)
    if not passes(found):
        return f"a healthy run fails: {found.verdict}, {found.notices}"
    if len(load(path)) > 1:
        return "a healthy run has become several"
    # With both files, a number in front of a summary's line makes that a copy of the print's.
    facts = [(set(s.run.history), s.entry_count, s.run.iterations) for s in (found, expected)]
    return None if facts[0] == facts[1] else "a healthy run has lost something"


def in_other_encoding(rng, text):
    return text.decode("latin-1").encode(rng.choice(["utf-8", "utf-16", "utf-16-le", "utf-16-be"]))


def failed_fault(rng, path):
    good, bad, how = rng.choice(HEALTHY), rng.choice(FAILED), rng.random()
    if how < 0.25:
        old = rng.choice([SUMMARY, SUMMARY * 3, LANDED])
        at = rng.randrange(old.index(b"Total constraints"), old.index(b" SNOPTA EXIT"))
        text = rng.choice(FINISHED_BADLY) + old[at:]
    elif how < 0.4:
        text = in_other_encoding(rng, good) + in_other_encoding(rng, bad)
    else:
        text = rng.choice([b"", good]) + with_chatter(rng, bad)
    try:
        return "a failed run passes" if passes(last_solve(text, path)) else None
    except SoltuiError:
        return None


def fault(seed, path):
    """What is wrong with the reading of this seed's file, if anything. Even seeds are healthy."""
    return (failed_fault if seed % 2 else healthy_fault)(random.Random(seed), path)


if __name__ == "__main__":
    sys.exit(captures.main(*map(int, sys.argv[1:]), fault=fault))
