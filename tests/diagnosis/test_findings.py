import numpy as np
import pytest

import soltui
from soltui import Solution
from soltui.analysis.breakdown import breakdown
from soltui.diagnosis.findings import findings, passes
from soltui.diagnosis.wording.verdicts import meaning
from soltui.report.charts.gauge import gauge
from soltui.report.explain import dual_words, position_words
from tests.support import DATA, EXAMPLES, LIMIT, OPTIMAL


def by_code(solution):
    return {finding.code: finding for finding in findings(solution)}


@pytest.mark.parametrize(
    "path", [DATA / "small-optimal.out", DATA / "small-maximise.out", EXAMPLES / "landing.out"]
)
def test_a_healthy_run_has_none(path):
    solution = soltui.read(path)
    said = ["maximised"] if "maximise" in path.name else []
    assert (list(by_code(solution)), passes(solution)) == (said, True)


def test_the_demo_names_the_failed_group_first():
    solution = soltui.read(EXAMPLES / "landing-failed.out")
    first = findings(solution)[0]
    assert first.text == "defect_vz: 24 of 24 rows infeasible, worst defect_vz[0] by 0.88212."
    assert len(solution.rows.filter(first.filter)) == 24


def test_an_unbounded_lp_called_optimal():
    finding = by_code(soltui.read(DATA / "small-unbounded.out"))["wrong-sign"]
    assert (finding.level, finding.entry.name) == ("error", "x 2")


def test_a_violation_in_a_run_called_optimal(parse):
    (solution,) = parse(LIMIT.replace(b"INFO  32", b"INFO   1"))
    found = by_code(solution)
    assert found["false-success"].entry.name == "r 3"
    assert found["violations"].text.endswith("worst r 3 by 8.60434.")
    assert not passes(solution)


@pytest.mark.parametrize(
    ("code", "arrays"),
    [
        ("crossed-limits", {"x": [0, 1], "lower": [0, 2], "upper": 1}),
        ("nonfinite", {"x": [0, np.nan]}),
        ("nonfinite", {"x": [0, 0], "reduced_gradient": [0, np.inf]}),
        ("huge-duals", {"x": [0, 0], "reduced_gradient": [5, -3e9]}),
        ("scaling", {"x": [1, 4e8]}),
    ],
)
def test_findings_lead_to_their_entries(code, arrays):
    solution = Solution.from_arrays(**arrays)
    finding = by_code(solution)[code]
    assert solution.columns.filter(finding.filter).number.tolist() == [finding.entry.number] == [2]


def test_the_solvers_warnings(parse):
    (solution,) = parse(b" XXX  The objective gradients seem to be incorrect.\n" * 3 + OPTIMAL)
    (finding,) = findings(solution)
    assert (finding.level, finding.line) == ("warning", 1)
    assert finding.text.endswith("incorrect. (3 lines like this)")


def test_the_log_gives_a_violation_that_five_decimals_hide(parse):
    text = OPTIMAL.replace(b"r      1    BS", b"r      1 I  BS")
    text = text.replace(
        b"Max Primal infeas           0 0.0E+00", b"Max Primal infeas           5 3.1E-06"
    )
    assert "r 1 by 3.1e-06" in by_code(parse(text)[0])["violations"].text


def test_a_status_word_alone_is_unconfirmed():
    solution = soltui.read(DATA / "small-pair.sol")
    assert (meaning(solution).title, passes(solution)) == ("Optimal Soln (unconfirmed)", False)


def test_an_entry_in_words_and_as_a_picture():
    solution = soltui.read(DATA / "small-limit.out")
    assert position_words(solution, solution.worst) == "r 3 is above its upper limit 1 by 8.60434."
    assert "of the elastic objective" in dual_words(solution, solution.worst)
    inside = Solution.from_arrays([1, -4], 0, 4)
    assert "".join(text for text, _ in gauge(inside.find(1), 15)) == "0 ├──●──────┤ 4"
    assert "".join(text for text, _ in gauge(inside.find(2), 20)) == "-4 ●┈┈┈┈├ 0 ──── 4 ┤"


def test_terms_add_up():
    solution = Solution.from_arrays([3, 1], matrix=[[1, 5], [2, 0]], gradient=[10, 0], pi=[1, 4])
    row, column = (breakdown(solution, solution.find(number)) for number in (3, 1))
    assert [(term.label, term.value) for term in row] == [("x 2", 5), ("x 1", 3)]
    assert [term.value for term in column] == [10, -8, -1]
    assert [(t.label, t.value) for t in breakdown(solution, solution.find(3), 1)][1] == (
        "1 smaller term",
        3,
    )
