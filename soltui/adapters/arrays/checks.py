"""Check and convert one argument of `Solution.from_arrays`. Every error gives its `name`.

None stands for an argument that was not given.
"""

from typing import Any

import numpy as np

from soltui.adapters.arrays.states_and_keys import NONBASIC
from soltui.model.codes import STATE_TEXT, Codes, Floats, Kind, Mask, Names, State, open_limits
from soltui.model.matrix import Matrix
from soltui.model.names import generated_names
from soltui.support.byte_arrays.names import encode_names
from soltui.support.errors import SoltuiError

_STATES: dict[object, int] = {
    **{text: code for code, text in enumerate(STATE_TEXT)},
    "BASIC": State.BS,
    "SUPERBASIC": State.SBS,
    "NONBASIC": NONBASIC,
    # SNOPT's hs array.
    0: NONBASIC,
    1: NONBASIC,
    2: State.SBS,
    3: State.BS,
}


def choice(argument: str | None, name: str, choices: tuple[str, ...]) -> None:
    if argument is not None and argument not in choices:
        raise SoltuiError(f"{name} must be one of {', '.join(choices)}, not {argument!r}")


def array(argument: Any, name: str) -> Floats:
    try:
        if np.iscomplexobj(argument):
            raise TypeError
        return np.array(argument, np.float64)
    except (TypeError, ValueError, OverflowError):
        raise SoltuiError(f"{name} must hold real numbers, in a regular shape") from None


def scalar(argument: Any, name: str) -> float | None:
    if argument is None:
        return None
    if (value := array(argument, name)).size != 1:
        raise SoltuiError(f"{name} must be one number, not shape {value.shape}")
    return float(value.item())


def vector(argument: Any, name: str, size: int | None, default: float | None = None) -> Floats:
    """`size` numbers; one number stands for all where there is a default."""
    if argument is None:
        return np.full(size or 0, np.nan if default is None else default, np.float64)
    values = array(argument, name)
    if values.ndim == 0 and default is not None:
        return np.full(size or 0, values)
    if values.ndim != 1 or size not in (None, len(values)):
        wanted = "one-dimensional" if size is None else f"of shape ({size},)"
        raise SoltuiError(f"{name} must be {wanted}, not shape {values.shape}")
    return values


def unknown(argument: Any, size: int) -> Mask:
    """Which values were not given: all of them, or those masked out."""
    if argument is None:
        return np.ones(size, np.bool_)
    return np.zeros(size, np.bool_) | getattr(argument, "_mask", False)


def limits(argument: Any, name: str, size: int, default: float) -> Floats:
    """None, in a list too, is no limit."""
    if isinstance(argument, list | tuple):
        argument = [default if limit is None else limit for limit in argument]
    values = vector(argument, name, size, default)
    if np.isnan(values).any():
        raise SoltuiError(f"{name}[{np.isnan(values).argmax()}] is NaN; no limit is {default}")
    return open_limits(values)


def positive(argument: Any, name: str, size: int, default: float) -> Floats:
    values = vector(argument, name, size, default)
    if not (np.isfinite(values) & (values > 0)).all():
        raise SoltuiError(f"{name} must be positive and finite")
    return values


def matrix(argument: Any, name: str, columns: int) -> Matrix | None:
    if argument is None or isinstance(argument, Matrix):
        return argument
    # scipy's sparse types all have tocoo, so scipy itself need not be imported.
    source = argument.tocoo() if hasattr(argument, "tocoo") else array(argument, name)
    if len(source.shape) != 2 or source.shape[1] != columns:
        raise SoltuiError(
            f"{name} must have shape (m, {columns}), as x has {columns} values, not {source.shape}"
        )
    shape = int(source.shape[0]), columns
    if isinstance(source, np.ndarray):
        row, column = np.nonzero(source)
        return Matrix(shape, row, column, source[row, column])
    return Matrix(shape, source.row.copy(), source.col.copy(), source.data.astype(np.float64))


def states(argument: Any, name: str, size: int) -> Codes:
    if argument is None:
        return np.full(size, State.BLANK, np.uint8)
    codes = []
    for place, state in enumerate(_items(argument, name, size)):
        word = state.strip().upper() if isinstance(state, str) else state
        if isinstance(word, bool) or not np.isscalar(word) or word not in _STATES:
            raise SoltuiError(
                f"{name}[{place}] is {state!r}; a state is LL, UL, EQ, FR, BS, SBS,"
                " basic, superbasic, nonbasic, or a code from 0 to 3"
            )
        codes.append(_STATES[word])
    return np.array(codes, np.uint8)


def names(argument: Any, name: str, kind: Kind, size: int) -> Names:
    """An empty name gets a generated one."""
    generated = generated_names(kind, np.arange(1, size + 1))
    if argument is None:
        return generated
    encoded = encode_names((str(item).strip(" ") for item in _items(argument, name, size)), name)
    return np.where(encoded == b"", generated, encoded)


def _items(argument: Any, name: str, size: int) -> list[Any]:
    if isinstance(argument, str) or not hasattr(argument, "__len__"):
        raise SoltuiError(f"{name} must be a sequence of {size} items")
    if len(argument) != size:
        raise SoltuiError(f"{name} must have {size} items, not {len(argument)}")
    return list(argument.tolist() if isinstance(argument, np.ndarray) else argument)
