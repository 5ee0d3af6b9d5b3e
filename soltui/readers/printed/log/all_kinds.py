"""Join every module's kinds of log line, and tell which of them a line is."""

from soltui.readers.printed.log import derivatives, ending, figures, headings, messages, options
from soltui.readers.printed.log.kinds import LineKind

# Where two kinds fit a line, the earlier one takes it.
LINE_KINDS: tuple[LineKind, ...] = (
    *ending.KINDS,
    *figures.KINDS,
    *options.KINDS,
    *messages.KINDS,
    *derivatives.KINDS,
    *headings.KINDS,
)
_SOUGHT = [kind for kind in LINE_KINDS if kind.role != "by position" and not kind.among]
_WITH_ANY_START = [kind for kind in _SOUGHT if kind.contains is not None]


def _by_first_letters() -> dict[bytes, list[LineKind]]:
    kinds: dict[bytes, list[LineKind]] = {}
    for kind in _SOUGHT:
        if kind.contains is None:
            kinds.setdefault(kind.sample[:3].lower(), []).append(kind)
    return kinds


_BY_FIRST_LETTERS = _by_first_letters()


def kind_of(text: bytes) -> LineKind | None:
    """The kind of a stripped line, if it is known."""
    for kind in _BY_FIRST_LETTERS.get(text[:3].lower().replace(b"\t", b" "), ()):
        if kind.regex.match(text):
            return kind
    for kind in _WITH_ANY_START:
        if (not kind.contains or kind.contains in text) and kind.regex.match(text):
            return kind
    return None
