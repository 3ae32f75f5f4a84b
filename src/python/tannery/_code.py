"""Codes from names, files and arrays."""

import os
from collections.abc import Iterable
from functools import cached_property
from typing import Any, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import as_bits, named

PathLike = str | os.PathLike[str]
_MOST_SIDE = 1 << 24


@runtime_checkable
class Sparse(Protocol):
    """A SciPy sparse matrix or array."""

    def tocoo(self) -> object: ...


# A matrix as its shape and the row, the column and the value of each entry.
_Entries = tuple[tuple[int, ...], NDArray[Any], NDArray[Any], NDArray[Any]]


def _entries_of(matrix: ArrayLike | Sparse) -> _Entries:
    if isinstance(matrix, Sparse):
        sparse: Any = matrix.tocoo()
        return sparse.shape, sparse.row, sparse.col, sparse.data
    dense = np.asarray(matrix)
    if dense.ndim != 2:
        raise _core.Error(f"a matrix has two axes, and this has the shape {dense.shape}")
    row, column = np.nonzero(as_bits(dense, "matrix"))
    return dense.shape, row, column, np.ones(len(row), np.uint8)


def _from_entries(entries: _Entries, inner: str, transpose: bool) -> _core.Code:
    shape, row, column, values = entries
    if len(shape) != 2 or not all(1 <= side <= _MOST_SIDE for side in shape):
        raise _core.Error(f"a matrix has two sides from 1 to {_MOST_SIDE:,}, not {shape}")
    for index, side in zip((row, column), shape, strict=True):
        if index.shape != values.shape or index.min(initial=0) < 0 or index.max(initial=0) >= side:
            raise _core.Error(f"the matrix has an index outside its shape {shape}")
    if transpose:
        shape, row, column = shape[::-1], column, row
    ones = as_bits(values, "matrix's entries") != 0
    row, column = row[ones], column[ones]
    ordered = column[np.lexsort((column, row))].tolist()
    ends = np.cumsum(np.bincount(row, minlength=shape[0])).tolist()
    constraints = [ordered[first:end] for first, end in zip([0, *ends], ends, strict=False)]
    return _core.Code.from_constraints(shape[1], constraints, inner)


def _positions(given: Iterable[int], kind: str, n: int) -> list[int]:
    positions = [int(position) for position in given]
    if not all(0 <= position < n for position in positions):
        raise _core.Error(f"{kind} positions must be from 0 to {n - 1}")
    return positions


def _leaving_out(
    code: _core.Code, punctured: Iterable[int] | None, shortened: Iterable[int] | None
) -> _core.Code:
    unsent = None if punctured is None else _positions(punctured, "punctured", code.length())
    if shortened is not None:
        return code.with_shortened(_positions(shortened, "shortened", code.length()), unsent)
    return code if unsent is None else code.with_punctured(unsent)


class Code:
    """A built-in code by name, a .tanner file, a matrix file, a NumPy array or a SciPy sparse matrix.

    With a matrix, `inner` makes each row a constraint of that inner code, and `transpose` reads it the other
    way round. `lift`, `table`, `origin`, `length` and `variable` say how to read a file, as on the command
    line. `punctured` replaces the positions that are left out of the words. `shortened` positions are always
    0, and leave the code. Both count in the matrix as given.
    """

    def __init__(
        self,
        source: PathLike | ArrayLike | Sparse,
        *,
        inner: PathLike | None = None,
        transpose: bool = False,
        lift: int | None = None,
        table: str | None = None,
        origin: int | None = None,
        length: int | None = None,
        variable: str | None = None,
        punctured: Iterable[int] | None = None,
        shortened: Iterable[int] | None = None,
    ) -> None:
        of_file = named(
            {"lift": lift, "table": table, "origin": origin, "length": length, "variable": variable}
        )
        if isinstance(source, str | os.PathLike):
            options = named({"inner": inner, "transpose": transpose}) | of_file
            self._inside = _core.Code.load(os.fspath(source), options)
        elif of_file:
            raise _core.Error(f"{next(iter(of_file))} says how to read a file, and is not for an array")
        else:
            self._inside = _from_entries(_entries_of(source), os.fspath(inner or "parity"), transpose)
        self._inside = _leaving_out(self._inside, punctured, shortened)

    @classmethod
    def make(
        cls,
        graph: str,
        inner: PathLike = "parity",
        seed: int = 0,
        *,
        punctured: Iterable[int] | None = None,
        shortened: Iterable[int] | None = None,
    ) -> "Code":
        """A construction, such as "grid:d=64,c=3" or "peg:n=2048,c=5,d=20"."""
        code = cls.__new__(cls)
        code._inside = _leaving_out(_core.Code.make(graph, os.fspath(inner), seed), punctured, shortened)
        return code

    def save(self, path: PathLike) -> None:
        """Writes a .tanner file."""
        self._inside.save(os.fspath(path))

    @property
    def n(self) -> int:
        """The variables, punctured ones included."""
        return self._inside.length()

    @property
    def transmitted(self) -> int:
        """The bits in a word."""
        return self._inside.transmitted_length()

    @property
    def k(self) -> int:
        """The bits in a message. It is worked out on first use."""
        return self._inside.dimension()

    @property
    def constraints(self) -> int:
        return self._inside.constraints()

    @property
    def edges(self) -> int:
        return self._inside.edges()

    @property
    def message_positions(self) -> NDArray[np.intp]:
        return np.array(self._inside.message_positions(), np.intp)

    @property
    def punctured(self) -> NDArray[np.intp]:
        return np.array(self._inside.punctured_positions(), np.intp)

    @property
    def remarks(self) -> list[str]:
        """What had to be guessed about the file, such as whether it counts from 0."""
        return self._inside.remarks()

    @cached_property
    def _encoder(self) -> _core.Encoder:
        return _core.Encoder(self._inside, {})

    @cached_property
    def _default_decoder(self) -> _core.Decoder:
        return _core.Decoder(self._inside, {})

    def __getstate__(self) -> dict[str, Any]:
        """The code goes as the text of a .tanner file, which every later release reads."""
        state = {
            key: value for key, value in vars(self).items() if key not in ("_encoder", "_default_decoder")
        }
        return state | {"_inside": self._inside.as_text()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _inside=_core.Code.from_text(state["_inside"], "the pickled code"))

    def __repr__(self) -> str:
        return f"<tannery.Code with {self.n} variables and {self.constraints} constraints>"
