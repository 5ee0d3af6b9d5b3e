import numpy as np
import pytest

import soltui
from soltui import Solution
from soltui.analysis.blocks import Limits, find_blocks, whereabouts
from soltui.analysis.groups import grouping
from tests.support import EXAMPLES, load

inf = np.inf
FREE, POSITIVE, UNIT = (-inf, inf), (0, inf), (-1, 1)


def columns(limits):
    lower, upper = np.transpose(limits)
    return Solution.from_arrays(np.clip(0.5, lower, upper), lower, upper).columns


def names(section):
    found = grouping(section)
    return [found.name(group) for group in range(len(found.names))]


def test_the_lander_without_its_names():
    (bare,), named = load(EXAMPLES / "landing.out"), soltui.read(EXAMPLES / "landing.out")
    assert grouping(bare.columns).member.tolist() == grouping(named.columns).member.tolist()
    # The four groups of defects have the same limits.
    assert names(bare.rows) == ["r 1", "r 2–97", "r 98–120", "r 121–144"]


def test_a_boundary_value_goes_with_its_state():
    starts = [(2, 2), *[FREE] * 9, (3, 3), *[POSITIVE] * 9, (0, 0), *[UNIT] * 9]
    ends = [*[FREE] * 9, (2, 2), *[POSITIVE] * 9, (3, 3), *[UNIT] * 9, (0, 0)]
    assert names(columns(starts)) == names(columns(ends)) == ["x 1–10", "x 11–20", "x 21–30"]


def test_knot_by_knot():
    knots = [(1, 1), (2, 2), UNIT] + [FREE, POSITIVE, UNIT] * 8 + [(5, 5), (0, 0), UNIT, (3, 7)]
    expected = ["x 1–28, every 3rd", "x 2–29, every 3rd", "x 3–30, every 3rd", "x 31"]
    assert names(columns(knots)) == expected


def test_knot_by_knot_with_limits_that_drift():
    knots = [limits for k in range(10) for limits in ((5, 40 + k), (0, 6000 - k), (-9000 + k, 1))]
    assert names(columns(knots)) == [f"x {j}–{j + 27}, every 3rd" for j in (1, 2, 3)]


def test_a_long_period_is_cut_into_its_stretches():
    section = columns(([FREE] * 30 + [UNIT] * 10) * 12)
    assert names(section) == ["x 1–470, 30 of every 40", "x 31–480, 10 of every 40"]


@pytest.mark.parametrize("seed", range(30))
def test_every_entry_is_in_one_block_whose_name_is_its_filter(seed):
    rng = np.random.default_rng(seed)
    kinds = np.array([FREE, POSITIVE, UNIT, (2, 2), (3, 9)])
    parts = [np.tile(rng.integers(0, 5, rng.integers(1, 6)), rng.integers(1, 9)) for _ in range(6)]
    section = columns(kinds[np.concatenate(parts)])
    found = grouping(section)
    assert sum(len(block.indices) for block in find_blocks(Limits.of(section))) == len(section)
    for group in range(len(found.names)):
        assert section.filter(found.filter(group)).number.tolist() == list(found.indices(group) + 1)


def test_a_block_can_be_typed_in_plain_characters():
    section = columns([FREE] * 30)
    for text in ("x 3-20 every 6", "X 3..20, every 6th", "(x3–20, 1 of every 6) or r 1-9"):
        assert section.filter(text).number.tolist() == [3, 9, 15]
    assert len(section.filter("group=x")) == 30
    assert section.name[0] == "x      1"


def test_whereabouts():
    section = columns([FREE] * 100)
    fives = np.flatnonzero(np.arange(100) % 11 < 5)[5:20]
    assert whereabouts(section, fives, 100) == "at x 12–38, 5 of every 11"
    assert whereabouts(section, np.array([80, 81, 90]), 100) == "within x 81–91"
    assert whereabouts(section, np.array([0, 31, 90]), 100) == ""


def test_limits_that_leap_about_belong_to_different_quantities():
    """A design's pressures, temperatures and fractions are no profile, and are blamed singly."""
    design = [(5, 30), (0.02, 1), (3, 18), (0.75, 0.88), (0.8, 0.91), (300, 750), (1, 9), (0, 2e6)]
    terrain = [(10 * k, 500 + k) for k in range(8)]
    assert grouping(columns(design)).mixed.all()
    assert not grouping(columns(terrain)).mixed.any()
