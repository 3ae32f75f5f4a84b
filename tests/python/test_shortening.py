"""Codes with positions that are always 0."""

import pickle

import numpy as np
import pytest
import tannery

MATRIX = np.array([[1, 1, 0, 1, 0, 1, 0], [0, 1, 1, 0, 0, 0, 1], [1, 0, 1, 0, 1, 0, 0]])


def test_both_lists_count_in_the_matrix_as_given():
    code = tannery.Code(MATRIX, shortened=[0, 3], punctured=[5])
    for each in (code, pickle.loads(pickle.dumps(code))):
        assert (each.n, each.transmitted, each.k, each.constraints) == (5, 4, 2, 3)
        assert each.punctured.tolist() == [3]
        assert tannery.encode(each, [1, 0]).tolist() == [1, 0, 0, 1]


def test_a_construction_is_shortened_too():
    assert tannery.Code.make("peg:n=96,c=3,d=6", shortened=range(10)).transmitted == 86


def test_positions_must_be_in_the_matrix():
    with pytest.raises(tannery.Error, match="shortened positions must be from 0 to 6"):
        tannery.Code(MATRIX, shortened=[-1])
