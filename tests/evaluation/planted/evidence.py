"""Whether a print file holds evidence of its fault, judged from its text alone."""

import re
from statistics import median

NUMBER = r"-?\d\.\d+E[+-]\d+"
MAJOR = re.compile(
    rf"^ +\d+ +\d+ +\d+ +(?P<step>{NUMBER})? +\d+[ (]+(?P<feasible>{NUMBER})[ ()]+"
    rf"(?P<optimal>{NUMBER})(?P<rest>.*)",
    re.MULTILINE,
)


def figure(text, label):
    found = re.search(rf"{label} +(?:\d+ +)?({NUMBER})", text)
    return float(found[1]) if found else 0.0


def late_step(majors):
    return median([float(m["step"] or 1) for m in majors[-max(3, len(majors) // 3) :]] or [1])


def is_progressing(majors):
    """Its errors fell threefold in the second half, or it takes long steps."""
    if len(majors) < 4:
        return False
    errors = [max(float(m["feasible"]), float(m["optimal"])) for m in majors]
    half = len(errors) // 2
    return 3 * min(errors[half:]) < min(errors[:half]) or late_step(majors) >= 0.5


def fails_a_check(text):
    slope = figure(text, "Gradient projected in one direction")
    difference = figure(text, "Difference approximation")
    return (
        "bad?" in text
        or figure(text, "The largest discrepancy was") > 1e-3
        or abs(slope - difference) > 0.1 * abs(difference) + 1e-3
    )


def holds_evidence(kind, info, text):
    majors = list(MAJOR.finditer(text))
    elastic = bool(majors) and "i" in majors[-1]["rest"]
    huge_duals = figure(text, "Max pi") >= 1e6 * max(1, elastic * figure(text, "Elastic weight"))
    by_kind = {
        "conflict": 10 < info < 20 or elastic,
        "start": len(majors) <= 3,  # It could not leave the starting point.
        "derivative": fails_a_check(text),
        "nan": "NaN" in text,
        "unbounded": 20 < info < 30 or figure(text, "Max x") >= 1e6,
        "redundant": huge_duals or info == 42,
        "stalled": not elastic and (info in (3, 41) or late_step(majors) < 0.1),
        "converging": is_progressing(majors),
    }
    # Crossed limits and sizes are in the listing, and limits and tolerances among the options.
    return by_kind.get(kind, True)
