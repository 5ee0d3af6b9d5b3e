"""A list of names is used as it was meant, or refused. It is never shifted."""

import json

import numpy as np
import pytest

import soltui
from soltui import SoltuiError, Solution
from tests.support import DATA, EXAMPLES, FAILED, LIMIT, exported, renamed

ROWS, COLUMNS = (
    (EXAMPLES / f"landing-failed.{suffix}").read_text().splitlines() for suffix in ("row", "col")
)
FORMS = {
    "title": lambda names: ["Names for the landing problem", *names],
    "title and blank": lambda names: ["Landing, third try", "", *names],
    "underlined": lambda names: ["Names", "-----", *names],
    "comment": lambda names: ["# written by hand", *names[:5], "// more", *names[5:], "% end"],
    "tight comment": lambda names: ["#landing", *names],
    "blank": lambda names: ["", *names],
    "heading": lambda names: ["name", *names],
    "kind": lambda names: ["Variables", *names],
    "quoted": lambda names: ['"name"', *(f'"{name}"' for name in names)],
    "pasted": lambda names: [f"  '{name}'," for name in names],
    "pandas": lambda names: [",0", *(f'{k},"{name}"' for k, name in enumerate(names))],
    "table": lambda names: ["no;Name;unit", *(f"{k};{name};m" for k, name in enumerate(names))],
    "titled table": lambda names: ["sep=,", "Landing,", "name,unit", *(f"{n},m" for n in names)],
    "json": lambda names: [json.dumps(names, indent=1)],
    "markdown": lambda names: ["```json", json.dumps(names), "```"],
    "python": lambda names: ["# by hand", f"names = {names!r}  # in order"],
    "numpy": lambda names: [repr(np.array(names))],
    "numpy printed": lambda names: [str(np.array(names))],
    "matlab": lambda names: ["names = { ...", *(f"  '{name}'; ..." for name in names), "};"],
    "matlab shown": lambda names: ["n =", "", "9×1 cell array", "", *(f"{{'{n}'}}" for n in names)],
    "r": lambda names: [f'[{k}] "{name}"' for k, name in enumerate(names, 1)],
    "mail": lambda names: ["Here they are:", *(f"> {name}" for name in names)],
    "yaml": lambda names: ["names:", *(f'  - "{name}"' for name in names)],
    "numbered": lambda names: [f"{k:6}\t{name}" for k, name in enumerate(names, 1)],
    "series": lambda names: [*(f"{k}  {name}" for k, name in enumerate(names)), "dtype: object"],
    "enumerated": lambda names: [f"{k}. {name}" for k, name in enumerate(names, 1)],
}


@pytest.mark.parametrize("form", FORMS)
def test_what_is_not_a_name_is_left_out(form, save):
    save("\n".join(FORMS[form](ROWS)), "run.row")
    save("\n".join(FORMS[form](COLUMNS)), "run.col")
    solution = soltui.read(save(FAILED))
    assert (solution.rows.name.tolist(), solution.columns.name.tolist()) == (ROWS, COLUMNS)


def test_a_one_word_title_is_told_by_the_free_row_and_the_groups(save):
    solution = soltui.read(save(FAILED), row_names=save("\n".join(["landing", *ROWS]), "n"))
    assert solution.rows.name.tolist() == ROWS
    assert "line 1 is taken as a heading" in solution.notices[0].text
    with pytest.raises(SoltuiError, match="if line 1 is a title, delete it"):
        soltui.read(save(FAILED), column_names=save("\n".join(["landing", *COLUMNS]), "n"))


@pytest.fixture
def name_rows(save):
    """Rows are written as their limits: = for an equality, < for an upper limit, f for free."""

    def read(limits, names):
        lower = [0 if limit == "=" else None for limit in limits]
        upper = [None if limit == "f" else 0 for limit in limits]
        zeros = np.zeros(len(limits))
        rows = {"row_values": zeros, "row_lower": lower, "row_upper": upper, "pi": zeros}
        listing = exported(Solution.from_arrays([0], gradient=[0], reduced_gradient=[0], **rows))
        path = save(names.replace(" ", "\n").replace("~", " "), "names")
        return " ".join(soltui.read(save(listing), row_names=path).rows.name)

    return read


