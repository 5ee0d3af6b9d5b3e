"""Score the causes on runs with a planted fault.

    python -m tests.evaluation.score [--quiet] [--cure] [DIR...]

Each folder has print files and a TRUTH.tsv, whose labels are model-labelled. Only `solution.causes`
and the filters of their culprits are read.

Right
    A culprit is to blame if at least half of the entries that its filter selects are. A cause holds
    if it has the planted kind and one of its first three culprits is to blame; where nothing is
    blamed, the kind is enough. A badly scaled objective needs no culprit, nor do crossed limits on
    a row that the log does not number. A run is right if its first cause holds, or if it is healthy
    and has no cause. A run is evident if its print file holds evidence of the fault.
Conflicts
    Of all planted conflicts, those whose first cause is a conflict that offers the planted limit.
Likely
    Of the first causes that are `likely`, in all runs, those that hold. A run has failed unless it
    ended with INFO 1 or 2.
Certain
    A `certain` cause in any place is wrong unless it holds, or is `limit` after INFO 31 to 39.
Forecast
    Each log that ended with INFO 1 is cut after a quarter, a half and three quarters of its majors.
    A cut is written off if it gets a `likely` or `certain` cause other than `converging`. Where a
    fault was planted, only `stalled`, `diverging` and `conflict` count.

With --cure, which needs Drake, the first cause of each run with a fault is applied as printed,
and the model is solved again from the same start. In a conflict, the planted limit is set to its
`advised` value, if it is among those offered. Otherwise the cause's `options` are set, with at most
2,000 majors. Nothing else is changed. The outcome is one of:

cured
    INFO 1. After a change of options, the point must also be feasible without the fault, and
    solving on from it must gain under 1% of the objective.
pointed
    The cause holds, and its advice is to mend the model or its start; or "Verify level 3" was
    advised, and then finds the wrong derivative.
misled
    There is no cure, and the cause does not hold. Or the options gave INFO 1 at a wrong answer,
    where the run had failed or a tolerance was loosened.
no effect
    The cause holds, but its value or options did not cure, or it has none.
no advice
    There is no cause.
"""

import argparse
import csv
import re
import shutil
import tempfile
import warnings
from collections import Counter
from pathlib import Path

import numpy as np

import soltui
from soltui.analysis.groups import grouping

RUNS = Path(__file__).parents[1] / "data/runs"
SURE = ("likely", "certain")
OUTCOMES = ("cured", "pointed", "misled", "no effect", "no advice")


def truths(folder):
    with open(folder / "TRUTH.tsv") as table:
        return list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))


def read(path):
    with warnings.catch_warnings(action="ignore"):
        return soltui.read_all(path)[-1]


def both_ways(path):
    """A run with its names, and without."""
    with tempfile.TemporaryDirectory() as scratch:
        return read(path), read(shutil.copy(path, scratch))


def numbers_in(spans):
    """Of `1..3,7`, or of `-`."""
    ends = [span.split("..") for span in spans.split(",") if span != "-"]
    return [number for end in ends for number in range(int(end[0]), int(end[-1]) + 1)]


def blamed_numbers(path, truth):
    """From `numbers`, or else the names files. Drake writes x(3) where an author may write x[3]."""
    if spans := truth.get("numbers"):
        return set(numbers_in(spans))
    if truth["blame"] == "-":
        return set()
    brackets = str.maketrans("()", "[]")
    wanted = set(truth["blame"].translate(brackets).split())
    files = [path.with_suffix(suffix).read_text() for suffix in (".col", ".row")]
    names = [name for text in files for name in text.translate(brackets).splitlines()]
    return {k for k, name in enumerate(names, 1) if {name, name.split("[")[0]} & wanted}


def selected(solution, culprit):
    """The Numbers of a culprit's entries. With no listing, its filter can only list them."""
    if not culprit.filter:
        return []
    numbers = [n for s in solution.sections for n in s.filter(culprit.filter).number.tolist()]
    listed = re.fullmatch(r"number=([\d.,]+)", culprit.filter)
    return numbers or (numbers_in(listed[1]) if listed else [])


def is_to_blame(solution, culprit, blamed):
    numbers = selected(solution, culprit)
    return bool(numbers) and 2 * len(blamed.intersection(numbers)) >= len(numbers)


def points_right(solution, cause, path, truth):
    """Whether one of the first three culprits is to blame, if one is needed."""
    blamed = blamed_numbers(path, truth)
    needs_none = truth.get("blame") == "cost" or cause.kind == "crossed"
    if not blamed or (needs_none and not cause.culprits):
        return True
    return any(is_to_blame(solution, culprit, blamed) for culprit in cause.culprits[:3])


def holds(solution, cause, path, truth):
    return cause.kind == truth["kind"] and points_right(solution, cause, path, truth)


def is_right(solution, path, truth):
    found = solution.causes
    return holds(solution, found[0], path, truth) if found else truth["kind"] == "none"


def wrongly_certain(solution, path, truth):
    return [
        cause
        for cause in solution.causes
        if cause.certainty == "certain"
        and not (cause.kind == "limit" and 30 < int(truth["info"]) < 40)
        and not holds(solution, cause, path, truth)
    ]


def cuts(path):
    """The log of a solve as it stood after a quarter, a half and three quarters of its majors."""
    history, lines = read(path).history, path.read_bytes().split(b"\n")
    places = {int(share * (len(history) - 1)) for share in (0.25, 0.5, 0.75) if len(history) > 1}
    with tempfile.TemporaryDirectory() as scratch:
        for place in sorted(places):
            cut = Path(scratch, f"{place}.out")
            cut.write_bytes(b"\n".join([*lines[: history.line[place]], b""]))
            yield int(history.iteration[place]), read(cut)


