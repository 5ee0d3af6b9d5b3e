"""Random ways to capture a solver's output badly, and what `check` may then say.

python -m tests.captures [SECONDS] [SEED] tries many more than the test suite does.
"""

import gzip
import html
import json
import random
import re
import sys
import tempfile
import textwrap
import time
from pathlib import Path

from soltui import SoltuiError
from soltui.diagnosis.findings import passes
from tests.support import CAUSES, INFEASIBLE, LIMIT, OPTIMAL, load

FALSE_SUCCESS = (CAUSES / "wing-derivative-1.out").read_bytes()  # INFO 1, with four violated rows
SHORT_FALSE_SUCCESS = LIMIT.replace(
    b"EXIT  30 -- resource limit error", b"EXIT   0 -- finished successfully"
).replace(
    b"INFO  32 -- major iteration limit reached", b"INFO   1 -- optimality conditions satisfied"
)


def without_listing(text):
    return text[: text.index(b"1\n \n Name")]


def without_banner(text):
    return text[text.index(b"1\n \n SNMEM") :]


def as_minos(text):
    text = re.sub(rb" SNMEMA .*\n| SNOPTA EXIT.*\n", b"", text.replace(b"S N O P T", b"M I N O S"))
    words = b"optimal solution found" if b"INFO   1 " in text else b"the problem is infeasible"
    log, listing = re.sub(rb"SNOPTA INFO.*", b"EXIT -- " + words, text).split(b" Name   ")
    return log + b" NAME   " + re.sub(rb"Section.*|  Number.*", lambda m: m[0].upper(), listing)


FAILING = [
    FALSE_SUCCESS,
    SHORT_FALSE_SUCCESS,
    without_banner(SHORT_FALSE_SUCCESS),
    INFEASIBLE,
    without_listing(INFEASIBLE),
    without_banner(without_listing(LIMIT)),
    LIMIT[: LIMIT.index(b"1\n \n SNOPTA EXIT")],
    LIMIT[: LIMIT.index(b"1\n \n Parameters")],
    as_minos(SHORT_FALSE_SUCCESS),
    without_listing(INFEASIBLE).replace(b" SNOPTA INFO  13", b" EXIT").replace(b"SNOPTA EXIT", b""),
]
PASSING = [OPTIMAL, without_listing(OPTIMAL), as_minos(OPTIMAL)]


def lines_of(text):
    return text.split(b"\n")[:-1]


def joined(lines):
    return b"".join(line + b"\n" for line in lines)


