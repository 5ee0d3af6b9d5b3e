"""A file that was only partly read never passes, and says where and why."""

import csv
import gzip
import io
import json
import random
import string

import pytest

from soltui import SoltuiError
from soltui.diagnosis.findings import passes
from soltui.support.errors import NoSolverOutput
from soltui.text import margins
from tests import captures
from tests.captures import FALSE_SUCCESS, joined, lines_of, without_listing
from tests.support import CORPUS, DATA, INFEASIBLE, LIMIT, OPTIMAL, entries, load, needs_corpus

SHARED = CORPUS.parent
SET_UP = (
    b"1\n \n SNMEMA EXIT 100 -- finished successfully\n"
    b" SNMEMA INFO 104 -- memory requirements estimated\n"
)


def each_line(text, change):
    return joined(map(change, lines_of(text)))


def as_csv(text):
    table = io.StringIO()
    rows = [(1.766e12, line) for line in text.decode().splitlines()]
    csv.writer(table, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    return table.getvalue()


def logged(usual, for_exits):
    return each_line(FALSE_SUCCESS, lambda line: (for_exits if b" -- " in line else usual) + line)


@pytest.mark.parametrize("batch", range(3))
def test_a_failing_file_never_passes_however_it_was_captured(batch, tmp_path):
    seeds = range(80 * batch, 80 * batch + 80)
    faults = {seed: captures.fault(seed, tmp_path / "input") for seed in seeds}
    assert {seed: fault for seed, fault in faults.items() if fault} == {}


def test_the_files_of_that_test_fail_and_pass_when_clean(parse):
    assert not any(passes(parse(text)[-1]) for text in captures.FAILING)
    assert all(passes(parse(text)[-1]) for text in captures.PASSING)


READABLE = {
    "csv": as_csv(FALSE_SUCCESS),
    "JSON lines": each_line(
        FALSE_SUCCESS, lambda line: json.dumps({"log": line.decode()}).encode()
    ),
    "en spaces": FALSE_SUCCESS.replace(b" ", "\N{EN SPACE}".encode()),
    "backslash": FALSE_SUCCESS.replace(b"\n", b"\\\n"),
    "spelled-out CR": FALSE_SUCCESS.replace(b"\n", b"^M\n"),
    "boxed": each_line(FALSE_SUCCESS, lambda line: b"| " + line.ljust(120) + b" |"),
    "levels": logged(b"12:00:00,123 INFO snopt: ", b"12:00:00,123 WARNING snopt: "),
    "padded levels": logged(b"[info   ] ", b"[warning] "),
    "glog": logged(b"I1221 12:00:00.1 a.cc:7] ", b"W1221 12:00:00.1 a.cc:7] "),
}


@pytest.mark.parametrize("form", READABLE)
def test_forms_that_give_the_clean_result(form, parse):
    (expected,), (solution,) = parse(FALSE_SUCCESS), parse(READABLE[form])
    assert (solution.info, solution.infeasible_count, solution.notices) == (1, 4, ())
    assert (entries(solution), solution.run.history) == (entries(expected), expected.run.history)


def test_what_ends_the_lines_is_named_when_it_cannot_be_taken_off(parse):
    lines = lines_of(FALSE_SUCCESS)
    (solution,) = parse(joined(b"%s t=%d" % (line, k) for k, line in enumerate(lines, 1)))
    first = next(k for k, line in enumerate(lines, 1) if line.startswith(b"      24  r"))
    assert (solution.has_listing, solution.damaged) == (True, True)
    assert str(solution.notices[0]) == (
        f'line {first}: 46 records could not be read: "t={first}" stands at the end of the line'
    )


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        (
            b"last: SNOPTA EXIT  90 -- input arguments\nlast: SNOPTA INFO  91 -- invalid input\n",
            '"last:" stands before',
        ),
        (INFEASIBLE.decode().encode("utf-32"), "UTF-32"),
        (INFEASIBLE.replace(b"\n", b"\\n") + b"\n", "line ends may have been lost"),
        (INFEASIBLE.replace(b" ", b"&#160;"), "markup"),
        (INFEASIBLE.replace(b" ", b" | "), "a field is not where"),
        (b'{"log": " SNMEMA EXIT 100 -- finished", "pid": 7}\n', "within JSON"),
        (gzip.compress(b" EXIT -- the problem is infeasible\n", mtime=0), "compressed"),
        (b" Section 1 - Rows\n", "no record follows it"),
        (b" Section 2 - Columns\n", "no record follows it"),
        (b"         S N O", "cut short"),
    ],
    ids=range(10),
)
def test_what_is_left_of_a_later_run_fails_a_good_one(rest, cause, cli, save):
    result = cli("check", save(OPTIMAL + rest))
    assert (result.code, cause in result.err) == (1, True)


