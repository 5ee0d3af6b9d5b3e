"""The solver's numbering and closing count are a check on the iteration log."""

import re

import pytest

from soltui.diagnosis.findings import passes
from tests.support import DATA, LANDED, exported

HEALTHY = (DATA / "captures/ok.sum").read_bytes()  # majors 0 to 23, and a closing count of 23


def only_majors(keep, text=HEALTHY):
    def kept(line):
        return line[0] if keep(int(line[1])) else b""

    return re.sub(rb"(?m)^ +(\d+) +\d+ .*E[+-]\d\d.*\n", kept, text)


@pytest.mark.parametrize(
    ("keep", "lost", "next_line"),
    [
        (lambda major: major not in (4, 11, 17), 3, b"     5      1"),
        (lambda major: major > 0, 1, b"     1      1"),
        (lambda major: major < 23, 1, b" SNOPTA INFO"),
        (lambda major: major == 0, 23, b" SNOPTA INFO"),
    ],
    ids=["within", "first", "last", "all but one"],
)
def test_lost_lines_are_told_and_are_no_damage(keep, lost, next_line, parse):
    text = only_majors(keep)
    (solution,) = parse(text)
    (notice,) = solution.notices
    assert (solution.run.history_is_short, passes(solution)) == (True, True)
    assert f"lacks {lost} major iteration" in notice.text
    assert text.split(b"\n")[notice.line - 1].startswith(next_line)
    (stored,) = parse(exported(solution, "json"))
    assert (stored.run.history_is_short, stored.notices) == (True, (notice,))


@pytest.mark.parametrize(
    "text",
    [
        HEALTHY,
        HEALTHY[: HEALTHY.index(b"    14      1")],
        only_majors(lambda major: False),
        only_majors(lambda major: major % 5 == 0 or major == 23),
        only_majors(lambda major: major % 10 == 0 or major in (1, 23)),
        only_majors(lambda major: major == 23).replace(b" \n", b"  Major print level  0\n", 1),
        only_majors(lambda major: major < 23).replace(b"INFO   1", b"INFO  43"),
    ],
    ids=["whole", "running", "level 0", "every 5th", "every 10th", "level set", "cut off"],
)
def test_what_the_solver_left_out_itself_is_not_lost(text, parse):
    (solution,) = parse(text)
    assert (solution.run.history_is_short, solution.notices) == (False, ())


def test_a_print_file_whose_level_promises_majors_but_has_none(parse):
    text = re.sub(rb"(?m)^ +\d+ +\d+ +\d+ .* _.*\n", b"", LANDED)
    (solution,), (whole,) = parse(text), parse(LANDED)
    assert (len(solution.history), solution.run.majors_lost) == (0, len(whole.history))
