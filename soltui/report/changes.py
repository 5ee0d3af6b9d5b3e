"""A diff as text: its head, its table of changed entries, and old and new figures side by side."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np

from soltui.analysis.diff import CHANGES, DELTAS, Changes, Diff, delta
from soltui.listing.cells import UNKEYED, cells, number_cells, number_width, title
from soltui.model.codes import (
    KEY_TEXT,
    STATE_TEXT,
    Codes,
    Ints,
    Key,
    Kind,
    Spelling,
    among,
)
from soltui.model.section import SLOTS, Section
from soltui.model.solution import Solution
from soltui.report.edits import changed_options, edit_lines, limit_change
from soltui.report.fitting import fitted_lines
from soltui.report.headline import plain, size_words, verdict_role, verdict_words
from soltui.report.spans import Span
from soltui.report.tables import (
    Categorical,
    Column,
    ColumnCells,
    Table,
    field_column,
    figure_cells,
    text_table,
)
from soltui.report.wrapping import cut_at_word, flowed, text_width
from soltui.support.byte_arrays.digits import format_integers
from soltui.support.words import figure

_MEASURED = 2000  # changed limits; the column for more is as wide as any can need
_WIDEST_LIMITS = len("-1.234567e+10 → -1.234567e+10")


def diff_text(
    diff: Diff, chosen: Mapping[Kind, Ints], width: int | None = None, wanted: Collection[str] = ()
) -> Iterator[str]:
    """What `soltui diff` prints: the head, and the `chosen` changed entries of each table."""
    for line in diff_head(diff):
        yield flowed([text for text, _ in line], width)
    if diff.logs_only:
        figures = convergence_table(diff, with_options=False)
        yield "\n"
        yield from fitted_lines(figures, np.arange(figures.size), width)
    for kind, which in chosen.items():
        if len(which):
            yield f"\n{kind.upper()} {len(which):,} changed\n"
            yield from fitted_lines(change_table(diff, kind), which, width, wanted)


def diff_head(diff: Diff) -> list[list[Span]]:
    """The lines that head a diff: first what the user changed, and then what followed."""
    edits = [[(words, "strong")] for words in _edits(diff)]
    lines = [
        *edits,
        _outcome(diff, digits=11),
        _change_counts(diff, bool(edits)),
        diff_details(diff),
    ]
    return [line for line in lines if line]


def diff_details(diff: Diff) -> list[Span]:
    """The last line of the head: the largest moves, the size, and how entries were matched."""
    spans = _largest_moves(diff)
    if size_words(diff.old) == size_words(diff.new):
        spans.append((size_words(diff.new), "muted"))
    if diff.old.has_listing and diff.new.has_listing:
        ways = {"name" if table.by_name else "index" for table in diff.tables}
        spans.append((f"matched by {' and '.join(sorted(ways))}", "muted"))
    return spans


def short_diff_head(diff: Diff, width: int) -> list[list[Span]]:
    """The head of a diff in at most three lines, without what has no room."""
    edits = _edits(diff)
    sides = (("old", diff.old), ("new", diff.new))
    damage = [(f"{side} is damaged", "bad") for side, solution in sides if solution.damaged]
    room = (width + 3) // max(len(edits), 1) - 3
    if text_width("   ".join(edits)) > width:
        edits = [cut_at_word(words, room) for words in edits]
    outcome = _outcome(diff, digits=7)
    if text_width(plain(outcome)) > width:
        outcome = _outcome(diff, digits=4, brief=True)
    lines = [
        [(words, "strong") for words in edits],
        outcome,
        damage + _change_counts(diff, bool(edits)) + _largest_moves(diff),
    ]
    for line in lines:
        while len(line) > 1 and text_width(plain(line)) > width:
            line.pop()
    return [[(cut_at_word(text, width), role) for text, role in line] for line in lines if line]


def _edits(diff: Diff) -> list[str]:
    old, new = size_words(diff.old), size_words(diff.new)
    return edit_lines(diff) + ([f"sizes differ: {old} → {new}"] if old != new else [])


def _outcome(diff: Diff, digits: int, brief: bool = False) -> list[Span]:
    old, new = diff.old, diff.new
    before, after = verdict_words(old), verdict_words(new)
    if brief and old.verdict != new.verdict:
        before, after = old.verdict.upper(), new.verdict.upper()
    spans = [(after, verdict_role(new))]
    if before != after:
        spans = [(before, verdict_role(old)), ("→", ""), *spans]
    if old.objective is not None and new.objective is not None:
        words = f"objective {figure(old.objective, digits)}"
        if diff.objective_changed:
            words += f" → {figure(new.objective, digits)} ({new.objective - old.objective:+.4g})"
        spans.append((words, ""))
    return spans


def _change_counts(diff: Diff, edited: bool) -> list[Span]:
    if diff.logs_only:
        return [("no listings to compare", ""), *_iteration_words(diff)]
    counts = {change: sum(table.count(change) for table in diff.tables) for change in CHANGES}
    roles = {"broken": "bad", "mended": "good", "unevaluated": "muted"}
    spans = [(f"{n:,} {CHANGES[c]}", roles.get(c, "")) for c, n in counts.items() if n]
    return spans or [("no differences" if diff.same and not edited else "no entry differs", "")]


def _iteration_words(diff: Diff) -> list[Span]:
    shorter = min(diff.old.run.majors, diff.new.run.majors, key=len)
    if not len(shorter):
        return []
    if (at := diff.first_different_iteration) is None:
        return [("the iteration lines are the same", "")]
    if at == 0:
        return [("the iterations differ from the start", "")]
    return [(f"the iterations agree up to major {shorter.iteration[at - 1]:,}", "")]


def _largest_moves(diff: Diff) -> list[Span]:
    spans = []
    for field in DELTAS:
        moves = []
        for table in diff.tables:
            size = np.fmax(np.abs(table.extras[field]), 0.0)  # NaN counts as no move
            if size.max(initial=0) > 0:
                at = int(size.argmax())
                moves.append((size[at], table.new.spoken_name(at), table.extras[field][at]))
        if moves:
            _, name, move = max(moves)
            what = field.removeprefix("delta_")
            spans.append((f"largest move in {what}: {name} by {move:+.6g}", ""))
    return spans


def change_table(diff: Diff, kind: Kind, keep_spelling: bool = False) -> Table:
    """The changed entries, old beside new, in the new solve's notation.

    With `keep_spelling`, a tiny 0.00000 stays apart from the . of an exact zero. Piped text has
    . for both, and scripts may rely on that.
    """
    changes, notation = diff.changes(kind), diff.new.style.notation
    old, new, extras = changes.old, changes.new, changes.extras
    # A figure is blank where a solve that it needs lacks the entry.
    no_old, no_new = extras["added"], extras["removed"]
    no_change = no_old | no_new | extras["unevaluated"]
    figures = {
        "delta_activity": ("Δ Activity", extras["delta_activity"], no_change),
        "old_activity": ("Old Activity", old.activity, no_old),
        "activity": ("New Activity", new.activity, no_new),
        "violation": ("New Violation", new.violation, no_new | extras["unevaluated"]),
        "delta_dual": ("Δ Dual", extras["delta_dual"], no_change),
        "old_dual": ("Old Dual", old.dual, no_old),
        "dual": ("New Dual", new.dual, no_new),
    }
    printed = {
        "old_activity": old.spelling[:, SLOTS["activity"]],
        "activity": new.spelling[:, SLOTS["activity"]],
        "old_dual": old.spelling[:, SLOTS["dual"]],
        "dual": new.spelling[:, SLOTS["dual"]],
    }

    def numbers(field: str, which: Ints) -> Codes:
        _, values, blank = figures[field]
        exact = None
        if keep_spelling and field in printed:
            exact = among(printed[field][which], Spelling.ZERO, Spelling.ONE, Spelling.MINUS_ONE)
        return figure_cells(values[which], notation, blank[which], exact)

    captions = list(CHANGES.values())
    limits = _limit_columns(changes)
    columns = [
        field_column(new, "number", notation),
        field_column(new, "name", notation),
        Column("change", "Change", "Change", max(map(len, captions)), left=True),
        *limits,
        Column("key", "Key", "Key", 5, left=True),
        Column("state", "State", "State", 7, left=True),
        *(
            Column(field, name, name.replace("Activity", "Act."), number_width(values, notation))
            for field, (name, values, _) in figures.items()
        ),
    ]
    keys = (*KEY_TEXT, *(key + UNKEYED for key in KEY_TEXT))

    def source(which: Ints) -> list[ColumnCells]:
        return [
            format_integers(new.number[which]),
            new.label[which],
            Categorical(captions, extras["change"][which]),
            *(_limit_cells(changes, column.field, which) for column in limits),
            _arrows(keys, _shown_keys(old, which), _shown_keys(new, which)),
            _arrows(STATE_TEXT, old.state_code[which], new.state_code[which]),
            *(numbers(field, which) for field in figures),
        ]

    return Table(columns, source)


def _shown_keys(section: Section, which: Ints) -> Ints:
    """Each entry's key, as an index into the keys followed by the same keys with `!`."""
    codes = section.key_code[which]
    return np.where(section.violated[which] & (codes != Key.I), codes + len(KEY_TEXT), codes)