@pytest.mark.parametrize(
    "rest",
    [
        b"Result: SNOPTA EXIT   0 -- finished successfully\n" * 3,
        b"[main] SNOPTA INFO   1 -- optimality conditions satisfied\n",
        b"Solved with SNOPT 7.7.7; see Section 2 of the report. On exit -- nothing.\n",
        b"```\nAny idea?",
    ],
    ids=range(4),
)
def test_a_programs_own_words_do_no_harm(rest, cli, save):
    result = cli("check", save(OPTIMAL + rest))
    assert (result.code, result.err) == (0, "")


@pytest.mark.parametrize("end", [b">> ", b"Process finished with exit code 0", b"Max thrust 3.2"])
def test_a_paste_that_ends_in_a_prompt_or_a_programs_words_is_not_cut(end, parse):
    assert all(passes(parse(text + end)[-1]) for text in captures.PASSING)


def test_a_quotation_before_the_run_is_only_noted(cli, save):
    result = cli("check", save(b"before: SNOPTA INFO  13 -- infeasible\n" + OPTIMAL))
    assert (result.code, "line 1: an exit line with no run" in result.err) == (0, True)


@pytest.mark.parametrize("margin", [b"", b"[job] "])
@pytest.mark.parametrize("lead", [b" ", b"said: "])
def test_an_exit_that_is_printed_again_hides_no_listing(margin, lead, parse):
    again = (lead + b"SNOPTA INFO   1 -- optimality conditions satisfied\n") * 3
    (solution,) = parse(each_line(FALSE_SUCCESS + again, lambda line: margin + line))
    assert (solution.infeasible_count, solution.notices) == (4, ())


def test_an_unread_earlier_run_fails_only_all_solves(cli, save):
    path = save(OPTIMAL + INFEASIBLE.replace(b"\n", b" ") + b"\n" + OPTIMAL)
    assert (cli("check", path).code, cli("check", path, "--solve", "all").code) == (0, 1)


def test_unread_lines_alone_are_a_solvers_file_that_cannot_be_read(parse):
    with pytest.raises(SoltuiError, match=r"line 1: .* could not be read") as caught:
        parse(LIMIT.replace(b"\n", b" "))
    assert not isinstance(caught.value, NoSolverOutput)
    with pytest.raises(NoSolverOutput):
        parse(b"Dear all,\n")


def test_a_cut_in_the_closing_figures(parse):
    log = without_listing(OPTIMAL)
    for at in range(log.index(b" SNOPTA EXIT"), len(log), 3):
        if b"\n" not in log[at - 1 : at + 1]:
            assert not passes(parse(log[:at])[-1]), log[at - 40 : at]
    assert "cut short" in parse(log[: log.index(b"rbasics    ")])[0].notices[0].text


def test_a_cut_in_the_closing_figures_with_a_line_end_after_it(parse):
    log = without_listing(OPTIMAL)
    for at in range(log.index(b"drake_pr"), log.index(b"Primal infeas"), 7):
        assert not passes(parse(log[:at] + b"\n")[-1]), log[at - 40 : at]


@pytest.mark.parametrize("remark", [b"[output truncated]", b"Job's log exceeded limit of 4 MB."])
def test_a_log_service_that_says_it_dropped_the_rest(remark, parse):
    assert "cut short" in parse(without_listing(OPTIMAL) + remark + b"\n")[0].notices[0].text
    assert passes(parse(OPTIMAL + remark + b"\n")[0])


@pytest.mark.parametrize("end", [b"satisfied", b"3.6E-10", b"3.00000      8"])
def test_a_paste_with_no_last_line_end_is_not_cut(end, parse):
    assert passes(parse(OPTIMAL[: OPTIMAL.rindex(end)] + end)[-1])


@pytest.mark.parametrize("rest", [SET_UP, SET_UP[: SET_UP.index(b" SNMEMA INFO")]])
def test_a_run_that_died_in_set_up(rest, parse):
    assert [solve.verdict for solve in parse(OPTIMAL + rest)] == ["optimal", "unfinished"]


def test_only_a_stray_piece_after_the_last_solve_fails_it(parse):
    piece = joined(lines_of(LIMIT)[-2:])
    assert passes(parse(piece + OPTIMAL)[0])
    assert not passes(parse(OPTIMAL + piece)[0])


