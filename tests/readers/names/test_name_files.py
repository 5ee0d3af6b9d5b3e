import json
import re
from types import SimpleNamespace

import numpy as np
import pytest

import soltui
from soltui import SoltuiError
from soltui.writers.name_files import write_names
from tests.support import DATA, LIMIT, OPTIMAL, exported, listing_of


def test_files_beside_the_print_file_are_picked_up(save):
    save("cost\nbalance\nreach\nthrust limit\n", "run.row")
    save("a\r\nb\r\nç\r\n\r\n".encode("utf-16"), "run.col")
    solution = soltui.read(save(LIMIT, "run.out.gz"))
    assert solution.worst.name == "reach"
    assert solution.columns.name.tolist() == ["a", "b", "ç"]
    assert solution.rows.filter("'thrust l'").number.tolist() == [7]
    assert exported(solution) == listing_of(LIMIT)


@pytest.mark.parametrize("objectives", ["profit\n", "profit\nrisk\n"])
def test_a_row_file_may_end_with_objectives(objectives, save):
    solution = soltui.read(
        save(LIMIT), row_names=save("c[1]\nc[2]\nc[3]\nc[4]\n" + objectives, "n")
    )
    assert solution.rows.name.tolist() == ["c[1]", "c[2]", "c[3]", "c[4]"]
    assert "profit" in solution.notices[0].text


@pytest.mark.parametrize(
    ("option", "count", "size"), [("row", 3, 4), ("row", 6, 4), ("column", 4, 3)]
)
def test_a_wrong_count_gives_both_counts(option, count, size, save):
    names = save("".join(f"c[{k}]\n" for k in range(count)), "names")
    with pytest.raises(
        SoltuiError, match=f"has {count} names, but the listing has {size} {option}s"
    ):
        soltui.read(save(LIMIT), **{f"{option}_names": names})


def test_a_stale_file_that_was_not_asked_for_is_only_a_notice(save):
    save("a\nb\nc\n", "run.col")
    larger, fitting = soltui.read_all(save(OPTIMAL + LIMIT))
    assert "has 3 names, but the listing has 4 columns" in larger.notices[0].text
    assert (larger.columns.name[0], fitting.columns.name[0]) == ("x      1", "a")


@pytest.mark.parametrize("names", ["cost\nb\nc\nd\n", "b\nc\nd\n"])
def test_a_listing_without_its_objective_row(names, save):
    path = save(re.sub(rb" +4  r      1.*\n", b"", LIMIT))
    assert soltui.read(path, row_names=save(names, "n")).rows.name.tolist() == ["b", "c", "d"]


def recorded_program():
    """Stands in for the Drake program that examples/make_snopt_runs.py solved and recorded."""
    record = json.loads((DATA / "drake-kinds.json").read_text())

    def binding(found):
        description, size = found["description"], len(found["values"])
        evaluator = SimpleNamespace(
            get_description=lambda: description, num_constraints=lambda: size
        )
        return SimpleNamespace(evaluator=lambda: evaluator)

    variables = [SimpleNamespace(get_name=lambda name=name: name) for name in record["variables"]]
    methods = {m: lambda m=m: list(map(binding, record[m])) for m in record if m != "variables"}
    return SimpleNamespace(decision_variables=lambda: variables, **methods), record


def test_drakes_order_is_borne_out_by_a_real_runs_values(save):
    program, record = recorded_program()
    path = save((DATA / "drake-kinds.out").read_bytes())
    soltui.write_drake_names(program, path)
    solution = soltui.read(path)
    assert not solution.notices

    def activities(group):
        return solution.rows.filter(f"group={group}").activity

    for group, method in {
        "power": "generic",
        "disc": "quadratic",
        "cone": "lorentz_cone",
        "turned": "rotated_lorentz_cone",
        "linear": "linear",
        "budget": "linear_equality",
    }.items():
        values = [value for found in record[f"{method}_constraints"] for value in found["values"]]
        np.testing.assert_allclose(activities(group), values, atol=1e-5)
    # The complementarity constraint has M = diag(2, 3), q = (−7, 2), and so z = (3.5, 0).
    np.testing.assert_allclose(
        [*activities("contact"), *activities("contact_linear")], [0, 7, 0], atol=1e-5
    )
    assert solution.rows.name[:3].tolist() == ["cost", "power[0,0]", "power[0,1]"]
    named = dict(zip(solution.columns.name, solution.columns.activity, strict=True))
    assert named == pytest.approx(record["variables"], abs=1e-5)


def test_a_scaled_drake_program_gets_a_warning(tmp_path):
    program, record = recorded_program()
    program.GetVariableScaling = lambda: {1: 1000.0, 0: 1.0}
    name = re.escape(list(record["variables"])[1])
    with pytest.warns(UserWarning, match=f"for 1 variable, .* of {name} by 1000"):
        soltui.write_drake_names(program, tmp_path / "run.out")
    assert (tmp_path / "run.col").read_text().splitlines() == list(record["variables"])


@pytest.mark.parametrize("first", ["name", "limit:", "# 1", '"a"', "[", "a,"])
def test_written_names_come_back_whatever_they_look_like(first, save):
    path, names = save(LIMIT), [first, "a", "b", "c"]
    write_names(path, names, ["1 x", "2 y", "3 z"])
    solution = soltui.read(path)
    assert (solution.rows.name.tolist(), solution.notices) == (names, ())
    assert solution.columns.name.tolist() == ["1 x", "2 y", "3 z"]


def test_a_row_file_of_an_earlier_release_whose_first_name_is_name(save):
    save("name\na\nb\nc\n", "run.row")
    solution = soltui.read(save(LIMIT))
    assert solution.rows.name.tolist() == ["name", "a", "b", "c"]
    assert 'line 1 ("name") is taken as a name' in solution.notices[0].text


@pytest.mark.parametrize("empty", ["", "  ", ",,"])
def test_an_empty_row_of_a_table_is_skipped_only_if_it_is_one_too_many(empty, save):
    def names(*rows):
        table = save("\n".join(["index,name,unit", *rows]), "names.csv")
        return soltui.read(save(LIMIT), column_names=table).columns.name.tolist()

    assert names("1,span,m", empty, "2,chord,m", "3,twist,deg") == ["span", "chord", "twist"]
    assert names("1,span,m", empty, "3,twist,deg") == ["span", "x      2", "twist"]
    with pytest.raises(SoltuiError, match="has 4 names, but the listing has 3 columns"):
        names("1,span,m", "2,,m", "3,chord,m", "4,twist,deg")
