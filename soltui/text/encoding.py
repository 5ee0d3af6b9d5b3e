"""Turn UTF-16 and UTF-32 into UTF-8, also where a file changes its encoding on the way.

PowerShell's `>>` writes UTF-16 and most other programs do not, so one log can hold both.
"Wide" text is either of the two. All other bytes are left as they are.
"""

import codecs
import re
from typing import NamedTuple


class WideEncoding(NamedTuple):
    name: str
    bom: bytes
    width: int  # bytes a character, as a rule
    high_byte: int  # the offset of one that is NUL in every ASCII character


_UTF16_LE = WideEncoding("utf-16-le", codecs.BOM_UTF16_LE, width=2, high_byte=1)
_UTF16_BE = WideEncoding("utf-16-be", codecs.BOM_UTF16_BE, width=2, high_byte=0)
_WIDE_ENCODINGS = (
    WideEncoding("utf-32-le", codecs.BOM_UTF32_LE, width=4, high_byte=2),
    WideEncoding("utf-32-be", codecs.BOM_UTF32_BE, width=4, high_byte=1),
    _UTF16_LE,
    _UTF16_BE,
)
_SURE = 16  # characters in a row that show another encoding
_UTF16_TEXT = rb"(?:\xff\xfe|\xfe\xff\0)?(?:[\t-~]\0){%d}" % _SURE
_ASCII_TEXT = rb"[\t-~]{%d,}" % _SURE
_GZIP = b"\x1f\x8b\x08"


def _wide_encoding(head: bytes) -> WideEncoding | None:
    """The encoding by its BOM, or by a NUL in every other byte; None if this is not wide."""
    for encoding in _WIDE_ENCODINGS:
        if head.startswith(encoding.bom):
            return encoding
    even, odd = head[::2], head[1::2]
    for text, zeros, encoding in ((even, odd, _UTF16_LE), (odd, even, _UTF16_BE)):
        if zeros.count(0) > 0.8 * len(zeros) and text.count(0) < 0.2 * len(text):
            return encoding
    return None


class Transcoder:
    """Takes a file's bytes, cut anywhere, and gives them back with any wide text as UTF-8."""

    def __init__(self) -> None:
        self._started = False
        self._use(None)

    def _use(self, encoding: WideEncoding | None) -> None:
        self._encoding = encoding
        self._decoder = codecs.getincrementaldecoder(encoding.name)("replace") if encoding else None

    def feed(self, data: bytes) -> bytes:
        is_first, self._started = not self._started, True
        if is_first:
            self._use(_wide_encoding(data[:512]))
        if self._decoder:  # so that the data starts with a whole character
            data = self._decoder.getstate()[0] + data
            self._decoder.reset()
        parts, start = [], 0
        while (change := self._next_change(data, start)) is not None:
            parts.append(self._decoded(data[start:change]))
            self._use(_wide_encoding(data[change : change + 2 * _SURE]))
            # These bytes showed the change, so they are not searched again.
            start = change + 2 * _SURE
            parts.append(self._decoded(data[change:start]).removeprefix(codecs.BOM_UTF8))
        text = b"".join([*parts, self._decoded(data[start:])])
        return text.removeprefix(codecs.BOM_UTF8) if is_first else text

    def _decoded(self, data: bytes) -> bytes:
        return self._decoder.decode(data).encode() if self._decoder else data

    def _next_change(self, data: bytes, start: int) -> int | None:
        """Where text in another encoding than the present one begins, from `start` on."""
        if self._encoding is None:
            has_nul = data.find(b"\0", start) >= 0
            match = re.compile(_UTF16_TEXT).search(data, start) if has_nul else None
            return match.start() if match else None
        _, _, width, high_byte = self._encoding
        high = data[start + high_byte :: width]
        # Chinese and box drawing have ASCII there too, but no blanks among it.
        texts = re.finditer(_ASCII_TEXT, high) if b" " in high else iter(())
        found = next((match.start() for match in texts if b" " in match[0]), None)
        changes = [] if found is None else [start + width * (high.rfind(b"\0", 0, found) + 1)]
        if (at := data.find(_GZIP, start)) >= 0 and (at - start) % width == 0:
            changes.append(at)
        return min(changes, default=None)
