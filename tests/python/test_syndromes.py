"""Syndromes, and linear programming against SciPy's exact solver."""

import itertools
import pickle

import numpy as np
import pytest
import scipy.optimize
import tannery


def regular_matrix(n, c, d):
    random = np.random.default_rng(1)
    band = np.kron(np.eye(n // d, dtype=np.uint8), np.ones(d, np.uint8))
    return np.vstack([random.permutation(band, axis=1) for _ in range(c)])


MATRIX = regular_matrix(300, 5, 10)  # 4 of its rows depend on the others
CODE = tannery.Code(MATRIX)


def test_a_key_is_reconciled():
    random = np.random.default_rng(1)
    keys = random.integers(0, 2, (3, 20, 300), np.uint8)
    errors = (random.random(keys.shape) < 0.01).astype(np.uint8)
    syndromes = tannery.syndrome(CODE, keys)
    assert np.array_equal(syndromes, keys @ MATRIX.T % 2)

    result = tannery.decode(CODE, keys ^ errors, syndromes=syndromes)
    assert np.array_equal(result.words, keys)
    assert np.array_equal(result.flips, errors.sum(axis=-1))
    assert result.nearest is None

    packed = np.packbits(keys ^ errors, axis=-1), tannery.syndrome(CODE, np.packbits(keys, -1), packed=True)
    result = tannery.decode(CODE, packed[0], syndromes=packed[1], packed=True, decoder="gradient")
    assert np.array_equal(result.words, np.packbits(keys, -1))

    found = tannery.decode_from_syndromes(CODE, tannery.syndrome(CODE, errors), decoder="lp")
    words, status, _, _ = found
    assert np.array_equal(words, errors)
    assert found.nearest.shape == status.shape
    assert pickle.loads(pickle.dumps(found)).nearest.all()


@pytest.mark.parametrize("decoder", ["auto", "min-sum", "sum-product", "lp", "gradient"])
def test_a_key_is_reconciled_from_soft_values(decoder):
    random = np.random.default_rng(1)
    keys = random.integers(0, 2, (40, 300))
    values = 1 - 2 * keys + random.normal(0, 0.42, keys.shape)
    result = tannery.decode_soft(CODE, values, syndromes=tannery.syndrome(CODE, keys), decoder=decoder)
    assert np.array_equal(result.words, keys)
    assert result.flips.any()


def test_bad_syndromes_are_refused():
    words = np.zeros((4, 300), np.uint8)
    with pytest.raises(tannery.Error, match="last axis must be 150"):
        tannery.decode(CODE, words, syndromes=words)
    with pytest.raises(tannery.Error, match=r"syndromes are for \(3,\) words"):
        tannery.decode(CODE, words, syndromes=words[:3, :150])
    with pytest.raises(tannery.Error, match="for parity codes"):
        tannery.syndrome(tannery.Code("product-1024"), np.zeros(1024))


def exact_optimum(matrix, syndrome):
    """Each corner of the wrong parity is cut off by an inequality."""
    cuts, limits = [], []
    for row, parity in zip(matrix, syndrome, strict=True):
        for corner in itertools.product((0, 1), repeat=int(row.sum())):
            if sum(corner) % 2 != parity:
                cuts.append(np.zeros(len(row)))
                cuts[-1][row == 1] = 2 * np.array(corner) - 1
                limits.append(sum(corner) - 1)
    return scipy.optimize.linprog(np.ones(matrix.shape[1]), np.array(cuts), limits, bounds=(0, 1)).fun


def test_lp_certifies_just_what_the_exact_optimum_allows():
    matrix = regular_matrix(30, 3, 5)
    errors = (np.random.default_rng(1).random((80, 30)) < 0.13).astype(np.uint8)
    syndromes = errors @ matrix.T % 2
    result = tannery.decode_from_syndromes(tannery.Code(matrix), syndromes, decoder="lp", max_rounds=3000)
    optima = np.array([exact_optimum(matrix, syndrome) for syndrome in syndromes])
    found = ~result.failed
    assert np.array_equal(result.nearest[found], (optima > result.flips - 1.0 + 1e-6)[found])
    assert not result.nearest[~found].any()
    assert result.nearest.sum() > 30
    assert (np.abs(optima - optima.round()) > 1e-6).any()
