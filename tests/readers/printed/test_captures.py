"""A console capture reads like the print file. The expected values are read off the files."""

import gzip
import json

import pytest

from soltui.diagnosis.findings import passes
from soltui.text import decode, stream
from tests import chatter
from tests.chatter import AMPL_LIMIT, AMPL_OPTIMAL, KILLED, QUOTED_EXITS, SUMMARY, capture
from tests.support import (
    CORPUS,
    DATA,
    INFEASIBLE,
    LIMIT,
    OPTIMAL,
    entries,
    exported,
    listing_of,
    load,
    needs_corpus,
    plain_entries,
)

CAPTURES = DATA / "captures"
REAL = CORPUS.parent / "advice/real"
BAD = capture("bad.sum")
SUCCESS = b" SNOPTA EXIT   0 -- finished successfully\n" + QUOTED_EXITS[0].encode() + b"\n"


def columns(solution):
    """The history, but for where its lines are."""
    return {k: str(v.tolist()) for k, v in solution.history.to_dict().items() if k != "line"}


@pytest.mark.parametrize("batch", range(3))
def test_chatter_never_fails_a_healthy_run_and_never_passes_a_failed_one(batch, tmp_path):
    seeds = range(100 * batch, 100 * batch + 100)
    faults = {seed: chatter.fault(seed, tmp_path / "input") for seed in seeds}
    assert {seed: fault for seed, fault in faults.items() if fault} == {}


def test_the_files_of_that_test_pass_and_fail_when_clean(parse):
    assert all(passes(parse(text)[-1]) for text in chatter.HEALTHY)
    assert not any(passes(parse(text)[-1]) for text in chatter.FAILED)


@pytest.mark.parametrize(
    ("name", "clean", "majors"),
    [("progress.log", "no-progress.log", 14), ("prints.log", "ok.sum", 24)],
)
def test_text_in_front_of_the_solvers_lines(name, clean, majors):
    (solution,), (expected,) = load(CAPTURES / name), load(CAPTURES / clean)
    assert (solution.history.iteration.tolist(), solution.notices) == (list(range(majors)), ())
    assert columns(solution) == columns(expected)
    assert solution.run.derivatives.supplied == 12
    assert [cause.text for cause in solution.causes] == [cause.text for cause in expected.causes]


@pytest.mark.parametrize("front", [b".", b"0.25 17", b"Iteration 5", b"Solving...", b"x" * 900])
def test_any_one_line_may_have_text_in_front(front, parse):
    (expected,), lines = parse(OPTIMAL), OPTIMAL.splitlines(keepends=True)
    first = next(k for k, line in enumerate(lines) if b"Nonlinear variables" in line) - 1
    for k in range(first, len(lines)):
        (solution,) = parse(b"".join([*lines[:k], front, *lines[k:]]))
        assert (columns(solution), entries(solution)) == (columns(expected), entries(expected)), k
        assert (passes(solution), solution.run.worst_dual) == (True, expected.run.worst_dual), k


def test_a_scripts_numbers_and_words_are_no_iteration_and_no_flags(parse):
    text = SUMMARY.replace(b"     4      1", b"7 21 3 1.2E+00 1.2345678E+00\n     4      1")
    text = text.replace(b"3.1271881E+00      6\n", b"3.1271881E+00      6saved model\n")
    assert columns(parse(text)[0]) == columns(parse(SUMMARY)[0])


def test_minos_with_no_heading(cli, parse):
    (solution,) = load(CAPTURES / "minos-no-heading.log")
    history, run = solution.history, solution.run
    assert (history.merit.tolist(), history.flags.tolist()) == ([9, 7, 6.5], ["T", "", ""])
    assert (run.solver, run.reason, solution.notices) == ("MINOS 5.51", "major limit", ())
    assert "Major iterations" in " ".join(
        cli("check", CAPTURES / "minos-no-heading.log").out.split()
    )
    assert parse(AMPL_LIMIT.replace(b"many major", b"many"))[0].run.reason == "iteration limit"
    solves = parse(AMPL_LIMIT + AMPL_OPTIMAL + capture("minos-no-heading.log"))
    assert [(s.verdict, len(s.history), s.notices) for s in solves] == [
        (verdict, 3, ()) for verdict in ("limit", "optimal", "limit")
    ]


def test_minos_with_no_heading_after_a_killed_run(parse):
    solves = parse(AMPL_LIMIT[: AMPL_LIMIT.index(b" EXIT")] + AMPL_OPTIMAL)
    assert [(s.verdict, len(s.history)) for s in solves] == [("unfinished", 3), ("optimal", 3)]


def test_minos_with_no_banner_and_a_warning_under_its_exit(parse):
    (solution,) = parse(
        " EXIT -- near-optimal solution found\n XXX WARNING: reduced gradient is large\n\n"
        " No. of iterations                   5   Objective value      6.5000000000E+00\n"
    )
    assert (solution.run.is_minos, [warning.line for warning in solution.run.warnings]) == (
        True,
        [2],
    )


