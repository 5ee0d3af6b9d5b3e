import json
import re
import subprocess
import sys

import pytest

import soltui
import soltui.support.streams
from tests.support import DATA, EXAMPLES, FAILED, LIMIT, OPTIMAL, csv_rows, listing_of, renamed

SMALL = DATA / "small-limit.out"
SOLTUI = [sys.executable, "-m", "soltui"]
UNFINISHED = LIMIT[: LIMIT.index(b" SNOPTA EXIT")]


def test_version_and_help():
    assert (
        subprocess.check_output([*SOLTUI, "--version"], text=True)
        == f"soltui {soltui.__version__}\n"
    )
    assert "export" in subprocess.check_output([*SOLTUI, "--help"], text=True)


def test_list(cli):
    result = cli("list", SMALL, "--filter", "infeasible", "--sort", "violation:desc")
    lines = [" ".join(line.split()) for line in result.out.splitlines()]
    assert (
        lines[0] == "drake_pr ITERATION LIMIT INFO 32 objective 1.68738792E+01 4 rows × 3 columns"
    )
    assert lines[1] == "3 infeasible (1 keyed I), worst r 3 by 8.60434 I 1 N 1 D 0 A 0"
    assert lines[5] == "6 r 3 ! UL 8.60434 9.60434 None 1.0 -1902542.83328 8.60434 3"
    assert (lines[3], lines[-1], result.err) == ("ROWS 3/4", "COLUMNS 0/3", "")


def test_without_a_terminal_the_viewer_lists(cli):
    assert cli(SMALL) == cli("--no-mouse", SMALL) == cli("view", SMALL) == cli("list", SMALL)
    assert "worst defect_vz[0] by" in cli("demo").out


def test_names_cannot_drive_the_terminal(cli, save):
    path = save(
        renamed(LIMIT, b"[bold]", b"\x1b]0;x\x07", b"\xc2\x9b2J").replace(
            b"drake_pr", b"\x1b[2Jabcd"
        )
    )
    for command in ("list", "check"):
        out = cli(command, path).out
        assert out.replace("\n", "").isprintable()
        assert "[bold]" in out
        assert r"\x1b]0;x\x07" in out


@pytest.mark.parametrize("command", ["view", "list", "export", "check", "diff"])
def test_bad_files_give_one_line_and_exit_2(command, cli, save, tmp_path):
    for path in (tmp_path / "absent", tmp_path, save(b"", "empty"), save(b"hello\n")):
        code, out, err = cli(command, path)
        assert (code, out, err.count("\n")) == (2, b"", 1)
        assert err.startswith(f"soltui: {path}: ")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["list", SMALL, "--solve", "2"], "there is no solve 2: the file has 1 solve"),
        (["list", SMALL, "--solve", "last"], "expected a number"),
        (["list", SMALL, "--sort", "duel"], "did you mean dual?"),
        (["list", SMALL, "--filter", "dual>"], "dual> needs a value"),
        (["export", SMALL, "--format", "csv", "--layout", "minos"], "--layout is for print"),
        (["export", SMALL, "-o", "/no/such/folder/x"], "cannot write"),
        (["export", SMALL, "--section", "iterations"], "add --format csv"),
        (["list", SMALL, "--section", "iterations", "--filter", "dual>1"], "no field is called"),
        (["list", SMALL, "--section", "iterations", "--filter", "infeasable"], "mean infeasible?"),
        (["list", SMALL, "--sort", "cost_low"], "only an optimal LP"),
        (["list", SMALL, "--filter", "activity=limit_high"], "only an optimal LP"),
        (["chek", SMALL], "did you mean check?"),
        (["diff", SMALL], "no two listings"),
    ],
)
def test_bad_usage(words, message, cli):
    code, out, err = cli(*words)
    assert (code, out) == (2, b"")
    assert message in err


