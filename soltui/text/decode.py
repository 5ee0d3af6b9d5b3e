"""Turn a file's bytes into chunks of whole lines: compression, encoding and line ends."""

import io
import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from soltui.support.errors import SoltuiError, naming_errors
from soltui.support.limits import MAX_BYTES, MAX_ENTRIES, MAX_LINE, MAX_NULS, MAX_WHOLE_BYTES
from soltui.support.words import decode
from soltui.text.capture import regrouped
from soltui.text.encoding import Transcoder
from soltui.text.notebook import may_be_notebook, notebook_text

CHUNK = 1 << 20
Read = Callable[[int], bytes]

# A carriage return ends a line, unless it is one of the arbitrary bytes in a header record's name.
_LONE_CR = re.compile(rb"(\n (?:Name {11}|Objective {6}|RHS {12}|Ranges {9}|Bounds {9}).{8})|\r")
# Truncating a file under a running solver leaves a hole of NULs.
_HOLE = b"\0" * 256


class CutShort(SoltuiError):
    """A compressed stream that stops early or is corrupt. What came before it is good."""


class LongLine(SoltuiError):
    """A line is too long to read. Whoever catches this adds the line's number."""


class _Rewound(io.RawIOBase):
    """A stream with its first bytes put back, since a pipe cannot seek."""

    def __init__(self, head: bytes, read: Read) -> None:
        self._head, self._read = io.BytesIO(head), read

    def readable(self) -> bool:
        return True

    def read(self, size: int = CHUNK) -> bytes:
        return self._head.read(size) or self._read(size)


def decompressing(read: Read) -> tuple[Read, bool]:
    """A reader of the plain bytes, and whether they were compressed (told by content)."""
    head = b""
    while len(head) < 10 and (more := read(CHUNK)):
        head += more
    raw: Any = _Rewound(head, read)
    if head.startswith(b"\x1f\x8b"):
        import gzip

        return _keeping_good_bytes(gzip.GzipFile(fileobj=raw, mode="rb").read1), True
    if re.match(rb"BZh\d(1AY&SY|\x17rE8P)", head):
        import bz2

        return _keeping_good_bytes(_unpacking(raw.read, bz2.BZ2Decompressor)), True
    if head.startswith(b"\xfd7zXZ"):
        import lzma

        return _keeping_good_bytes(_unpacking(raw.read, lzma.LZMADecompressor)), True
    return raw.read, False


def _unpacking(read: Read, new_decompressor: Callable[[], Any]) -> Read:
    """A reader of bzip2 or xz. BZ2File and LZMAFile would silently drop text added after it."""
    decompressor = new_decompressor()

    def read_plain(size: int) -> bytes:
        nonlocal decompressor
        while True:
            data = b""
            if decompressor.eof:
                if not (data := (decompressor.unused_data + read(CHUNK)).lstrip(b"\0")):
                    return b""
                decompressor = new_decompressor()
            elif decompressor.needs_input and not (data := read(CHUNK)):
                raise EOFError
            if plain := decompressor.decompress(data, size):
                return bytes(plain)

    return read_plain


def _keeping_good_bytes(read_some: Read) -> Read:
    """Fill whole chunks from small reads, and hand over all the good bytes before an error."""
    import lzma
    import zlib

    failure: list[str] = []

    def read(size: int) -> bytes:
        data = bytearray()
        try:
            while not failure and len(data) < size and (more := read_some(size - len(data))):
                data += more
        except EOFError:
            failure.append("the compressed data is cut short")
        except (OSError, zlib.error, lzma.LZMAError) as error:
            failure.append(f"the compressed data is corrupt ({error})")
        if failure and not data:
            raise CutShort(failure[0])
        return bytes(data)

    return read


