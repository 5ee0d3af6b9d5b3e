"""A log gives entries by number, so a solve with no listing keeps the names by position."""

import pytest

import soltui
from tests.support import CAUSES, DATA, LIMIT

NAMES = DATA / "names"


def log_of(text):
    return text[: text.index(b" Name    ")]


def test_names_that_fit_the_logs_sizes(save):
    save("name\ncost\na\nb\nc\n", "run.row")
    save("u\nv\nw\n", "run.col")
    known = soltui.read(save(log_of(LIMIT))).known_names
    assert (known.rows.tolist(), known.columns.tolist()) == (
        b"cost a b c".split(),
        b"u v w".split(),
    )
    assert [known.name("columns", j) for j in (0, 1, 3, 4)] == ["", "u", "w", ""]
    assert soltui.read(save(LIMIT)).known_names is None


def test_a_list_that_does_not_fit_is_a_notice(save):
    save("cost\na\nb\nc\n", "run.row")
    solution = soltui.read(save(log_of(LIMIT)), column_names=save("u\nv\n", "names"))
    assert (len(solution.known_names.rows), len(solution.known_names.columns)) == (4, 0)
    assert "has 2 names, but the log has 3 columns" in solution.notices[-1].text


def test_a_log_without_sizes_takes_the_names_unchecked(save):
    path = NAMES / "crossed-rover.out"
    names = path.with_suffix(".col").read_text()
    assert soltui.read(path).known_names.name("columns", 46) == names.split()[45]
    titled = soltui.read(path, column_names=save("The rover model\n" + names, "names"))
    assert len(titled.known_names.columns) == 0
    assert "may be a title" in titled.notices[-1].text


@pytest.mark.parametrize(("nonlinear", "rows"), [(b"1", 0), (b"4", 4)])
def test_pyoptsparses_rows_are_known_only_if_none_is_linear(nonlinear, rows, save):
    log = log_of((NAMES / "all-linear.out").read_bytes())
    log = log.replace(b"Nonlinear constraints       1", b"Nonlinear constraints       " + nonlinear)
    known = soltui.read(save(log), names=NAMES / "all-linear.txt").known_names
    assert known.columns.tolist() == [b"x_0", b"x_1", b"x_2"]
    assert known.rows.tolist() == [b"mass[0]", b"mass[1]", b"stress[0]", b"stress[1]"][:rows]


def test_pyoptsparses_tables_of_another_size(save):
    log = log_of((NAMES / "all-linear.out").read_bytes())
    solution = soltui.read(save(log), names=NAMES / "minimal.txt")
    assert solution.known_names is None
    assert "no whole table in it fits" in solution.notices[-1].text


def test_json_keeps_the_names_of_a_run_with_no_listing(cli, tmp_path):
    source, copy = CAUSES / "crossed-rover.out", tmp_path / "run.json"
    assert cli("export", source, "-o", copy).code == 0
    assert "speed(0)" in cli("check", copy).out
    assert cli("check", copy).out == cli("check", source).out
    soltui.write_json(soltui.read(source), tmp_path / "api.json")
    assert (tmp_path / "api.json").read_bytes() == copy.read_bytes()


def test_a_list_beside_the_json_replaces_its_names_only_if_asked(cli, save, tmp_path):
    source, copy = CAUSES / "crossed-rover.out", tmp_path / "run.json"
    cli("export", source, "-o", copy)
    other = save(source.with_suffix(".col").read_text().replace("speed", "pace"), "run.col")
    assert "speed(0)" in cli("check", copy).out
    assert "pace(0)" in cli("check", copy, "--column-names", other).out


@pytest.mark.parametrize("form", ["print", "solution", "csv"])
def test_the_other_formats_need_a_listing(form, cli):
    result = cli("export", CAUSES / "crossed-rover.out", "--format", form)
    assert (result.code, result.data) == (2, b"")
    assert "no listing to export" in result.err
