import random
import re

import numpy as np
import pytest

from soltui import Solution
from soltui.analysis.groups import group_section


def named(names, x=None, **more):
    return Solution.from_arrays(x or [0] * len(names), column_names=names, **more).columns


@pytest.mark.parametrize(
    ("order", "numbers"),
    [
        ("activity", [3, 1, 4, 5, 2]),
        ("activity:desc", [5, 1, 4, 3, 2]),
        ("abs(activity):desc", [3, 5, 1, 4, 2]),
        ("number:desc", [5, 4, 3, 2, 1]),
        ("state:desc", [1, 2, 3, 4, 5]),
    ],
)
def test_numbers_sort_stably_with_nan_last(order, numbers):
    columns = Solution.from_arrays([2, np.nan, -30, 2, 10], column_states=["BS"] * 5).columns
    assert columns.sort(order).number.tolist() == numbers


@pytest.mark.parametrize("descending", [False, True])
def test_names_sort_in_natural_order(descending):
    rng = random.Random(4)
    names = ["".join(rng.choices("aAb[_0019", k=rng.randint(1, 7))) for _ in range(2000)]

    def key(name):
        return re.sub(r"\d+", lambda digits: f"{int(digits[0]):09}", name.lower())

    expected = sorted(names, key=key, reverse=descending)
    assert named(names).sort("name" + ":desc" * descending).name.tolist() == expected


def test_subscripts_make_groups():
    groups = {
        "defect[0]": "defect",
        "defect[399][2]": "defect",
        "x(1,2)": "x",
        "flow[a,b]": "flow",
        "states:x_18": "states:x",
        "r     12": "r",
        "con1[0]": "con1",
        "phase[1].path[2]": "phase[].path",
        "cost": "cost",
        "42": "42",
    }
    assert named(list(groups)).group.astype(str).tolist() == list(groups.values())


def test_a_groups_figures():
    names = ["b[0]", "a", "b[1]", "b[2]"]
    columns = named(names, [3, 0, 1.5, 0.5], upper=1, reduced_gradient=[2, 0, -7, 1])
    groups = {field: values.tolist() for field, values in group_section(columns).items()}
    assert groups["name"] == [b"b", b"a"]
    figures = [groups[field][0] for field in ("size", "infeasible", "I", "N", "violation", "dual")]
    assert figures == [3, 2, 2, 1, 2, -7]
