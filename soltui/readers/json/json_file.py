"""Tell JSON from the other input formats, and read it as solves."""

import re
from collections.abc import Iterator

from soltui.readers.printed.unread_lines import has_solver_output
from soltui.readers.solve import Solve
from soltui.text.stream import Stream


def recognises(head: bytes, suffix: str) -> bool:
    """Whether a file that starts with `head` is JSON that is meant for soltui."""
    starts_as_json = re.match(rb'\s*(\{\s*["}]|\[\s*\{)', head) is not None
    named_as_json = suffix == ".json" and b"{" in head[:99]
    return (starts_as_json or named_as_json) and not _wraps_a_log(head)


def _wraps_a_log(head: bytes) -> bool:
    """Docker and other loggers keep a program's lines in JSON of their own."""
    is_ours = re.search(rb'"(?:soltui|solves|columns|rows|header|run)"\s*[:,]', head)
    return not is_ours and has_solver_output(head)


def read(stream: Stream) -> Iterator[list[Solve]]:
    from soltui.readers.json.document import read_json  # msgspec would slow every start

    yield [Solve.of(solution) for solution in read_json(stream.pieces())]
