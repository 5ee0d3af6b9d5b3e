"""Line a list of names up with a table's entries, or refuse it.

A list with a line too many has either a title at its top or, as AMPL and Pyomo write it, an
objective at its end. To mistake one for the other would shift every name, so each reading is
scored against the listing, and one is taken only if it is plainly the best. For two rows:

    My constraints        lift
    lift                  drag
    drag                  total_cost
"""

import re

import numpy as np

from soltui.model.codes import Names
from soltui.model.names import NAME_WIDTH, stems
from soltui.model.section import Section
from soltui.model.solution import Notice
from soltui.readers.names.lists import MAX_TITLES, SUFFIXES, NameList, may_be_heading
from soltui.support.byte_arrays.names import encode_names, join_names
from soltui.support.errors import SoltuiError
from soltui.support.paths import suffix_of
from soltui.support.words import decode, plural, printable

_MAX_OBJECTIVES = 3
_OBJECTIVE = re.compile(rb"obj|cost|profit|loss|merit|revenue|^total|imi[sz]e|^[fjoz]\d?$", re.I)
_PLAIN, _ODD, _HEADING = range(3)  # how unlike a name a line is


def aligned(found: NameList, section: Section, size: int | None) -> tuple[Names, list[Notice]]:
    """The names of entries 1 to `size`. Of those, `section` may list only some, or none."""
    names = found.names
    if size is None:
        if _oddness(found, 0):
            raise SoltuiError(f"{_may_be_title(found)}, and there is no count here to tell by")
        return names, []
    if len(names) == size and not _oddness(found, 0):
        return names, []
    from_a_program = suffix_of(found.path) in SUFFIXES.values()  # which writes no heading
    if len(names) + 1 == size and found.heading and from_a_program:
        notice = Notice(f'{found.path}: line 1 ("{found.heading}") is taken as a name')
        return join_names([encode_names([found.heading], found.path), names]), [notice]
    try:
        start = _title_count(found, section, size)
    except SoltuiError:
        if not found.empty_rows or len(names) - len(found.empty_rows) != size:
            raise
        return np.delete(names, found.empty_rows), []  # they only space a spreadsheet out
    notices = [
        Notice(f"{found.path}: line {number} is taken as a heading, not a name")
        for number, text in found.top[:start]
        if text
    ]
    if extra := ", ".join(printable(decode(name)) for name in names[start + size :]):
        notices.append(Notice(f"{found.path} ends with {extra}: taken as an objective with no row"))
    return names[start : start + size], notices


def check_order(found: NameList, section: Section, names: Names) -> None:
    """Refuse the entries' own names in another order: that list is for another file."""
    free = np.isinf(section.lower) & np.isinf(section.upper)
    named = np.flatnonzero(~section.unnamed & ~(free & (section.kind == "rows")))
    if not len(named):
        return
    width = NAME_WIDTH if section.own_name is None else None
    own, new = section.label[named].tolist(), [name[:width].strip() for name in names.tolist()]
    moved = [(k, name) for k, name in zip(named.tolist(), own, strict=True) if new[k] != name]
    if moved and set(own) <= set(new):
        at, name = moved[0]
        raise SoltuiError(
            f"{found.path} has the {found.kind}' own names in another order: it would call"
            f" {printable(decode(name))} {printable(decode(names[at])) or 'nothing'}"
        )


def _title_count(found: NameList, section: Section, size: int) -> int:
    """How many lines at the top are not names."""
    names, groups = found.names, stems(found.names)
    surplus = len(names) - size
    starts = [k for k in range(min(surplus, MAX_TITLES) + 1) if _can_start(found, groups, k, size)]
    if not starts:
        raise _wrong_count(found, size, section)
    scores = {k: _misfit(found, groups, section, k, size) for k in {0, *starts}}
    if not surplus:
        # A title can hide a missing last name.
        shifted = _mixed_neighbours(np.append(groups[1:], groups[:1]), section)
        fits_better_shifted = shifted < _mixed_neighbours(groups, section)
        if found.kind == "rows" and found.top[0][1] and fits_better_shifted:
            raise SoltuiError(f"{_may_be_title(found)}, and without it a name is missing")
        return 0
    best = min(starts, key=scores.__getitem__)
    # To drop a line that looks like any other name takes more evidence.
    lead = 1 if all(_oddness(found, k) for k in range(best)) else 2
    ahead = all(scores[best] + lead <= score for k, score in scores.items() if k != best)
    may_start_lower = best < surplus and _oddness(found, best) == _HEADING
    if ahead and not may_start_lower:
        return best
    if 0 not in starts:
        raise _wrong_count(found, size, section)
    raise SoltuiError(
        f"{_may_be_title(found)}, or the last line may be an objective with no row: there are"
        f" {len(names):,} names for {plural(size, 'row')}. Delete whichever is not a row's name"
    )


