"""Fuzz the readers and the filter parser, outside CI: python -m tests.fuzz [SECONDS] [SEED]

Anything but a result or a SoltuiError is a fault; its input is kept and named.
"""

import json
import random
import re
import sys
import tempfile
import time
import traceback
import warnings
from pathlib import Path

from soltui import SoltuiError
from soltui.analysis.diff import compare
from soltui.analysis.groups import group_section, grouping
from soltui.model.solution import Entry
from soltui.report.changes import diff_head
from soltui.report.charts.chart import axis_line, plot_lines
from soltui.report.charts.convergence import measures
from soltui.report.charts.gauge import gauge
from soltui.report.charts.profile import profile_chart
from soltui.report.check import check_facts, check_text
from soltui.report.explain import dual_words, position_words, state_words
from soltui.report.solve_columns import figures_of
from soltui.ui.state import PROFILES
from soltui.writers.formats import FORMATS
from tests.captures import CHANGES
from tests.support import CAUSES, DATA, EXAMPLES, exported, load

BITS = [
    b"\n",
    b"\r",
    b"\t",
    b"\0",
    b"\xff",
    b"\x1b[",
    b" ",
    b"-",
    b"9",
    b"0",
    b".",
    b"E+",
    b"*" * 16,
]
BITS += [b"NaN", b"Infinity", b"null", b'"', b"[]", b"{}", b"1e999", b"9" * 30, b"-1", b"\\ud800"]
NUMBER = re.compile(rb" *-?\d+\.\d+(E[+-]\d\d)?")
WILD = [
    b" NaN",
    b" Infinity",
    b" -Infinity",
    b" 0.0E+00",
    b" 1.0+300",
    b" 1.000000+308",
    b" 1.0-300",
]
WORDS = [
    *"()[]\"'*?,=<>! -é\0",
    "not ",
    " or ",
    "abs(",
    "dual",
    "name",
    "group",
    "key",
    "1e9",
    "..",
    "nan",
]


def flood(rng, text):
    """Give one field the same wild value down many lines, as a failing run does."""
    lines, value, field = text.split(b"\n"), rng.choice([*WILD, b" 9.0E+09"]), rng.randrange(5)
    start = rng.randrange(len(lines))
    for k in range(start, min(start + rng.choice([5, 30, len(lines)]), len(lines))):
        if len(lines[k]) == 111 and lines[k][:8].strip().isdigit():
            begin, end = 24 + 16 * field, 40 + 16 * field
        elif len(numbers := list(NUMBER.finditer(lines[k]))) > field:
            begin, end = numbers[field].span()
        else:
            continue
        lines[k] = lines[k][:begin] + value.rjust(end - begin) + lines[k][end:]
    return b"\n".join(lines)


def mutate(rng, text, others):
    text = bytearray(flood(rng, text) if rng.random() < 0.5 else text)
    for _ in range(rng.choice([1, 1, 2, 5, 20])):
        at = int(len(text) * (1 - rng.random() ** 1.5))  # more near the end, where the listing is
        if rng.random() < 0.4 and (number := NUMBER.search(text, at)):  # still sound, but wild
            text[number.start() : number.end()] = rng.choice(WILD).rjust(len(number[0]))
            continue
        other = rng.choice(others)
        start = rng.randrange(len(other))
        new = rng.choice([rng.choice(BITS), b"", other[start : start + rng.randint(1, 400)]])
        text[at : at + rng.choice([0, 1, len(new), len(new), 112])] = new
    if text.count(b"\n") > 1 and rng.random() < 0.2:
        return rng.choice(CHANGES)(rng, bytes(text))
    return bytes(text)


def notebook(text):
    output = {"output_type": "stream", "name": "stdout", "text": text.decode().splitlines(True)}
    return {"cells": [{"cell_type": "code", "source": [], "outputs": [output]}], "nbformat": 4}


def with_margin(text, ranks=1):
    lines = enumerate(text.splitlines(keepends=True))
    return b"".join(
        b"[%d] 12:00:%02d %s" % (r, k % 60, line) for k, line in lines for r in range(ranks)
    )


def draw(chart):
    if chart:
        plot_lines(chart, 60, 9), axis_line(chart, 60)


def exercise(path, rng):
    """Do to a file all that the commands and the viewer do."""
    solutions = load(path)
    for solution in solutions:
        check_text(solution, 80), check_facts(1, solution), solution._repr_html_()
        for measure in measures(solution.run).values():
            draw(measure.chart)
        figures_of(solution)
        diff_head(compare(solutions[0], solution))
        for form in FORMATS:
            exported(solution, form)
        for section in solution.sections:
            group_section(section), section.sort("name")
            for group in range(min(len(grouping(section).names), 4)):
                draw(profile_chart(solution, section.kind, group, rng.choice(PROFILES)))
            for entry in (Entry(section, at) for at in range(min(len(section), 8))):
                position_words(solution, entry), dual_words(solution, entry)
                state_words(entry), gauge(entry, 30)
    solutions[0].rows.filter("".join(rng.choices(WORDS, k=rng.randint(1, 9))))


def main(seconds=60, seed=0):
    warnings.simplefilter("error")
    rng, folder = random.Random(seed), Path(tempfile.mkdtemp())
    seeds = [path.read_bytes() for path in (*sorted(DATA.glob("small-*")), DATA / "version-1.json")]
    seeds += [seeds[-1], (EXAMPLES / "typed.json").read_bytes()]
    seeds += [
        path.read_bytes() for path in sorted(CAUSES.glob("*.out")) if path.stat().st_size < 21_000
    ]
    seeds += [
        json.dumps(notebook(seeds[0])).encode(),
        with_margin(seeds[1]),
        with_margin(seeds[2], 2),
    ]
    seeds += [exported(load(CAUSES / "jacobian-beam-verify.out")[0], "json")]
    faults, tries, deadline = set(), 0, time.monotonic() + seconds
    while time.monotonic() < deadline:
        tries += 1
        path = folder / "input"
        path.write_bytes(mutate(rng, rng.choice(seeds), seeds))
        try:
            exercise(path, rng)
        except SoltuiError:
            pass
        except Exception as error:
            place = tuple(traceback.extract_tb(error.__traceback__)[-1][:2])
            if place not in faults:
                faults.add(place)
                print(path.rename(folder / f"fault-{tries}"), *place, repr(error))
    print(f"{tries:,} inputs, {len(faults)} kinds of fault")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
