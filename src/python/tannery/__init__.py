"""Bulk decoding of expander, Tanner and LDPC codes.

>>> import numpy as np, tannery
>>> code = tannery.Code("expander-4096")
>>> words = tannery.encode(code, np.ones((3, code.k), np.uint8))
>>> words[1, :5] ^= 1
>>> tannery.decode(code, words).flips.tolist()
[0, 5, 0]
"""

from ._code import Code
from ._coding import (
    Decoded,
    Decoder,
    Status,
    decode,
    decode_from_syndromes,
    decode_soft,
    encode,
    extract,
    syndrome,
)
from ._core import Error
from ._core import version as __version__
from ._protection import Recovery, protect, protect_stream, recover, recover_stream
from ._studies import analyze, simulate

__all__ = [
    "Code",
    "Decoded",
    "Decoder",
    "Error",
    "Recovery",
    "Status",
    "__version__",
    "analyze",
    "decode",
    "decode_from_syndromes",
    "decode_soft",
    "encode",
    "extract",
    "protect",
    "protect_stream",
    "recover",
    "recover_stream",
    "simulate",
    "syndrome",
]