def _arrows(texts: tuple[str, ...], old: Ints, new: Ints) -> Categorical:
    pairs = [b if a == b else f"{a or '·'}→{b or '·'}" for a in texts for b in texts]
    return Categorical(pairs, old * len(texts) + new)


def _limit_columns(changes: Changes) -> list[Column]:
    """A column for the lower limits if any has changed, and one for the upper."""
    some = np.flatnonzero(changes.extras["relimited"])[:_MEASURED]
    columns = []
    for field in ("lower", "upper"):
        width = max(map(len, _limit_cells(changes, field, some).texts))
        width = _WIDEST_LIMITS if len(some) == _MEASURED else width
        if width:
            columns.append(Column(field, f"{field.title()} Limit", field.title(), width))
    return columns


def _limit_cells(changes: Changes, field: str, which: Ints) -> Categorical:
    changed = changes.extras["relimited"][which]
    # As one complex number, a pair of limits is quick to tell from the others.
    pairs = np.empty(np.count_nonzero(changed), complex)
    pairs.real, pairs.imag = (getattr(s, field)[which[changed]] for s in (changes.old, changes.new))
    distinct, found = np.unique(pairs, return_inverse=True, equal_nan=False)
    choice = np.zeros(len(which), np.int64)
    choice[changed] = found + 1
    return Categorical(["", *(limit_change(z.real, z.imag) for z in distinct.tolist())], choice)