def some_text(rng):
    """What a logger might add to line k: fixed, counting, or different each time."""
    word = "".join(rng.choices('abXY019 []<>|:#*-_./,"\\^é', k=rng.randint(1, 9)))
    words = rng.choice([["INFO", "WARNING"], ["out", "err"], ["a.py:12", "lib.f:7"], ["I", "x"]])
    rare, step = rng.choice([0.02, 0.3]), rng.choice([1, 7, 40])
    return rng.choice(
        [
            lambda k, line: word,
            lambda k, line: f"{k // step}",
            lambda k, line: f"12:{k // 60 % 60:02}:{k % 60:02}",
            lambda k, line: f"{rng.getrandbits(16):x}",
            lambda k, line: words[rng.random() < rare],
            lambda k, line: words[b" -- " in line],
            lambda k, line: words[len(line) > 100],
            lambda k, line: words[k // step % 2],
            lambda k, line: word * 40,
        ]
    )


def prefixed(rng, text):
    parts = [
        (some_text(rng), rng.choice([" ", ": ", "|", "\t", ""])) for _ in range(rng.randint(1, 3))
    ]
    return joined(
        "".join(part(k, line) + gap for part, gap in parts).encode() + line
        for k, line in enumerate(lines_of(text))
    )


def suffixed(rng, text):
    part, gap = some_text(rng), rng.choice(["", " ", "\t"])
    return joined(line + (gap + part(k, line)).encode() for k, line in enumerate(lines_of(text)))


def wrapped(rng, text):
    width = rng.choice([rng.randint(8, 110), 72, 80, 100])
    if rng.random() < 0.3:
        lines = text.decode("latin-1").split("\n")
        return "\n".join(textwrap.fill(line, width) for line in lines).encode("latin-1")
    trim = rng.choice([bytes, bytes.rstrip])
    return joined(
        trim(line[at : at + width])
        for line in lines_of(text)
        for at in range(0, len(line) + 1, width)
    )


def cropped(rng, text):
    width = rng.randint(30, 110)
    return joined(line[:width] for line in lines_of(text))


def rewritten(rng, text):
    words = text.decode("latin-1")
    return rng.choice(
        [
            lambda: json.dumps({"log": words}).encode() + b"\n",
            lambda: joined(json.dumps({"msg": line}).encode() for line in words.split("\n")),
            lambda: joined(repr(line).encode() for line in text.splitlines(True)),
            lambda: html.escape(words).replace(" ", "&nbsp;").replace("\n", "<br>\n").encode(),
            lambda: text.replace(b" ", rng.choice([b"&#160;", b"%20", b"=20", b"\\u00a0"])),
            lambda: re.sub(rb"\S+", rng.choice([rb"<td>\g<0></td>", rb"^[[1m\g<0>^[[0m"]), text),
            lambda: re.sub(rb"[A-Za-z]", rb"\g<0>\b\g<0>", text),
            lambda: text.replace(b"\n", b" ") + b"\n",
            lambda: re.sub(rb"\n(.*\n)", rb" \1", text),
            lambda: re.sub(rb" +", rng.choice([b",", b";", b" | "]), text),
            lambda: re.sub(rb"(?<=\d)\.(?=\d)", b",", text),
            lambda: text.replace(b"--", "\N{EM DASH}".encode()),
            lambda: joined(line[2:] for line in lines_of(text)),
            lambda: joined(line for line in lines_of(text) for _ in range(2)),
            text.lower,
            text.upper,
        ]
    )()


def among_other_lines(rng, text):
    others = [b"step 12 done", b"", b"  3.5  7", b"[warn] slow", b"=" * 40, b"1"]
    often = rng.choice([0.02, 0.5])
    return joined(
        some
        for line in lines_of(text)
        for some in ([rng.choice(others)] if rng.random() < often else []) + [line]
    )


def written_into(rng, text):
    """Another thread writes in the middle of lines."""
    for _ in range(len(text) // rng.choice([200, 2000]) + 1):
        at = rng.randrange(len(text))
        text = text[:at] + rng.choice([b"tick\n", b"[hb]"]) + text[at:]
    return text


def interleaved(rng, text):
    """Several processes write the same, with or without a margin that tells them apart."""
    margin = rng.choice([b"[1,%d]<stdout>:", b"%2d: ", b"node%d.5 ", b"%.0s"])
    margins = [
        margin % (b"" if b"s" in margin[-1:] else rank) for rank in range(rng.choice([2, 3]))
    ]
    return in_bursts(rng, [[prefix + line for line in lines_of(text)] for prefix in margins])


def in_bursts(rng, outputs):
    lines = []
    while any(outputs):
        turn, count = rng.choice(outputs), rng.choice([1, 5, 40])
        lines += turn[:count]
        del turn[:count]
    return joined(lines)


def appended_as_bytes(rng, text):
    return rng.choice([gzip.compress(text, mtime=0), text.decode("latin-1").encode("utf-16")])


CHANGES = [
    prefixed,
    suffixed,
    wrapped,
    cropped,
    rewritten,
    among_other_lines,
    written_into,
    interleaved,
]


def cut_anywhere(rng, text, start):
    """A cut that leaves some of the failing run, which begins at `start`; or None."""
    at = rng.randrange(start, len(text))
    at = rng.choice([at, rng.randrange(at, len(text))])
    if start and not re.search(rb"S N O|M I N|SNMEM", text[start:at]):
        return None
    at_line_end = b"\n" in text[at - 1 : at + 1]
    return None if at_line_end and b"\n Name   " not in text[start:at].title() else text[:at]


def captured_badly(rng):
    """A failing file as it should be and as it was captured, and whether it was cut."""
    good, bad = rng.choice([b"", rng.choice(PASSING)]), rng.choice(FAILING)
    if rng.random() < 0.15:
        return in_processes(rng)
    if rng.random() < 0.2:
        return good + bad, cut_anywhere(rng, good + bad, len(good)) or bad, True
    changes = rng.sample(CHANGES, rng.choice([1, 1, 2]))
    changes.sort(key=lambda change: change is not cropped)  # after a margin it would leave nothing
    if good and rng.random() < 0.05:
        changes = [appended_as_bytes]
    together = changes != [appended_as_bytes] and rng.random() < 0.5
    kept, text = (b"", good + bad) if together else (good, bad)
    for change in changes:
        text = change(rng, text)
    return good + bad, kept + text, False


def in_processes(rng):
    """Runs of several processes. The failing one begins when all the others have ended."""
    margin = rng.choice([b"[1,%d]<stdout>:", b"%d| ", b"[pod/%c/main] ", b"%c-1 | 12:00:01 "])
    margins = [margin % (97 + k) for k in range(rng.choice([2, 3, 6]))]
    outputs = [[prefix + line for line in lines_of(rng.choice(PASSING))] for prefix in margins]
    bad, prefix = rng.choice(FAILING), rng.choice([*margins, b""])
    last_run = joined(prefix + line for line in lines_of(bad))
    last_run = rng.choice(CHANGES)(rng, last_run) if rng.random() < 0.3 else last_run
    return bad, in_bursts(rng, outputs) + last_run, False


def last_solve(text, path):
    path.write_bytes(text)
    solves = load(path)
    return next((solve for solve in reversed(solves) if not solve.stray), solves[-1])


def fault(seed, path):
    """What is wrong with the reading of this seed's file, if anything."""
    clean, text, was_cut = captured_badly(random.Random(seed))
    try:
        found = last_solve(text, path)
    except SoltuiError:
        return None
    if passes(found):
        return "it passes"
    if found.damaged or was_cut or found.verdict in ("unfinished", "unknown"):
        return None
    expected = last_solve(clean, path.with_suffix(".clean"))
    facts = [(s.verdict, s.has_listing, s.infeasible_count) for s in (found, expected)]
    return None if facts[0] == facts[1] else f"it gives {facts[0]}, not {facts[1]}, and no notice"


def main(seconds=60, seed=0, fault=fault):
    path, deadline = Path(tempfile.mkdtemp()) / "input", time.monotonic() + seconds
    first, faults = seed, 0
    while time.monotonic() < deadline:
        if found := fault(seed, path):
            faults += 1
            print(path.rename(path.with_name(f"seed-{seed}")), found)
        seed += 1
    print(f"{seed - first:,} inputs, {faults} faults")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
