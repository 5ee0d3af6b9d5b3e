"""Solve every case, check its label, and write the print files with a TRUTH.tsv for each set."""

import sys
from itertools import groupby
from pathlib import Path

from .evidence import holds_evidence
from .sets import LABELLED_BY_CASE, SETS, load
from .solving import (
    faulty,
    feasible,
    healthy_run,
    is_right_answer,
    needed,
    settings_of,
    solve,
)

HEADER = "name\tinfo\tkind\tblame\tevident\tplanted\tnumbers"


def spans(numbers):
    """`1..3,7`"""
    runs = groupby(enumerate(sorted(numbers)), key=lambda pair: pair[1] - pair[0])
    runs = [[number for _, number in run] for _, run in runs]
    return ",".join(f"{r[0]}..{r[-1]}" if r[1:] else f"{r[0]}" for r in runs) or "-"


def does_harm(family, case, info, point):
    if case.kind == "conflict":
        return not feasible(faulty(family, case), healthy_run(family)[0], point)
    return case.kind == "none" or info != 1 or not is_right_answer(family, case, point)


def run_family(title, folder):
    """Write one family's runs, and yield their lines of TRUTH.tsv."""
    family, cases = load(title)
    by_case = folder.name in LABELLED_BY_CASE
    healthy_run(family)
    for name, case in cases.items():
        path = folder / f"{name}.out"
        model, settings, planted = faulty(family, case), settings_of(family, case), case.planted
        if case.stop_at:
            limit = case.stop_at[0]
            planted = f"{limit} {settings[limit]}, needs {needed(family, limit)}"
        info, point = solve(model, settings, path)
        if (case.kind == "conflict" or not by_case) and not does_harm(family, case, info, point):
            print(f"{name} does no harm, and is left out: {planted}", file=sys.stderr)
            for suffix in (".out", ".row", ".col"):
                path.with_suffix(suffix).unlink()
            continue
        blame = case.blame.split()
        numbers = spans(model.numbers(blame))
        evident = case.evident if by_case else holds_evidence(case.kind, info, path.read_text())
        fields = name, info, case.kind, " ".join(blame), "yes" if evident else "no", planted
        yield "\t".join(map(str, [*fields, numbers]))


def main(out, *only):
    """Naming sets or families remakes those alone, and keeps the other lines of TRUTH.tsv."""
    for title, families in SETS.items():
        truth = Path(out, title, "TRUTH.tsv")
        lines = truth.read_text().splitlines()[1:] if only and truth.exists() else []
        for family in families:
            if not only or title in only or family in only:
                truth.parent.mkdir(parents=True, exist_ok=True)
                lines = [line for line in lines if not line.startswith(f"{family}-")]
                for line in run_family(family, truth.parent):
                    print(line, flush=True)
                    lines.append(line)
                truth.write_text("\n".join([HEADER, *sorted(lines)]) + "\n")


if __name__ == "__main__":
    if not sys.argv[1:]:
        sys.exit(f"usage: python -m {__package__} OUTDIR [SET or FAMILY ...]")
    main(*sys.argv[1:])