def _can_start(found: NameList, groups: Names, start: int, size: int) -> bool:
    """Whether the lines left over can be titles and objectives, not parts of a larger problem."""
    names, end = found.names, start + size
    if len(names) - end > (_MAX_OBJECTIVES if found.kind == "rows" else 0):
        return False
    if b"" in names[start:end] and not all(map(_is_objective, names[end:].tolist())):
        return False  # a stray blank line has pushed the last names out
    left_over = (*range(start), *range(end, len(names)))
    return not any(names[k] != groups[k] and groups[k] in groups[start:end] for k in left_over)


def _oddness(found: NameList, index: int) -> int:
    """Grade how unlike a name one of the first lines is: _PLAIN, _ODD or _HEADING."""
    if index >= len(found.top):
        return _PLAIN
    text = found.top[index][1]
    if may_be_heading(text):
        return _HEADING
    blank_in_subscript = re.search(r"[\[(].* .*[\])]$", text)  # as in x[1, 2]
    if " " in text and not blank_in_subscript:
        rest = found.names[MAX_TITLES:] if len(found.names) > 9 else found.names[index + 1 :]
        return _PLAIN if any(b" " in name for name in rest.tolist()) else _ODD
    return _PLAIN if text else _ODD


def _misfit(found: NameList, groups: Names, section: Section, start: int, size: int) -> int:
    """Score the evidence against the names starting at `start`: the lower, the likelier."""
    score = _oddness(found, start)
    if found.kind == "columns":
        # Their limits mislead: a trajectory's fixed ends look tidier when shifted by one.
        return score
    kept, objectives = found.names[start : start + size], found.names[start + size :].tolist()
    free = section.position[np.isinf(section.lower) & np.isinf(section.upper)]
    on_free = kept[free[free <= size] - 1].tolist()
    score -= len({name for name in (*on_free, *objectives) if _is_objective(name)})
    free_row_may_be_objective = any(name == b"" or _is_objective(name) for name in on_free)
    if objectives and on_free and not free_row_may_be_objective:
        score += 1  # the objective seems to have a row after all
    return score + _mixed_neighbours(groups[start : start + size], section)


def _is_objective(name: bytes) -> bool:
    return _OBJECTIVE.search(name) is not None and not name.endswith((b"]", b")"))


def _mixed_neighbours(groups: Names, section: Section) -> int:
    """How often neighbours in one group have different kinds of limit."""
    listed = section.position <= len(groups)
    lower, upper = section.lower[listed], section.upper[listed]
    group = groups[section.position[listed] - 1]
    kinds = np.stack([np.isinf(lower), np.isinf(upper), lower == upper])
    differ = (kinds[:, 1:] != kinds[:, :-1]).any(axis=0)
    return int(np.count_nonzero(differ & (group[1:] == group[:-1]) & (group[1:] != b"")))


def _may_be_title(found: NameList) -> str:
    number, text = found.top[0]
    shown = f'"{printable(text[:40])}"' if text else "blank"
    return f"{found.path}: line {number} ({shown}) may be a title rather than a name"


def _wrong_count(found: NameList, size: int, section: Section) -> SoltuiError:
    count, where = len(found.names), "listing" if len(section) else "log"
    text = f"{found.path} has {plural(count, 'name')}, but the {where} has"
    text += f" {plural(size, found.kind[:-1])}"
    if found.skipped:
        text += f" (not counted: {plural(found.skipped, 'line')} of headings or comments)"
    elif count > size and b"" in found.names:
        text += "; a blank line counts as an entry with no name"
    elif count == size + 1:
        text += f"; if line {found.top[0][0]} is a title, delete it"
    return SoltuiError(text)