def value_table(diff: Diff, kind: Kind, at: int) -> Table:
    """Every field of one changed entry: old, new, and by how much it moved."""
    old, new = (entry.alone() if entry else None for entry in diff.sides(kind, at))
    changes, notation = diff.changes(kind), diff.new.style.notation
    second = "slack" if kind == "rows" else "gradient"
    lines = []
    for field in ("key", "state", "activity", "lower", "upper", "violation", "dual", second):
        before = cells(old, field, diff.old.style.notation)[0] if old else ""
        after = cells(new, field, notation)[0] if new else ""
        moved = ""
        if old and new and field in SLOTS and not changes.extras["unevaluated"][at]:
            move = delta(old, new, field)
            moved = number_cells(move, notation)[0] if move[0] and np.isfinite(move[0]) else ""
        lines.append([title(changes.new, field), before, after, moved])
    return text_table(["", "Old", "New", "Change"], lines)


def convergence_table(diff: Diff, with_options: bool = True) -> Table:
    """How each of two runs ended, and the options that differ."""
    old, new = _closing_figures(diff.old), _closing_figures(diff.new)
    lines = [[name, old[name], new[name]] for name in old if old[name] or new[name]]
    if with_options:
        lines += map(list, changed_options(diff))
    return text_table(["", "Old", "New"], lines)


def _closing_figures(solution: Solution) -> dict[str, str]:
    run = solution.run
    figures: dict[str, float | None] = {
        "Major iterations": run.majors_done,
        "Iterations": run.iterations,
        "Objective": solution.objective,
    }
    for field in ("feasibility", "optimality", "merit", "step"):
        values = getattr(run.majors, field)
        known = values[~np.isnan(values)]
        figures[f"Last {field}"] = known[-1] if len(known) else None
    figures["Nonlinear violation"] = run.nonlinear_violation
    texts = {name: "" if value is None else figure(value, 8) for name, value in figures.items()}
    return {"Verdict": verdict_words(solution)} | texts