def transcoding(read: Read) -> Read:
    """A reader that turns UTF-16 and UTF-32 into UTF-8 and drops a BOM. Other bytes stay."""
    size, transcoder = 0, Transcoder()

    def read_text(count: int) -> bytes:
        nonlocal size
        while data := read(count):
            size += len(data)
            if size > MAX_BYTES:
                raise SoltuiError(f"it holds more than {MAX_BYTES >> 30} GB of text")
            if text := transcoder.feed(data):
                return text
        return b""

    return read_text


class LineSplitter:
    """Turns text, however it is cut, into whole lines that end in LF."""

    def __init__(self) -> None:
        self._rest = b""
        self._hole = 0

    def feed(self, data: bytes) -> bytes:
        if b"\0" in data and _HOLE in data:
            data = self._without_holes(data)
        text, last_cr = self._rest + data, b""
        if b"\r" in text:
            if text.endswith(b"\r"):  # its LF may be in the next chunk
                text, last_cr = text[:-1], b"\r"
            text = text.replace(b"\r\n", b"\n")
            if b"\r" in text:
                # A terminal capture of CRLF text has two CRs.
                text = _LONE_CR.sub(lambda match: match[1] or b"\n", text.replace(b"\r\n", b"\n"))
        end = text.rfind(b"\n") + 1
        self._rest = text[end:] + last_cr
        if len(self._rest) > MAX_LINE or text.find(b"\n") > MAX_LINE:
            raise LongLine(f"the line is longer than {MAX_LINE >> 20} MB")
        return text[:end]

    def _without_holes(self, data: bytes) -> bytes:
        kept = re.sub(_HOLE + b"+", b"", data)
        self._hole += len(data) - len(kept)
        if self._hole > MAX_NULS:
            raise SoltuiError("this is a binary file, not text")
        return kept

    def finish(self) -> bytes:
        """The last line, if it has no line end."""
        rest, self._rest = self._rest, b""
        return rest.rstrip(b"\r") + b"\n" if rest else b""


def text_chunks(read: Read, head: bytes = b"") -> Iterator[bytes]:
    """The lines of transcoded text, a chunk at a time."""
    splitter = LineSplitter()
    yield splitter.feed(head)
    while data := read(CHUNK):
        yield splitter.feed(data)
    yield splitter.finish()


def read_whole(read: Read, head: bytes = b"") -> bytes:
    text = bytearray(head)
    while data := read(CHUNK):
        text += data
        if len(text) > MAX_WHOLE_BYTES:
            raise SoltuiError(f"it holds more than {MAX_WHOLE_BYTES >> 20} MB of text")
    return bytes(text)


class OpenedText(NamedTuple):
    """A file's text, of which the first chunk has been read."""

    first: bytes
    read: Read  # the rest
    compressed: bool
    notebook: bool


def open_text(read: Read) -> OpenedText:
    """A file's text in UTF-8, whether it is plain, compressed or a notebook's outputs."""
    plain, compressed = decompressing(read)
    read = transcoding(plain)
    first = read(CHUNK)
    # A pipe may give a line at a time, and a notebook's first is only a brace.
    while first.strip() == b"{" and len(first) < CHUNK and (more := read(CHUNK)):
        first += more
    if not may_be_notebook(first):
        return OpenedText(first, read, compressed, notebook=False)
    whole = read_whole(read, first)
    outputs = notebook_text(whole)
    read = _Rewound(whole if outputs is None else outputs, read).read
    return OpenedText(read(CHUNK), read, compressed, notebook=outputs is not None)


def read_lines(path: str) -> list[str]:
    """The lines of a small text file, however it was saved or captured."""
    with naming_errors(path), open(path, "rb") as file:
        lines: list[str] = []
        size = 0
        text = open_text(file.read)
        for chunk in regrouped(text_chunks(text.read, text.first), margins=False):
            lines += map(decode, chunk.split(b"\n")[:-1])
            size += len(chunk)
            if len(lines) > 2 * MAX_ENTRIES or size > MAX_WHOLE_BYTES:
                raise SoltuiError("it is too long to be a list of names")
        return lines
