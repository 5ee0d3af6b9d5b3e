"""The terms of the filter language: each is a function from a table to a mask."""

import fnmatch
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from soltui.model.codes import KEY_TEXT, KINDS, STATE_TEXT, Key, Mask, Names, among
from soltui.model.names import in_group
from soltui.model.ranges import RANGE_FIELDS
from soltui.model.section import ACTIVITY, DUAL, FIELDS, NUMERIC_FIELDS, SECOND, Section
from soltui.support.byte_arrays.names import by_block
from soltui.support.errors import SoltuiError, did_you_mean

# Columns by name beside a table's own: a diff's changes, or an LP's ranges. The tables of solves
# and of iterations have all their columns here.
Extras = Mapping[str, NDArray[Any]]
Test = Callable[[Any, Extras], Mask]


@dataclass(frozen=True, eq=False)
class Language:
    """What can be asked of one kind of table. The grammar is the same for all."""

    words: Mapping[str, Test]
    numbers: tuple[str, ...]  # the numeric fields
    texts: Mapping[str, Callable[[str], Test]]  # by field, the test for one value
    search: Callable[[str], Test]  # for any other word, and for quoted text
    sort_fields: tuple[str, ...]
    has_names: bool = False  # so that wildcards and blocks apply


_ORDERINGS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def _nonfinite(section: Section) -> Mask:
    found = np.zeros(len(section), np.bool_)
    for slot, values in enumerate(section.values):
        odd = ~np.isfinite(values) if slot in (ACTIVITY, SECOND, DUAL) else np.isnan(values)
        if odd.any():
            found |= odd & ~section.unknown(slot)
    return found


WORDS: dict[str, Test] = {
    "infeasible": lambda section, _: section.infeasible,
    "violated": lambda section, _: section.infeasible,
    "nonoptimal": lambda section, _: among(section.key_code, Key.N),
    "degenerate": lambda section, _: among(section.key_code, Key.D),
    "alternative": lambda section, _: among(section.key_code, Key.A),
    "flagged": lambda section, _: ~among(section.key_code, Key.BLANK) | section.violated,
    "binding": lambda section, _: section.binding,
    "active": lambda section, _: section.binding,
    "unkeyed": lambda section, _: section.unkeyed,
    "nonfinite": lambda section, _: _nonfinite(section),
}


def column_of(field: str, table: Any, extras: Extras) -> NDArray[Any]:
    if field in extras:
        return extras[field]
    return np.full(len(table), np.nan) if field in RANGE_FIELDS else getattr(table, field)


def mask_column(field: str) -> Test:
    """The test for a column that is itself a mask."""
    return lambda _, extras: extras[field]


def word(language: Language, text: str) -> Test:
    """A known word, or else text to look for."""
    if text.lower() in language.words:
        return language.words[text.lower()]
    if language.has_names and ("*" in text or "?" in text):
        return name_like(f"*{text}*")
    return language.search(text)


def block(kind: str, first: int, last: int, width: int, period: int) -> Test:
    """By i or j: `width` entries in every `period`, from `first` to `last`."""

    def test(section: Section, _: Extras) -> Mask:
        position = section.position
        within = (position >= first) & (position <= last) & (section.kind == kind)
        return np.asarray(within & ((position - first) % period < width))

    return test


def _folded(text: str) -> bytes:
    return re.sub(" +", " ", text).casefold().encode(errors="replace")


def _spellings(text: str) -> set[bytes]:
    """`r12` also finds `r     12`."""
    return {_folded(text), re.sub(rb"^([rx])(?=\d)", rb"\1 ", _folded(text))}


def _containing(names: Names, piece: bytes) -> Mask:
    return by_block(names, lambda block: np.strings.find(block, piece) >= 0)


def _starting(names: Names, stem: bytes) -> Mask:
    return by_block(names, lambda block: np.strings.startswith(block, stem))


def name_contains(text: str) -> Test:
    def test(section: Section, _: Extras) -> Mask:
        found = [_containing(section.folded_label, piece) for piece in _spellings(text)]
        return np.asarray(np.any(found, axis=0))

    return test


def name_like(pattern: str) -> Test:
    """Whole names, with `*` and `?` as wildcards. Brackets are plain characters."""

    def test(section: Section, _: Extras) -> Mask:
        names, found = section.folded_label, np.zeros(len(section), np.bool_)
        for spelling in _spellings(pattern):
            if b"?" not in spelling and b"*" not in spelling.rstrip(b"*"):
                stem = spelling.rstrip(b"*")
                found |= names == stem if stem == spelling else _starting(names, stem)
                continue
            longest = max(re.split(rb"[*?]", spelling), key=len)
            maybe = np.flatnonzero(_containing(names, longest))
            match = re.compile(fnmatch.translate(spelling.decode().replace("[", "[[]"))).match
            for start in range(0, len(maybe), 4096):
                part = maybe[start : start + 4096]
                found[part] |= [match(name.decode()) is not None for name in names[part].tolist()]
        return found

    return test


