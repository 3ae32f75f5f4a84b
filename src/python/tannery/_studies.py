"""Measuring error rates, and finding what a code is proved to correct."""

import csv
import json
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import Option, named
from ._code import Code

_COUNTS = ("words", "word_errors", "undetected", "failed", "bit_errors")
_RATES = ("fer", "fer_low", "fer_high", "ber", "ber_low", "ber_high", "mean_rounds")
_POINT = np.dtype(
    [("decoder", "U16"), ("p", float)]
    + [(name, np.int64) for name in _COUNTS]
    + [(name, float) for name in _RATES]
)


def simulate(
    code: Code,
    *,
    bsc: ArrayLike | None = None,
    bec: ArrayLike | None = None,
    weight: ArrayLike | None = None,
    awgn: ArrayLike | None = None,
    decoder: str | Sequence[str] = "auto",
    min_errors: int = 100,
    max_words: int = 1_000_000,
    **options: Option,
) -> NDArray[np.void]:
    """A structured array with a row for each decoder and level of one channel, and the columns of the CSV."""
    given = {
        name: levels
        for name, levels in (("bsc", bsc), ("bec", bec), ("weight", weight), ("awgn", awgn))
        if levels is not None
    }
    if len(given) != 1:
        raise _core.Error("simulate needs one of bsc, bec, weight and awgn")
    if min_errors < 0 or max_words < 1:
        raise _core.Error(f"min_errors must be from 0 and max_words from 1, not {min_errors} and {max_words}")
    channel, levels = given.popitem()
    decoders = decoder.split(",") if isinstance(decoder, str) else list(decoder)
    text = _core.simulate(
        code._inside,
        decoders,
        channel,
        np.ravel(np.asarray(levels, float)).tolist(),
        int(min_errors),
        int(max_words),
        named(options),
    )
    rows = csv.DictReader(text.splitlines())
    return np.array(
        [tuple(row[name] for name in ("decoder", "p", *_COUNTS, *_RATES)) for row in rows], _POINT
    )


def analyze(code: Code, *, seconds: float = 10, max_size: int = 24, **options: Option) -> dict[str, Any]:
    """The report of `tannery analyze --json`, with each list of variables as an array."""
    if not (0 <= seconds <= 1e6 and 1 <= max_size <= 4096):
        raise _core.Error(
            f"seconds must be from 0 to 1e6 and max_size from 1 to 4096, not {seconds} and {max_size}"
        )
    report: dict[str, Any] = json.loads(_core.analyze(code._inside, seconds, max_size, named(options)))
    report["search"]["pattern"] = np.array(report["search"]["pattern"], np.intp)
    for bracket in report["expansion"]:
        bracket["witness"] = np.array(bracket["witness"], np.intp)
    return report
