"""The rows of a Drake program, in the order and under the names of its SNOPT listing."""

from collections import Counter
from typing import Any, NamedTuple

# The order in which Drake hands constraints to SNOPT, after the cost. A complementarity
# constraint comes twice: one nonlinear row z'(Mz + q) = 0, and at the end the rows Mz ≥ −q.
_ORDER = (
    ("generic_constraints", "generic"),
    ("quadratic_constraints", "quadratic"),
    ("lorentz_cone_constraints", "lorentz"),
    ("rotated_lorentz_cone_constraints", "rotated_lorentz"),
    ("linear_complementarity_constraints", "complementarity"),
    ("linear_constraints", "linear"),
    ("linear_equality_constraints", "linear_equality"),
    ("linear_complementarity_constraints", "complementarity_linear"),
)


class RowBlock(NamedTuple):
    """The rows of one of Drake's bindings."""

    kind: str
    binding: Any
    evaluator: Any
    first: int  # counting from 0, where the cost is
    size: int

    @property
    def rows(self) -> slice:
        return slice(self.first, self.first + self.size)


def row_blocks(program: Any) -> list[RowBlock]:
    blocks, first = [], 1
    for method, kind in _ORDER:
        for binding in getattr(program, method)():
            evaluator = binding.evaluator()
            size = 1 if kind == "complementarity" else evaluator.num_constraints()
            blocks.append(RowBlock(kind, binding, evaluator, first, size))
            first += size
    return blocks


def row_names(blocks: list[RowBlock]) -> list[str]:
    """A constraint is named by its description, or else by its kind."""
    stems = [_stem(block) for block in blocks]
    times, seen = Counter(stems), Counter[str]()
    names = ["cost"]
    for stem, block in zip(stems, blocks, strict=True):
        if block.size == 1:
            names.append(f"{stem}[{seen[stem]}]" if times[stem] > 1 else stem)
        else:
            which = f"{seen[stem]}," if times[stem] > 1 else ""
            names += [f"{stem}[{which}{row}]" for row in range(block.size)]
        seen[stem] += 1
    return names


def _stem(block: RowBlock) -> str:
    name: str = block.evaluator.get_description().strip()
    if name and block.kind == "complementarity_linear":
        name += "_linear"
    return name or block.kind
