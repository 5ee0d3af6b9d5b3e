"""The short list of orders that `o` offers on each tab."""

from typing import NamedTuple

from soltui.analysis.sort import Sort


class Order(NamedTuple):
    """One line of the list."""

    key: str
    title: str
    sort: Sort | None  # None is the order that the table starts in


_VIOLATION = Order("v", "violation, largest first", Sort("violation", descending=True))
_DUAL = Order("d", "size of dual, largest first", Sort("dual", descending=True, magnitude=True))
_ACTIVITY = Order("a", "activity, largest first", Sort("activity", descending=True))
_NAME = Order("n", "name", Sort("name"))
_FILE = Order("f", "the file's order", None)

ORDERS = {
    "rows": [
        _VIOLATION,
        _DUAL,
        _ACTIVITY,
        Order("s", "slack, nearest to zero first", Sort("slack", magnitude=True)),
        _NAME,
        _FILE,
    ],
    "columns": [_VIOLATION, _DUAL, _ACTIVITY, _NAME, _FILE],
    "groups": [
        _VIOLATION,
        _DUAL,
        Order("s", "size, largest first", Sort("size", descending=True)),
        _NAME,
    ],
    "iterations": [
        Order("v", "feasibility, worst first", Sort("feasibility", descending=True)),
        Order("o", "optimality, worst first", Sort("optimality", descending=True)),
        Order("s", "step, shortest first", Sort("step")),
        Order("m", "minors, most first", Sort("minors", descending=True)),
        _FILE,
    ],
    "solves": [
        _VIOLATION,
        Order("o", "objective, lowest first", Sort("objective")),
        Order("i", "iterations, most first", Sort("iterations", descending=True)),
        Order("t", "time, longest first", Sort("seconds", descending=True)),
        Order("n", "name of the file", Sort("file")),
        Order("f", "the first order", None),
    ],
    "diff": [
        Order("a", "change of activity, largest first", Sort("delta_activity", True, True)),
        Order("d", "change of dual, largest first", Sort("delta_dual", True, True)),
        _VIOLATION,
        _NAME,
        Order("f", "the first order: by kind of change", None),
    ],
}
