"""A conflict as a short list of limits, any one of which may be eased.

    These limits conflict. Easing any one of them may do:
      thrust, upper limit     1.7 → try 2.6
      duration, upper limit     7 → try 11

All is worded from the `Cause` and its culprits, so it serves tested and stored causes too.
"""

from typing import NamedTuple

from soltui.model.cause import Cause, Culprit, Culprits
from soltui.support.words import figure, plural, printable

MOST_GUESSED, MOST_TESTED = 3, 5  # limits in a list
_WIDEST_ALIGNED = 36  # a longer name does not push the other lines' values to the right
_DIGITS = 15  # an advised value is printed whole


class Alternative(NamedTuple):
    """One line of the list, and the limit that it speaks of."""

    text: str
    culprit: Culprit


class AlternativeList(NamedTuple):
    """What is shown in place of a conflict's `text` and `advice`."""

    heading: str
    alternatives: list[Alternative]
    closing: str  # any other advice


def label_of(cause: Cause) -> str:
    """The word that stands before a cause: `tested`, or else its certainty."""
    return "tested" if cause.tested else cause.certainty


def alternatives_of(cause: Cause) -> AlternativeList | None:
    """The list for a conflict among limits; None for any other cause."""
    limits = _listed(cause.culprits) if cause.kind == "conflict" else ()
    if not limits:
        return None
    names = [printable(f"{limit.name}, {limit_noun(limit)}") for limit in limits]
    values = [present_value(limit) for limit in limits]
    changes = [change_words(limit) for limit in limits]
    name_width = max((len(name) for name in names if len(name) <= _WIDEST_ALIGNED), default=0)
    value_width, change_width = max(map(len, values)), max(map(len, changes))
    lines = [
        f"{name:{name_width}}   {value:>{value_width}} → {change:{change_width}}   {_remark(limit)}"
        for name, value, change, limit in zip(names, values, changes, limits, strict=True)
    ]
    return AlternativeList(
        heading=printable(cause.heading) or _plain_heading(limits),
        alternatives=[
            Alternative(line.rstrip(), limit) for line, limit in zip(lines, limits, strict=True)
        ],
        closing=printable(cause.closing),
    )


def conflict_brief(culprits: Culprits) -> str:
    """`thrust's upper limit 1.7 conflicts; try 2.6, or one of 2 other limits`."""
    first, *others = _listed(culprits)
    change = f"it solves with {change_words(first)}" if first.tested else change_words(first)
    more = (
        f", or one of {plural(len(others), 'other limit')}" if others[1:] else ", or another limit"
    )
    verb = "conflict" if first.symmetric or first.limit is None else "conflicts"
    return f"{_limit_in_words(first)} {verb}; {change}{more if others else ''}"


def conflict_advice(culprits: Culprits) -> str:
    """The list as a sentence: `Change thrust's upper limit 1.7 to 2.6, or change …`."""
    clauses = []
    for limit in _listed(culprits):
        remark = f" ({limit.remark})" if limit.remark else ""
        if limit.advised is not None:
            clause = f"change {_limit_in_words(limit)} to {_advised_value(limit)}"
        elif limit.shift is not None:
            clause = f"move {_limit_in_words(limit)} by {figure(limit.shift, _DIGITS)}"
        else:
            clause = f"check {_limit_in_words(limit)}"
        clauses.append(clause + remark)
    sentence = "; or ".join(clauses)
    return f"{sentence[0].upper()}{sentence[1:]}."


def _listed(culprits: Culprits) -> Culprits:
    """The limits that were shown to cure, if any were; otherwise the best guesses."""
    limits = tuple(culprit for culprit in culprits if culprit.side)
    return tuple(limit for limit in limits if limit.tested)[:MOST_TESTED] or limits[:MOST_GUESSED]


def _plain_heading(limits: Culprits) -> str:
    if limits[0].tested:
        return "It solves with any one of these:" if limits[1:] else "It solves with this:"
    return easing_may_do(len(limits))


def easing_may_do(count: int) -> str:
    """The sentence that leads to a list of guesses."""
    return (
        "Easing any one of them may do:" if count > 1 else "One stands out, and easing it may do:"
    )


def limit_noun(limit: Culprit) -> str:
    if limit.symmetric:
        return "limits"
    noun = "value" if limit.side == "fixed" else f"{limit.side} limit"
    return f"{noun}s" if limit.limit is None else noun


def _limit_in_words(limit: Culprit) -> str:
    what = (
        limit_noun(limit) if limit.limit is None else f"{limit_noun(limit)} {present_value(limit)}"
    )
    return f"{limit.name}'s {what}" if limit.name.isidentifier() else f"the {what} of {limit.name}"


def _signed(limit: Culprit, value: float, digits: int) -> str:
    return f"±{figure(abs(value), digits)}" if limit.symmetric else figure(value, digits)


def present_value(limit: Culprit) -> str:
    return "various" if limit.limit is None else _signed(limit, limit.limit, 7)


def _advised_value(limit: Culprit) -> str:
    assert limit.advised is not None
    return _signed(limit, limit.advised, _DIGITS)


def change_words(limit: Culprit) -> str:
    """`try 2.6`, `try each 0.3 lower`, or with no `try` if it was tested."""
    if limit.advised is not None:
        change = _advised_value(limit)
    elif limit.shift is not None:
        way = "higher" if limit.shift > 0 else "lower"
        change = f"each {figure(abs(limit.shift), _DIGITS)} {way}"
    else:
        return "drop it" if limit.tested else "check it"
    return change if limit.tested else f"try {change}"


def _remark(limit: Culprit) -> str:
    objective = "" if limit.objective is None else f"objective {figure(limit.objective, 6)}"
    return "; ".join(filter(None, (objective, printable(limit.remark))))
