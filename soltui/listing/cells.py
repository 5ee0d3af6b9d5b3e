"""Give the fields of a record as separate cells, for the screen and for `soltui list`."""

import numpy as np

from soltui.listing.format_numbers import format_numbers
from soltui.listing.layouts import COLUMN_TITLES
from soltui.listing.records import format_values
from soltui.listing.spelling import EXP_FROM, WIDTH, choose
from soltui.model.codes import KEY_TEXT, STATE_TEXT, Codes, Floats, Names, Spelling, among
from soltui.model.header import Notation
from soltui.model.section import SLOTS, Section
from soltui.support.byte_arrays.digits import format_integers
from soltui.support.byte_arrays.names import (
    as_bytes,
    as_names,
    beyond_ascii,
    lengths,
    with_controls,
)
from soltui.support.words import decode, printable

UNKEYED = "!"  # marks a violated entry that has no I key
_UNKNOWN = np.frombuffer(b"unknown".rjust(WIDTH), np.uint8)
_KEYS = np.array([[(key + mark).ljust(2) for key in KEY_TEXT] for mark in ("", UNKEYED)], "S2")
_STATES = np.array([state.rjust(3) for state in STATE_TEXT], "S3")
_NARROWEST = len("-1.0    ") - 1


def title(section: Section, field: str, short: bool = False) -> str:
    long, *brief = COLUMN_TITLES[section.kind][field]
    return brief[0] if short and brief else long


def cells(section: Section, field: str, notation: Notation) -> list[str]:
    """One field of every entry. Numbers keep their trailing blanks, so their points line up."""
    if field == "name":
        return name_cells(section.label)
    texts = _strings(cell_bytes(section, field, notation))
    return [text.rstrip() for text in texts] if field == "key" else texts


def cell_bytes(section: Section, field: str, notation: Notation) -> Codes:
    """Any field but the name, as one line of ASCII an entry. Keys stand left, the rest right."""
    if field in SLOTS:
        text = format_values(section, SLOTS[field], notation, notation)
        text[among(section.spelling[:, SLOTS[field]], Spelling.UNKNOWN)] = _UNKNOWN
        return text
    if field == "violation":
        return number_bytes(section.violation, notation)
    if field == "key":
        return as_bytes(_KEYS[section.unkeyed.view(np.uint8), section.key_code])
    if field == "state":
        return as_bytes(_STATES[section.state_code])
    return format_integers(getattr(section, field))


def name_cells(names: Names) -> list[str]:
    return [printable(decode(name)) for name in names.tolist()]


def number_cells(values: Floats, notation: Notation) -> list[str]:
    """Computed numbers, spelled as the listing would spell them."""
    return _strings(number_bytes(values, notation))


def number_bytes(values: Floats, notation: Notation) -> Codes:
    return format_numbers(values, choose(values, notation, False, values == 0))


def _strings(text: Codes) -> list[str]:
    return [cell.lstrip().decode() for cell in as_names(text).tolist()]


def cell_width(section: Section, field: str, notation: Notation) -> int:
    """The width of the widest cell, found without formatting them all."""
    if not len(section):
        return 1
    if field in SLOTS:
        spelling = section.spelling[:, SLOTS[field]].copy()
        if among(spelling, Spelling.STARS).any():
            return WIDTH
        values = section.values[SLOTS[field]]
        none = np.isinf(values) & among(spelling, Spelling.NONE, Spelling.NONE_CAPS, Spelling.AUTO)
        if field in ("lower", "upper") and none.any():
            values = np.where(none, 0.0, values)
        return number_width(values, notation)
    if field == "violation":
        return number_width(section.violation, notation)
    if field == "name":
        return name_width(section.printed_name if section.own_name is None else section.own_name)
    if field == "key":
        has_key_and_mark = section.unkeyed & (section.key_code > 0)
        return 2 if has_key_and_mark.any() else 1
    return 3 if field == "state" else len(str(getattr(section, field).max()))


@np.errstate(invalid="ignore")
def number_width(values: Floats, notation: Notation) -> int:
    """The width of the widest of these numbers, found by formatting only the extremes."""
    low, high = _span(values)
    extremes, signed = [low, high], bool(low < 0 or np.signbit(values).any())
    if max(-low, high) >= EXP_FROM:  # the widest may then be the largest that is not in E format
        fixed = values * (np.abs(values) < EXP_FROM)  # several times faster than selecting them
        extremes += [*_span(fixed), np.copysign(EXP_FROM, low + 0.0)]
    if notation == "solution":
        extremes.append(-2.0 if signed else 2.0)
    widest = max(map(len, number_cells(np.array(extremes), notation)))
    return max(widest, _NARROWEST + signed)


def _span(values: Floats) -> tuple[float, float]:
    return np.fmin.reduce(values, initial=0.0), np.fmax.reduce(values, initial=0.0)


def name_width(names: Names) -> int:
    odd = beyond_ascii(names) | with_controls(names)
    widths = [int(lengths(names).max(initial=1, where=~odd))]
    if odd.any():
        from rich.cells import cell_len

        widths += map(cell_len, name_cells(names[odd]))
    return max(widths)
