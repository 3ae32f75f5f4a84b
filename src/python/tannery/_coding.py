"""Encoding, decoding and extracting.

The last axis of an array is a word or a message: a value for each bit or, with `packed=True`, the uint8 of
`numpy.packbits`. Any axes before it are kept, and results come in the same form.
"""

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import Bytes, Option, Rows, as_soft_values, named
from ._code import Code

_WORD_STATUS = np.dtype([("status", np.uint8), ("flips", np.uint32), ("rounds", np.uint32)], align=True)


class Status(IntEnum):
    """The first two mean that the word satisfies every constraint."""

    CLEAN = 0
    CORRECTED = 1
    FAILED = 2


class _Fields(NamedTuple):
    words: Bytes
    status: NDArray[np.uint8]
    flips: NDArray[np.uint32]
    rounds: NDArray[np.uint32]


class Decoded(_Fields):
    """The words, and for each its Status, the bits that changed, and its rounds.

    From `lp`, `nearest` says where it is proved that no codeword is nearer. It is not part of the tuple.
    """

    nearest: NDArray[np.bool_] | None = None

    @property
    def failed(self) -> NDArray[np.bool_]:
        return np.asarray(self.status == Status.FAILED)


class Decoder:
    """Keeps its memory between calls. Options are those of the command line, as in max_rounds=5."""

    def __init__(self, code: Code, **options: Option) -> None:
        self.code = code
        self._options = named(options)
        self._set_up()

    def _set_up(self) -> None:
        self._inside = (
            _core.Decoder(self.code._inside, self._options) if self._options else self.code._default_decoder
        )

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_inside"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._set_up()

    @property
    def uses_magnitudes(self) -> bool:
        """False if `decode_soft` makes use of the signs alone."""
        return self._inside.uses_magnitudes()

    def decode(
        self,
        words: ArrayLike,
        *,
        packed: bool = False,
        erasures: ArrayLike | None = None,
        syndromes: ArrayLike | None = None,
    ) -> Decoded:
        """`erasures` is shaped like `words`, with 1 for an unknown bit.

        With `syndromes`, each word of a parity code is decoded to one that has its syndrome.
        """
        return self._run("words", Rows.of(words, self.code.transmitted, packed, "words"), erasures, syndromes)

    def decode_soft(
        self,
        values: ArrayLike,
        *,
        negate: bool = False,
        scale: float | None = None,
        packed: bool = False,
        syndromes: ArrayLike | None = None,
    ) -> Decoded:
        """Positive means 0, and 0 is unknown; but in uint8, 0 is surely 0, 255 surely 1 and 128 unknown.

        A value times `scale` is ln P(0)/P(1); by default that is estimated from each word. `packed` is for
        the result and the syndromes. Contiguous int8, uint8 and float32 are not copied.
        """
        if scale is not None and not 0 < scale < np.inf:
            raise _core.Error(f"the scale must be positive and finite, not {scale}")
        array = as_soft_values(values, self.code.transmitted)
        rows = Rows(array.reshape(-1, array.shape[-1]).view(np.uint8), array.shape[:-1], packed)
        try:
            return self._run(array.dtype.name, rows, None, syndromes, bool(negate), scale or 0)
        except _core.Error:
            bad = np.argwhere(np.isnan(array))
            if not len(bad):
                raise
        word = np.ravel_multi_index(bad[0], array.shape) // array.shape[-1]
        raise _core.Error(f"word {word}, position {bad[0][-1]}: the value is NaN; an unknown bit is 0")

    def decode_from_syndromes(
        self, syndromes: ArrayLike, *, packed: bool = False, erasures: ArrayLike | None = None
    ) -> Decoded:
        """Its `words` are errors that have these syndromes."""
        return self._run(
            "syndromes", Rows.of(syndromes, self.code.constraints, packed, "syndromes"), erasures, None
        )

    def _run(
        self,
        kind: str,
        given: Rows,
        erasures: ArrayLike | None,
        syndromes: ArrayLike | None,
        negate: bool = False,
        scale: float = 0,
    ) -> Decoded:
        def beside(array: ArrayLike | None, bits: int, what: str) -> Bytes | None:
            if array is None:
                return None
            rows = Rows.of(array, bits, given.packed, what)
            if rows.shape != given.shape:
                raise _core.Error(f"the {what} are for {rows.shape} words, but there are {given.shape}")
            return rows.data

        bits = self.code.transmitted
        marks = beside(erasures, bits, "erasures")
        wanted = beside(syndromes, self.code.constraints, "syndromes")
        decoded = given.room_for(bits)
        status = np.empty((len(decoded), 1), _WORD_STATUS)
        nearest = given.room_for(1) if self._inside.certifies() else None
        self._inside.decode(
            kind, given.data, decoded, marks, wanted, status.view(np.uint8), nearest, negate, scale
        )
        each = status.reshape(given.shape)
        result = Decoded(given.in_same_form(decoded, bits), each["status"], each["flips"], each["rounds"])
        if nearest is not None:
            result.nearest = nearest.reshape(given.shape).astype(np.bool_)
        return result