def pods(count):
    rng = random.Random(0)
    short = OPTIMAL[OPTIMAL.index(b" SNOPTA EXIT") :], INFEASIBLE
    names = ["".join(rng.choices(string.ascii_lowercase, k=9)).encode() for _ in range(count)]
    return b"".join(
        joined(b"[pod/%s/main] %s" % (name, line) for line in lines_of(short[name is names[-1]]))
        for name in names
    )


def test_each_of_many_processes_has_its_own_margin(parse, monkeypatch):
    assert [solve.info for solve in parse(pods(201))] == [1] * 200 + [13]
    monkeypatch.setattr(margins, "MAX_MARGINS", 5)
    with pytest.raises(SoltuiError, match="over 5 different margins"):
        parse(pods(6))


@pytest.mark.parametrize(("ranks", "turn"), [(24, 40), (24, 1), (210, 40)])
def test_many_ranks_that_write_in_turn(ranks, turn, parse):
    lines = lines_of(LIMIT)
    text = joined(
        b"[1,%d]<stdout>:%s" % (rank, line)
        for at in range(0, len(lines), turn)
        for rank in range(ranks)
        for line in lines[at : at + turn]
    )
    assert [(s.info, s.entry_count, s.notices) for s in parse(text)] == [(32, 7, ())] * ranks


def test_a_process_that_runs_again_after_the_others_is_last(parse):
    runs = [(b"a| ", OPTIMAL), (b"b| ", OPTIMAL), (b"a| ", INFEASIBLE)]
    text = joined(margin + line for margin, run in runs for line in lines_of(run))
    assert [solve.info for solve in parse(text)] == [1, 1, 13]


def test_a_margin_that_changes_within_a_run(parse):
    closing = FALSE_SUCCESS.index(b" SNOPTA EXIT"), FALSE_SUCCESS.index(b"1\n \n Name")
    parts = FALSE_SUCCESS[: closing[0]], FALSE_SUCCESS[slice(*closing)], FALSE_SUCCESS[closing[1] :]
    tags = b"out: ", b"err: ", b"out: "
    text = joined(tag + li for tag, part in zip(tags, parts, strict=True) for li in lines_of(part))
    assert "split over lines with different margins" in parse(text)[-1].notices[0].text


def test_a_wrapped_message(parse):
    text = (
        b" XXX  The bounds on variable     46  are inconsistent.  xlow =    3.500000      \n"
        b"xupp =    3.000000\n SNOPTA INFO  91 -- invalid input argument\n"
    )
    assert "line 1: the lines seem to be wrapped at 80" in str(parse(text)[0].notices[0])


def test_a_solution_file_that_was_sent_to_the_print_file(parse):
    printed, saved = (DATA / "small-pair.out").read_bytes(), (DATA / "small-pair.sol").read_bytes()
    at = printed.index(b"\n SOLUTION file saved")
    (expected,), (solution,) = parse(printed), parse(printed[:at] + saved + printed[at:])
    assert (entries(solution), solution.info) == (entries(expected), expected.info)
    assert (solution.style.notation, solution.notices) == ("print", ())
    assert len(parse(printed + saved)) == 2


@needs_corpus
@pytest.mark.parametrize(
    ("name", "code", "solves"),
    [
        ("faults/wing-quoted.csv", 1, 1),
        ("faults/wing-backslash.txt", 1, 1),
        ("faults/wing-levels.log", 1, 1),
        ("faults/wing-cut.out", 1, 1),
        ("faults/died-in-setup.out", 1, 2),
        ("corpus/15-fort.15", 1, 5),
        ("minos/two-listings.out", 0, 1),
    ],
)
def test_real_files(name, code, solves, cli):
    assert (cli("check", SHARED / name).code, len(load(SHARED / name))) == (code, solves)


@needs_corpus
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("crossed-wrapped.out", "wrapped at 80 columns"),
        ("exit-alone.txt", "NUMERICAL ERROR"),
        ("exit-without-info.sum", "FINISHED"),
        ("info-93.out", "INDEFINITE HESSIAN"),
        ("printed-elsewhere.sum", "open that print file"),
        ("workspace.out", "338510 integers and 697426 reals"),
    ],
)
def test_real_pastes(name, words, cli):
    result = cli("check", SHARED / "faults" / name)
    assert (result.code, words in " ".join((result.err + result.out).split())) == (1, True)


@needs_corpus
def test_no_clean_file_has_a_notice_even_without_its_last_line_end(parse):
    for path in (*SHARED.glob("logs/*"), *SHARED.glob("failures/*"), *SHARED.glob("minos/*")):
        if path.suffix not in (".tsv", ".md", ".row", ".col"):
            assert parse(path.read_bytes().rstrip())[-1].notices == (), path
