"""Take the printed output from a Jupyter notebook.

{"cells": [{"outputs": [{"name": "stdout", "text": [" SNOPTA EXIT   0 -- finished\\n"]}]}]}
"""

import json
import re
from collections import defaultdict

from soltui.support.errors import SoltuiError
from soltui.support.words import decode

_START = re.compile(rb'\s*\{\s*"(?:cells|worksheets|metadata|nbformat(?:_minor)?)"\s*:')


def may_be_notebook(head: bytes) -> bool:
    return _START.match(head) is not None


def notebook_text(text: bytes) -> bytes | None:
    """The saved outputs in the order of their cells, or None if this is no notebook after all."""
    try:
        notebook = json.loads(decode(text))
    except json.JSONDecodeError as error:
        if error.msg == "Extra data":  # a line of JSON, then a log
            return None
        cause = f"this notebook is not valid JSON: {error.msg.lower()}"
        raise SoltuiError(f"line {error.lineno}: {cause}") from None
    except (ValueError, RecursionError):
        return None
    if "cells" not in notebook and "worksheets" not in notebook:
        return None
    sheets = [notebook, *_items(notebook, "worksheets")]  # the latter before version 4
    outputs = (
        part for sheet in sheets for cell in _items(sheet, "cells") for part in _cell_outputs(cell)
    )
    return "".join(outputs).encode(errors="replace")


def _cell_outputs(cell: object) -> list[str]:
    # A stream is saved in pieces that may end within a line, with other outputs between them.
    texts: dict[str | int, list[str]] = defaultdict(list)
    for position, output in enumerate(_items(cell, "outputs")):
        stream = _item(output, "name") or _item(output, "stream")
        text = _items(output, "text") or _items(_item(output, "data"), "text/plain")
        texts[stream if isinstance(stream, str) else position] += [
            line for line in text if isinstance(line, str)
        ]
    return ["".join(text).removesuffix("\n") + "\n" for text in texts.values() if text]


def _item(owner: object, key: str) -> object:
    return owner.get(key) if isinstance(owner, dict) else None


def _items(owner: object, key: str) -> list[object]:
    value = _item(owner, key)
    return value if isinstance(value, list) else [value] if value else []