def _in_group(text: str) -> Test:
    """A whole group, or else a part of one by the name that it is shown under."""

    def test(section: Section, _: Extras) -> Mask:
        if (found := in_group(section.group, text)).any():
            return found
        from soltui.analysis.groups import grouping

        parts = grouping(section)
        return np.asarray(parts.names == text.encode(errors="replace"))[parts.member]

    return test


def _in_section(value: str) -> Test:
    if value.lower() not in KINDS:
        raise SoltuiError(f"section is rows or columns, not {value}")
    return lambda section, _: np.full(len(section), section.kind == value.lower())


def _with_code(field: str, choices: tuple[str, ...], value: str) -> Test:
    """A key or a state."""
    if (field, value) == ("key", "!"):
        return WORDS["unkeyed"]
    wanted = "" if value.lower() == "none" else value.upper()
    if wanted not in choices:
        raise SoltuiError(f"{field} is {', '.join(choices[1:])} or none, not {value}")
    return lambda section, _: among(getattr(section, f"{field}_code"), choices.index(wanted))


def entry_language(words: tuple[str, ...] = (), numbers: tuple[str, ...] = ()) -> Language:
    """For ROWS and COLUMNS, with these masks and numbers among the extras."""
    return Language(
        words=WORDS | {name: mask_column(name) for name in words},
        numbers=(*NUMERIC_FIELDS, *numbers),
        texts={
            "name": name_like,
            "group": _in_group,
            "key": partial(_with_code, "key", KEY_TEXT),
            "state": partial(_with_code, "state", STATE_TEXT),
            "section": _in_section,
        },
        search=name_contains,
        sort_fields=(*FIELDS, *words, *numbers),
        has_names=True,
    )


ENTRIES = entry_language(numbers=RANGE_FIELDS)


def comparison(
    language: Language, field: str, magnitude: bool, sign: str, values: list[str]
) -> Test:
    """`field sign value,value…`. Raises SoltuiError with what is wrong."""
    if field in language.numbers:
        return _numeric(field, magnitude, sign, values, language.numbers)
    if field not in language.texts:
        hint = did_you_mean(field, (*language.numbers, *language.texts))
        raise SoltuiError(f"no field is called {field}{hint}")
    if magnitude or sign in _ORDERINGS:
        raise SoltuiError(f"{field} is not a number; use {field}= or {field}!=")
    tests = [language.texts[field](value) for value in values]

    def test(table: Any, extras: Extras) -> Mask:
        found = np.asarray(np.any([one(table, extras) for one in tests], axis=0))
        return ~found if sign == "!=" else found

    return test


def _numeric(
    field: str, magnitude: bool, sign: str, values: list[str], fields: tuple[str, ...]
) -> Test:
    other = values[0].lower() if len(values) == 1 and values[0].lower() in fields else None
    none = {"lower": "-inf", "upper": "inf"}.get(field, "None")
    spans = [] if other else [_span(none if v.lower() == "none" else v) for v in values]
    if sign in _ORDERINGS and not other and (len(spans) > 1 or ".." in values[0]):
        raise SoltuiError(f"{sign} takes one number; lists and ranges go with =")

    def test(table: Any, extras: Extras) -> Mask:
        column = column_of(field, table, extras)
        column = np.abs(column) if magnitude else column
        if sign in _ORDERINGS:
            right = column_of(other, table, extras) if other else spans[0][0]
            return np.asarray(_ORDERINGS[sign](column, right))
        found = column == column_of(other, table, extras) if other else np.zeros(len(column), bool)
        for low, high in spans:
            found |= np.isnan(column) if np.isnan(low) else (column >= low) & (column <= high)
        applies = field in extras or field in table.field_names
        return np.asarray((~found if sign == "!=" else found) & applies)

    return test


def _span(text: str) -> tuple[float, float]:
    """A number, or `low..high` with either end open."""
    low, dots, high = text.lower().partition("..")
    try:
        if not dots:
            return float(low), float(low)
        span = float(low or "-inf"), float(high or "inf")
    except ValueError:
        raise SoltuiError(f"{text} is not a number") from None
    if not span[0] <= span[1]:
        raise SoltuiError(f"the range {text} is empty; put the smaller number first")
    return span
