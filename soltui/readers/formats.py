"""The input formats. Each is a module with `recognises` and `read`."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from soltui.readers.json import json_file
from soltui.readers.mps import model_file
from soltui.readers.printed import print_file
from soltui.readers.solve import Solve
from soltui.support.paths import suffix_of
from soltui.text.stream import Stream

Reader = Callable[[Stream], Iterator[list[Solve]]]


class InputFormat(NamedTuple):
    recognises: Callable[[bytes, str], bool]  # from the start of the text, and the suffix
    read: Reader


# The first that recognises a file reads it.
FORMATS = (
    InputFormat(print_file.recognises, print_file.read),
    InputFormat(json_file.recognises, json_file.read),
    InputFormat(model_file.recognises, model_file.read),
)


def reader_for(stream: Stream) -> Reader:
    """The reader for a file. A solver's output may follow any other text, so it is the default."""
    if stream.notebook:  # a model or JSON that a cell printed is not what was asked for
        return print_file.read
    suffix = suffix_of(stream.path)
    return next((f.read for f in FORMATS if f.recognises(stream.head, suffix)), print_file.read)
