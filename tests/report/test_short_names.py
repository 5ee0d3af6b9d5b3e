import random

import pytest
from rich.cells import cell_len

import soltui
from soltui.report.short_names import shortener
from soltui.support.byte_arrays.names import encode_names
from tests.support import ROOT

PHASES = ROOT.parent / "shared/faults/dymos-phases.out"


def shortened(names, width):
    return list(map(shortener(encode_names(names, "names"), width), names))


def test_the_words_that_tell_names_apart_are_kept():
    names = [f"traj.phase{p}.collocation_constraint.defects:{s}[3]" for p in (0, 1) for s in "xy"]
    assert shortened(names, 22)[1:3] == ["…phase0…defects:y[3]", "…phase1…defects:x[3]"]
    wings = [f"aircraft.{side}_wing.structure.failure_margin" for side in ("left", "right")]
    assert shortened([*wings, "mass"], 21) == [
        "…left…failure_margin",
        "…right…failure_margin",
        "mass",
    ]


@pytest.mark.skipif(not PHASES.exists(), reason="../shared/faults is not here")
def test_dymos_names_stay_distinct():
    for section in soltui.read(PHASES).sections:
        assert len(set(shortened(section.name.tolist(), 24))) == len(section)


def test_any_name_fits_any_width():
    rng = random.Random(1)
    pieces = ["phase", "0", "_", ".", "[", "]", "[12]", " ", "翼", "é", "ABC", "x" * 20]
    names = ["".join(rng.choices(pieces, k=rng.randint(1, 12))) for _ in range(80)]
    for width in (1, 2, 5, 12, 30):
        for name, short in zip(names, shortened(names, width), strict=True):
            assert cell_len(short) <= width
            assert short == name or cell_len(name) > width