@pytest.mark.parametrize(
    ("limits", "names", "right"),
    [
        ("=<<", "a b c total_cost", "a b c"),
        ("=<<f", "a b c cost profit", "a b c cost"),
        ("f=<<", "mine cost a b c", "cost a b c"),
        ("<==<<", "a b[1] b[2] c[1] c[2] mass", "a b[1] b[2] c[1] c[2]"),
        ("==<", "cost_1 cost_2 b cost", "cost_1 cost_2 b"),
        ("==<<==", "mine a[1] a[2] b[1] b[2] c[1] c[2]", "a[1] a[2] b[1] b[2] c[1] c[2]"),
        ("=<<", "constraint a b c", "a b c"),
        ("=<<", "constraint a b", "constraint a b"),
        ("=<<", "%fat #2 x['a']", "%fat #2 x['a']"),
        ("=<<", "1~year 2~year 3~year", "1 year 2 year 3 year"),
        ("=<<", "[a] x' (b)", "[a] x' (b)"),
        ("=<<", '["name","#~1","\\u00e9\\"s"]', 'name # 1 é"s'),
        ("f<<", " a b", "r      1 a b"),
    ],
)
def test_the_evidence_decides(limits, names, right, name_rows):
    assert name_rows(limits, names) == right


@pytest.mark.parametrize(
    ("limits", "names", "cause"),
    [
        ("=<<", "mine a b c", r'line 1 \("mine"\) may be a title .* or the last line'),
        ("=<<f", "a b c mass cost", "may be a title"),
        ("=<<", "thrust~limit a b cost", "may be a title"),
        ("==<<f", "my~rows a[1] a[2] b[1] b[2]", "without it a name is missing"),
        ("f<<", "cost a[1] a[2] a[3]", "has 4 names, but the listing has 3 rows"),
        ("f<<", "cost  a b", "has 4 names, .* a blank line counts"),
        ("=<<", "name a b", "has 2 names, .* 1 line of headings"),
        ("=<<", "1~a 3~b 4~c", "line 2: the lines are numbered, but this one has 3 where 2"),
        ("=", '{"1":~"a"}', 'line 1: this reads as a list of quoted names, but has : "a"'),
        ("=<<", "[ a, b, c ]", "line 2: this reads as a list"),
        ("=<<", "'a', 'b', 'c']", "line 3: 'c'] has a list's punctuation"),
        ("=<<", "[a, b, c]", r"line 1: \[a has a list's punctuation"),
        ("=", "'a',~'b'", "line 1: 'a', 'b' has a list's punctuation"),
        ("=<<", "|~a~| |~b~| |~c~|", "line 1: . a . has a list's punctuation"),
        ("=<<", "no,name 1,a 2,x[1,2] 3,c", "line 3: the heading has 2 fields"),
    ],
)
def test_a_doubt_is_refused_with_its_cause(limits, names, cause, name_rows):
    with pytest.raises(SoltuiError, match=cause):
        name_rows(limits, names)


def test_files_that_lie_beside_a_model_leave_its_names():
    plant = soltui.read(DATA / "models/plant.lp").columns
    values = dict(zip(plant.name, plant.activity, strict=True))
    assert values == pytest.approx({"trucks": 3, "fuel": 21, "hours": 35})
    blend = soltui.read(EXAMPLES / "blend.lp")
    assert [*blend.rows.name, *blend.columns.name] == [
        *("tonnage", "iron", "cost"),
        *("north", "south", "rich"),
    ]
    assert not blend.notices


def test_json_takes_them_only_where_it_has_none(save, tmp_path):
    named = soltui.read(save(LIMIT), row_names=save("cost\na\nb\nc\n", "names"))
    soltui.write_json(named, tmp_path / "kept.json")
    save("p\nq\nr\ns\n", "kept.row")
    save("u\nv\nw\n", "kept.col")
    solution = soltui.read(tmp_path / "kept.json")
    assert [*solution.rows.name, *solution.columns.name] == ["cost", *"abcuvw"]


def test_a_list_that_is_asked_for_renames_a_model_unless_it_shuffles_it(save):
    path = DATA / "models/plant.lp"
    renaming = soltui.read(path, row_names=path.with_suffix(".row"))
    assert renaming.rows.name.tolist() == ["demand", "burn", "cost"]
    with pytest.raises(SoltuiError, match="another order: it would call trucks fuel"):
        soltui.read(path, column_names=path.with_suffix(".col"))


def test_printed_names_are_completed_but_not_shuffled(save):
    path = save(renamed(LIMIT, b"balance_", b"reach", b"thrust"))
    save("cost\nbalance_of_mass\nreach\nthrust\n", "run.row")
    assert soltui.read(path).rows.name[1] == "balance_of_mass"
    save("balance_of_mass\nreach\nthrust\ncost\n", "run.row")
    solution = soltui.read(path)
    assert (solution.rows.name[1], "another order" in solution.notices[0].text) == (
        "balance_",
        True,
    )
