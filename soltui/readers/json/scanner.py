"""Walk through JSON text of any length, holding only a window of it.

The caller steps into the outer objects and lists itself, and takes what is inside them either a
value at a time or a batch of a list at a time. For `{"rows": [{"activity": 1}, …]}`:

    for key in scanner.members("top level"):
        for _ in scanner.items(key):
            entry = scanner.value()
"""

import codecs
import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from soltui.readers.json.schema import unexpected
from soltui.support.errors import SoltuiError
from soltui.support.limits import MAX_JSON_VALUE

_BLANKS = re.compile(r"[ \t\n\r]*")
_NOT_UTF8 = re.compile("[\udc80-\udcff]")  # such a byte, as "surrogateescape" decodes it
_LONGEST_TOKEN = len("\\ud83d\\ude00")  # what the window can cut in half, apart from a string


def _repeated_key(key: str) -> SoltuiError:
    return SoltuiError(f"the field {key!r} is given twice in one object")


def _object_without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise _repeated_key(key)
        found[key] = value
    return found


_parse = json.JSONDecoder(object_pairs_hook=_object_without_repeats).raw_decode


class Scanner:
    """A scanner is a reading position in JSON text that arrives in pieces."""

    def __init__(self, pieces: Iterable[bytes]) -> None:
        self.not_utf8: int | None = None  # the first line with a byte that was taken as Latin-1
        self._pieces = codecs.iterdecode(pieces, "utf-8", "surrogateescape")
        self._text, self._at = "", 0
        self._dropped, self._dropped_lines = 0, 0

    @property
    def offset(self) -> int:
        """The number of characters that have been passed."""
        return self._dropped + self._at

    def ahead(self, size: int) -> tuple[str, int]:
        """Return the window and the position in it, with `size` characters ahead if there are."""
        if len(self._text) - self._at < size:
            parts = [self._text[self._at :]]
            length = len(parts[0])
            while length < size and (piece := next(self._pieces, None)) is not None:
                parts.append(piece)
                length += len(piece)
            if len(parts) > 1:
                self._dropped += self._at
                self._dropped_lines += self._text.count("\n", 0, self._at)
                self._text, self._at = "".join(parts), 0
                if not self._text.isascii() and (byte := _NOT_UTF8.search(self._text)):
                    self.not_utf8 = self.not_utf8 or self._line(byte.start())
                    self._text = _NOT_UTF8.sub(lambda b: chr(ord(b[0]) - 0xDC00), self._text)
        return self._text, self._at

    def skip(self, size: int) -> None:
        self._at += size

    def peek(self) -> str:
        """Pass blanks, and return the next character, or "" at the end."""
        while True:
            text, at = self.ahead(1)
            if at == len(text):
                return ""
            blanks = _BLANKS.match(text, at)
            assert blanks is not None
            self._at = blanks.end()
            if self._at < len(text):
                return text[self._at]

    def take(self, character: str) -> bool:
        """Pass this character, if it is next."""
        if self.peek() != character:
            return False
        self._at += 1
        return True

    def value(self) -> Any:
        """Parse the next value whole, widening the window until it holds all of it."""
        self.peek()
        size = 1 << 12
        while True:
            text, at = self.ahead(size)
            file_ends = len(text) - at < size
            try:
                value, end = _parse(text, at)
                if file_ends or end < len(text) - _LONGEST_TOKEN:  # or a number might go on
                    self._at = end
                    return value
            except json.JSONDecodeError as error:
                near_end = error.pos >= len(text) - _LONGEST_TOKEN
                cut_by_window = near_end or "Unterminated" in error.msg
                if file_ends or not cut_by_window:
                    raise self._invalid(error.msg.lower(), error.pos) from None
            except SoltuiError as error:
                raise SoltuiError(f"line {self._line(at)}: {error}") from None
            except (RecursionError, ValueError):
                raise self._invalid("nested too deeply, or a number is too long", at) from None
            if len(text) - at >= MAX_JSON_VALUE:
                raise SoltuiError(
                    f"line {self._line(at)}: this value is longer than {MAX_JSON_VALUE >> 20} MB,"
                    " and is not a soltui table or matrix"
                )
            size = min(4 * (len(text) - at), MAX_JSON_VALUE)

    def members(self, where: str, wanted: str = "an object") -> Iterator[str]:
        """Step through the object that is next. The caller takes each key's value."""
        seen = set()
        for _ in self._through("{", "}", where, wanted):
            if self.peek() != '"':
                raise self._invalid("expecting property name enclosed in double quotes", self._at)
            if (key := self.value()) in seen:
                raise SoltuiError(f"line {self._line(self._at)}: {_repeated_key(key)}")
            seen.add(key)
            if not self.take(":"):
                raise self._invalid("expecting ':' delimiter", self._at)
            yield key

    def items(self, where: str, wanted: str = "a list") -> Iterator[None]:
        """Step through the list that is next. At each step the caller takes one or more items."""
        return self._through("[", "]", where, wanted)

    def _through(self, opening: str, closing: str, where: str, wanted: str) -> Iterator[None]:
        if not self.take(opening):
            raise unexpected(where, wanted, self.value())
        if self.take(closing):
            return
        yield None
        while not self.take(closing):
            if not self.take(","):
                raise self._invalid("expecting ',' delimiter", self._at)
            yield None

    def finish(self) -> None:
        """Refuse anything but blanks after the document."""
        if self.peek():
            raise self._invalid("extra data", self._at)

    def _line(self, at: int) -> int:
        return self._dropped_lines + self._text.count("\n", 0, at) + 1

    def _invalid(self, why: str, at: int) -> SoltuiError:
        return SoltuiError(f"line {self._line(at)}: not valid JSON: {why}")