def test_the_print_file_and_the_summary_on_one_screen(parse):
    text = capture("print-and-summary.log")
    (solution,) = parse(text)
    assert (solution.history.iteration.tolist(), solution.notices) == (list(range(24)), ())
    assert (solution.history.total_minors[-1], solution.run.major_iterations) == (32, 23)
    assert (entries(solution), len(parse(text * 2))) == (plain_entries(text), 2)


@pytest.mark.parametrize("name", ["exit-echo.log", "parameters.log"])
def test_a_script_that_uses_the_solvers_words(name, cli):
    result = cli("check", CAPTURES / name, "--strict")
    assert (result.code, result.err, len(load(CAPTURES / name))) == (0, "", 1)


@pytest.mark.parametrize("words", [w for w in chatter.SOLVERS_WORDS if not w.startswith("EXIT")])
def test_the_solvers_words_change_nothing(words, parse):
    (expected,), middle = parse(SUMMARY), SUMMARY.index(b"    14      1")
    for at in (middle, len(SUMMARY)):
        (solution,) = parse(SUMMARY[:at] + words.encode() + b"\n" + SUMMARY[at:])
        assert (solution.info, solution.notices, columns(solution)) == (1, (), columns(expected))
        assert (solution.run.options, solution.run.warnings) == ((), ())
        assert (solution.name, solution.run.iterations) == ("drake_pr", 32)


def test_snopts_own_continuation_is_no_wrap():
    (solution,) = load(CAPTURES / "false-wrap.out")
    assert (solution.info, solution.notices) == (91, ())


@pytest.mark.parametrize("quote", QUOTED_EXITS)
@pytest.mark.parametrize(
    ("run", "verdict"),
    [(SUMMARY, "optimal"), (BAD, "infeasible"), (AMPL_LIMIT, "limit")],
    ids=range(3),
)
def test_a_lone_exit_line_outvotes_no_run(run, verdict, quote, parse):
    for at in (0, run.index(b"     2   "), len(run)):
        (solution,) = parse(run[:at] + quote.encode() + b"\n" + run[at:])
        assert (solution.verdict, solution.damaged) == (verdict, False)


def test_a_quoted_success(cli, parse):
    result = cli("check", CAPTURES / "quoted-success.log")
    assert (result.code, "line 59: an exit line with no run of its own" in result.err) == (1, True)
    assert [solve.info for solve in parse(BAD + SUCCESS)] == [13]
    for killed in (KILLED, SUMMARY[: SUMMARY.index(b" Nonl")], b"  M I N O S  5.51  (Jun 2004)\n"):
        assert parse(killed + QUOTED_EXITS[0].encode())[-1].verdict == "unfinished"


def test_what_follows_a_lone_exit_line_is_no_stale_tail(parse):
    (solution,) = parse(b" EXIT -- too many iterations\n" + SUMMARY[SUMMARY.index(b"    14    ") :])
    assert (solution.info, solution.damaged) == (1, False)


def test_lone_exit_lines_stand_for_a_paste(parse):
    success, failure = (quote.encode() + b"\n" for quote in QUOTED_EXITS[:2])
    assert [solve.info for solve in parse(success * 2 + failure + success)] == [1, 1, 13, 1]
    converged = SUMMARY[: SUMMARY.index(b" SNOPTA EXIT")]
    assert (parse(converged + success)[0].info, parse(KILLED + failure)[0].info) == (1, 13)


def test_a_stale_tail(cli):
    (solution,) = load(CAPTURES / "overwritten.sum")
    assert (solution.info, len(solution.history), solution.run.major_iterations) == (32, 3, 2)
    assert [(notice.line, notice.damage) for notice in solution.notices] == [(37, True)]
    assert cli("check", CAPTURES / "overwritten.sum").code == 1


@pytest.mark.parametrize(
    ("new", "old", "start"),
    [
        (BAD, SUMMARY, b"Total constraints"),
        (capture("false-wrap.out"), SUMMARY, b"Total constraints"),
        (LIMIT, OPTIMAL, b"Total constraints"),
        (AMPL_LIMIT, AMPL_OPTIMAL, b"Itn      0"),
    ],
    ids=["summary", "input error", "print", "ampl"],
)
def test_a_failed_run_written_over_an_optimal_one_at_any_point(new, old, start, parse):
    (expected,) = parse(new)
    for at in range(old.index(start), old.rindex(b" EXIT"), 23):
        solution, *strays = parse(new + old[at:])
        assert (solution.run, solution.damaged) == (expected.run, True), old[at : at + 40]
        assert all(piece.stray for piece in strays)


