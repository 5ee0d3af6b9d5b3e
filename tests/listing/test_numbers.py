"""The vectorised formatter and parser, against Python's own `%` and `float`."""

import math
import re

import numpy as np
import pytest

from soltui.listing.format_numbers import format_numbers
from soltui.listing.parse_numbers import SHAPES, parse_numbers
from soltui.listing.spelling import choose
from soltui.support.byte_arrays.digits import format_integers, parse_integers


def written(values, notation="print", is_limit=False):
    values = np.array(values, float)
    text = format_numbers(values, choose(values, notation, is_limit, np.ones(len(values), bool)))
    return [line.tobytes().decode() for line in text]


def parsed(texts):
    halves = np.frombuffer("".join(text.rjust(16) for text in texts).encode(), "<u8")
    return parse_numbers(halves.reshape(-1, 2).T.copy())


def by_python(value, notation):
    if not math.isfinite(value):
        return {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}[str(value)].rjust(16)
    if value in (0, 1, -1):
        return {0: ".     ", 1: "1.0    ", -1: "-1.0    "}[value].rjust(16)
    if notation == "solution" or abs(value) >= 1e9:
        return re.sub(r"E(?=[+-]\d{3})", "", f"{value:.6E}").rjust(16)
    text = "%16.5f" % value  # noqa: UP031
    return text if len(text) == 16 else "*" * 16


def awkward_numbers():
    rng = np.random.default_rng(5)
    any_bits = rng.integers(0, 2**63, 5000).view(float)
    spread = 10 ** rng.uniform(-9, 12, 20_000)
    fixed_ties = (rng.integers(0, 10 ** rng.integers(1, 15, 5000)) + 0.5) / 1e5
    exp_ties = (rng.integers(10**6, 10**7, 5000) + 0.5) * 10.0 ** rng.integers(-30, 30, 5000)
    powers = np.array([float(f"1e{k}") for k in range(-323, 309)])
    edges = [0, 1, 0.015625, 999999999.999995, 999999999.999999, 9.9999995e99, np.inf, np.nan]
    ties = np.concatenate([fixed_ties, exp_ties, powers, powers * 0.99999995, np.arange(999) / 64])
    near = [np.nextafter(ties, 0), ties, np.nextafter(ties, np.inf)]
    values = np.concatenate([any_bits[np.isfinite(any_bits)], spread, *near, edges])
    return np.concatenate([values, -values])


@pytest.mark.parametrize("notation", ["print", "solution"])
def test_formatter_agrees_with_python(notation):
    values = awkward_numbers()
    assert written(values, notation) == [by_python(value, notation) for value in values.tolist()]


@pytest.mark.parametrize("notation", ["print", "solution"])
def test_format_parse_format_is_the_same(notation):
    texts = written(awkward_numbers(), notation)
    values, spelling, sound = parsed(texts)
    assert sound.all()
    assert [line.tobytes().decode() for line in format_numbers(values, spelling)] == texts


@pytest.mark.parametrize("notation", ["print", "solution"])
def test_parser_agrees_with_python(notation):
    texts = [t for t in written(awkward_numbers(), notation) if t[-1].isdigit()]
    expected = [float(re.sub(r"(\d)([+-]\d{3})", r"\1E\2", text)) for text in texts]
    assert parsed(texts)[0].tolist() == expected


@pytest.mark.parametrize(
    "text",
    [
        ".     ",
        "0.00000",
        "-0.00000",
        ".00000",
        "-.50000",
        "1.0    ",
        "1.00000",
        "2.608158+101",
        "1.000000E-120",
        "1000000000.00000",
        "-557270173.45679",
        "NaN",
        "+Inf",
        "NONE ",
        "*" * 16,
    ],
)
def test_each_spelling_is_kept(text):
    values, spelling, sound = parsed([text])
    assert sound[0]
    assert format_numbers(values, spelling).tobytes().decode() == text.rjust(16)


@pytest.mark.parametrize(
    "text",
    ["", "2.0    ", "1,50000", "1.5000", "1 2.00000", "--1.00000", "9.999999+999", "12.3456E+01"],
)
def test_other_text_is_not_taken_for_a_number(text):
    assert not parsed([text])[2][0]


def test_every_shape_has_its_own_slot():
    texts = [shape.decode().replace("0.0    ", "1.0    ") for shape in SHAPES]
    _, spelling, sound = parsed(texts)
    assert sound.all()
    assert spelling.tolist() == [shape[0] for shape in SHAPES.values()]


def test_only_limits_in_a_print_file_become_none():
    assert written([1e20, -np.inf, 9e19], is_limit=True) == [
        "           None ",
        "           None ",
        "    9.000000E+19",
    ]
    assert written([1e20]) == written([1e20], "solution", True) == ["    1.000000E+20"]


def test_integers_both_ways():
    numbers = np.array([1, 9, 10, 99, 100, 12345, 999_999, 1_000_000, 9_999_999])
    text = format_integers(numbers).tobytes()
    assert text.decode() == "".join(f"{number:8}" for number in numbers)
    back, sound = parse_integers(np.frombuffer(text + b"    1 23      -1       0        ", "<u8"))
    assert back[:9].tolist() == numbers.tolist()
    assert sound.tolist() == [True] * 9 + [False] * 4
