"""Write a solution as a PRINT or SOLUTION listing."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from soltui.listing.header import cut_name, format_header
from soltui.listing.layouts import LAYOUT_TEXTS, usual_gaps
from soltui.listing.records import format_records
from soltui.model.codes import Ints, Kind, Names, Spelling, among
from soltui.model.header import Layout, Notation
from soltui.model.names import NAME_WIDTH, generated_names
from soltui.model.section import Section
from soltui.model.solution import Notice, Solution
from soltui.support.byte_arrays.names import beyond_ascii, is_ragged, rewrite

# Which entries of which tables to write, and in what order.
Selection = Mapping[Kind, Ints]

_BATCH = 8192  # entries; their arrays stay in the processor's cache


class SelectedSolve(NamedTuple):
    """One solve's share of an export or a list."""

    number: int
    solution: Solution
    selection: Selection


def everything(solution: Solution) -> Selection:
    return {section.kind: np.arange(len(section)) for section in solution.sections}


def batches(section: Section, which: Ints) -> Iterator[Section]:
    """The selected entries, a batch at a time."""
    for start in range(0, len(which), _BATCH):
        part = which[start : start + _BATCH]
        in_order = (np.diff(part) == 1).all()
        yield section.take(slice(part[0], part[-1] + 1) if in_order else part)


def write_listing(
    solution: Solution, selection: Selection, notation: Notation, layout: Layout | None = None
) -> Iterator[bytes]:
    style = solution.style
    layout = layout or style.layout
    layout_text = LAYOUT_TEXTS[layout]
    gaps = usual_gaps(layout, notation)
    same_family = (layout == "minos") == (style.layout == "minos")
    if notation == style.notation and same_family:
        gaps |= style.gaps
    gaps["Name"] = gaps["columns title"]

    def gap(part: str) -> bytes:
        return "".join(f"{record}\n" for record in gaps.get(part, ())).encode()

    def fixed(text: str) -> bytes:
        return (text.upper() if layout_text.capitals else text).encode() + b"\n"

    for part, record in format_header(solution.header, layout, layout != style.layout):
        yield gap(part) + record + b"\n"
    for kind, which in selection.items():
        yield gap(f"{kind} title") + fixed(layout_text.titles[kind])
        yield gap(f"{kind} heading") + fixed(layout_text.headings[kind]) + gap(kind)
        section = solution.section(kind)
        for batch in batches(replace(section, printed_name=fit_names(section)[0]), which):
            if style.layout == "minos" and layout != "minos":
                capitals, none = among(batch.spelling, Spelling.NONE_CAPS), Spelling.NONE.value
                batch = replace(batch, spelling=np.where(capitals, none, batch.spelling))
            yield format_records(batch, style.notation, notation).tobytes()


def fit_names(section: Section) -> tuple[Names, Notice | None]:
    """Names of 8 bytes: cut to fit, or generated if cutting would make two alike."""
    names = section.printed_name
    if names.itemsize == NAME_WIDTH and not is_ragged(names):
        return names, None
    if not len(names):
        return names.astype(f"S{NAME_WIDTH}"), None
    cut = rewrite(names, beyond_ascii(names), cut_name)
    cut = np.strings.ljust(cut.astype(f"S{NAME_WIDTH}"), NAME_WIDTH)
    if len(np.unique(cut)) < len(np.unique(names)):
        notice = Notice(
            f"cut to {NAME_WIDTH} bytes, some {section.kind[:-1]} names would be alike, so this"
            " listing has generated names; CSV and JSON keep the real ones"
        )
        return generated_names(section.kind, section.position), notice
    return cut, None
