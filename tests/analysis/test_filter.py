import random

import pytest

import soltui
from soltui import SoltuiError, Solution
from soltui.analysis.completion import completions
from soltui.analysis.terms import ENTRIES
from soltui.support.words import quote
from tests.support import DATA, EXAMPLES

SMALL = soltui.read(DATA / "small-limit.out")
NAMES = ["thrust[3]", "Thrust[10]", "x(0,1)", "max thrust", "Débit", "or", 'a"b', "infeasible_x"]
NAMED = Solution.from_arrays([0] * len(NAMES), column_names=NAMES).columns


@pytest.mark.parametrize(
    ("expression", "numbers"),
    [
        ("", [4, 5, 6, 7, 1, 2, 3]),
        ("infeasible", [5, 6, 7]),
        ("unkeyed", [5, 6]),
        ("NonOptimal", [2]),
        ("degenerate or alternative", []),
        ("flagged", [5, 6, 7, 2]),
        ("binding", [5, 6]),
        ("key=I,n", [7, 2]),
        ("key != none", [7, 2]),
        ("state=BS, SBS section=rows", [4, 7]),
        ("dual>1e-3", [5, 1, 3]),
        ("abs(dual) >= 2302.23062", [5, 6, 7, 2]),
        ("dual=-1", [4]),
        ("index=2..3", [5, 6]),
        ("number=..2,7", [7, 1, 2]),
        ("key=! lower=None", [6]),
        ("upper=inf", [4, 1, 2, 3]),
        ("activity>upper", [5, 6, 7]),
        ("slack!=0", [5, 6, 7]),
        ("gradient<0", [2]),
        ("infeasible not binding or nonoptimal", [7, 2]),
        ("infeasible and not(state=EQ or state=UL)", [7]),
        ('"r 3"', [6]),
        ("r3", [6]),
        ("name=x*", [1, 2, 3]),
    ],
)
def test_terms(expression, numbers):
    assert [n for section in SMALL.sections for n in section.filter(expression).number] == numbers


@pytest.mark.parametrize(
    ("expression", "places"),
    [
        ("thrust", [0, 1, 3]),
        ("thrust[3]", [0]),
        ("name=thrust*", [0, 1]),
        ("name=*[??]", [1]),
        ("name=thrust[3],x(0,1)", [0, 2]),
        ("(x(0,1))", [2]),
        ("'max thr'", [3]),
        ("DÉB", [4]),
        ('"or"', [5]),
        ("name=" + quote('a"b'), [6]),
        ("infeasible_x", [7]),
        ("group=thrust", [0]),
        ("group=THRUST", [0, 1]),
        ("__import__", []),
    ],
)
def test_names(expression, places):
    assert NAMED.filter(expression).name.tolist() == [NAMES[place] for place in places]


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("duel>1", "character 1: no field is called duel; did you mean dual"),
        ("binding dual>", "character 14: dual> needs a value"),
        ("dual>abc", "abc is not a number"),
        ("dual>1..2", "ranges go with ="),
        ("index=5..2", "is empty"),
        ("key=X", "key is A, D, I, N or none"),
        ("name>a", "not a number"),
        ("(binding", r"\( is never closed"),
        ("binding)", "closes nothing"),
        ("binding or", "a term is missing"),
        ('"abc', "quote is never closed"),
        ("abs(dual)", "abs takes"),
        (">1", "needs a field"),
        ("(" * 60 + "a" + ")" * 60, "nest at most 50"),
        ("not " * 60 + "a", "nest at most 50"),
        ("a " * 1500, "at most 2,000 characters"),
    ],
    ids=lambda text: text[:20],
)
def test_mistakes_are_explained(expression, message):
    with pytest.raises(SoltuiError, match=message):
        NAMED.filter(expression)


def test_any_text_gives_a_result_or_an_explanation():
    rng = random.Random(3)
    pieces = [
        *"()[]\"'*?,=<>! é\0\ud800",
        "not ",
        " or ",
        "abs(",
        "dual",
        "name",
        "key",
        "1",
        "..",
        "nan",
    ]
    outcomes = set()
    for _ in range(3000):
        try:
            outcomes.add(len(NAMED.filter("".join(rng.choices(pieces, k=rng.randint(1, 8))))) > 0)
        except SoltuiError as error:
            outcomes.add(str(error).startswith("filter, at character") and "explained")
    assert outcomes == {True, False, "explained"}


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [
        ("not inf", ["not infeasible"]),
        ("abs(du", ["abs(dual"]),
        ("state=BS,s", ["state=BS,SBS"]),
        ("(group=defect_v", ["(group=defect_vx", "(group=defect_vz"]),
        ("binding thr", ["binding group=thrust"]),
        ("dual>", []),
    ],
)
def test_completion(typed, wanted):
    sections = soltui.read(EXAMPLES / "landing-failed.out").sections
    assert sorted(completions(typed, ENTRIES, sections)) == wanted
