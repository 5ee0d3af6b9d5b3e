"""However a file was saved, pasted or packed, it gives what the clean file gives."""

import bz2
import gzip
import lzma
import re

import pytest

from soltui import SoltuiError
from soltui.readers.printed import solve_splitter
from soltui.text import decode, stream
from tests.support import DATA, FAILED, LIMIT, entries, exported, listing_of, plain_entries, renamed


def each_line(change):
    return lambda text: b"".join(change(line) + b"\n" for line in text.split(b"\n")[:-1])


def numbered(prefix):
    return lambda text: b"".join(
        prefix % k + line for k, line in enumerate(text.splitlines(True), 1)
    )


def unexpand(width):
    def change(line):
        cells = [line[at : at + width] for at in range(0, len(line), width)]
        return b"".join(re.sub(rb"  +$", b"\t", c) if len(c) == width else c for c in cells)

    return each_line(change)


FORMS = {
    "crlf": lambda text: text.replace(b"\n", b"\r\n"),
    "cr": lambda text: text.replace(b"\n", b"\r"),
    "cr cr lf": lambda text: text.replace(b"\n", b"\r\r\n"),
    "no last line end": lambda text: text.rstrip(),
    "utf-8 bom": lambda text: text.decode().encode("utf-8-sig"),
    "powershell": lambda text: text.decode().replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without bom": lambda text: text.decode().encode("utf-16-be"),
    "utf-32": lambda text: text.decode().encode("utf-32"),
    "gzip": gzip.compress,
    "gzip in two members": lambda text: gzip.compress(text[:99]) + gzip.compress(text[99:]),
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "tabs of 8": unexpand(8),
    "tabs of 4": unexpand(4),
    "a tab for each run": lambda text: re.sub(rb"  +", b"\t", text),
    "blanks collapsed": lambda text: re.sub(rb"  +", b" ", text),
    "no-break spaces": lambda text: text.replace(b"  ", " \xa0".encode()),
    "no-break spaces in latin-1": lambda text: text.replace(b" ", b"\xa0"),
    "indented": each_line(lambda line: b"    " + line),
    "indented by a tab": each_line(lambda line: b"\t" + line),
    "quoted": each_line(lambda line: b"> " + line),
    "quoted twice": each_line(lambda line: (b"> > " + line).rstrip()),
    "double-spaced": each_line(lambda line: line + b"\n"),
    "fenced": lambda text: b"It fails:\n\n```text\n" + text + b"```\nAny idea?\n",
    "carriage control stripped": each_line(lambda line: line[1:]),
    "form feeds": each_line(lambda line: b"\f" * line.startswith(b"1") + line[1:]),
    "coloured": each_line(
        lambda line: b"\x1b[32m" + line.replace(b"SBS", b"\x1b[1mSBS") + b"\x1b[0m"
    ),
    "cat -n": numbered(b"%6d\t"),
    "grep -n": numbered(b"%d:"),
    "padded": each_line(lambda line: line.ljust(132)),
    "after a hole of NULs": lambda text: b"\0" * 3_000_000 + text,
    "after a line of JSON": lambda text: b'{"event": "start"}\n' + text,
    "after much other output": lambda text: b"step done\n" * 300_000 + text,
}


@pytest.mark.parametrize("clean", [LIMIT, FAILED], ids=["small", "landing"])
@pytest.mark.parametrize("form", FORMS)
def test_same_as_the_clean_file(form, clean, parse):
    (expected,), (solution,) = parse(clean), parse(FORMS[form](clean))
    assert entries(solution) == plain_entries(clean)
    assert not solution.notices
    assert exported(solution) == listing_of(clean)
    for fact in ("info", "solver", "history", "feasibility_tolerance", "optimality_tolerance"):
        assert getattr(solution.run, fact) == getattr(expected.run, fact)


@pytest.mark.parametrize("form", FORMS)
def test_solution_files_too(form, parse):
    clean = (DATA / "small-pair.sol").read_bytes()
    assert exported(parse(FORMS[form](clean))[0], "solution") == clean


def test_trimmed_lines(parse):
    (solution,) = parse(each_line(bytes.rstrip)(LIMIT))
    assert (entries(solution), solution.notices) == (plain_entries(LIMIT), ())