def test_tables_come_from_the_last_listing_but_check_judges_the_last_solve(cli, save):
    path = save(OPTIMAL + UNFINISHED)
    result = cli("export", path)
    assert result.data == listing_of(OPTIMAL)
    assert "these are the tables of solve 1" in result.err
    assert (cli("check", path).code, cli("check", path, "--solve", 1).code) == (1, 0)


def test_a_run_with_no_listing(cli, save):
    path = save(b" Solution No\n" + LIMIT[: LIMIT.index(b" Name    ")])
    listed, export = cli("list", path), cli("export", path)
    assert (listed.code, export.code, export.data) == (0, 2, b"")
    for text in (listed.out, export.err):
        assert "iteration limit" in text.lower()
        assert "Solution Yes" in text


def test_damage_is_a_warning_and_fails_check(cli, save):
    path = save(OPTIMAL[:-200])
    assert cli("list", path).code == 0
    assert "2 of 4 columns" in cli("export", path).err
    assert cli("check", path).code == 1


def test_a_stray_piece_after_the_last_solve_fails_check(cli, save):
    path = save(OPTIMAL + b"\n" + LIMIT[-224:])
    result = cli("check", path)
    assert (result.code, "may not be the file's last run" in result.err) == (1, True)
    assert "--solve 2 shows it" in result.err
    assert "STRAY PIECE" in cli("list", path, "--solve", 2).out


def test_text_stored_in_json_cannot_drive_the_terminal(cli, save):
    document = json.loads(cli("export", SMALL, "--format", "json").out)
    document["solves"][0]["notices"] = [{"text": "\x1b[2Jcut", "damage": True}]
    result = cli("check", save(json.dumps(document)))
    assert r"Damaged: \x1b[2Jcut" in result.out
    assert "\x1b" not in result.out + result.err


def test_a_nan_fails_check(cli, save):
    assert cli("check", save(OPTIMAL.replace(b"-2.49735", b"     NaN"))).code == 1


def test_a_misspelt_word_is_pointed_out(cli):
    assert "did you mean infeasible?" in cli("list", SMALL, "--filter", "infeasable").err


def test_a_diff_shows_no_figures_for_the_side_that_lacks_an_entry(cli, save):
    out = cli("diff", save(OPTIMAL), SMALL, "--filter", "removed").out
    assert out.splitlines()[-1].split()[:6] == ["4", "x", "4", "only", "in", "old"]
    assert len(out.splitlines()[-1].split()[6:]) == 3  # state, old activity, old dual


def test_check_json(cli):
    result = cli("check", SMALL, "--json")
    (solve,) = json.loads(result.out)["solves"]
    assert (result.code, solve["verdict"], solve["info"], solve["infeasible"]) == (
        1,
        "limit",
        32,
        3,
    )
    assert solve["worst"] == {
        "section": "rows",
        "number": 6,
        "name": "r      3",
        "violation": 8.60434,
    }
    assert [f["code"] for f in solve["findings"]] == [
        "violations",
        "unkeyed",
        "status",
    ]


def test_diff(cli, save):
    assert cli("diff", DATA / "small-pair.out", DATA / "small-pair.sol").code == 0
    result = cli(
        "diff", EXAMPLES / "landing.out", EXAMPLES / "landing-failed.out", "--filter", "broken"
    )
    assert result.code == 1
    assert "OPTIMAL (INFO 1)   →   INFEASIBLE (INFO 13)" in result.out
    assert "ROWS 24 changed" in result.out
    path = save(OPTIMAL + LIMIT + LIMIT)
    assert (cli("diff", path).code, cli("diff", path, "--solve", "1,3").code) == (0, 1)
    assert "sizes differ" in cli("diff", path, path, "--solve", 1, "--solve", 2).out


def test_standard_input_and_process_substitution():
    assert subprocess.check_output([*SOLTUI, "export", "-"], input=LIMIT) == listing_of(LIMIT)
    script = '"$0" -m soltui export <(gzip < "$1")'
    assert subprocess.check_output(["bash", "-c", script, sys.executable, SMALL]) == listing_of(
        LIMIT
    )


