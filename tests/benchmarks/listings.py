"""Seeded listings of any size, written with Python's own formatting and none of soltui's."""

from pathlib import Path

import numpy as np

SMALL = (Path(__file__).parents[1] / "data/small-limit.out").read_text()
RECORD = "%8d  %s%7d %s %3s%16s%16s%16s%16s%16s%7d\n"


def _cells(values):
    words = {0.0: ".     ", 1.0: "1.0    ", np.inf: "None ", -np.inf: "None ", 1e19: "1.000000E+19"}
    return [words.get(value) or f"{value:.5f}" for value in values.tolist()]


def _records(rng, letter, first_number, first_index, count):
    for start in range(0, count, 100_000):
        size = min(100_000, count - start)
        activity = rng.lognormal(0, 2, size) * (rng.random(size) > 0.2)
        lower = rng.choice([0.0, -np.inf, -5.0], size)
        upper = np.where(rng.random(size) < 0.25, 1e19, rng.choice([np.inf, 1000.0], size))
        dual = rng.normal(0, 50, size) * (rng.random(size) < 0.4)
        numbers = map(_cells, (activity, rng.normal(0, 9, size), lower, upper, dual))
        keys = rng.choice(list(" ADIN"), size, p=[0.88, 0.05, 0.04, 0.01, 0.02]).tolist()
        states = rng.choice(["BS", "LL", "UL", "SBS", "EQ"], size).tolist()
        for k, fields in enumerate(zip(keys, states, *numbers, strict=True), start):
            yield RECORD % (first_number + k, letter, k + 1, *fields, first_index + k)


def write_listing(path, entries, seed=1):
    """A listing with 40% rows; a quarter of the upper limits are 1e19."""
    rng, m = np.random.default_rng(seed), entries * 2 // 5
    n = entries - m
    before_rows, rest = SMALL.split("       4  r      1", 1)
    between = rest[rest.index("1\n \n Section 2") : rest.index("       1  x      1")]
    with open(path, "w") as file:
        file.write(before_rows[before_rows.index(" Name    ") :])
        file.writelines(_records(rng, "r", n + 1, 1, m))
        file.write(between)
        file.writelines(_records(rng, "x", 1, m + 1, n))


def write_names(path, entries):
    """Long names in groups of 400, beside the listing."""
    m = entries * 2 // 5
    for suffix, count in ((".row", m), (".col", entries - m)):
        names = (f"traj.phase{k // 400}.defect[{k % 400}]\n" for k in range(count))
        path.with_suffix(suffix).write_text("".join(names))


def write_solves(path, count):
    path.write_text(SMALL * count)


def write_long_log(path, lines):
    """One solve with this many major iterations."""
    line = "%7d%6d      1 1.4E-05      4  2.2E+00  2.1E-01  3.0507408E+07       9            1\n"
    head, tail = SMALL.split("1\n \n SNOPTA EXIT  30")
    majors = "".join(line % (k, min(k, 99_999)) for k in range(3, lines))
    path.write_text(f"{head}{majors}1\n \n SNOPTA EXIT  30{tail}")
