"""Score the causes and blocks on runs with a planted fault: python -m tests.causes.score [DIR...]

A run is right if its first cause has the planted kind, and one of that cause's first three
culprits is to blame: at least half of the entries that its filter selects are.
"""

import csv
import sys
from collections import Counter
from pathlib import Path

import numpy as np

from soltui.analysis.groups import grouping
from soltui.analysis.view import View
from soltui.readers.names.files import NameFiles
from soltui.readers.opened import open_file
from soltui.readers.source import Source
from soltui.report.causes import causes

RUNS = Path(__file__).parent / "runs"


def truths(folder):
    with open(folder / "TRUTH.tsv") as table:
        return list(csv.DictReader(table, delimiter="\t"))


def both_ways(path):
    """A run with its names, and without."""
    file = open_file(Source(str(path)), NameFiles())
    return file.solution(0), file.solves[0].solution


def blamed_numbers(path, blame):
    """From the names files alone. Drake writes x(3) where a model's author may write x[3]."""
    names = [n for suffix in (".col", ".row") for n in path.with_suffix(suffix).read_text().split()]
    wanted = {word.replace("(", "[").replace(")", "]") for word in blame.split()}
    names = [name.replace("(", "[").replace(")", "]") for name in names]
    return {k for k, name in enumerate(names, 1) if {name, name.split("[")[0]} & wanted}


def is_right(solution, path, truth):
    found = causes(solution)
    if truth["kind"] == "none" or not found:
        return truth["kind"] == "none" and not found
    if found[0].kind != truth["kind"] or truth["blame"] == "-":
        return found[0].kind == truth["kind"]
    blamed = blamed_numbers(path, truth["blame"])
    for culprit in found[0].culprits[:3]:
        view = View.parse(culprit.filter, None)
        numbers = [n for s in solution.sections for n in s.number[view.indices(s)].tolist()]
        numbers = numbers or [int(culprit.filter.removeprefix("number="))]
        if 2 * len(blamed.intersection(numbers)) >= len(numbers):
            return True
    return False


def block_matches(named, bare):
    """Of the true groups that limits tell from their neighbours: how many, and how many match."""
    total = right = 0
    for truth, section in zip(named.sections, bare.sections, strict=True):
        groups, blocks = grouping(truth), grouping(section)
        limits = np.stack([section.lower, section.upper], axis=1)
        for group in np.flatnonzero(groups.sizes >= 3):
            places = groups.places(group)
            edges = [(places[0], places[0] - 1), (places[-1], places[-1] + 1)]
            pairs = [(limits[a], limits[b]) for a, b in edges if 0 <= b < len(section)]
            if not any((a == b).all() for a, b in pairs):
                total += 1
                right += np.array_equal(blocks.places(blocks.member[places[0]]), places)
    return total, right


def score(folder):
    counts, misses = Counter(), []
    for truth in truths(folder):
        path = folder / f"{truth['name']}.out"
        named, bare = both_ways(path)
        counts["runs"] += 1
        for way, solution in (("named", named), ("bare", bare)):
            right = is_right(solution, path, truth)
            counts[way] += right
            found = causes(solution)
            counts["certain and wrong"] += any(
                cause.certainty == "certain" and not (right and cause is found[0])
                for cause in found
            )
            if not right:
                said = (
                    f"{found[0].kind}, {found[0].certainty}: {found[0].brief}"
                    if found
                    else "no cause"
                )
                misses.append(f"{truth['name']} ({way}): {said}")
        total, right = block_matches(named, bare)
        counts.update({"groups": total, "blocks": right})
    return counts, misses


def main(folders):
    for folder in folders:
        counts, misses = score(folder)
        print(
            f"{folder.name}: {counts['named']} of {counts['runs']} right, {counts['bare']} without"
            f" names; {counts['certain and wrong']} certain and wrong;"
            f" {counts['blocks']} of {counts['groups']} groups found as blocks"
        )
        print(*(f"  {miss}" for miss in misses), sep="\n")


if __name__ == "__main__":
    main([Path(folder) for folder in sys.argv[1:]] or [RUNS])
