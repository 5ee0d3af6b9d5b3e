"""`--follow`, from before the file exists until it is written a second time."""

import os

from soltui.readers.names.files import NameFiles
from soltui.readers.source import Source
from soltui.ui.loader import Loader
from tests.support import FAILED, LIMIT, OPTIMAL
from tests.ui.driving import viewing

STARTED = LIMIT[: LIMIT.index(b"      2     2")]


async def test_it_waits_for_the_file_and_for_the_rest_of_a_listing(save, tmp_path):
    async with viewing(tmp_path / "run.out", follow=True) as user:
        await user.sees("which does not exist yet")
        save(LIMIT[:-150])
        await user.sees("the listing is still being written")
        await user.press("3")
        assert "damaged" not in user.text.lower()
        save(LIMIT)
        await user.sees("COLUMNS 3")
        assert "being written" not in user.text


async def test_no_limit_is_blamed_from_half_a_listing(save):
    async with viewing(save(FAILED[: FAILED.index(b"x    102")]), follow=True) as user:
        await user.press("3")
        assert "cannot tell which limit is to blame" in user.text


async def test_a_listing_that_a_later_run_follows_is_damaged(save):
    async with viewing(save(LIMIT[:-112] + STARTED), follow=True) as user:
        await user.sees("Damaged:")


def test_so_is_one_whose_pipe_has_closed():
    reading, writing = os.pipe()
    os.write(writing, LIMIT[:-112])
    os.close(writing)
    loader = Loader([Source("-", stdin=reading)], NameFiles(), follow=True)
    loader._thread.join(30)
    os.close(reading)
    assert loader.solve_list.items[0].solution.damaged


async def test_a_rewritten_file_comes_back_to_the_same_tab(save):
    async with viewing(save(LIMIT), follow=True) as user:
        await user.press("2")
        save(STARTED)
        await user.sees("UNFINISHED")
        assert user.app.state.tab == "summary"
        save(OPTIMAL)
        await user.sees("OPTIMAL")
        assert user.app.state.tab == "columns"
