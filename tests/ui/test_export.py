"""`e` saves what is on the screen: the summary, a picture, or a diff."""

from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from tests.support import EXAMPLES, LIMIT
from tests.ui.driving import comparing, viewing

DEMO, LANDED = EXAMPLES / "landing-failed.out", EXAMPLES / "landing.out"
ODD_NAME = "<b>*```&"


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def oddly_named(save):
    return save(LIMIT.replace(b"r      3", ODD_NAME.encode()), "_a`b_.out")


async def test_the_summary_as_markdown_keeps_names_as_text(oddly_named, tmp_path):
    async with viewing(oddly_named) as user:
        await user.press("3", "e", "enter")
        await user.sees("Wrote the summary to")
    tokens = MarkdownIt().parse((tmp_path / "_a`b_-summary.md").read_text())
    inline = [child for token in tokens for child in token.children or ()]
    assert {child.type for child in inline} == {"text", "code_inline"}
    assert (inline[0].content, inline[1].content) == ("_a`b_.out", ": ITERATION LIMIT (INFO 32)")
    (block,) = (token for token in tokens if token.type == "fence")
    assert f"{ODD_NAME} by 8.60434" in " ".join(block.content.split())


@pytest.mark.parametrize(("tab", "words"), [("1", ODD_NAME), ("3", "stopped"), ("5", "Major")])
async def test_any_screen_as_a_picture(tab, words, oddly_named, tmp_path):
    async with viewing(oddly_named, (120, 30)) as user:
        await user.press(tab, "e", *"p.svg", "enter")
        await user.sees("Wrote a picture of the screen to p.svg.")
    text = "".join(ElementTree.parse(tmp_path / "p.svg").getroot().itertext())
    assert (words in text, "Format" in text) == (True, False)


async def test_the_dialog_warns_of_long_names_only_where_they_are_lost(save):
    async with viewing(DEMO) as user:
        await user.press("i", "e")
        assert "loses long names. CSV" in user.text
        await user.press("tab", "right", "right")
        assert ("(•) CSV" in user.text, "long names" in user.text) == (True, False)
    async with viewing(save(LIMIT)) as user:
        await user.press("i", "e")
        assert "long names" not in user.text


async def test_a_diff_is_saved_as_the_command_prints_it(cli, tmp_path):
    async with comparing(LANDED, DEMO) as user:
        await user.press("/", *"broken", "enter", "e", "enter")
        await user.sees("Wrote 24 entries")
        await user.press("3", "e", "enter")
        await user.sees("Wrote the summary")
    printed = cli("diff", LANDED, DEMO, "--filter", "broken").out
    assert (tmp_path / "landing-failed-diff.txt").read_text() == printed
    summary = (tmp_path / "landing-failed-diff-summary.md").read_text()
    assert summary.startswith("### `landing.out` → `landing-failed.out`")


async def test_the_mouse_chooses_an_order_and_a_format():
    async with viewing(DEMO) as user:
        await user.press("o")
        await user.click("size of dual")
        assert "Dual▽" in user.text
        await user.press("e")
        await user.click("( ) SVG")
        assert ("(•) SVG" in user.text, "landing-failed-rows.svg" in user.text) == (True, True)
