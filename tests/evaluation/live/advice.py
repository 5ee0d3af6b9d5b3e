"""Do what a cause advises, to a fresh model, as its user would."""

import re

from .model import limits_of, set_limit


class UnknownName(Exception):
    """A culprit is not called by any name that the user gave."""


def blamed_entries(model, solution, culprit):
    """The model's own entries that the culprit's filter selects."""
    found = []
    for kind, groups in (("rows", model.rows), ("columns", model.columns)):
        if culprit.section in (kind, None):
            names = getattr(solution, kind).filter(culprit.filter).name
            found += [_entry_called(groups, name) for name in names]
    return found


def _entry_called(groups, name):
    """`thrust(3)` and `thrust[3]` are one entry, and so are `depth` and `depth(0)`."""
    parts = re.fullmatch(r"(\w+)(?:[(\[](\d+)[)\]])?", name)
    group = groups.get(parts[1], []) if parts else []
    if not group or (parts[2] is None and len(group) > 1) or int(parts[2] or 0) >= len(group):
        raise UnknownName(name)
    return group[int(parts[2] or 0)]


def limits_meant(model, solution, culprit):
    """Each (entry, side) that the user changes on reading this culprit."""
    if culprit.side is None:
        return []
    entries = blamed_entries(model, solution, culprit)
    whole = (model.columns | model.rows).get(culprit.name, [])
    shared = {_limit(entry, culprit.side) for entry in entries} - {None}
    entries += [e for e in whole if e not in entries and _limit(e, culprit.side) in shared]
    meant = [(entry, culprit.side) for entry in entries]
    other = "upper" if culprit.side == "lower" else "lower"
    return meant + [(entry, other) for entry in entries if _is_mirrored(entry)]


def _limit(entry, side):
    """None if the entry has no limit of that sort: a fixed one has no lower or upper."""
    low, high = limits_of(entry)
    if (low == high) != (side == "fixed"):
        return None
    return high if side == "upper" else low


def _is_mirrored(entry):
    low, high = limits_of(entry)
    return low == -high and high > 0


def apply_limit(model, solution, culprit):
    for entry, side in limits_meant(model, solution, culprit):
        sign = 1 if side == culprit.side else -1
        if culprit.advised is not None:
            set_limit(entry, side, sign * culprit.advised)
        else:
            set_limit(entry, side, limits_of(entry)[side == "upper"] + sign * culprit.shift)


def as_typed(options):
    """The options that have a value. Someone who reads 3000 types an integer."""
    typed = {}
    for name, value in options.items():
        is_whole = isinstance(value, float) and value.is_integer() and abs(value) < 2**31
        if value is not None:
            typed[name] = int(value) if is_whole else value
    return typed
