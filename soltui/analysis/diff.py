"""Find what changed between two solves: the verdict, the objective, and entry by entry."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from soltui.analysis.terms import Extras, entry_language
from soltui.model.codes import Floats, Ints, Kind, Mask, Names
from soltui.model.names import NAME_WIDTH
from soltui.model.section import SLOTS, Section
from soltui.model.solution import Entry, Solution
from soltui.support.byte_arrays.names import join_names, widest_name

# The words that a diff adds to the filter language, most important first, each with its caption.
CHANGES = {
    "relimited": "changed limits",
    "broken": "newly violated",
    "mended": "newly mended",
    "added": "only in new",
    "removed": "only in old",
    "restated": "changed state",
    "rekeyed": "changed key",
    "moved": "moved",
    "unevaluated": "not evaluated",
}
DELTAS = ("delta_activity", "delta_dual")
DIFF = entry_language(tuple(CHANGES), (*DELTAS, "old_activity", "old_dual", "change"))
_NOISE = 1e-10  # relative; an objective is printed to 11 digits
_CONVERGENCE = ("iteration", "feasibility", "optimality", "merit", "step")


@dataclass(frozen=True, eq=False)
class Changes:
    """The entries of one table that differ, most important first.

    `old` and `new` run in step; an entry that only one solve has stands in both.
    """

    old: Section
    new: Section
    extras: Extras
    by_name: bool
    new_indices: Ints  # indices in the new solve's whole table; negative for an entry that it lacks
    matched: tuple[Ints, Ints]  # the indices in the two whole tables of all that both have

    def count(self, change: str) -> int:
        return int(np.count_nonzero(self.extras[change]))


@dataclass(frozen=True, eq=False)
class Diff:
    """Two solves, and the changes in their rows and in their columns."""

    old: Solution
    new: Solution
    tables: tuple[Changes, ...]

    @property
    def verdict_changed(self) -> bool:
        """Whether the verdict or INFO differs. A listing without its log has neither to compare."""
        old, new = self.old, self.new
        if "unknown" in (old.verdict, new.verdict):
            return False
        both_have_info = old.info is not None and new.info is not None
        return old.verdict != new.verdict or (both_have_info and old.info != new.info)

    @property
    def objective_changed(self) -> bool:
        old, new = self.old.objective, self.new.objective
        if old is None or new is None:
            return False
        return not np.isclose(old, new, rtol=_NOISE, atol=0, equal_nan=True)

    @property
    def logs_only(self) -> bool:
        """Whether neither solve has entries, so that the runs are compared by their convergence."""
        return not (self.old.entry_count or self.new.entry_count)

    @property
    def first_different_iteration(self) -> int | None:
        """The first line of the iteration logs that differs or that one lacks, from 0."""
        old, new = self.old.run.majors, self.new.run.majors
        common = min(len(old), len(new))
        differs = np.zeros(common, np.bool_)
        for field in _CONVERGENCE:
            before, after = getattr(old, field)[:common], getattr(new, field)[:common]
            differs |= ~np.isclose(before, after, rtol=_NOISE, atol=0, equal_nan=True)
        if differs.any():
            return int(differs.argmax())
        return common if common and len(old) != len(new) else None

    @property
    def same(self) -> bool:
        if self.verdict_changed or self.objective_changed:
            return False
        if self.logs_only:
            return self.first_different_iteration is None
        return not any(len(table.new) for table in self.tables)

    def changes(self, kind: Kind) -> Changes:
        return self.tables[0] if kind == "rows" else self.tables[1]

    def sides(self, kind: Kind, at: int) -> tuple[Entry | None, Entry | None]:
        """One of the changed entries, in the old solve and in the new."""
        changes = self.changes(kind)
        return (
            None if changes.extras["added"][at] else Entry(changes.old, at),
            None if changes.extras["removed"][at] else Entry(changes.new, at),
        )


def compare(old: Solution, new: Solution) -> Diff:
    tables = [
        _compare_tables(
            before, after, np.concatenate([old.evaluated(before), new.evaluated(after)])
        )
        for before, after in zip(old.sections, new.sections, strict=True)
    ]
    return Diff(old, new, tuple(tables))


def _has_real_names(section: Section) -> bool:
    """Whether the entries have names of the user's, all different, to match them by."""
    if not len(section) or section.unnamed.all():
        return False
    names = np.sort(section.label)
    return bool((names[1:] != names[:-1]).all())


def _match(old: Section, new: Section) -> tuple[Ints, Ints, bool]:
    """The indices, in each table, of the entries that both have; and whether names matched them."""
    by_name = _has_real_names(old) and _has_real_names(new) and not _has_truncated_names(old, new)
    before: Ints | Names = old.position
    after: Ints | Names = new.position
    if by_name:  # held alike, so that neither table's names are widened to the other's
        before, after = np.split(join_names([old.label, new.label]), [len(old)])
    if np.array_equal(before, after):
        return np.arange(len(old)), np.arange(len(old)), by_name
    _, old_at, new_at = np.intersect1d(before, after, assume_unique=True, return_indices=True)
    order = np.argsort(new_at)
    return old_at[order], new_at[order], by_name


