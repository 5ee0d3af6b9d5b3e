"""Take off what stands at the end of every line: a CSV's quote, a backslash, a spelled-out ^M.

SNOPTA EXIT   0 -- finished successfully^M
SNOPTA INFO   1 -- optimality conditions satisfied^M
^M
"""

from soltui.support.limits import MAX_MARGIN_WIDTH

_NEEDLES = (b" O P T ", b"M I N O S", b"EXIT ", b"Section 1 - ", b"SECTION 1 - ")
_LINES = 5  # that are compared, from a banner, an exit or a title on
_WINDOW = 4096  # bytes


class Suffixes:
    """Removes the suffix from whole lines, once the solver's first lines have shown it."""

    def __init__(self) -> None:
        self._suffix: bytes | None = None

    def remove(self, text: bytes) -> bytes:
        if self._suffix is None:
            self._suffix = _shared_suffix(text)
        return text.replace(self._suffix + b"\n", b"\n") if self._suffix else text


def _shared_suffix(text: bytes) -> bytes | None:
    """The suffix of the solver's lines: empty if there is none, None if they cannot tell."""
    for needle in _NEEDLES:
        at = text.find(needle)
        lines = text[at : at + _WINDOW].split(b"\n", _LINES)[:-1] if at >= 0 else []
        if len(lines) < _LINES:
            continue
        suffix = min(lines, key=len)[-MAX_MARGIN_WIDTH:]
        while not all(line.endswith(suffix) for line in lines):
            suffix = suffix[1:]
        if not suffix.strip():
            return b""
        # Lines that the solver repeats end alike too, but only a suffix stands on a blank line.
        if any(line.strip() == suffix.strip() for line in lines):
            return suffix.lstrip(b" ")
    return None
