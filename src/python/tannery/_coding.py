"""Encoding, decoding and extracting.

The last axis of an array is a word or a message: a value for each bit or, with `packed=True`, the uint8 of
`numpy.packbits`. Any axes before it are kept, and results come in the same form.
"""

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import Bytes, Option, Rows, named
from ._code import Code

_WORD_STATUS = np.dtype([("status", np.uint8), ("flips", np.uint32), ("rounds", np.uint32)], align=True)


class Status(IntEnum):
    """The first two mean that the word satisfies every constraint."""

    CLEAN = 0
    CORRECTED = 1
    FAILED = 2


class Decoded(NamedTuple):
    """The words, and for each its Status, the bits that changed, and its rounds."""

    words: Bytes
    status: NDArray[np.uint8]
    flips: NDArray[np.uint32]
    rounds: NDArray[np.uint32]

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

    def decode(self, words: ArrayLike, *, packed: bool = False, erasures: ArrayLike | None = None) -> Decoded:
        """`erasures` is shaped like `words`, with 1 for an unknown bit."""
        bits = self.code.transmitted
        received = Rows.of(words, bits, packed, "words")
        marks = None if erasures is None else Rows.of(erasures, bits, packed, "erasures")
        if marks is not None and marks.shape != received.shape:
            raise _core.Error(f"the erasures are for {marks.shape} words, but there are {received.shape}")
        decoded = received.room_for(bits)
        status = np.empty((len(decoded), 1), _WORD_STATUS)
        self._inside.decode(
            received.data, None if marks is None else marks.data, decoded, status.view(np.uint8)
        )
        each = status.reshape(received.shape)
        return Decoded(received.in_same_form(decoded, bits), each["status"], each["flips"], each["rounds"])


def decode(
    code: Code,
    words: ArrayLike,
    *,
    packed: bool = False,
    erasures: ArrayLike | None = None,
    **options: Option,
) -> Decoded:
    """Decoder(code, **options).decode(words, …). A word that is not decoded is no error: see `failed`."""
    return Decoder(code, **options).decode(words, packed=packed, erasures=erasures)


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
