import os

import pytest

from soltui import SoltuiError
from soltui.readers.names.files import NameFiles
from soltui.readers.opened import open_file
from soltui.readers.printed.solve_splitter import SolveSplitter
from soltui.readers.source import Source
from soltui.support.errors import FileChanged
from soltui.text import watch
from soltui.text.monitor import Monitor
from tests.support import INFEASIBLE, LIMIT, OPTIMAL, entries, plain_entries


@pytest.fixture
def follow(monkeypatch):
    monkeypatch.setattr(watch, "POLL_SECONDS", 0.005)
    return lambda path: (
        [solve.solution for solve in solves] for solves in Source(str(path)).follow(Monitor())
    )


def append(path, content):
    with path.open("ab") as file:
        file.write(content)


def test_a_growing_file_is_read_once(save, follow, monkeypatch):
    fed = []
    feed = SolveSplitter.feed
    monkeypatch.setattr(SolveSplitter, "feed", lambda self, t: (fed.append(t), feed(self, t)))
    path = save(b"")
    updates = follow(path)
    assert next(updates) == []
    first, second = LIMIT.index(b"      2     2") + 20, len(LIMIT) - 30
    append(path, LIMIT[:first])
    (running,) = next(updates)
    assert (running.verdict, len(running.run.history)) == ("unfinished", 2)
    append(path, LIMIT[first:second])
    assert next(updates)[0].damaged
    append(path, LIMIT[second:] + OPTIMAL)
    done, _ = next(updates)
    assert (entries(done), done.notices) == (plain_entries(LIMIT), ())
    assert b"".join(fed) == LIMIT + OPTIMAL


@pytest.mark.parametrize("new", [LIMIT, INFEASIBLE * 2], ids=["shorter", "longer"])
def test_a_rewritten_file(new, save, follow):
    updates = follow(save(OPTIMAL))
    assert next(updates)[0].info == 1
    save(new)
    assert [entry for solve in next(updates) for entry in entries(solve)] == plain_entries(new)


def test_a_rewrite_of_the_same_size(save, follow):
    path = save(LIMIT)
    updates = follow(path)
    next(updates)
    save(LIMIT.replace(b"INFO  32", b"INFO  31"))
    os.utime(path, (1, 1))
    assert next(updates)[0].info == 31


def test_a_replaced_file(save, follow):
    path = save(OPTIMAL)
    updates = follow(path)
    next(updates)
    save(LIMIT, "new").replace(path)
    assert [solve.info for solve in next(updates)] == [32]


def test_the_text_of_a_pipe_is_not_opened_again(tmp_path):
    os.mkfifo(tmp_path / "pipe")  # opening it with no writer would wait for ever
    with pytest.raises(SoltuiError, match="its text was not kept"):
        Source(str(tmp_path / "pipe")).text()


def test_a_pipe_shows_what_has_come_so_far():
    reading, writing = os.pipe()
    piped = Source("-", keep_text=True, stdin=reading)
    updates = piped.follow(Monitor())
    os.write(writing, LIMIT)
    assert len(next(updates)) == 1
    os.write(writing, OPTIMAL)
    os.close(writing)
    assert len(list(updates)[-1]) == 2
    assert piped.text() == LIMIT + OPTIMAL
    os.close(reading)


def test_a_followed_file_that_is_deleted(save, follow):
    path = save(OPTIMAL)
    updates = follow(path)
    next(updates)
    path.unlink()
    with pytest.raises(FileChanged, match=r"run\.out: the file has been deleted"):
        next(updates)


@pytest.mark.parametrize(
    "new",
    [OPTIMAL, INFEASIBLE * 4, b"", LIMIT + LIMIT.replace(b"INFO  32", b"INFO  31") + LIMIT],
    ids=["shorter", "longer", "empty", "in the middle"],
)
def test_the_raw_log_is_never_of_another_run(new, save):
    source = Source(str(path := save(LIMIT * 3)))
    file = open_file(source, NameFiles())
    append(path, b"done\n")
    assert file.raw_log() == LIMIT * 3 + b"done\n"
    save(new)
    with pytest.raises(FileChanged, match="has changed"):
        source.text()
    save(OPTIMAL)
    assert open_file(source, NameFiles()).raw_log() == OPTIMAL
    with pytest.raises(FileChanged, match="has changed"):
        file.raw_log()
    path.unlink()
    with pytest.raises(FileChanged, match="has been deleted"):
        file.raw_log()
