"""What the user changed between two solves: limits, by group, and the solver's options."""

import math

import numpy as np

from soltui.analysis.diff import Diff
from soltui.analysis.groups import grouping
from soltui.model.run import option_key
from soltui.support.words import entries, figure, plural, printable

_SHOWN = 3  # groups
_FULL_LIST = 20  # a log with more options than this shows all of them


def _limit(value: float) -> str:
    return "None" if math.isinf(value) else figure(value)


def limit_change(old: float, new: float) -> str:
    before, after = _limit(old), _limit(new)
    return "" if before == after else f"{before} → {after}"


def edit_lines(diff: Diff) -> list[str]:
    return [line for line in (limit_edits(diff), _option_edits(diff)) if line]


def limit_edits(diff: Diff) -> str:
    """`limits changed: upper limit of thrust 3 → 1.7 (25 entries)`, or "" if none did."""
    parts = _limits(diff)
    return f"limits changed: {'; '.join(parts)}" if parts else ""


def _option_edits(diff: Diff) -> str:
    parts = [f"{name} {old} → {new}" for name, old, new in changed_options(diff)]
    return f"options changed: {'; '.join(parts)}" if parts else ""


def _limits(diff: Diff) -> list[str]:
    parts, more = list[str](), 0
    for changes, section in zip(diff.tables, diff.new.sections, strict=True):
        old, new, relimited = changes.old, changes.new, changes.extras["relimited"]
        # By index, entries of problems of two sizes need have nothing to do with each other.
        comparable = changes.by_name or diff.old.size == diff.new.size
        if not (comparable and relimited.any()):
            continue
        found, group = grouping(section), np.zeros(len(new), np.int64)
        group[relimited] = found.member[changes.new_indices[relimited]]
        lower, upper = changes.extras["lower_changed"], changes.extras["upper_changed"]
        fixed = relimited & (old.lower == old.upper) & (new.lower == new.upper)
        sides = (
            ("value", fixed, old.lower, new.lower),
            ("lower limit", lower & ~fixed, old.lower, new.lower),
            ("upper limit", upper & ~fixed, old.upper, new.upper),
        )
        for side, changed, before, after in sides:
            groups = np.flatnonzero(np.bincount(group[changed]))
            shown = groups[: max(_SHOWN - len(parts), 0)]
            more += len(groups) - len(shown)
            for members in (np.flatnonzero(changed & (group == g)) for g in shown):
                first = members[0]
                name = new.spoken_name(first) if len(members) == 1 else found.name(group[first])
                alike = (before[members] == before[first]) & (after[members] == after[first])
                words = limit_change(before[first], after[first])
                words = words if alike.all() else f"{words} and others"
                count = f" ({entries(len(members))})" if len(members) > 1 else ""
                parts.append(f"{side} of {name} {words}{count}")
    return [*parts, f"and {plural(more, 'more group')}"] if more else parts


def _value(text: str) -> str:
    try:
        return figure(float(text), 10)
    except ValueError:
        return text or "on"


def changed_options(diff: Diff) -> list[tuple[str, str, str]]:
    """The name, old value and new value of each option that differs.

    An option that one log does not show counts only if it is a keyword, such as Maximize.
    """
    before, after = ({option_key(o.name): o for o in s.run.options} for s in (diff.old, diff.new))
    both_list_all = min(len(before), len(after)) > _FULL_LIST
    changed = []
    for key, option in (before | after).items():
        old, new = (_value(side[key].value) if key in side else "off" for side in (before, after))
        shown = (key in before and key in after) or (both_list_all and not option.value)
        if old != new and shown:
            changed.append((printable(option.name), printable(old), printable(new)))
    return changed