def test_touching_fields_survive_the_loss_of_blanks(parse):
    text = LIMIT.replace(b"  -2041719.69512", b"-557270173.45679")
    assert entries(parse(FORMS["blanks collapsed"](text))[0]) == plain_entries(text)


@pytest.mark.parametrize("name", ["fort.9", "model.lp", "data.json", "a.gz", "naïve [1].txt"])
def test_any_file_name(name, parse):
    assert entries(parse(LIMIT, name)[0]) == plain_entries(LIMIT)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "latin-1"])
@pytest.mark.parametrize("padding", ["bytes", "characters"])
def test_names_with_accents(encoding, padding, parse):
    names = ["débit", "à côté"] if encoding == "latin-1" else ["débit", "推力", "тяга"]
    text = LIMIT.decode()
    for index, name in enumerate(names, 2):
        width = 8 - (len(name.encode()) - len(name)) * (padding == "bytes")
        text = text.replace(f"r{index:7}", name.ljust(width))
    (solution,) = parse(text.encode(encoding))
    assert solution.rows.name[1:][: len(names)].tolist() == names
    assert solution.rows.activity.tolist() == [0, 0.10661, 9.60434, -17.76894]
    assert not solution.notices
    assert all(len(line) <= 111 for line in exported(solution).split(b"\n"))


def test_an_escape_code_in_a_name_is_no_colour_code(parse):
    text = renamed(LIMIT, b"\x1b[31mred")
    (solution,) = parse(text)
    assert solution.rows.name[1] == "\x1b[31mred"
    assert exported(solution) == listing_of(text)


@pytest.mark.parametrize("size", [61, 112, 1000])
@pytest.mark.parametrize("form", ["crlf", "powershell", "double-spaced", "quoted"])
def test_chunk_boundaries_do_not_matter(form, size, parse, monkeypatch):
    for module in (stream, decode):
        monkeypatch.setattr(module, "CHUNK", size)
    assert exported(parse(FORMS[form](LIMIT))[0]) == listing_of(LIMIT)


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_what_follows_the_compressed_data_is_not_lost(module, parse):
    packed = module.compress(LIMIT)
    assert [solve.notices for solve in parse(packed * 2 + b"\0" * 8)] == [(), ()]
    assert "corrupt" in parse(packed + FAILED)[0].notices[0].text
    assert "cut short" in parse(packed + packed[:-9])[-1].notices[-1].text


def test_a_cut_archive_gives_what_it_holds(parse):
    (solution,) = parse(gzip.compress(FAILED)[:-900])
    found = entries(solution)
    assert len(found) > 100
    assert found == plain_entries(FAILED)[: len(found)]
    assert solution.notices[-1].text == "the compressed data is cut short"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "the file is empty"),
        (b"Dear all,\nhello\n", "no listing and no SNOPT"),
        (bytes(range(256)) * 20, "binary file"),
        (b"\0" * 5000, "binary file"),
        (b"PK\x03\x04" + bytes(range(256)), "zip archive"),
        (b"This is Ipopt version 3.14\n", "an Ipopt log"),
        (b"Optimization Problem -- x\n", "give it to --names"),
        (b"\x1f\x8b not really gzip", "corrupt"),
        (LIMIT[:200] + b"x" * 3_000_000, r"line \d+: the line is longer than 1 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_refused_is_named(content, message, parse):
    with pytest.raises(SoltuiError, match=f"run.out: .*{message}"):
        parse(content)


@pytest.mark.parametrize(
    ("limit", "content", "message"),
    [
        ((decode, "MAX_BYTES"), gzip.compress(LIMIT, mtime=0), "more than"),
        ((solve_splitter, "MAX_IDLE_LINES"), b"y\n" * 9, "gave up"),
        ((solve_splitter, "MAX_SOLVES"), LIMIT * 9, "over 5 solves"),
    ],
    ids=["size", "endless", "solves"],
)
def test_limits(limit, content, message, parse, monkeypatch):
    monkeypatch.setattr(*limit, 5)
    with pytest.raises(SoltuiError, match=message):
        parse(content)
