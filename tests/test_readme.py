"""The commands in the README and the walk-through, run as written, and what they print."""

import glob
import re
import shlex
import shutil
from dataclasses import fields

import pytest

from soltui.diagnosis.wording.cause_words import ALL_WORDINGS
from soltui.model.run import Run
from tests.support import EXAMPLES, ROOT, csv_rows

THRUST = "thrust, upper limit 1.7 → try 2.7"
# The exit code, and some of the output with its blanks made single.
EXPECTED = {
    "soltui demo": (0, "24 infeasible (19 keyed I), worst defect_vz[0] by 0.88212"),
    "soltui examples/landing-failed.out": (0, "101 thrust(0) UL . 1.70000 0.50000 1.70000"),
    "soltui --follow examples/landing.out": (0, "OPTIMAL INFO 1 objective 2.41917977E+01"),
    "soltui check examples/landing-failed.out": (1, THRUST),
    "soltui examples/*.out": (0, "==> examples/landing.out <== drake_pr OPTIMAL"),
    "soltui list examples/landing-failed.out --filter infeasible": (0, "ROWS 24/144"),
    "soltui diff examples/landing.out examples/landing-failed.out": (1, "thrust 3 → 1.7"),
    "soltui export examples/landing.out -o landing.csv": (0, ""),
    "soltui examples/blend.lp": (0, "3 rich LL . . . 8.00000 3.00000 5.00000"),
}


def test_every_command_in_the_prose_is_tried():
    prose = (ROOT / "README.md").read_text() + (ROOT / "docs/failed-run.md").read_text()
    assert set(
        re.findall(r"(?:`|^|bin/)(soltui [^`\n]*(?:demo|examples)[^`\n]*|soltui demo)", prose, re.M)
    ) == set(EXPECTED)


@pytest.mark.parametrize("command", EXPECTED)
def test_what_it_prints(command, cli, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    words = [w for word in shlex.split(command)[1:] for w in sorted(glob.glob(word)) or [word]]
    result = cli(*words)
    code, text = EXPECTED[command]
    assert (result.code, text in " ".join(result.out.split())) == (code, True)
    if "-o" in words:
        rows = csv_rows((tmp_path / "landing.csv").read_text())
        assert (len(rows), rows[244]["name"], rows[244]["upper"]) == (295, "thrust(0)", "3.0")


def test_the_sample_of_check_is_what_it_prints(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    assert cli("check", EXAMPLES / "landing-failed.out").out in (ROOT / "docs/check.md").read_text()


def test_the_manual_lists_every_kind_of_cause_and_every_fact_of_a_run():
    check, stored = ((ROOT / f"docs/{page}.md").read_text() for page in ("check", "json"))
    assert [kind for kind, _ in ALL_WORDINGS if f"`{kind}`" not in check] == []
    facts = [field.name for field in fields(Run) if field.name != "majors"]  # stored as history
    assert [name for name in facts if f"`{name}`" not in stored] == []


def test_every_link_in_the_manual_leads_somewhere():
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.is_file(), (page.name, path)
            if anchor:
                titles = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                anchors = [re.sub(r"[^\w -]", "", t).replace(" ", "-").lower() for t in titles]
                assert anchor in anchors, (page.name, anchor)
