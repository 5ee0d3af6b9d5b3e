"""The commands, in CPU time, beside plain Python."""

import filecmp
from functools import partial

from tests.benchmarks import inputs
from tests.benchmarks.measure import MILLION, SIZES, alone, row


def _beside_percent_loop(bench, what, words, size=MILLION):
    ours, theirs = bench.medians(
        partial(bench.soltui, *words),
        partial(bench.stand_in, "percent", bench.folder / "loop.out", size),
    )
    row(f"{what}, {size:,}", ours[0], theirs[0], "s", "`%` loop")


def export(bench):
    out = bench.folder / "export.out"
    for size in SIZES:
        source = bench.listing(size)
        _beside_percent_loop(bench, "`export`", ["export", source, "-o", out], size)
        assert out.read_bytes()[4:] == source.read_bytes(), "the export is not exact"


def list_out(bench):
    _beside_percent_loop(bench, "`list`", ["list", bench.listing(MILLION)])


def csv_out(bench):
    out = bench.folder / "export.csv"
    _beside_percent_loop(bench, "CSV out", ["export", bench.listing(MILLION), "-o", out])


def json_out(bench):
    out = bench.folder / "export.json"
    _beside_percent_loop(bench, "JSON out", ["export", bench.listing(MILLION), "-o", out])


def json_in(bench):
    path = bench.folder / "export.json"
    if not path.exists():
        bench.soltui("export", bench.listing(MILLION), "-o", path)
    ours, theirs = bench.medians(
        partial(bench.soltui, "check", path), partial(bench.stand_in, "load", path)
    )
    row(f"JSON in, {MILLION:,}", ours[0], theirs[0], "s", "`json.load`")
    row("peak memory in that test", ours[1], theirs[1], "MB", "`json.load`")


def margin(bench):
    source = bench.listing(MILLION)
    path, out, clean = (bench.folder / name for name in ("margin.log", "margin.out", "clean.out"))
    inputs.write_with_margin(path, source)
    _beside_percent_loop(bench, "`export` with a time on every line", ["export", path, "-o", out])
    bench.soltui("export", source, "-o", clean)
    assert filecmp.cmp(out, clean, shallow=False), "the margin changed the export"


def _beside_split_loop(bench, what, path):
    ours, theirs = bench.medians(
        partial(bench.soltui, "check", path), partial(bench.stand_in, "split", path)
    )
    size = f"{path.stat().st_size / 1e6:.0f} MB"
    row(f"`check`, {what} ({size})", ours[0], theirs[0], "s", "`split` loop")


def logs(bench):
    path = bench.folder / "logs.out"
    inputs.write_logs(path, 100, 6400)
    _beside_split_loop(bench, "100 solves of 6,400 majors", path)


def solves(bench):
    path = bench.folder / "solves.out"
    inputs.write_solves(path, 5000)
    _beside_split_loop(bench, "5,000 short solves", path)


def files(bench):
    paths = inputs.write_runs(bench.folder / "runs", 500)
    many, one = bench.medians(
        partial(bench.soltui, "check", *paths), partial(bench.soltui, "check", paths[0])
    )
    row("`check`, 500 files of 20 kB", many[0], one[0], "s", "`check` on one")


def diff(bench):
    old, new = bench.listing(500_000), bench.folder / "changed.out"
    inputs.write_half_changed(new, old, bench.listing(500_000, 2))
    ours, theirs = bench.medians(
        partial(bench.soltui, "diff", old, new), partial(bench.soltui, "list", old)
    )
    row("`diff` as text, 500,000, half changed", ours[0], theirs[0], "s", "`list` of one side")


def long_name(bench):
    paths = [bench.folder / name for name in ("long.out", "ordinary.out")]
    for path in paths:
        path.symlink_to(bench.listing(500_000))
        inputs.write_names(path, 500_000)
    names = paths[0].with_suffix(".col")
    names.write_text(names.read_text().replace("traj.phase0.defect[5]", "n" * 1000))
    ours, theirs = (bench.soltui("check", path).megabytes for path in paths)
    row("peak memory, one name of 1,000 bytes in 500,000", ours, theirs, "MB", "without it")


def growth(bench):
    path = bench.folder / "growth.out"
    for count in (1_000, 10_000):
        inputs.write_solves(path, count)
        alone(f"`check`, {count:,} solves", f"{bench.soltui('check', path).seconds:.2f} s")
    for count in (100_000, 1_000_000):
        inputs.write_logs(path, count // 50_000, 50_000)
        alone(f"`check`, {count:,} majors", f"{bench.soltui('check', path).seconds:.2f} s")
