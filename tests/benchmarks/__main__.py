"""Measure soltui beside its peers, on Linux. Prints the rows of docs/speed.md.

pip install '.[benchmark,evaluation]' && python -m tests.benchmarks [--runs N] [PART ...]
"""

import argparse
import compileall
import tempfile
from pathlib import Path

import soltui
from tests.benchmarks import adapters, commands, freezes, viewer
from tests.benchmarks.measure import HEADING, Bench

# One table of docs/speed.md each.
TABLES = {
    "Commands": {
        "export": commands.export,
        "list": commands.list_out,
        "csv": commands.csv_out,
        "json-out": commands.json_out,
        "json-in": commands.json_in,
        "margin": commands.margin,
        "logs": commands.logs,
        "solves": commands.solves,
        "files": commands.files,
        "diff": commands.diff,
        "long-name": commands.long_name,
        "growth": commands.growth,
    },
    "The viewer": {
        "everyday": viewer.everyday,
        "start": viewer.start,
        "largest": viewer.largest,
        "keys": viewer.keys,
        "sort": viewer.sort,
        "freezes": freezes.freezes,
    },
    "Live models": {"adapters": adapters.adapters},
}


def main():
    known = [name for parts in TABLES.values() for name in parts]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(known))
    parser.add_argument("--runs", type=int, default=5)
    args = parser.parse_args()
    if unknown := set(args.parts) - set(known):
        parser.error(f"no part is called {min(unknown)}; the parts are {', '.join(known)}")
    compileall.compile_dir(Path(soltui.__file__).parent, quiet=1)  # as installing does
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), args.runs)
        for title, parts in TABLES.items():
            chosen = [part for name, part in parts.items() if name in (args.parts or known)]
            if chosen:
                print(f"\n## {title}\n\n{HEADING}", flush=True)
            for part in chosen:
                part(bench)


if __name__ == "__main__":
    main()
