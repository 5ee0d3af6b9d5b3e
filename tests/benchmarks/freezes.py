"""The viewer's slow jobs, on two solves of a million long names, without a terminal."""

import asyncio
import time

from soltui.readers.names.files import NameFiles
from soltui.readers.source import Source
from soltui.ui.launch import viewer_of
from soltui.ui.loader import Loader
from soltui.ui.state import ViewState
from tests.benchmarks import inputs
from tests.benchmarks.measure import MILLION, alone


def freezes(bench):
    path = bench.folder / "two.out"
    path.write_bytes(bench.listing(MILLION).read_bytes() + bench.listing(MILLION, 2).read_bytes())
    inputs.write_names(path, MILLION)
    asyncio.run(longest_stalls(path))


async def longest_stalls(path):
    """How long each slow job takes, and the longest the screen's thread is held up meanwhile."""
    loader = Loader([Source(str(path))], NameFiles())
    loader.answered.wait()
    app = viewer_of(loader, ViewState())
    jobs = {
        "name filter": ["/", *"phase12*", "enter"],
        "sort by name": ["escape", "left", "left", "left", "s"],
        "groups": ["4"],
        "findings": ["3"],
        "diff": ["c"],
    }
    async with app.run_test(size=(160, 45)) as pilot:
        await asyncio.sleep(2)
        for name, keys in jobs.items():
            start, stall = time.perf_counter(), 0.0
            typing = asyncio.create_task(pilot.press(*keys))
            while not typing.done() or any(not worker.is_finished for worker in app.workers):
                before = time.perf_counter()
                await asyncio.sleep(0.005)
                stall = max(stall, time.perf_counter() - before)
            took = time.perf_counter() - start
            alone(f"{name}, long names", f"{took:.1f} s, longest stall {stall * 1000:.0f} ms")
        # The keys must still have done what the rows are named for.
        assert app.state.against is not None, "c opened no diff"
        before = app.state.earlier[-1]
        assert "name" in [sort.field for sort in before.sorts.values() if sort], before.sorts
