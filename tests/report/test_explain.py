"""The details pane says nothing that the file contradicts."""

from dataclasses import replace

import numpy as np
import pytest

import soltui
from soltui import Solution
from soltui.model.solution import Entry
from soltui.report.charts.gauge import gauge
from soltui.report.explain import dual_words, position_words, state_words
from soltui.report.iterations import explain_iteration
from tests.support import CAUSES, DATA, EXAMPLES, LIMIT, corpus_file, load, needs_corpus


def named(solution, name):
    (entry,) = (
        Entry(s, at) for s in solution.sections for at in range(len(s)) if s.spoken_name(at) == name
    )
    return entry


@pytest.mark.parametrize(
    ("path", "name", "words"),
    [
        (
            EXAMPLES / "blend.out",
            "tonnage",
            "raising its limit by 1 raises the objective by about 2.",
        ),
        (
            DATA / "dual-of-infeasibility.out",
            "lin",
            "raises the sum of infeasibilities by about 1.",
        ),
        # The dual is minus the elastic weight: a unit more of limit is a unit less of violation.
        (DATA / "small-infeasible.out", "r 4", "lowers the sum of violations by about 1"),
        (EXAMPLES / "landing-failed.out", "defect_vz[0]", "Divided by the elastic weight 5.1e+10,"),
        (EXAMPLES / "landing-failed.out", "tilt(16)", "at an exact optimum it would be 0."),
        (DATA / "small-limit.out", "r 3", "no optimum, so it predicts nothing."),
        (CAUSES / "nan-mixture.out", "element[0]", "arithmetic broke down."),
    ],
)
def test_a_dual_is_read_by_what_it_belongs_to(path, name, words):
    solution = soltui.read(path)
    assert words in dual_words(solution, named(solution, name))


def test_a_row_that_was_never_evaluated():
    solution = soltui.read(CAUSES / "linear-rover.out")
    assert "never evaluated" in position_words(solution, named(solution, "move_x[3]"))
    assert "below its lower limit 1 by 1" in position_words(solution, named(solution, "wall"))


def test_a_state_or_key_that_the_numbers_contradict(parse):
    text = LIMIT.replace(b"r      3    UL         9.60434", b"r      3 A  UL         0.60434")
    (solution,) = parse(text)
    entry = named(solution, "r 3")
    assert position_words(solution, entry).endswith("within its limits.")
    assert state_words(entry) == (
        "UL: the solver treats it as on its limit, though it is not."
        " A: its dual is negligible beside the largest."
    )


def test_no_gauge_without_a_scale():
    solution = Solution.from_arrays([5, 5, 5], [1, 1, None], [1, None, None])
    assert [gauge(solution.find(number), 30) for number in (1, 2, 3)] == [[], [], []]


@needs_corpus
def test_no_entry_of_a_broken_run_contradicts_itself():
    solution = load(corpus_file("13"))[-1]
    for entry in (Entry(s, at) for s in solution.sections for at in range(len(s))):
        state, dual = state_words(entry), dual_words(solution, entry)
        assert "raising" not in dual
        assert not ("counts as zero" in state and abs(entry.section.dual[entry.at]) > 0.01)
        assert not ("within its limits" in position_words(solution, entry) and ": held" in state)


@pytest.mark.filterwarnings("error")
def test_an_infinite_value_on_an_infinite_limit(parse):
    text = LIMIT.replace(b"r      3    UL         9.60434", b"r      3    LL       -Infinity")
    (solution,) = parse(text)
    assert "not" in state_words(named(solution, "r 3"))


@pytest.mark.parametrize(
    ("reason", "index", "option"),
    [
        ("iteration limit", 1, '"Iterations limit"'),
        ("iteration limit", 0, '"Minor iterations limit"'),
        ("major limit", 1, '"Minor iterations limit"'),
    ],
)
def test_a_subproblem_stopped_early_names_the_limit_that_did_it(reason, index, option, parse):
    exit_line = {"iteration limit": b"INFO  31", "major limit": b"INFO  32"}[reason]
    (solution,) = parse(LIMIT.replace(b"INFO  32", exit_line))
    majors = replace(solution.run.majors, flags=np.full(len(solution.run.majors), "t"))
    last = len(majors) - 1 if index else 0
    assert option in explain_iteration(replace(solution.run, majors=majors), last)[1]
