"""What changed between two solves."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from soltui.analysis.terms import Extras, entry_language
from soltui.model.codes import Floats, Ints, Kind, Mask, Names
from soltui.model.names import NAME_WIDTH
from soltui.model.section import SLOTS, Section
from soltui.model.solution import Entry, Solution
from soltui.support.byte_arrays.names import join_names, width_of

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
    places: Ints  # in the new solve's whole table; negative for an entry that it lacks
    matched: tuple[Ints, Ints]  # the places in the two whole tables of all that both have

    def count(self, change: str) -> int:
        return int(np.count_nonzero(self.extras[change]))


@dataclass(frozen=True, eq=False)
class Diff:
    old: Solution
    new: Solution
    tables: tuple[Changes, ...]

    @property
    def verdict_changed(self) -> bool:
        """A listing without its log has no verdict to compare."""
        old, new = self.old, self.new
        if "unknown" in (old.verdict, new.verdict):
            return False
        return old.verdict != new.verdict or (
            None not in (old.info, new.info) and old.info != new.info
        )

    @property
    def objective_changed(self) -> bool:
        old, new = self.old.objective, self.new.objective
        if old is None or new is None:
            return False
        return not np.isclose(old, new, rtol=_NOISE, atol=0, equal_nan=True)

    @property
    def logs_only(self) -> bool:
        """Neither has entries, so the runs are compared by their convergence."""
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
        _compare(before, after, np.concatenate([old.evaluated(before), new.evaluated(after)]))
        for before, after in zip(old.sections, new.sections, strict=True)
    ]
    return Diff(old, new, tuple(tables))


def _has_real_names(section: Section) -> bool:
    if not len(section) or section.unnamed.all():
        return False
    names = np.sort(section.label)
    return bool((names[1:] != names[:-1]).all())


def _match(old: Section, new: Section) -> tuple[Ints, Ints, bool]:
    """The places of the entries that both have, and whether names matched them."""
    by_name = _has_real_names(old) and _has_real_names(new) and not _has_truncated_names(old, new)
    before: Ints | Names = old.position
    after: Ints | Names = new.position
    if by_name:  # held alike, so that neither table's names are widened to the other's
        before, after = np.split(join_names([old.label, new.label]), [len(old)])
    if np.array_equal(before, after):
        return np.arange(len(old)), np.arange(len(old)), by_name
    _, a, b = np.intersect1d(before, after, assume_unique=True, return_indices=True)
    order = np.argsort(b)
    return a[order], b[order], by_name


def _has_truncated_names(old: Section, new: Section) -> bool:
    """Whether one table's names are the other's, cut to the 8 bytes of a PRINT file."""
    if (width_of(old.label) > NAME_WIDTH) == (width_of(new.label) > NAME_WIDTH):
        return False
    return np.array_equal(old.label.astype(f"S{NAME_WIDTH}"), new.label.astype(f"S{NAME_WIDTH}"))


def delta(old: Section, new: Section, field: str) -> Floats:
    """new − old; 0 within the printed precision, NaN where one alone is NaN."""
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


def _compare(old: Section, new: Section, evaluated: Mask) -> Changes:
    """`evaluated` covers the old entries and then the new."""
    in_old, in_new, by_name = _match(old, new)
    added, removed = np.delete(np.arange(len(new)), in_new), np.delete(np.arange(len(old)), in_old)
    # Places in one table of both solves, so that an entry of either can stand on both sides.
    only = np.concatenate([added + len(old), removed])
    a, b = np.concatenate([in_old, only]), np.concatenate([in_new + len(old), only])
    before, after = old, new
    if len(only) or (in_old != in_new).any():
        both = _stack(old, new)
        before, after = both.take(a), both.take(b)
    lower, upper = (delta(before, after, field) != 0 for field in ("lower", "upper"))
    moves = [delta(before, after, field) for field in ("activity", "dual")]
    masks: dict[str, Mask] = {
        "relimited": lower | upper,
        "broken": after.infeasible & ~before.infeasible,
        "mended": before.infeasible & ~after.infeasible,
        "added": a >= len(old),
        "removed": b < len(old),
        "restated": before.state_code != after.state_code,
        "rekeyed": before.key_code != after.key_code,
        "moved": (moves[0] != 0) | (moves[1] != 0),
        "unevaluated": np.zeros(len(a), np.bool_),
    }
    # The values of a row that was never evaluated mean nothing, and nor do their changes.
    meaningless = ~(evaluated[a] & evaluated[b])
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
    return Changes(before, after, extras, by_name, b[changed] - len(old), (in_old, in_new))


def _stack(old: Section, new: Section) -> Section:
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
