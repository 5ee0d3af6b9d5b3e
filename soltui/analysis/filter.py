"""The filter language's grammar. Text is parsed into functions; nothing is evaluated as code.

any   = all {"or" all}
all   = term {["and"] term}
term  = "not" term | "(" any ")" | field operator value {"," value} | block | word | quoted

For example: `infeasible or (state=LL,UL abs(dual)>1e3 not "wing tip")`, or `x 51–75, every 4th`.
"""

import re
from collections.abc import Callable
from functools import lru_cache, reduce

import numpy as np

from soltui.analysis import terms
from soltui.analysis.terms import ENTRIES, Language, Test
from soltui.model.codes import Mask
from soltui.support.errors import SoltuiError, did_you_mean
from soltui.support.limits import MAX_FILTER, MAX_NESTING

_QUOTED = r'"(?:[^"]|"")*"' + r"|'(?:[^']|'')*'"
# Brackets within a word are part of it: x(0,1), thrust[3].
_BRACKETS = r"\([^\s()]*\)|\[[^\s\]]*\]"
_WORD = rf"""(?:\[[^\s\]]*\]|[^\s()"'<>=!])(?:{_BRACKETS}|[^\s()<>=!])*"""
_VALUE = rf"""(?:\[[^\s\]]*\]|[^\s()"'<>=,])(?:{_BRACKETS}|[^\s(),])*"""
# A block as it is shown: `r 5–9`, `x 1–40, every 4th` or `x 1–40, 2 of every 8`.
# `x1-2` alone could be a name, so it needs its blank or a dash.
_BLOCK = (
    r"([rx])(?:\s+|(?=\d+–))(\d{1,9})\s*(?:–|-|\.\.)\s*(\d{1,9})"
    r"(?:,?\s+(?:(\d{1,9})\s+of\s+)?every\s+(0*[1-9]\d{0,8})(?:st|nd|rd|th)?)?(?=[\s)]|$)"
)
_COMPARISON = r"(?:abs\s*\(\s*(\w+)\s*\)|(\w+))\s*(<=|>=|!=|==|=|<|>)"


class FilterError(SoltuiError):
    def __init__(self, cause: str, column: int) -> None:
        super().__init__(f"filter, at character {column + 1}: {cause}")
        self.cause, self.column = cause, column


def all_of(*filters: str) -> str:
    """One filter that asks for all of these; blank ones are left out."""
    parts = [part.strip() for part in filters if part.strip()]
    if len(parts) > 1:
        parts = [f"({part})" if " or " in part.lower() else part for part in parts]
    return " ".join(parts)


def parse_filter(text: str, language: Language = ENTRIES) -> Test | None:
    """The test that `text` stands for, or None if it is blank."""
    return parse_with_fields(text, language)[0]


@lru_cache(256)  # findings ask for the same few in every solve
def parse_with_fields(text: str, language: Language) -> tuple[Test | None, frozenset[str]]:
    """Return the test that `text` stands for, and the fields that it compares."""
    parser = _FilterParser(text, language)
    return parser.whole(), frozenset(parser.fields)


def misspelling(text: str) -> str:
    """A hint for an empty result: a plain word is looked for in names, so a slip is no error."""
    for word in re.findall(r"(?<![^\s(])[a-z]{5,}(?![^\s)])", text.lower()):
        if word not in terms.WORDS and (hint := did_you_mean(word, terms.WORDS)):
            return f"{word} was looked for in names{hint}"
    return ""


def _combine(tests: list[Test], join: Callable[[Mask, Mask], Mask]) -> Test:
    return lambda table, extras: reduce(join, (test(table, extras) for test in tests))


class _FilterParser:
    """A recursive-descent parser, with one method for each rule of the grammar."""

    def __init__(self, text: str, language: Language) -> None:
        self.text, self.language, self.at = text, language, 0
        self.fields: set[str] = set()

    def sees(self, pattern: str) -> re.Match[str] | None:
        """Pass blanks, and match what comes next without taking it."""
        self.at = len(self.text) - len(self.text[self.at :].lstrip())
        return re.compile(pattern, re.I).match(self.text, self.at)

    def takes(self, pattern: str) -> re.Match[str] | None:
        if match := self.sees(pattern):
            self.at = match.end()
        return match

    def whole(self) -> Test | None:
        if len(self.text) > MAX_FILTER:
            raise FilterError(f"a filter is at most {MAX_FILTER:,} characters long", MAX_FILTER)
        if self.sees("$"):
            return None
        test = self.any(0)
        if not self.sees("$"):
            raise FilterError("this ) closes nothing", self.at)
        return test

    def any(self, depth: int) -> Test:
        tests = [self.all(depth)]
        while self.takes(_keyword("or")):
            tests.append(self.all(depth))
        return _combine(tests, np.logical_or)

    def all(self, depth: int) -> Test:
        tests = [self.term(depth)]
        while not self.sees(rf"$|\)|{_keyword('or')}"):
            self.takes(_keyword("and"))
            tests.append(self.term(depth))
        return _combine(tests, np.logical_and)

    def term(self, depth: int) -> Test:
        if self.sees(rf"$|\)|{_keyword('or|and')}"):
            raise FilterError("a term is missing here", self.at)
        start = self.at
        if depth > MAX_NESTING:
            raise FilterError(f"terms nest at most {MAX_NESTING} deep", start)
        if self.takes(_keyword("not")):
            inner = self.term(depth + 1)
            return lambda table, extras: ~inner(table, extras)
        if self.takes(r"\("):
            inner = self.any(depth + 1)
            if not self.takes(r"\)"):
                raise FilterError("this ( is never closed", start)
            return inner
        if self.language.has_names and (match := self.takes(_BLOCK)):
            first, last, width, period = (int(number or 1) for number in match.groups()[1:])
            kind = "rows" if match[1].lower() == "r" else "columns"
            return terms.block(kind, first, last, width, period)
        if match := self.takes(_COMPARISON):
            return self.comparison(match, start)
        if self.sees(r"abs\s*\("):
            raise FilterError("abs takes a field and a comparison: abs(dual)>1", start)
        if match := self.takes(_QUOTED):
            return self.checked(start, self.language.search, _unquote(match[0]))
        if match := self.takes(_WORD):
            return self.checked(start, terms.word, self.language, match[0])
        raise self.error_here("a comparison needs a field first, as in dual>1")

    def comparison(self, match: re.Match[str], start: int) -> Test:
        values: list[str] = []
        while not values or self.takes(","):
            if quoted := self.takes(_QUOTED):
                values.append(_unquote(quoted[0]))
            elif plain := self.takes(_VALUE):
                values.append(plain[0])
            else:
                raise self.error_here(f"{match[0]} needs a value")
        field = (match[1] or match[2]).lower()
        self.fields.add(field)
        if field in self.language.numbers:  # it may be compared with another field
            self.fields |= {value.lower() for value in values} & {*self.language.numbers}
        magnitude, operator = bool(match[1]), match[3]
        return self.checked(
            start, terms.comparison, self.language, field, magnitude, operator, values
        )

    def checked(self, start: int, make: Callable[..., Test], *arguments: object) -> Test:
        """Make a term, and say where it starts if it is refused."""
        try:
            return make(*arguments)
        except SoltuiError as error:
            raise FilterError(str(error), start) from None

    def error_here(self, cause: str) -> FilterError:
        return FilterError("this quote is never closed" if self.sees("[\"']") else cause, self.at)


def _keyword(words: str) -> str:
    return rf"(?:{words})(?=[\s()\"']|$)"


def _unquote(text: str) -> str:
    return text[1:-1].replace(text[0] * 2, text[0])
