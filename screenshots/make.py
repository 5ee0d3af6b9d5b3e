"""Make the pictures in this folder from the running app.

    pip install '.[screenshots]' && python screenshots/make.py

Needs the DejaVu fonts (Debian: fonts-dejavu-core).
"""

import asyncio
import os
import re
from pathlib import Path

import resvg_py

from soltui.readers.names.files import NameFiles
from soltui.readers.opened import open_file
from soltui.readers.solve_list import SolveList
from soltui.readers.source import Source
from soltui.ui.app import Viewer
from soltui.ui.launch import viewer_of
from soltui.ui.loader import Loader
from soltui.ui.state import ViewState

HERE = Path(__file__).resolve().parent
FAILED = "examples/landing-failed.out"
# Name: size, and the keys to press.
SHOTS = {
    "overview": ((120, 30), ["4"]),
    "rows": ((112, 24), ["i"]),
    "summary": ((130, 30), ["3", "j"]),
    "iterations": ((156, 32), ["t", "5", *"k" * 8]),
}


def viewer_on(path):
    loader = Loader([Source(path)], NameFiles())
    loader.answered.wait()
    return viewer_of(loader, ViewState())


async def shoot(app, size, keys, target):
    async with app.run_test(size=size) as pilot:
        for key in keys:
            await pilot.press(key)
        await pilot.pause(0.5)
        svg = re.sub(r"@font-face \{.*?\}", "", app.export_screenshot(), flags=re.DOTALL)
    svg = svg.replace("Fira Code", "DejaVu Sans Mono").replace("arial", "DejaVu Sans")
    target.write_bytes(bytes(resvg_py.svg_to_bytes(svg_string=svg)))


async def main():
    os.chdir(HERE.parent)
    for name, (size, keys) in SHOTS.items():
        await shoot(viewer_on(FAILED), size, keys, HERE / f"{name}.png")
    files = [open_file(Source(path), NameFiles()) for path in ("examples/landing.out", FAILED)]
    await shoot(
        Viewer(SolveList(files), ViewState(solve=1, against=0, tab="columns")),
        (136, 28),
        ["/", *"thrust", "enter", "v"],
        HERE / "diff.png",
    )


if __name__ == "__main__":
    asyncio.run(main())
