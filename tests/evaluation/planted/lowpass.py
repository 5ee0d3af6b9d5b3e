"""Three biquads make a low-pass filter. Few variables, and a row for each frequency, in dB."""

import numpy as np

from .faults import Case, bound, conflict, converging, healthy, noise, slip, wrong_derivative
from .model import INF, Model

PASS, STOP = np.linspace(0, 0.25 * np.pi, 16), np.linspace(0.36 * np.pi, np.pi, 28)


def squared(first, second, w):
    real = 1 + first * np.cos(w) + second * np.cos(2 * w)
    imaginary = first * np.sin(w) + second * np.sin(2 * w)
    return real * real + imaginary * imaginary


def response(w, gain, *sections):
    ratio = 1.0
    for zero, first, second in zip(*[iter(sections)] * 3, strict=True):
        ratio = ratio * squared(zero, 0.9, w) / squared(first, second, w)
    return gain + 10 / np.log(10) * np.log(ratio)


def build(rejection=-45.0, two_sided=True):
    m = Model()
    gain = m.scalar("gain", -80, 0, -38)
    ripple = m.scalar("ripple", -INF, 1.5, 1)
    sections = m.interleaved(
        3,
        zero=(-1.85, 1.85, [1.2, -0.1, -0.7]),
        first=(-1.9, 1.9, [-1.15, -1.25, -1.3]),
        second=(0, 0.9, [0.38, 0.6, 0.85]),
    ).T
    taps = [gain, *sections.flat]
    for w in PASS:
        m.limit("crest", -INF, 0, lambda r, *v, w=w: response(w, *v) - r, ripple, *taps)
    for w in PASS if two_sided else ():
        m.limit("trough", 0, INF, lambda r, *v, w=w: response(w, *v) + r, ripple, *taps)
    for w in STOP:
        m.limit("stopband", -INF, rejection, lambda *v, w=w: response(w, *v), *taps)
    for _, first, second in sections:
        m.limit("stability", -0.98, INF, second + first)
        m.limit("stability", -0.98, INF, second - first)
    if not two_sided:
        m.columns["gain"].low = -INF
    m.cost(ripple)
    return m


OPTIONS = {}
CASES = [
    healthy(),
    conflict("stopband", "85 dB of rejection", rejection=-85.0),
    slip("gain", "limits of the gain as ratios, not dB", bound("gain", low=1e-4, high=1)),
    Case("unbounded", "gain ripple", "no floor to the passband", given={"two_sided": False}),
    wrong_derivative("stopband", "zero", 2.303, verify=2),
    noise("crest", 1e-3),
    converging(0.5),
]
