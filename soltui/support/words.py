"""Text helpers. Whatever came from a user's file passes `printable` on its way to a screen."""

import math
import re

FORMULA_STARTS = ("=", "+", "-", "@")


def decode(raw: bytes) -> str:
    """Read bytes as UTF-8, or failing that as Latin-1, which accepts anything."""
    try:
        return raw.decode()
    except UnicodeDecodeError as error:
        start = raw[: error.start]
        # A solver cuts a name at 8 bytes, even in the middle of a character.
        if error.reason == "unexpected end of data" and not start.isascii():
            return start.decode()
        return raw.decode("latin-1")


def printable(text: str) -> str:
    """Spell out control characters, so that they cannot drive a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def spreadsheet_text(text: str) -> str:
    """Make text safe for a CSV cell: an apostrophe keeps it from being run as a formula."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(FORMULA_STARTS) else text


def quote(text: str) -> str:
    """Quote text, if need be, to make it one value of the filter language."""
    return text if re.fullmatch(r"[\w.:]+", text) else '"' + text.replace('"', '""') + '"'


def plural(count: int, noun: str, nouns: str = "") -> str:
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def entries(count: int) -> str:
    return plural(count, "entry", "entries")


def figure(value: float, digits: int = 7) -> str:
    """A number as it reads in a sentence."""
    if math.isnan(value):
        return "NaN"
    if math.isinf(value):
        return "Infinity" if value > 0 else "-Infinity"
    text = f"{value + 0.0:.{digits}g}"
    return f"{float(text):.0f}" if "e+" in text and abs(value) < 1e5 else text  # 570, not 5.7e+02


def join_with_and(items: list[str]) -> str:
    """Join items as `a, b and c`; with semicolons if the items have commas of their own."""
    comma = "; " if any(", " in item for item in items) else ", "
    return " and ".join(filter(None, [comma.join(items[:-1]), *items[-1:]]))
