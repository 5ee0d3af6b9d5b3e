import os
from typing import NamedTuple

import pytest

from soltui.cli import main
from tests.support import load

# Ipopt's threads spin while they wait, which starves the other tests of the processor.
os.environ.setdefault("OMP_NUM_THREADS", "1")


class Result(NamedTuple):
    code: int
    data: bytes
    err: str

    @property
    def out(self):
        return self.data.decode()


@pytest.fixture
def cli(capfdbinary):
    """Run a command in this process."""

    def run(*words):
        code = main([str(word) for word in words])
        out, err = capfdbinary.readouterr()
        return Result(code, out, err.decode())

    return run


@pytest.fixture
def save(tmp_path):
    def write(content, name="run.out"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def parse(save):
    """The solves and stray pieces in some bytes."""
    return lambda content, name="run.out": load(save(content, name))
