"""Spell whole columns as lists of text, which the CSV and JSON writers join into lines."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from soltui.model.codes import Codes, Floats, Ints, Mask, Names, among
from soltui.support.byte_arrays.names import any_byte, as_bytes, by_block, unprintable
from soltui.support.words import decode


def _encoded(numbers: list[object]) -> list[bytes]:
    """Spell numbers by way of a JSON list, which is far quicker than `repr` on each."""
    import msgspec  # here, as only these two formats need it

    return msgspec.json.encode(numbers)[1:-1].split(b",")


def integer_texts(values: Ints) -> list[bytes]:
    return _encoded(values.tolist())


def float_texts(
    values: Floats, spell: Callable[[float], bytes], unknown: Mask, absent: bytes
) -> list[bytes]:
    """Spell floats as Python does, and those that are `unknown` as `absent`.

    msgspec differs from Python on exponents, infinities and NaN, so `spell` is asked for those.
    """
    size = np.abs(values)
    has_no_exponent = ((size >= 1e-4) & (size < 1e16)) | (size == 0)
    odd = np.flatnonzero(~(has_no_exponent | unknown))
    texts = _encoded(values.tolist())
    # Limits repeat, so each is spelled once.
    for at, text in zip(odd.tolist(), map(cache(spell), values[odd].tolist()), strict=True):
        texts[at] = text
    for at in np.flatnonzero(unknown).tolist():
        texts[at] = absent
    return texts


def code_texts(codes: Codes, words: Sequence[str]) -> list[bytes]:
    texts: list[bytes] = np.array([word.encode() for word in words], object)[codes].tolist()
    return texts


def name_texts(names: Names, special: bytes, escape: Callable[[str], str]) -> list[bytes]:
    """Keep names as they are, but `escape` any that is not plain or holds a `special` byte."""
    odd = by_block(names, lambda block: any_byte(among(as_bytes(block), *special)))
    texts: list[bytes] = names.tolist()
    for at in np.flatnonzero(odd | unprintable(names)).tolist():
        texts[at] = escape(decode(texts[at])).encode()
    return texts
