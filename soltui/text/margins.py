"""Learn the margins that a logger or launcher has put before a solver's lines.

    2024-03-01 12:00:03 INFO  SNOPTA EXIT   0 -- finished successfully
    [1,7]<stdout>: SNOPTA INFO   1 -- optimality conditions satisfied

A margin's `prefix` is its text up to the last character that is not blank, and `gap` the rest.
"""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from soltui.support.errors import SoltuiError
from soltui.support.limits import MAX_MARGINS
from soltui.text.solver_lines import RECORD, SolverLine, find_solver_lines

# A counter, a rank, a date or a time: 7, 1,0, 12:00:03.5, 1m2.5s.
_NUMBER = rb"\d+(?:[-.,:/_hm]\d+)*(?:[mun]?s(?![A-Za-z]))?"
_CALENDAR = (
    rb"(?<![A-Za-z])(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Mon|Tue|Wed|Thu|Fri|Sat|Sun"
    rb"|[AP]M)(?:uary|ruary|ch|il|e|y|ust|tember|ober|ember|(?:s|nes|rs|ur)?day)?(?![A-Za-z])"
)
# One process logs at several levels. The single letters are those of glog and Android.
_LEVEL = (
    rb"(?<![A-Za-z])(?:(?i:trace|debug|info|notice|warn(?:ing)?|error|critical|fatal)(?![A-Za-z])"
    rb"|[DIWE](?=\d{4} |/))"
)
_TOKEN = rb"(?s)(?P<number> *%s)|(?P<date>%s)|(?P<level>%s)|(?P<blanks> +)|(?P<other>.)" % (
    _NUMBER,
    _CALENDAR,
    _LEVEL,
)
_TRAILING_BLANKS = rb"(?:[ \t\f]|\xc2\xa0|(?<![\x80-\xff])\xa0+)*\Z"
_ENOUGH_LINES = 3
_NEARBY = 1000  # bytes


@dataclass(frozen=True)
class Margin:
    """One form of margin. Its words are fixed, but its numbers and blanks may vary."""

    pattern: re.Pattern[bytes]  # with a group for each number
    gap: bytes  # the blanks between it and the solver's line
    words: tuple[bytes, ...]  # the fixed ones, by which a chunk without it is quickly told


class Margins:
    """The margins, and the plain indent, that a file has shown so far."""

    def __init__(self) -> None:
        self.indent = b""
        self._known: dict[bytes, Margin] = {}
        self._kinds: dict[bytes, set[str]] = defaultdict(set)  # of solver line, after each shape
        self._bare = False  # whether the solver has also written with no margin
        self._seen_before_more = False  # whether a margin stood before more than just exits

    @property
    def known(self) -> list[Margin]:
        """The margins, in the order in which they were found."""
        return list(self._known.values())

    def learn(self, text: bytes) -> bool:
        """Look for margins in whole lines. True if there is anything new."""
        if not (self._known or self.indent) and (exits := _bare_exits(text)) is not None:
            self._bare |= exits > 0
            if self._bare:
                return False
        before = self.indent, self.known
        found = [(line, *_split(line.before)) for line in find_solver_lines(text)]
        indents = {gap for line, prefix, gap in found if not prefix and line.kind == RECORD}
        if indents:
            self.indent = min(indents)
        self._bare |= any(not prefix for _, prefix, _ in found)
        if self._bare:
            found = [item for item in found if not _is_amid_bare_lines(*item, text)]
        for line, prefix, _ in found:
            if prefix:
                self._kinds[_shape(prefix)].add(line.kind)
                self._seen_before_more |= line.kind != "exit"
            if len(self._kinds) > MAX_MARGINS:
                raise SoltuiError(
                    f"the solver's lines have over {MAX_MARGINS:,} different margins;"
                    " take them off, or split the file"
                )
        doubted: set[bytes] = set()
        for line, prefix, gap in found:
            if prefix:
                self._consider(line, prefix, gap, text, doubted)
        return (self.indent, self.known) != before

    def _consider(
        self, line: SolverLine, prefix: bytes, gap: bytes, text: bytes, doubted: set[bytes]
    ) -> None:
        """Learn this prefix as a margin if enough lines bear it out; else add it to `doubted`."""
        shape = _shape(prefix)
        if margin := self._known.get(shape):
            if line.indent_is_known and gap != margin.gap:
                self._known[shape] = _margin(prefix, gap)
            return
        if shape in doubted:
            return
        margin, kinds = (
            _margin(prefix, gap if line.indent_is_known else gap[:1]),
            self._kinds[shape],
        )
        # A program that quotes one of the solver's lines has put no margin on its output.
        only_an_exit = kinds == {"exit"} and self._seen_before_more
        quoted = RECORD not in kinds and (self._bare or only_an_exit)
        leads_several_kinds = len(kinds) > 1
        if leads_several_kinds or (not quoted and _starts_lines(margin, text)):
            self._known[shape] = margin
        else:
            doubted.add(shape)


