"""Names as arrays of bytes, so that a million of them need no Python objects.

An array has one width for all its names. Where a few long names would make the padding cost far
more than the text, it is *ragged* instead: an object array of bytes. Indexing, ==, np.unique and
tolist work on both. Work on the bytes goes through `by_block`, which sees one width only.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from itertools import islice
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from soltui.support.byte_arrays.types import Codes, Ints, Mask, Names
from soltui.support.errors import SoltuiError
from soltui.support.limits import MAX_NAME
from soltui.support.words import decode

_Array = TypeVar("_Array", bound=NDArray[Any])

# Work on this many bytes at a time: it bounds memory and lets the screen's thread run.
_BLOCK = 1 << 19
_BATCH = 1 << 16  # names that are Python objects at one time
_OBJECT_COST = 48  # bytes that a name takes in a ragged array, beyond its text


def is_ragged(names: Names) -> bool:
    return names.dtype.kind == "O"


def lengths(names: Names) -> Ints:
    if is_ragged(names):
        return np.fromiter(map(len, names), np.int64, len(names))
    return np.strings.str_len(names)


def widest_name(names: Names) -> int:
    """The width in bytes that holds any of the names."""
    return int(lengths(names).max(initial=1)) if is_ragged(names) else names.itemsize


def _wasteful(count: int, width: int, total: int) -> bool:
    """Whether `count` names of `total` bytes take far more room at one width than ragged."""
    return count * width > 2 * total + _OBJECT_COST * count + _BLOCK


def encode_names(names: Iterable[str], source: str) -> Names:
    """Make an array of names in UTF-8. `source` says where they came from, for an error."""
    parts, rest, first = [], iter(names), 1
    while batch := [name.encode(errors="backslashreplace") for name in islice(rest, _BATCH)]:
        if max(map(len, batch)) > MAX_NAME:
            number = next(k for k, name in enumerate(batch, first) if len(name) > MAX_NAME)
            raise SoltuiError(f"{source}: name {number} is longer than {MAX_NAME:,} bytes")
        parts.append(pack_names(batch))
        first += len(batch)
    return join_names(parts)


def pack_names(names: Sequence[bytes]) -> Names:
    """Make an array of one width, or a ragged one if that would be wasteful."""
    width = max(map(len, names), default=0)
    if width > _OBJECT_COST and _wasteful(len(names), width, sum(map(len, names))):
        # An array of one width drops trailing NULs, and the two kinds must compare alike.
        return np.array([name.rstrip(b"\0") for name in names], object)
    return np.array(names, f"S{max(width, 1)}")


def join_names(parts: Sequence[Names]) -> Names:
    """Concatenate arrays of names, without letting a few long names widen all the others."""
    if not parts:
        return np.empty(0, "S1")
    width = max(map(widest_name, parts))
    if width > _OBJECT_COST:
        total = sum(int(lengths(part).sum()) for part in parts)
        if _wasteful(sum(map(len, parts)), width, total):
            return np.concatenate(parts, dtype=object)
    return np.concatenate(parts, dtype=f"S{width}", casting="unsafe")


def as_bytes(names: Names) -> Codes:
    """View names as a 2-D array with one line of bytes for each, padded with NUL."""
    return np.ascontiguousarray(names).view(np.uint8).reshape(len(names), names.itemsize)


def as_names(lines: Codes) -> Names:
    """View each line of a 2-D array of bytes as one name: the reverse of `as_bytes`."""
    return np.ascontiguousarray(lines).view(f"S{lines.shape[1]}")[:, 0]


def by_block(names: Names, work: Callable[[Names], _Array]) -> _Array:
    """Apply `work`, which gives one value a name, to a block of one width at a time."""
    if not len(names):
        return work(np.zeros(1, f"S{widest_name(names)}"))[:0]  # type: ignore[return-value]
    found: Any
    if is_ragged(names):
        # Names within a factor of two in length share a width.
        size = np.frexp(lengths(names))[1]
        indices = [np.flatnonzero(size == one) for one in np.unique(size)]
        parts = [by_block(names[which].astype(np.bytes_), work) for which in indices]
        found = np.empty(len(names), object if parts[0].dtype.kind == "S" else parts[0].dtype)
        for which, part in zip(indices, parts, strict=True):
            found[which] = part
    elif names.nbytes <= _BLOCK:
        found = work(names)
    else:
        step = _BLOCK // names.itemsize or 1
        found = np.concatenate([work(names[at : at + step]) for at in range(0, len(names), step)])
    return found  # type: ignore[no-any-return]


def blockwise(work: Callable[[Names], _Array]) -> Callable[[Names], _Array]:
    """Make a function that is written for one block take any array of names."""

    @wraps(work)
    def on_all(names: Names) -> _Array:
        return by_block(names, work)

    return on_all


def keep_bytes(lines: Codes, keep: Mask) -> Codes:
    """Close up each line around the bytes that are dropped."""
    closed = np.zeros_like(lines)
    closed[np.arange(lines.shape[1]) < keep.sum(axis=1)[:, None]] = lines[keep]
    return closed


def rewrite(names: Names, which: Mask, change: Callable[[bytes], bytes]) -> Names:
    """Change a few names one by one, widening the array if need be."""
    if not which.any():
        return names
    changed = pack_names([change(name) for name in names[which].tolist()])
    names = names.astype(np.promote_types(names.dtype, changed.dtype))
    names[which] = changed
    return names


def any_byte(found: Mask) -> Mask:
    """For each line of bytes, whether any was found. Mostly none is, which is quick to tell."""
    return np.asarray(found.any(axis=1)) if found.any() else np.zeros(len(found), np.bool_)


@blockwise
def beyond_ascii(names: Names) -> Mask:
    return any_byte(as_bytes(names) > 127)


@blockwise
def with_controls(names: Names) -> Mask:
    lines = as_bytes(names)
    return any_byte(((lines > 0) & (lines < 32)) | (lines == 127))  # NUL is the padding


@blockwise
def unprintable(names: Names) -> Mask:
    """Which names cannot be shown byte for byte."""
    lines = as_bytes(names)
    inner_nul = any_byte((lines[:, :-1] == 0) & (lines[:, 1:] != 0))
    return inner_nul | with_controls(names) | beyond_ascii(names)


@blockwise
def to_utf8(printed: Names) -> Names:
    """Turn printed names, in whatever encoding, into trimmed UTF-8."""
    trimmed = np.strings.strip(printed, b" ")
    return rewrite(trimmed, beyond_ascii(trimmed), lambda name: decode(name).encode())


@blockwise
def fold(names: Names) -> Names:
    """Fold names for comparing: to lower case, with each run of blanks made one (`r 12`)."""
    lines = as_bytes(names)
    capital = (lines >= ord("A")) & (lines <= ord("Z"))
    lines = lines + capital * np.uint8(ord("a") - ord("A"))
    keep = np.ones(lines.shape, np.bool_)
    keep[:, 1:] = (lines[:, 1:] != ord(" ")) | (lines[:, :-1] != ord(" "))
    folded = as_names(lines if keep.all() else keep_bytes(lines, keep))
    return rewrite(folded, beyond_ascii(folded), lambda name: decode(name).casefold().encode())
