"""Read long JSON lists a batch at a time, so that memory follows the arrays and not the text.

msgspec decodes a batch of items at once. It is stricter than our format and vaguer about what is
wrong, so a batch that it refuses is read again item by item, and that has the last word.
"""

import re
from collections.abc import Callable, Iterator, Sized
from contextlib import suppress
from typing import Annotated, Any, TypeVar

import msgspec
import numpy as np
from numpy.typing import NDArray

from soltui.model.codes import Names
from soltui.readers.json.scanner import Scanner
from soltui.readers.json.schema import from_json
from soltui.support.byte_arrays.names import encode_names
from soltui.support.errors import SoltuiError

Batch = TypeVar("Batch", bound=Sized)

_BATCH_LENGTH = 1 << 18  # characters
_END_OF_OBJECTS = re.compile(r"\}\s*\]")
_DECODERS: dict[type, msgspec.json.Decoder[Any]] = {
    int: msgspec.json.Decoder(list[Annotated[int, msgspec.Meta(gt=-(10**18), lt=10**18)]]),
    float: msgspec.json.Decoder(list[float]),
    str: msgspec.json.Decoder(list[str]),
}


class Quota:
    """A quota counts down how much of one thing a file may still hold."""

    def __init__(self, most: int, unit: str) -> None:
        self._most, self._left, self._unit = most, most, unit

    def spend(self, amount: int, where: str) -> None:
        self._left -= amount
        if self._left < 0:
            raise SoltuiError(f"{where}: the file has more than {self._most:,} {self._unit}")


def batches(
    scanner: Scanner,
    steps: Iterator[None],
    decode: Callable[[str], Batch | None],
    check: Callable[[Any, int], Any],
    gather: Callable[[list[Any]], Batch],
) -> Iterator[Batch]:
    """Yield, in batches, the items of the list that `steps` (from `scanner.items`) goes through.

    `decode` takes the text of a list, and may decline it by returning None. Then `check` takes each
    item with its index, and `gather` makes a batch of those.
    """
    items: list[Any] = []
    index, one_by_one_until = 0, 0
    for _ in steps:
        if not items:
            if (batch := _decode_batch(scanner, decode)) is not None:
                index += len(batch)
                yield batch
                continue
            one_by_one_until = scanner.offset + _BATCH_LENGTH
        items.append(check(scanner.value(), index))
        index += 1
        if scanner.offset >= one_by_one_until:
            yield gather(items)
            items = []
    if items:
        yield gather(items)


def _decode_batch(scanner: Scanner, decode: Callable[[str], Batch | None]) -> Batch | None:
    """Decode as many of the next items as fit a batch; None if msgspec or `decode` refuses."""
    scanner.peek()
    text, at = scanner.ahead(_BATCH_LENGTH)
    for end in _likely_ends(text, at, at + _BATCH_LENGTH):
        with suppress(msgspec.DecodeError, RecursionError):
            if end > at and (batch := decode(f"[{text[at:end]}]")) is not None:
                scanner.skip(end - at)
                return batch
    return None


def _likely_ends(text: str, at: int, stop: int) -> Iterator[int]:
    """Guess where some whole items end. A wrong guess, as within a name, is not valid JSON."""
    if text.startswith("{", at):
        yield text.rfind("}", at, stop) + 1
        if last := _END_OF_OBJECTS.search(text, at, stop):
            yield last.start() + 1
        yield text.rfind("},", at, stop) + 1
    elif text.startswith('"', at):
        yield text.rfind('",', at, stop) + 1
        yield text.find('"]', at, stop) + 1
    else:
        end = text.find("]", at, stop)
        yield end if end >= 0 else text.rfind(",", at, stop)


def read_numbers(scanner: Scanner, kind: type, where: str, quota: Quota) -> NDArray[Any]:
    """Read a list of ints or of floats into an array. `where` is its path, for errors."""

    def check(value: Any, index: int) -> Any:
        return from_json(kind, value, f"{where}[{index}]")

    parts: list[NDArray[Any]] = [np.empty(0, kind)]
    for numbers in batches(scanner, scanner.items(where), _DECODERS[kind].decode, check, list):
        quota.spend(len(numbers), where)
        parts.append(np.array(numbers, kind))
    return np.concatenate(parts)


def read_names(scanner: Scanner, where: str, count: Quota, name_bytes: Quota) -> Names:
    """Read a list of strings into an array of names."""

    def check(value: Any, index: int) -> Any:
        return from_json(str, value, f"{where}[{index}]")

    def each_name() -> Iterator[str]:
        for names in batches(scanner, scanner.items(where), _DECODERS[str].decode, check, list):
            count.spend(len(names), where)
            name_bytes.spend(sum(map(len, names)), where)
            yield from names

    return encode_names(each_name(), where)
