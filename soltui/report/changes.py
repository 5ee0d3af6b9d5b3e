"""The head of a diff: verdict, objective, sizes and the count of each kind of change."""

import numpy as np

from soltui.analysis.diff import CHANGES, DELTAS, Diff
from soltui.report.headline import Span, size_words, verdict_role, verdict_words
from soltui.text import figure


def diff_head(diff: Diff) -> list[list[Span]]:
    old, new = diff.old, diff.new
    verdict = [(verdict_words(new), verdict_role(new))]
    if verdict_words(old) != verdict_words(new):
        verdict = [(verdict_words(old), verdict_role(old)), ("→", ""), *verdict]
    if old.objective is not None and new.objective is not None:
        words = f"objective {figure(old.objective, 11)}"
        if diff.objective_changed:
            words += f" → {figure(new.objective, 11)} ({new.objective - old.objective:+.4g})"
        verdict.append((words, ""))
    sizes = size_words(new)
    if size_words(old) != sizes:
        sizes = f"sizes differ: {size_words(old)} → {sizes}"
    ways = {"name" if table.by_name else "index" for table in diff.tables}
    matched = f"matched by {' and '.join(sorted(ways))}" * (old.has_listing and new.has_listing)
    counts = {change: sum(table.count(change) for table in diff.tables) for change in CHANGES}
    roles = {"broken": "bad", "mended": "good"}
    tally = [
        (f"{n:,} {CHANGES[change]}", roles.get(change, "")) for change, n in counts.items() if n
    ]
    nothing = "no differences" if diff.same else "no entry differs"
    lines = [verdict, [(sizes, ""), (matched, "muted")], tally or [(nothing, "")], _largest(diff)]
    return [[span for span in line if span[0]] for line in lines if line]


def _largest(diff: Diff) -> list[Span]:
    spans = []
    for field in DELTAS:
        moves = []
        for table in diff.tables:
            if len(size := np.fmax(np.abs(table.extras[field]), 0.0)) and size.max() > 0:
                at = int(size.argmax())
                moves.append((size[at], table.new.spoken_name(at), table.extras[field][at]))
        if moves:
            _, name, delta = max(moves)
            spans.append((f"largest move in {field[6:]}: {name} by {delta:+.6g}", ""))
    return spans
