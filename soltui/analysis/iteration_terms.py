"""The filter language's terms for the iteration log."""

import numpy as np

from soltui.analysis.terms import Extras, Language, Test, mask_column
from soltui.model.history import History
from soltui.model.run import Run
from soltui.support.errors import SoltuiError, did_you_mean

_NUMBERS = tuple(name for name, c in History().to_dict().items() if c.dtype.kind in "if")


def iteration_columns(run: Run) -> Extras:
    """The history's columns. Where the log has no brackets, the tolerances stand in for them."""
    history = run.majors
    columns = history.to_dict()
    if not run.has_brackets:
        columns["feasible"] = history.feasibility <= (run.feasibility_tolerance or 0.0)
        columns["optimal"] = history.optimality <= (run.optimality_tolerance or 0.0)
    return columns


def _with_flags(letters: str) -> Test:
    """Test for iterations that have all these flags. Case matters: `r` and `R` are two flags."""
    return lambda history, _: np.all([history.flagged(letter) for letter in letters or " "], axis=0)


def _no_such_word(text: str) -> Test:
    hint = did_you_mean(text.lower(), _WORDS) or "; try infeasible, flags=i or step<1"
    raise SoltuiError(f"{text} means nothing for iterations{hint}")


_WORDS: dict[str, Test] = {
    "feasible": mask_column("feasible"),
    "optimal": mask_column("optimal"),
    "infeasible": lambda _, columns: ~columns["feasible"] & (columns["feasibility"] > 0),
    "nonoptimal": lambda _, columns: ~columns["optimal"] & (columns["optimality"] > 0),
    "flagged": lambda _, columns: columns["flags"] != "",
}
ITERATIONS = Language(
    words=_WORDS,
    numbers=_NUMBERS,
    texts={"flags": _with_flags},
    search=_no_such_word,
    sort_fields=tuple(History().to_dict()),
)
