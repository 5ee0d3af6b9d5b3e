"""Name the variables and constraints of a CasADi `Opti`, which keeps no names of its own."""

import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

import casadi
import numpy as np

from soltui.model.codes import Ints

_GENERATED = re.compile(r"opti\d+_x_(\d+)")


def column_names(x: Any, given: Mapping[str, Any]) -> list[str]:
    """From a dictionary such as `locals()`: `X = opti.variable(4, 25)`, `height = X[1, :]`."""
    symbols = x.primitives() if x.numel() else []
    starts = np.cumsum([0, *(symbol.nnz() for symbol in symbols)]).tolist()
    start_of = {hash(symbol): start for symbol, start in zip(symbols, starts, strict=False)}
    whole: dict[int, str] = {}
    parts: list[tuple[str, Any, Ints]] = []
    for name, expression in _expressions(given):
        if expression.is_symbolic():
            whole.setdefault(hash(expression), name)
        elif (columns := _selected(expression, start_of)) is not None:
            parts.append((name, expression, columns))

    names = np.empty(starts[-1], object)
    for symbol, start in zip(symbols, starts, strict=False):
        generated = _GENERATED.sub(r"variable\1", symbol.name())
        names[start : start + symbol.nnz()] = _subscripted(
            whole.get(hash(symbol), generated), symbol
        )
    by_part = np.full(len(names), None, object)
    for name, expression, columns in sorted(parts, key=lambda part: -len(part[2])):
        if not by_part[columns].any():
            by_part[columns] = _subscripted(name, expression)
    # A loop leaves its last `u = U[k]` behind, which is no name for that one entry.
    is_named = by_part.astype(np.bool_)
    for symbol, start in zip(symbols, starts, strict=False):
        own = slice(start, start + symbol.nnz())
        if hash(symbol) not in whole or is_named[own].mean() >= 0.5:
            names[own] = np.where(is_named[own], by_part[own], names[own])
    return list(names)


def row_names(opti: Any, given: Mapping[str, Any]) -> list[str]:
    """By `update_user_dict(constraint, {"name": …})`, by the dictionary, or by the source line."""
    advanced = opti.advanced.baked_copy()
    by_dictionary = {hash(expression): name for name, expression in _expressions(given)}
    blocks = []
    for constraint in advanced.constraints():
        meta = advanced.get_meta_con(constraint)
        extra = meta.extra
        name = extra.get("name") or extra.get("description") or extra.get("label")
        blocks.append((name, by_dictionary.get(hash(constraint)), _source(extra), meta))
    # A loop leaves its last constraint behind too, among others from the same line.
    from_line = Counter(source for _, known, source, _ in blocks if not known)
    stems = [
        str(name or (known if known and not from_line[source] else source))
        for name, known, source, _ in blocks
    ]
    times, seen, names = Counter(stems), Counter[str](), []
    for stem, (*_, meta) in zip(stems, blocks, strict=True):
        size, which = meta.stop - meta.start, f"{seen[stem]}," if times[stem] > 1 else ""
        if size == 1:
            names.append(f"{stem}[{which[:-1]}]" if which else stem)
        else:
            names += [f"{stem}[{which}{row}]" for row in range(size)]
        seen[stem] += 1
    return names


def _source(extra: dict[str, Any]) -> str:
    frames = extra.get("stacktrace")
    if not frames:
        return "constraint"
    return f"line {frames[0]['line']} of {os.path.basename(frames[0]['file'])}"


def _expressions(given: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Those in lists too. A notebook's `_` and `_12` are its last outputs, and no names."""
    for name, value in list(given.items()):
        if str(name).startswith("_"):
            continue
        if isinstance(value, casadi.MX):
            yield str(name), value
        elif isinstance(value, list | tuple) and value and isinstance(value[0], casadi.MX):
            yield from (
                (f"{name}[{k}]", v) for k, v in enumerate(value) if isinstance(v, casadi.MX)
            )


def _selected(expression: Any, start_of: dict[int, int]) -> Ints | None:
    """The columns that an expression picks out, if it is just a slice of one variable."""
    source = expression
    while source.op() in (casadi.OP_GETNONZEROS, casadi.OP_RESHAPE, casadi.OP_TRANSPOSE, -1):
        source = source.dep(0)  # −1 is one of the outputs of a split
        if source.op() in (casadi.OP_VERTSPLIT, casadi.OP_HORZSPLIT):
            source = source.dep(0)
    if not source.is_symbolic() or hash(source) not in start_of or not expression.nnz():
        return None
    numbered = casadi.DM(source.sparsity(), np.arange(source.nnz(), dtype=np.float64))
    picked = casadi.Function("slice", [source], [expression])(numbered)
    return start_of[hash(source)] + np.array(picked.nonzeros(), np.int64)


def _subscripted(name: str, expression: Any) -> list[str]:
    if expression.numel() == 1:
        return [name]
    if expression.is_vector():
        return [f"{name}[{k}]" for k in range(expression.nnz())]
    return [f"{name}[{i},{j}]" for i, j in zip(*expression.sparsity().get_triplet(), strict=True)]
