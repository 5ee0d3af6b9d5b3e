"""Score `soltui.investigate` on the planted faults: a line for each run, then the figures."""

import argparse
import time
import traceback

import soltui

from .packages import PACKAGES
from .runs import check_label, runs_of
from .score import Score, figures, judge
from .sets import SETS


def parse_arguments():
    parser = argparse.ArgumentParser(prog=f"python -m {__package__}", description=__doc__)
    models = [title for titles in SETS.values() for title in titles]
    parser.add_argument("--set", choices=SETS, default="tuning")
    parser.add_argument("--package", choices=PACKAGES, action="append")
    parser.add_argument("--model", choices=models, action="append", help="in place of a set")
    parser.add_argument("--case", default="", help="only runs whose names hold this text")
    parser.add_argument("--labels", action="store_true", help="check the labels, without soltui")
    parser.add_argument("-v", "--verbose", action="store_true", help="show causes and trials")
    return parser.parse_args()


def score_run(run, verbose):
    native, began = run.native(), time.perf_counter()
    try:
        solution = native.hand_to(soltui.investigate)
    except Exception as error:  # It counts as a wrong answer, and the other runs go on.
        print(f"{run.name:26} {run.package:7} RAISED {error!r}", flush=True)
        if verbose:
            traceback.print_exc()
        return Score(run.case.kind, error=repr(error))
    seconds = time.perf_counter() - began
    score = judge(run, solution)
    kinds = ", ".join(c.kind + (" (tested)" if c.tested else "") for c in score.causes)
    failed = "".join(f"  FAILS: {change}" for change, solved in score.changes if not solved)
    print(
        f"{run.name:26} {run.package:7} {'right' if score.right else 'WRONG'}"
        f" {score.solves:3} solves {seconds:5.1f} s  {kinds or 'no cause'}{failed}",
        flush=True,
    )
    if verbose:
        print_details(run, solution)
    return score


def print_details(run, solution):
    print(f"    planted: {run.case.planted}")
    for cause in solution.causes:
        print(f"    {cause.certainty} {cause.kind}: {cause.text} {cause.advice}")
        for c in cause.culprits:
            print(f"        {c.name} ({c.count}) {c.side} advised {c.advised} tested {c.tested}")
    for trial in solution.trials:
        print(f"    trial: {trial.change}: {trial.verdict}")


def main():
    arguments = parse_arguments()
    packages = arguments.package or PACKAGES
    titles = arguments.model or SETS[arguments.set]
    runs = [run for title in titles for package in packages for run in runs_of(title, package)]
    scores = {package: [] for package in packages}
    for run in runs:
        if arguments.case not in run.name:
            continue
        counts, message = check_label(run)
        if arguments.labels or (arguments.verbose and not counts):
            label = "counts" if counts else "left out"
            print(f"{run.name:26} {run.package:7} {label}: {message[:70]}", flush=True)
        elif counts:
            scores[run.package].append(score_run(run, arguments.verbose))
    if not arguments.labels:
        print_figures(scores)


def print_figures(scores):
    if len(scores) > 1:
        scores = scores | {"all": [score for each in scores.values() for score in each]}
    columns = [figures(each) for each in scores.values()]
    print("\n" + " " * 46 + "".join(f"{package:>19}" for package in scores))
    for title in columns[0]:
        print(f"{title:46}" + "".join(f"{column[title]:>19}" for column in columns))


if __name__ == "__main__":
    main()
