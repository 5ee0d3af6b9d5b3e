"""Read and write a listing's header records, and recognise its titles and headings.

Name           drake_pr                 Objective Value      9.8000000000E-01
Status         Optimal Soln             Iteration     32    Superbasics     3
Objective               (Min)
RHS
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from soltui.listing.format_numbers import format_exponential
from soltui.listing.layouts import LAYOUT_TEXTS, SET_NAMES
from soltui.listing.parse_numbers import parse_fortran
from soltui.model.codes import Sense
from soltui.model.header import Header, Layout
from soltui.model.names import NAME_WIDTH
from soltui.support.words import decode

_NAME_AT = 16
_NO_BREAK_SPACE = "\xa0".encode()
_REAL = rb"-?\d?\.\d+(?:E[+-]\d{2,3}|[+-]\d{3})|[+-]?inf(?:inity)?|-?nan|\*+"
_COUNT = rb"\d+|\*+"
# The parts of a listing in their order, and what each looks like once its indent is gone.
_PARTS = {
    "Name": rb"name\s(?P<name>.{0,60}?)\s*"
    rb"(?:objective\s+value|infeasibilities\s*(?P<count>%s))\s*(?P<value>%s)$" % (_COUNT, _REAL),
    "Status": rb"status\s+(?P<status>.{0,30}?)\s+iteration\s*(?P<iterations>%s)"
    rb"\s+superbasics\s*(?P<superbasics>%s)$" % (_COUNT, _COUNT),
    "Objective": rb"objective\s(?P<name>.{0,40})\((?P<sense>min|max|fea)\)$",
    "RHS": rb"rhs(?:\s(?P<name>.{0,40}))?$",
    "Ranges": rb"ranges(?:\s(?P<name>.{0,40}))?$",
    "Bounds": rb"bounds(?:\s(?P<name>.{0,40}))?$",
    "rows title": rb"section\s+1\s+-\s+(?:rows|constraints)$",
    "rows heading": rb"number\s+\.+row\.+\s+state\s",
    "columns title": rb"section\s+2\s+-\s+(?:columns|variables)$",
    "columns heading": rb"number\s+\.column\.\s+state\s",
}
PARTS = tuple(_PARTS)
_PATTERNS = {part: re.compile(pattern, re.I | re.DOTALL) for part, pattern in _PARTS.items()}
_PARTS_BY_START = {
    pattern[:3]: [part for part in PARTS if _PARTS[part][:3] == pattern[:3]]
    for pattern in _PARTS.values()
}
# The records with a name, each known by what follows that. The last three lose their end blanks.
_NAMED_RECORDS = (
    rb" Name {11}.{8} +(?:Objective Value|Infeasibilities)[^\n]*",
    rb" Objective {6}.{8} \((?:Min|Max|Fea)\)",
    rb" RHS {12}.{1,8}(?=\n Ranges)",
    rb" Ranges {9}.{1,8}(?=\n Bounds)",
    rb" Bounds {9}.{0,7}[^\n](?=\n+ Section 1)",
)
_UNBROKEN_HEADER = re.compile(
    rb" Name {11}.{30,}\n+ Status.*\n+ Objective {6}.{8} .*"
    rb"\n RHS.*\n Ranges.*\n Bounds.*\n+ Section"
)
_HEADER_REACH = 130  # bytes from the start of the Name record to the Status record, at most
_SENSES: dict[bytes, Sense] = {b"min": "min", b"max": "max", b"fea": "feasible"}


def records_with_line_feeds(text: bytes) -> Iterator[tuple[int, bytes]]:
    """Each header record whose name holds a line feed, and its offset in the text.

    Some interfaces leave the names unset, so that the solver prints whatever was in memory.
    """
    at = 0
    while (at := text.find(b"Status", at + 1)) > 0:
        start = max(at - _HEADER_REACH, 0)
        header = text[start : at + 2 * _HEADER_REACH]
        if _UNBROKEN_HEADER.search(header):
            continue
        is_single_spaced = b")\n RHS" in header
        for pattern in _NAMED_RECORDS if is_single_spaced else ():
            match = re.search(pattern, header, re.DOTALL)
            if match and b"\n" in match[0]:
                yield start + match.start(), match[0]


def part_of(text: bytes) -> str | None:
    """Which part of a listing a stripped line is, if any."""
    for part in _PARTS_BY_START.get(text[:3].lower(), ()):
        if _PATTERNS[part].match(text):
            return part
    return None


def layout_of(text: bytes) -> Layout | None:
    """The layout that a title or heading gives away."""
    if text.isupper():
        return "minos"
    modern = b"Constraints" in text or b"Variables" in text or b".Value" in text
    return "modern" if modern else None


def read_part(header: Header, part: str, text: bytes, raw: bytes) -> Header:
    """Add one record to `header`. `raw` has the name exactly, unless the line has been moved."""
    match = _PATTERNS[part].match(text)
    assert match is not None
    if part == "Status":
        return replace(
            header,
            status=" ".join(decode(match["status"]).split()),
            iterations=_count(match["iterations"]),
            superbasics=_count(match["superbasics"]),
        )
    name = (match["name"] or b"").strip()
    is_in_place = raw[:_NAME_AT].lower() == f" {part}".lower().encode().ljust(_NAME_AT)
    if is_in_place:
        field, after = raw[_NAME_AT:][:NAME_WIDTH], raw[_NAME_AT:][NAME_WIDTH:]
        if after[:1] in (b"", b" ") and _NO_BREAK_SPACE not in field:
            name = field.rstrip(b" ") if part in ("Name", "Objective") else field
    if part == "Name":
        value = None if match["value"].startswith(b"*") else parse_fortran(match["value"].upper())
        if match["count"] is None:
            return replace(header, name=name, objective=value)
        count = _count(match["count"])
        return replace(
            header, name=name, infeasible=True, infeasibilities=count, infeasibility_sum=value
        )
    sense = _SENSES[match["sense"].lower()] if part == "Objective" else header.sense
    return replace(header, sense=sense, set_names={**header.set_names, part: name})


def _count(text: bytes) -> int | None:
    return int(text) if text.isdigit() and len(text) < 19 else None


def _integer(value: int | None, width: int) -> bytes:
    text = b"%*d" % (width, value or 0)
    return text if value is not None and len(text) == width else b"*" * width


def cut_name(name: bytes) -> bytes:
    """The first 8 bytes of a name, without splitting a character."""
    if len(name) <= NAME_WIDTH:
        return name
    return name[:NAME_WIDTH].decode(errors="ignore").encode()


def format_header(header: Header, layout: Layout, converted: bool) -> list[tuple[str, bytes]]:
    """Each part and its record. A `converted` header takes on the layout's padding and case."""
    fixed_text = LAYOUT_TEXTS[layout]

    def cased(text: str) -> bytes:
        return (text.upper() if fixed_text.capitals else text).encode()

    def lead(part: str, name: bytes) -> bytes:
        return cased(f" {part}").ljust(_NAME_AT) + name

    width = _NAME_AT + NAME_WIDTH + fixed_text.indent
    records = []
    if header.name is not None:
        if header.infeasible:
            rest = cased(" Infeasibilities") + _integer(header.infeasibilities, 7)
            rest += format_exponential(header.infeasibility_sum, 16, 4)
        else:
            rest = cased(" Objective Value")
            rest += format_exponential(header.objective, fixed_text.objective_width, 10)
        records.append(("Name", lead("Name", cut_name(header.name)).ljust(width) + rest))
    if header.status is not None:
        status = header.status
        if converted:
            status = status.upper() if fixed_text.capitals else _in_small_letters(status)
        rest = cased(" Iteration") + _integer(header.iterations, 7) + cased("    Superbasics")
        rest += _integer(header.superbasics, fixed_text.superbasics_width)
        records.append(("Status", lead("Status", status.encode()[:12]).ljust(width) + rest))
    for part in SET_NAMES:
        if part not in header.set_names:
            continue
        name = cut_name(header.set_names[part])
        if part == "Objective":
            sense = (header.sense or "min")[:3].title().encode()
            name = b"%s (%s)" % (name.ljust(NAME_WIDTH), sense)
        elif converted:
            name = name.ljust(NAME_WIDTH) if fixed_text.capitals else name.rstrip(b" ")
        records.append((part, lead(part, name) if name else cased(f" {part}")))
    return records


def _in_small_letters(status: str) -> str:
    return status.capitalize().replace(" soln", " Soln")