def _has_truncated_names(old: Section, new: Section) -> bool:
    """Whether one table's names are the other's, cut to the 8 bytes of a PRINT file."""
    if (widest_name(old.label) > NAME_WIDTH) == (widest_name(new.label) > NAME_WIDTH):
        return False
    return np.array_equal(old.label.astype(f"S{NAME_WIDTH}"), new.label.astype(f"S{NAME_WIDTH}"))


def delta(old: Section, new: Section, field: str) -> Floats:
    """The change new − old in a field: 0 within the printed precision, NaN if one alone is NaN."""
    before, after, slot = getattr(old, field), getattr(new, field), SLOTS[field]
    which = np.flatnonzero((before != after) & ~old.unknown(slot) & ~new.unknown(slot))
    before, after = before[which], after[which]
    with np.errstate(invalid="ignore", over="ignore"):
        moved = after - before
        noise = (old.rounding(slot, which) + new.rounding(slot, which)) * (1 + 1e-6)
        noise += _NOISE * np.minimum(np.maximum(np.abs(before), 1.0), 1e300)
    moved[(np.abs(moved) <= noise) | (np.isnan(before) & np.isnan(after))] = 0.0
    change = np.zeros(len(old))
    change[which] = moved
    return change


def _compare_tables(old: Section, new: Section, evaluated: Mask) -> Changes:
    """Find the entries that differ. `evaluated` covers the old entries and then the new."""
    in_old, in_new, by_name = _match(old, new)
    added, removed = np.delete(np.arange(len(new)), in_new), np.delete(np.arange(len(old)), in_old)
    # Indices in one table of both solves, so that an entry of either can stand on both sides.
    unmatched = np.concatenate([added + len(old), removed])
    old_at, new_at = (
        np.concatenate([in_old, unmatched]),
        np.concatenate([in_new + len(old), unmatched]),
    )
    before, after = old, new
    if len(unmatched) or (in_old != in_new).any():
        both = _concatenate(old, new)
        before, after = both.take(old_at), both.take(new_at)
    lower, upper = (delta(before, after, field) != 0 for field in ("lower", "upper"))
    moves = [delta(before, after, field) for field in ("activity", "dual")]
    masks: dict[str, Mask] = {
        "relimited": lower | upper,
        "broken": after.infeasible & ~before.infeasible,
        "mended": before.infeasible & ~after.infeasible,
        "added": old_at >= len(old),
        "removed": new_at < len(old),
        "restated": before.state_code != after.state_code,
        "rekeyed": before.key_code != after.key_code,
        "moved": (moves[0] != 0) | (moves[1] != 0),
        "unevaluated": np.zeros(len(old_at), np.bool_),
    }
    # The values of a row that was never evaluated mean nothing, and nor do their changes.
    meaningless = ~(evaluated[old_at] & evaluated[new_at])
    for change in ("broken", "mended", "restated", "rekeyed", "moved"):
        masks["unevaluated"] |= masks[change] & meaningless
        masks[change] &= ~meaningless
    for move in moves:
        move[meaningless] = 0.0
    rank = np.select(list(masks.values()), list(range(len(masks))), len(masks))
    changed = np.flatnonzero(rank < len(masks))
    changed = changed[np.lexsort((-np.abs(moves[0][changed]), rank[changed]))]
    before, after = before.take(changed), after.take(changed)
    after = replace(after, own_name=after.label)  # so its column is measured without the padding
    columns: dict[str, Any] = masks | dict(zip(DELTAS, moves, strict=True))
    columns |= {"change": rank, "lower_changed": lower, "upper_changed": upper}
    extras = {name: column[changed] for name, column in columns.items()}
    extras |= {"old_activity": before.activity, "old_dual": before.dual}
    return Changes(
        old=before,
        new=after,
        extras=extras,
        by_name=by_name,
        new_indices=new_at[changed] - len(old),
        matched=(in_old, in_new),
    )


def _concatenate(old: Section, new: Section) -> Section:
    """Make one table of the old entries followed by the new."""

    def joined(field: str) -> Any:
        return np.concatenate([getattr(old, field), getattr(new, field)])

    # Each solve has its own tolerance: a scale carries it, entry by entry.
    allowed = [
        np.full(len(s), s.tolerance) * (1 if s.scale is None else s.scale) for s in (old, new)
    ]
    names = join_names([old.label, new.label])
    return Section(
        kind=new.kind,
        number=joined("number"),
        index=joined("index"),
        key_code=joined("key_code"),
        state_code=joined("state_code"),
        values=tuple(np.concatenate(pair) for pair in zip(old.values, new.values, strict=True)),
        spelling=joined("spelling"),
        printed_name=names,
        own_name=names,
        scale=np.concatenate(allowed),
        tolerance=1.0,
    )
