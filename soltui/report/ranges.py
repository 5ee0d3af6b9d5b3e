"""An LP's ranges, as columns of a table and in words."""

import math

import numpy as np

from soltui.model.codes import Floats, State
from soltui.model.ranges import RANGE_FIELDS
from soltui.model.section import Section
from soltui.model.solution import Entry, Solution
from soltui.support.words import figure


def range_columns(solution: Solution, section: Section) -> dict[str, Floats]:
    """The ranges by field, in step with one of the solution's tables. Rows have no cost."""
    ranges = solution.ranges
    if ranges is None:
        return {}
    fields = [f for f in RANGE_FIELDS if section.kind == "columns" or f.startswith("limit")]
    at = np.minimum(section.number - 1, len(ranges.limit_low))  # the objective row may have none
    return {field: np.append(getattr(ranges, field), np.nan)[at] for field in fields}


def range_words(solution: Solution, entry: Entry) -> str:
    """A sentence on the binding limit and one on the cost, where each applies; else ""."""
    ranges, at = solution.ranges, entry.number - 1
    if ranges is None or at >= len(ranges.limit_low):
        return ""
    sentences = []
    sides: dict[int, str] = {State.LL: "the lower limit", State.UL: "the upper limit"}
    limit = sides.get(int(entry.section.state_code[entry.at]), "the limit")
    if clause := _while_within(limit, ranges.limit_low[at], ranges.limit_high[at]):
        sentences.append(f"The dual holds {clause}.")
    if clause := _while_within("its cost", ranges.cost_low[at], ranges.cost_high[at]):
        sentences.append(f"The solution stays optimal {clause}.")
    return " ".join(sentences)


def _while_within(subject: str, low: float, high: float) -> str:
    if math.isnan(low) or math.isnan(high):
        return ""
    if math.isinf(low) and math.isinf(high):
        return f"whatever {subject} is"
    if math.isinf(low):
        return f"while {subject} is at most {figure(high)}"
    if math.isinf(high):
        return f"while {subject} is at least {figure(low)}"
    if figure(low) == figure(high):
        return f"while {subject} is exactly {figure(low)}"
    return f"while {subject} is between {figure(low)} and {figure(high)}"
