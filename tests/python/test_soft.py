"""Soft values in NumPy arrays."""

import tracemalloc

import numpy as np
import pytest
import tannery

CODE = tannery.Code.make("peg:n=600,c=3,d=6")
SENT = tannery.encode(CODE, np.random.default_rng(1).integers(0, 2, (2, 20, CODE.k)))
VALUES = 1 - 2.0 * SENT + np.random.default_rng(2).normal(0, 0.65, SENT.shape)


@pytest.mark.parametrize(
    "values",
    [
        VALUES,
        VALUES.astype(np.float16),
        np.asfortranarray(VALUES, ">f4"),
        (VALUES * 20).astype(np.int8),
        (VALUES * 1000).astype(np.int16),
        (128 - VALUES * 20).astype(np.uint8),
        VALUES.tolist(),
    ],
)
def test_any_numbers_decode(values):
    result = tannery.decode_soft(CODE, values)
    assert np.array_equal(result.words, SENT)
    assert not result.failed.any()


def test_sense_scale_and_packing():
    result = tannery.decode_soft(CODE, -VALUES, negate=True, scale=4.7, packed=True, decoder="sum-product")
    assert np.array_equal(result.words, np.packbits(SENT, axis=-1))
    assert np.array_equal(result.flips, ((VALUES < 0) != SENT).sum(axis=-1))
    assert not tannery.Decoder(CODE, decoder="gradient").uses_magnitudes


@pytest.mark.parametrize("kind", [np.int8, np.float32])
def test_the_values_are_not_copied(kind):
    values = np.ones((4000, 600), kind)
    tracemalloc.start()
    tannery.decode_soft(CODE, values, packed=True)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < values.nbytes / 2


def test_bad_values_are_refused():
    values = np.ones((3000, 600))
    values[2500, 17] = np.nan
    with pytest.raises(tannery.Error, match="word 2500, position 17"):
        tannery.decode_soft(CODE, values)
    with pytest.raises(tannery.Error, match="last axis must be 600"):
        tannery.decode_soft(CODE, VALUES[..., 1:])
    with pytest.raises(tannery.Error, match="hard bits go to decode"):
        tannery.decode_soft(CODE, SENT)


def test_simulate_takes_decibels():
    points = tannery.simulate(CODE, awgn=[-1, 4], max_words=50)
    assert points["word_errors"].tolist() == [50, 0]
