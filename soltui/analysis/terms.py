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
# A test takes a table and its extras, and marks the lines that pass.
Test = Callable[[Any, Extras], Mask]


@dataclass(frozen=True, eq=False)
class Language:
    """A language is what can be asked of one kind of table. The grammar is the same for all."""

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
    """The test for a known word, or else one that looks for the text."""
    if text.lower() in language.words:
        return language.words[text.lower()]
    if language.has_names and ("*" in text or "?" in text):
        return name_like(f"*{text}*")
    return language.search(text)


def block(kind: str, first: int, last: int, width: int, period: int) -> Test:
    """The test for `width` entries in every `period`, by i or j from `first` to `last`."""

    def test(section: Section, _: Extras) -> Mask:
        position = section.position
        within = (position >= first) & (position <= last) & (section.kind == kind)
        return np.asarray(within & ((position - first) % period < width))

    return test


def _folded(text: str) -> bytes:
    return re.sub(" +", " ", text).casefold().encode(errors="replace")


def _spellings(text: str) -> set[bytes]:
    """The forms of a name to look for, so that `r12` also finds `r     12`."""
    return {_folded(text), re.sub(rb"^([rx])(?=\d)", rb"\1 ", _folded(text))}


def _containing(names: Names, text: bytes) -> Mask:
    return by_block(names, lambda block: np.strings.find(block, text) >= 0)


def _starting(names: Names, stem: bytes) -> Mask:
    return by_block(names, lambda block: np.strings.startswith(block, stem))


def name_contains(text: str) -> Test:
    def test(section: Section, _: Extras) -> Mask:
        found = [_containing(section.folded_label, text) for text in _spellings(text)]
        return np.asarray(np.any(found, axis=0))

    return test


def name_like(pattern: str) -> Test:
    """The test for whole names, with `*` and `?` as wildcards. Brackets are plain characters."""

    def test(section: Section, _: Extras) -> Mask:
        names, found = section.folded_label, np.zeros(len(section), np.bool_)
        for spelling in _spellings(pattern):
            stem = spelling.rstrip(b"*")
            if b"?" not in stem and b"*" not in stem:  # a whole name or a prefix, which is quicker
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


def _group_test(text: str) -> Test:
    """The test for a whole group, or else for a part of one by the name that it is shown under."""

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
    """The test for one key or one state."""
    if (field, value) == ("key", "!"):
        return WORDS["unkeyed"]
    wanted = "" if value.lower() == "none" else value.upper()
    if wanted not in choices:
        raise SoltuiError(f"{field} is {', '.join(choices[1:])} or none, not {value}")
    return lambda section, _: among(getattr(section, f"{field}_code"), choices.index(wanted))


def entry_language(words: tuple[str, ...] = (), numbers: tuple[str, ...] = ()) -> Language:
    """The language of ROWS and COLUMNS, with these masks and numbers among the extras."""
    return Language(
        words=WORDS | {name: mask_column(name) for name in words},
        numbers=(*NUMERIC_FIELDS, *numbers),
        texts={
            "name": name_like,
            "group": _group_test,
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
    language: Language, field: str, magnitude: bool, relation: str, values: list[str]
) -> Test:
    """The test for `field relation value,value…`, or a SoltuiError that says what is wrong."""
    if field in language.numbers:
        return _numeric(field, magnitude, relation, values, language.numbers)
    if field not in language.texts:
        hint = did_you_mean(field, (*language.numbers, *language.texts))
        raise SoltuiError(f"no field is called {field}{hint}")
    if magnitude or relation in _ORDERINGS:
        raise SoltuiError(f"{field} is not a number; use {field}= or {field}!=")
    tests = [language.texts[field](value) for value in values]

    def test(table: Any, extras: Extras) -> Mask:
        found = np.asarray(np.any([one(table, extras) for one in tests], axis=0))
        return ~found if relation == "!=" else found

    return test


def _numeric(
    field: str, magnitude: bool, relation: str, values: list[str], fields: tuple[str, ...]
) -> Test:
    """The test that compares a numeric field with numbers, with ranges, or with another field."""
    other = values[0].lower() if len(values) == 1 and values[0].lower() in fields else None
    none = {"lower": "-inf", "upper": "inf"}.get(field, "None")
    spans = [] if other else [_parse_range(none if v.lower() == "none" else v) for v in values]
    is_list_or_range = len(values) > 1 or ".." in values[0]
    if relation in _ORDERINGS and is_list_or_range:
        raise SoltuiError(f"{relation} takes one number; lists and ranges go with =")

    def test(table: Any, extras: Extras) -> Mask:
        column = column_of(field, table, extras)
        column = np.abs(column) if magnitude else column
        if relation in _ORDERINGS:
            right = column_of(other, table, extras) if other else spans[0][0]
            return np.asarray(_ORDERINGS[relation](column, right))
        found = column == column_of(other, table, extras) if other else np.zeros(len(column), bool)
        for low, high in spans:
            found |= np.isnan(column) if np.isnan(low) else (column >= low) & (column <= high)
        applies = field in extras or field in table.field_names
        return np.asarray((~found if relation == "!=" else found) & applies)

    return test


def _parse_range(text: str) -> tuple[float, float]:
    """Read a number, or `low..high` with either end open, as its two ends."""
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
