"""Between the arrays and options that users have, and those that the library takes."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._core import Error

Bytes = NDArray[np.uint8]
Option = str | int | float | Fraction | os.PathLike[str] | None


def named(options: Mapping[str, Option]) -> dict[str, str]:
    """As text. None leaves an option out."""
    return {
        key: str(int(value) if isinstance(value, bool) else value)
        for key, value in options.items()
        if value is not None
    }


def as_bits(values: NDArray[Any], what: str) -> Bytes:
    """Refuses anything but 0 and 1, naming the first other value."""
    if values.dtype.kind not in "biuf":
        raise Error(f"the {what} must be numbers, not {values.dtype}")
    if values.dtype == np.uint8 and values.max(initial=0) <= 1:
        return values
    bad = np.argwhere((values != 0) & (values != 1))
    if len(bad):
        value = values[tuple(bad[0])]
        hint = "; soft values go to decode_soft" if values.dtype.kind == "f" or value < 0 else ""
        raise Error(f"{value} at {bad[0].tolist()} of the {what} is not 0 or 1{hint}")
    return values.astype(np.uint8)


def as_soft_values(given: ArrayLike, length: int) -> NDArray[Any]:
    """Contiguous int8, uint8 or float32, which is `given` itself if that is so already."""
    values = np.asarray(given)
    if values.dtype.kind not in "iuf":
        raise Error(f"soft values must be integers or floats, not {values.dtype}")
    if values.shape[-1:] != (length,):
        raise Error(f"the soft values have the shape {values.shape}, but their last axis must be {length}")
    if values.dtype.kind == "u" and values.dtype != np.uint8:
        raise Error(f"soft values of {values.dtype} have no signs; use uint8, where 128 is unknown")
    if values.dtype == np.uint8 and values.flat[:length].max(initial=0) <= 1 and values.max(initial=0) == 1:
        raise Error("the uint8 values are all 0 or 1, which both mean surely 0; hard bits go to decode")
    with np.errstate(over="ignore"):
        return np.ascontiguousarray(values, values.dtype if values.itemsize == 1 else np.float32)


@dataclass(frozen=True)
class Rows:
    """Words or messages as contiguous packed rows, and the form in which they came."""

    data: Bytes
    shape: tuple[int, ...]
    packed: bool

    @staticmethod
    def of(given: ArrayLike, bits: int, packed: bool, what: str) -> "Rows":
        size = (bits + 7) // 8
        if packed and isinstance(given, bytes | bytearray | memoryview):
            if memoryview(given).nbytes % size != 0:
                raise Error(f"{memoryview(given).nbytes} bytes is not a whole number of {size}-byte {what}")
            given = np.frombuffer(given, np.uint8).reshape(-1, size)
        array = np.asarray(given)
        wanted = size if packed else bits
        if array.shape[-1:] != (wanted,):
            other = (bits,) if packed else (size,)
            hint = f"; is packed={not packed} meant?" if array.shape[-1:] == other else ""
            raise Error(
                f"the {what} have the shape {array.shape}, but their last axis must be {wanted}{hint}"
            )
        if packed and array.dtype != np.uint8:
            raise Error(f"packed {what} must be uint8, not {array.dtype}")
        data = array if packed else np.packbits(as_bits(array, what), axis=-1)
        return Rows(np.ascontiguousarray(data).reshape(-1, size), array.shape[:-1], packed)

    def room_for(self, bits: int) -> Bytes:
        return np.empty((len(self.data), (bits + 7) // 8), np.uint8)

    def in_same_form(self, data: Bytes, bits: int) -> Bytes:
        result = data if self.packed else np.unpackbits(data, axis=-1, count=bits)
        return result.reshape(*self.shape, result.shape[-1])
