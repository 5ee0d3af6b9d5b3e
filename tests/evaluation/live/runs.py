"""One case in one package, and the solves that check its label. Nothing here uses soltui."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from types import ModuleType

from .faults import Case, healthy
from .model import limits_of
from .packages import NotPossible, native

NO_VALUE = re.compile("invalid.number|NaN|out of domain|division by zero", re.IGNORECASE)


@dataclass
class Run:
    name: str
    source: ModuleType  # The model's file.
    case: Case
    package: str

    def model(self):
        """A fresh model, with the fault in it."""
        model = self.source.build(**self.case.given)
        if self.case.edit:
            self.case.edit(model)
        return model

    def native(self, model=None, options=None):
        return native(self.package, model or self.model(), self.case.iterations, options)


def runs_of(title, package):
    source, seen = import_module(f".models.{title}", __package__), Counter()
    for case in source.CASES:
        seen[case.kind] += 1
        yield Run(f"{title}-{case.kind}-{seen[case.kind]}", source, case, package)


@cache
def healthy_optimum(source, package):
    outcome = Run("healthy", source, healthy(), package).native().solve()
    assert outcome.solved, f"the healthy {source.__name__} fails in {package}: {outcome.message}"
    return outcome.point


def check_label(run):
    """Whether the case counts in this package, and the solver's message or the reason why not."""
    optimum = healthy_optimum(run.source, run.package)
    try:
        outcome = run.native().solve()
    except NotPossible as reason:
        return False, str(reason)
    if outcome.solved and run.case.kind != "healthy":
        return False, "it solves"
    if run.case.kind == "start" and NO_VALUE.search(outcome.message):
        return False, "a function has no value, which is another kind of fault"
    if run.case.kind == "conflict":
        # A conflict changes one limit of the healthy model, so restoring that limit cures it.
        model = run.model()
        assert planted_limits(run, model), f"{run.name} changes no limit"
        assert not has_crossed_limits(model), f"{run.name} is crossed, and no conflict"
        model.start_from(optimum)
        if run.native(model).solve().solved:
            return False, "it solves from the healthy optimum"
    return True, outcome.message


def planted_limits(run, model):
    """Each (entry, side) of `model` that differs from the healthy model's."""
    sound, planted = run.source.build(), set()
    for name, group in (model.columns | model.rows).items():
        for entry, original in zip(group, sound.group(name), strict=True):
            sides = zip(("lower", "upper"), limits_of(entry), limits_of(original), strict=True)
            planted |= {(entry, side) for side, now, before in sides if now != before}
    return planted


def has_crossed_limits(model):
    entries = [entry for group in (model.columns | model.rows).values() for entry in group]
    return not all(e.low <= limits_of(e)[0] <= limits_of(e)[1] <= e.high for e in entries)
