"""Take off what stands at the end of every line: a CSV's quote, a backslash, a spelled-out ^M."""

from soltui.support.limits import MAX_MARGIN_WIDTH

_NEEDLES = (b" O P T ", b"M I N O S", b"EXIT ", b"Section 1 - ", b"SECTION 1 - ")
_LINES = 5  # that are compared, from a banner, an exit or a title on
_WINDOW = 4096  # bytes


class Suffixes:
    """Feed it whole lines. The first lines of a solver's tell whether there is a suffix."""

    def __init__(self) -> None:
        self._suffix: bytes | None = None

    def remove(self, text: bytes) -> bytes:
        if self._suffix is None:
            self._suffix = _suffix_of(text)
        return text.replace(self._suffix + b"\n", b"\n") if self._suffix else text


def _suffix_of(text: bytes) -> bytes | None:
    """None if these lines cannot tell."""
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
