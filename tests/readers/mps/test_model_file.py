"""What is read from a model's text, and what HiGHS refuses."""

import pytest

import soltui
from soltui import SoltuiError
from tests.support import DATA

MODELS = DATA / "models"
LP = "Minimize\n obj: x\nSubject To\n c: x >= 5\nEnd\n"


@pytest.mark.parametrize(
    "text",
    [
        LP.replace("End", "End \\ done"),
        LP.replace("\n", " \\ why\n"),
    ],
)
def test_comments_may_end_any_line(text, save):
    solution = soltui.read(save(text, "model.txt"))
    assert (solution.verdict, solution.objective, solution.rows.name[-1]) == ("optimal", 5, "obj")


@pytest.mark.parametrize("ending", ["\\ the end", " d: x <= 9 + bend"])
def test_a_word_like_end_closes_nothing(ending, save):
    with pytest.raises(SoltuiError, match="no End line"):
        soltui.read(save(LP.replace("End", ending), "model.lp"))


def test_names_with_blanks():
    solution = soltui.read(MODELS / "spaces.mps")
    assert (solution.name, *solution.rows.name) == ("MY PROB", "LIM 1", "MY EQ", "TOT COST")


def test_long_names_in_free_format(save):
    text = (MODELS / "pulp3-max.mps").read_text().replace("profit", "yearly_profit")
    solution = soltui.read(save(text.replace("  pl\n", "  production   \n"), "model.mps"))
    assert (solution.name, solution.rows.name[-1]) == ("production", "yearly_profit")


def test_a_sense_in_a_comment_is_pointed_out_and_not_obeyed(save):
    solution = soltui.read(MODELS / "pulp3-max.mps")
    assert (solution.verdict, solution.objective) == ("optimal", 0)
    assert "a comment in the file says Maximize" in solution.notices[-1].text
    text = (MODELS / "pulp3-max.mps").read_text().replace("ROWS", "OBJSENSE\n    MAX\nROWS")
    for told in (soltui.read(save(text, "model.mps")), soltui.read(MODELS / "pulp3-max.lp")):
        assert told.objective == 16.5
        assert not any("comment" in notice.text for notice in told.notices)


@pytest.mark.parametrize(("name", "reason"), [("miqp", "MIQP"), ("ncqp", "non-convex QP")])
def test_a_refusal_gives_highs_own_reason(name, reason):
    with pytest.raises(SoltuiError, match=f"{name}.lp: HiGHS cannot solve this model: .*{reason}"):
        soltui.read(MODELS / f"{name}.lp")
