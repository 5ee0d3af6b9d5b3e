"""Seeded listings and logs of any size, written with none of soltui's own formatting."""

from pathlib import Path

import numpy as np

SMALL = (Path(__file__).parents[1] / "data/small-limit.out").read_text()
RUNS = Path(__file__).parents[1] / "data/runs"
RECORD = "%8d  %s%7d %s %3s%16s%16s%16s%16s%16s%7d\n"
MAJOR = "%7d%6d      1%8.1E%7d%9.1E%9.1E%15.7E       9            1 1.8E+07 3.7E+04 _s   i\n"
EXIT = "1\n \n SNOPTA EXIT  30"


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


def write_half_changed(path, source, other):
    """Every second record comes from another listing, so that its limits and state change too."""
    with open(source) as lines, open(other) as others, open(path, "w") as file:
        file.writelines(pair[k % 2] for k, pair in enumerate(zip(lines, others, strict=True)))


def write_runs(folder, count):
    """Files of an everyday size: real runs of about 20 kB, sound and failed, taken in turn."""
    sizes = {path: path.stat().st_size for path in sorted(RUNS.glob("*.out"))}
    texts = [path.read_bytes() for path, size in sizes.items() if 15_000 <= size <= 25_000]
    paths = [folder / f"run-{k:03}.out" for k in range(count)]
    folder.mkdir(exist_ok=True)
    for k, path in enumerate(paths):
        path.write_bytes(texts[k % len(texts)])
    return paths


def write_with_margin(path, source):
    """The same text with a time before each line, as `docker logs -t` gives it."""
    with open(source) as lines, open(path, "w") as file:
        for k, line in enumerate(lines):
            file.write(f"2025-03-01T10:{k // 60_000 % 60:02}:{k % 60_000 / 1000:012.9f}Z {line}")


def write_logs(path, solves, majors):
    """Solves with this many major iterations each, and a heading above every twenty."""
    rng = np.random.default_rng(1)
    heading = next(line for line in SMALL.splitlines(keepends=True) if "Itns Major" in line)
    lines = []
    for k, sizes in enumerate(rng.lognormal(-4, 2, (majors - 3, 4)).tolist(), 3):
        if k % 20 == 0:
            lines.append(f" \n{heading}")
        lines.append(MAJOR % (k, k, sizes[0], k, *sizes[1:]))
    head, tail = SMALL.split(EXIT)
    tail = tail.replace("major iterations             2", f"major iterations{majors - 1:14}")
    path.write_text((head + "".join(lines) + EXIT + tail) * solves)
