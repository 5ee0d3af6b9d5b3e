"""Open a JSON file that has only values and limits, as any language can write one."""

from pathlib import Path

import soltui

soltui.view(soltui.read(Path(__file__).with_name("typed.json")))