def decode(
    code: Code,
    words: ArrayLike,
    *,
    packed: bool = False,
    erasures: ArrayLike | None = None,
    syndromes: ArrayLike | None = None,
    **options: Option,
) -> Decoded:
    """Decoder(code, **options).decode(words, …). A word that is not decoded is no error: see `failed`."""
    return Decoder(code, **options).decode(words, packed=packed, erasures=erasures, syndromes=syndromes)


def decode_soft(
    code: Code,
    values: ArrayLike,
    *,
    negate: bool = False,
    scale: float | None = None,
    packed: bool = False,
    syndromes: ArrayLike | None = None,
    **options: Option,
) -> Decoded:
    """Decoder(code, **options).decode_soft(values, …)."""
    return Decoder(code, **options).decode_soft(
        values, negate=negate, scale=scale, packed=packed, syndromes=syndromes
    )


def decode_from_syndromes(
    code: Code,
    syndromes: ArrayLike,
    *,
    packed: bool = False,
    erasures: ArrayLike | None = None,
    **options: Option,
) -> Decoded:
    """Decoder(code, **options).decode_from_syndromes(syndromes, …)."""
    return Decoder(code, **options).decode_from_syndromes(syndromes, packed=packed, erasures=erasures)


def syndrome(code: Code, words: ArrayLike, *, packed: bool = False, **options: Option) -> Bytes:
    """For a parity code: a bit for each row of its matrix. The options are `threads` and `isa`."""
    former = _core.SyndromeFormer(code._inside, named(options))
    rows = Rows.of(words, code.transmitted, packed, "words")
    syndromes = rows.room_for(code.constraints)
    former.compute(rows.data, syndromes)
    return rows.in_same_form(syndromes, code.constraints)


def _encoder_for(code: Code, options: dict[str, Option]) -> _core.Encoder:
    return _core.Encoder(code._inside, named(options)) if options else code._encoder


def encode(code: Code, messages: ArrayLike, *, packed: bool = False, **options: Option) -> Bytes:
    """Messages of k bits to codewords. The options are `threads` and `isa`."""
    rows = Rows.of(messages, code.k, packed, "messages")
    words = rows.room_for(code.transmitted)
    _encoder_for(code, options).encode(rows.data, words)
    return rows.in_same_form(words, code.transmitted)


def extract(code: Code, words: ArrayLike, *, packed: bool = False, **options: Option) -> Bytes:
    """Codewords to their messages. It does not check that they are codewords."""
    rows = Rows.of(words, code.transmitted, packed, "words")
    messages = rows.room_for(code.k)
    _encoder_for(code, options).extract(rows.data, messages)
    return rows.in_same_form(messages, code.k)