def test_a_tail_that_begins_among_the_options(parse):
    solution, piece = parse(LIMIT + OPTIMAL[OPTIMAL.index(b"ajor iterations limit") :])
    assert (solution.info, solution.damaged) == (32, True)
    assert (piece.stray, piece.verdict, entries(piece)) == (True, "unknown", plain_entries(OPTIMAL))


def test_whole_runs_behind_a_stale_tail_are_older_too(parse):
    tail = SUMMARY[SUMMARY.index(b"    14      1") :]
    assert not passes(parse(BAD + tail + SUMMARY)[-1])
    assert passes(parse(SUMMARY + tail + SUMMARY)[-1])


def test_later_runs_that_print_less_of_a_start_are_no_tail(parse):
    without_setup = SUMMARY[SUMMARY.index(b" Nonlinear constraints") :]
    assert [(s.info, s.notices) for s in parse(BAD + without_setup)] == [(13, ()), (1, ())]
    excerpts = [text[text.index(b"     3   ") :] for text in (BAD, SUMMARY)]
    assert [(s.info, s.damaged) for s in parse(b"".join(excerpts))] == [(13, False), (1, False)]


def test_a_failed_run_appended_in_plain_text(cli):
    assert [solve.info for solve in load(CAPTURES / "utf16-then-plain.log")] == [1, 13]
    assert cli("check", CAPTURES / "utf16-then-plain.log").code == 1


@pytest.mark.parametrize("size", [1001, 1 << 20])
@pytest.mark.parametrize("first", ["utf-8", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("second", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_each_part_is_read_in_its_own_encoding(first, second, size, parse, monkeypatch):
    for module in (stream, decode):
        monkeypatch.setattr(module, "CHUNK", size)
    rule = "推力" * 20 + "═" * 40 + "─" * 40 + "\n"
    parts = (
        (rule + OPTIMAL.decode(), first),
        (INFEASIBLE.decode(), second),
        (LIMIT.decode(), "ascii"),
    )
    solves = parse(b"".join(("\n" * 300 + text).encode(encoding) for text, encoding in parts))
    assert [(exported(solve), solve.notices) for solve in solves] == [
        (listing_of(text), ()) for text in (OPTIMAL, INFEASIBLE, LIMIT)
    ]


def test_a_compressed_run_after_utf_16(parse):
    assert parse(SUMMARY.decode().encode("utf-16") + gzip.compress(BAD, mtime=0))[0].damaged


def test_an_option_that_touches_its_dots(cli, parse):
    paths = CAPTURES / "limit-default.out", CAPTURES / "limit-1e9.out"
    assert [load(path)[0].run.option("Iteration limit") for path in paths] == [
        "10000",
        "1000000000",
    ]
    assert "1000000000" in cli("diff", *paths).out
    text = OPTIMAL.replace(
        b"Major iterations limit.      1000", b"Major iterations limit.2000000000"
    )
    assert parse(text)[0].run.option("Major iterations limit") == "2000000000"


def test_a_line_feed_in_the_objectives_name(cli):
    text = capture("newline-in-header.out")
    assert cli("export", CAPTURES / "newline-in-header.out").data == listing_of(text)


@pytest.mark.parametrize("name", [b"\nbcdefgh", b"ab\n3\nf\0h", b"abcdefg\n", b"\x01\n5"])
@pytest.mark.parametrize("record", [b" Name", b" Objective", b" RHS", b" Ranges", b" Bounds"])
def test_a_line_feed_in_any_name_of_the_header(record, name, parse):
    start = OPTIMAL.index(b"\n" + record, OPTIMAL.index(b"\n Name   ")) + 1
    end = OPTIMAL.index(b"\n", start)
    rest = OPTIMAL[start:end][24:]
    line = record.ljust(16) + (name.ljust(8) + rest if rest else name)
    text = OPTIMAL[:start] + line + OPTIMAL[end:]
    (solution,) = parse(text)
    assert (exported(solution), solution.notices) == (listing_of(text), ())
    assert solution.rows.line[0] == text[: text.index(b"       5  r")].count(b"\n") + 1
    assert exported(parse(exported(solution, "json"))[0]) == listing_of(text)


@needs_corpus
def test_real_captures(cli):
    majors = {
        name: load(REAL / f"ampl-minos-{name}.log")[0].run
        for name in ("majors", "diverged", "near")
    }
    assert [(len(run.majors), run.reason, run.solver) for run in majors.values()] == [
        (50, "major limit", "MINOS 5.51"),
        (29, "unbounded", "MINOS 5.51"),
        (0, "inaccurate", "MINOS 5.51"),
    ]
    assert load(REAL / "and-so-on.out")[0].notices == ()
    result = cli("check", REAL / "overwritten.sum", "--json")
    assert (result.code, [solve["info"] for solve in json.loads(result.out)["solves"]]) == (1, [1])