def _bare_exits(text: bytes) -> int | None:
    """A quick test for clean text: how many exits it has; None if it may have a margin."""
    # A solver starts each line with a blank, or prints a carriage-control character alone.
    if re.search(rb"\n[^ \n].", text):
        return None
    exits = list(find_solver_lines(text, only="exit"))
    return None if any(line.before for line in exits) else len(exits)


def _is_amid_bare_lines(line: SolverLine, prefix: bytes, gap: bytes, text: bytes) -> bool:
    """Whether the solver's lines nearby have no such prefix, which is then a script's text."""
    if not prefix:
        return False
    margin = _margin(prefix, gap).pattern
    window = text[max(line.offset - _NEARBY, 0) : line.offset + _NEARBY].split(b"\n")[1:-1]
    return any(near.startswith(b" ") and near.strip() and not margin.match(near) for near in window)


def _split(before: bytes) -> tuple[bytes, bytes]:
    """Split what stands before a solver's text into a prefix and the blanks after it."""
    if not before.strip():
        return b"", before
    if before in (b"0", b"1"):  # Fortran's carriage control
        return b"", b""
    prefix = re.sub(_TRAILING_BLANKS, b"", before, count=1)
    return prefix, before[len(prefix) :]


@lru_cache(64)
def _shape(prefix: bytes) -> bytes:
    """A regular expression for every margin like this one."""
    return b"".join(map(_generalised, re.finditer(_TOKEN, prefix.lstrip(b" "))))


def _generalised(token: re.Match[bytes]) -> bytes:
    """The pattern for whatever may stand in this token's stead on another line."""
    number, day_or_month, level, blanks, other = token.groups()
    if number:
        return rb" *+(%s)" % _NUMBER
    if day_or_month:
        return rb"[A-Z][A-Za-z]{1,8}"
    if level:
        return rb" *+%s" % _LEVEL
    if other in (b":", b"-"):  # grep prints `file:12:` for a match, and `file-13-` around it
        return rb" *+[:-]"
    return rb" *+" if blanks else re.escape(other)


def _margin(prefix: bytes, gap: bytes) -> Margin:
    shape = _shape(prefix).removeprefix(b" *+")
    # Fortran prints `1` for a new page. After `12:00:03` that reads `12:00:031`, but is no margin.
    if prefix[-1:].isdigit() and not gap:
        last = rb"(%s)" % _NUMBER
        digits = len(prefix) - len(prefix.rstrip(b"0123456789"))
        whole = rb"((?:%s\D)?\d{%d}(?=1\n)|%s)" % (_NUMBER, digits, _NUMBER)
        shape = shape.removesuffix(last) + whole
    # A record starts with blanks and a number too, but with more blanks than a short counter.
    pattern = re.compile(rb" {0,%d}%s" % (len(prefix) - 1, shape))
    fixed = b"".join(token["other"] or b" " for token in re.finditer(_TOKEN, prefix))
    return Margin(pattern, gap, tuple(re.findall(rb"[A-Za-z]+", fixed)))


def _starts_lines(margin: Margin, text: bytes) -> bool:
    """Whether the margin starts several of these lines, or all of a few."""
    found = re.finditer(rb"(?m)^" + margin.pattern.pattern, text)
    return len(list(islice(found, _ENOUGH_LINES))) >= min(_ENOUGH_LINES, text.count(b"\n"))