@pytest.mark.parametrize(("command", "code"), [("list", 0), ("export", 0), ("check", 1)])
def test_a_closed_pipe_ends_quietly(command, code):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*SOLTUI, command, EXAMPLES / "landing-failed.out"], **pipes) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", code)


def test_only_the_viewer_imports_textual():
    script = f"""
import pkgutil, sys, importlib, soltui
assert "numpy" not in sys.modules
from soltui.cli import main
for command in ("list", "export", "check"):
    main([command, {str(SMALL)!r}])
assert "msgspec" not in sys.modules
for module in pkgutil.walk_packages(soltui.__path__, "soltui."):
    is_adapter = module.name.split(".")[2:3] in (["drake"], ["pyomo"], ["casadi"])
    if not (is_adapter or module.name.startswith(("soltui.ui", "soltui.__main__"))):
        importlib.import_module(module.name)
extras = {{"scipy", "pandas", "highspy", "pydrake", "pyomo", "casadi"}}
assert not {{"textual", *extras}} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)


def test_iterations_are_listed_and_exported_without_a_listing(cli, save):
    path = save(FAILED.partition(b" Name    ")[0])
    words = "--section", "iterations", "--filter", "step<0.25 flags=i", "--sort", "step"
    # The three shortest steps of the log.
    rows = csv_rows(cli("export", path, *words, "--format", "csv").out)
    assert [(row["iteration"], row["step"]) for row in rows] == [
        ("12", "0.14"),
        ("11", "0.22"),
        ("6", "0.23"),
    ]
    lines = cli("list", path, *words).out.splitlines()
    assert (lines[-5], [line.split()[0] for line in lines[-3:]]) == (
        "ITERATIONS 3/21",
        ["12", "11", "6"],
    )


def test_ranges_sort_and_filter_and_are_piped_only_when_asked_for(cli):
    model = EXAMPLES / "blend.lp"
    assert "Cost Low" not in cli("list", model).out
    out = cli("list", model, "--filter", "cost_low>0", "--sort", "cost_high:desc").out
    # rich is unused at any cost above the others' 2, and north gives way to it at 5.
    assert [(line.split()[1], *line.split()[-2:]) for line in out.splitlines()[-2:]] == [
        ("rich", "2.00000", "Infinity"),
        ("north", "2.00000", "5.00000"),
    ]


def test_a_name_that_reads_like_a_range_is_only_a_name(cli):
    result = cli("list", SMALL, "--filter", '"cost_low>0" or name=limit_low')
    assert (result.code, result.err) == (0, "")


def test_on_a_terminal_check_tells_of_damage_once(cli, save, monkeypatch):
    path = save(SMALL.read_bytes()[:-150])
    assert "not whole" in cli("check", path).err
    monkeypatch.setattr(soltui.support.streams, "width", lambda: 80)
    result = cli("check", path)
    assert (result.code, result.out.count("Damaged"), result.err) == (1, 1, "")


@pytest.mark.parametrize("width", [50, 80])
@pytest.mark.parametrize(
    "words",
    [
        ["list", EXAMPLES / "landing-failed.out"],
        ["list", EXAMPLES / "landing-failed.out", "--section", "iterations"],
        ["diff", EXAMPLES / "landing.out", EXAMPLES / "landing-failed.out"],
        ["check", EXAMPLES / "landing.out", SMALL],
    ],
)
def test_on_a_terminal_text_fits_and_numbers_stay_whole(words, width, cli, monkeypatch):
    def numbers(text):
        return set(re.findall(r"-?\d+\.\d+(?:[Ee][+-]\d+)?", text))

    piped = cli(*words).out
    monkeypatch.setenv("COLUMNS", str(width))
    monkeypatch.setattr(soltui.support.streams, "width", lambda: width)
    fitted = cli(*words).out
    table = fitted.partition(str(SMALL))[0]
    assert max(map(len, table.splitlines())) <= width < max(map(len, piped.splitlines()))
    assert numbers(fitted) <= numbers(piped)
    assert "(no room for" in fitted