def forecast(path, planted=False):
    """For a successful log: how many cuts were made, and a line for each that is written off."""
    made, misses = 0, []
    for major, solution in cuts(path):
        made += 1
        kinds = [cause.kind for cause in solution.causes if cause.certainty in SURE]
        if planted:
            kinds = [kind for kind in kinds if kind in ("stalled", "diverging", "conflict")]
        if kinds := [kind for kind in kinds if kind != "converging"]:
            misses.append(f"{path.stem} cut at major {major}: {', '.join(kinds)}")
    return made, misses


def block_matches(named, bare):
    """Of the true groups that limits tell from their neighbours: how many, and how many match."""
    total = right = 0
    for truth, section in zip(named.sections, bare.sections, strict=True):
        groups, blocks = grouping(truth), grouping(section)
        limits = np.stack([section.lower, section.upper], axis=1)
        for group in np.flatnonzero(groups.sizes >= 3):
            places = groups.indices(group)
            edges = [(places[0], places[0] - 1), (places[-1], places[-1] + 1)]
            pairs = [(limits[a], limits[b]) for a, b in edges if 0 <= b < len(section)]
            if not any((a == b).all() for a, b in pairs):
                total += 1
                right += np.array_equal(blocks.indices(blocks.member[places[0]]), places)
    return total, right


def said(solution):
    if not solution.causes:
        return "no cause"
    cause = solution.causes[0]
    names = ", ".join(culprit.name for culprit in cause.culprits[:3])
    return f"{cause.kind}, {cause.certainty}" + (f": {names}" if names else "")


def score_way(way, solution, path, truth):
    """The counts and the misses of one run, `named` or `bare`."""
    first = solution.causes[0] if solution.causes else None
    right, evident = is_right(solution, path, truth), truth.get("evident") != "no"
    likely = bool(first) and first.certainty == "likely"
    failed = truth["info"] not in ("1", "2")
    wrong = wrongly_certain(solution, path, truth)
    counts = {
        way: right,
        f"{way} evident": right and evident,
        f"{way} offered": right and truth["kind"] == "conflict",
        f"{way} likely": likely,
        f"{way} likely holds": likely and right,
        f"{way} likely kind": likely and first.kind == truth["kind"],
        f"{way} sure": failed and bool(first) and first.certainty in SURE,
        "certain and wrong": bool(wrong),
    }
    run = f"{truth['name']} ({way}{'' if evident else ', not evident'})"
    misses = [f"{run}: certain and wrong: {cause.kind}" for cause in wrong]
    if not right:
        misses.append(f"{run}: {said(solution)}")
    return counts, misses


def score(folder):
    counts, misses = Counter(), []
    for truth in truths(folder):
        path = folder / f"{truth['name']}.out"
        named, bare = both_ways(path)
        evident = truth.get("evident") != "no"
        counts["runs"] += 1
        counts["evident"] += evident
        counts["conflicts"] += truth["kind"] == "conflict"
        counts["failed"] += truth["info"] not in ("1", "2")
        for way, solution in (("named", named), ("bare", bare)):
            more, missed = score_way(way, solution, path, truth)
            counts.update({key: int(count) for key, count in more.items()})
            misses += missed
        total, right = block_matches(named, bare)
        counts.update({"groups": total, "blocks": right})
        if truth["info"] == "1":
            made, missed = forecast(path, planted=truth["kind"] != "none")
            counts.update({"cuts": made, "written off": len(missed)})
            misses += missed
    return counts, misses


def share(part, whole):
    return f"{part} of {whole}" + (f" ({part / whole:.0%})" if whole else "")


def report(title, counts):
    def both(part, whole):
        named, bare = (
            share(counts[f"{way} {part}".strip()], counts[whole] or counts[f"{way} {whole}"])
            for way in ("named", "bare")
        )
        return f"{named}; without names {bare}"

    lines = {
        "right, evident runs": both("evident", "evident"),
        "right, all runs": both("", "runs"),
        "planted limit offered": both("offered", "conflicts"),
        "likely causes that hold": both("likely holds", "likely"),
        "  in kind alone": both("likely kind", "likely"),
        "failed, likely or certain": both("sure", "failed"),
        "certain and wrong": counts["certain and wrong"],
        "cut logs written off": share(counts["written off"], counts["cuts"]),
        "groups found as blocks": share(counts["blocks"], counts["groups"]),
    }
    if faults := sum(counts[outcome] for outcome in OUTCOMES):
        lines["its value solves"] = share(counts["values that solve"], counts["values tried"])
        lines |= {outcome: share(counts[outcome], faults) for outcome in OUTCOMES}
    print(title, *(f"  {label:27}{value}" for label, value in lines.items()), sep="\n")


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="*", type=Path, default=[RUNS], metavar="DIR")
    parser.add_argument("--quiet", action="store_true", help="do not list the misses")
    parser.add_argument("--cure", action="store_true", help="apply each first cause as printed")
    arguments, total = parser.parse_args(), Counter()
    for folder in arguments.folders:
        counts, misses = score(folder)
        if arguments.cure:
            from tests.evaluation.cure import cure_all  # needs Drake

            outcomes, missed = cure_all(folder)
            counts.update(outcomes)
            misses += missed
        report(folder.name, counts)
        for miss in () if arguments.quiet else misses:
            print(f"    {miss}")
        total.update(counts)
    if arguments.folders[1:]:
        report("together", total)


if __name__ == "__main__":
    main()
