"""Complete a filter that is being typed: `state=B` to `state=BS`, `infe` to `infeasible`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from soltui.analysis.terms import Language
from soltui.model.codes import KEY_TEXT, KINDS, STATE_TEXT
from soltui.model.exits import VERDICTS
from soltui.model.section import Section
from soltui.support.words import decode, printable, quote

_MOST = 200
_VALUES = {"key": KEY_TEXT[1:], "state": STATE_TEXT[1:], "section": KINDS, "verdict": VERDICTS}
# The word at the end, and the field if it is one of a list of values.
_LAST_WORD = re.compile(r"""(?:\b(\w+)\s*[!=]?=\s*(?:[^\s,]*,)*)?([^\s(),<>=]*)$""")


def completions(text: str, language: Language, sections: Sequence[Section] = ()) -> list[str]:
    """The whole text, with its last word completed in each way that it can be."""
    match = _LAST_WORD.search(text)
    assert match is not None
    field, typed = (match[1] or "").lower(), match[2].casefold().lstrip('"')
    start = text[: match.start(2)]
    groups = (name for name in _group_names(sections) if name.casefold().startswith(typed))
    choices: Iterable[str]
    if field in ("group", "name"):
        choices = (quote(name + "*" if field == "name" else name) for name in groups)
    elif field:
        choices = (value for value in _VALUES.get(field, ()) if value.lower().startswith(typed))
    elif start.rstrip().endswith(("<", ">", "=", "abs(")):
        choices = [name for name in language.numbers if typed and name.startswith(typed)]
    else:
        known = (*language.words, *language.numbers, *(f"{name}=" for name in language.texts))
        choices = [word for word in known if word.startswith(typed)]
        choices += [f"group={quote(name)}" for name in islice(groups, _MOST)]
    return list(dict.fromkeys(start + choice for choice in islice(choices, _MOST)))


def _group_names(sections: Sequence[Section]) -> Iterator[str]:
    """Yield the groups' names in their table's order. Guessed blocks have no name to type."""
    for section in sections:
        if not section.unnamed.all():
            groups = section.group
            starts = np.append(True, groups[1:] != groups[:-1])  # members mostly stand together
            yield from (printable(decode(name)) for name in dict.fromkeys(groups[starts].tolist()))
