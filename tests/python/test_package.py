"""The Python package, as a user meets it."""

import doctest
import os
import signal
import threading
import time
import tracemalloc

import numpy as np
import pytest
import scipy.io
import scipy.sparse
import tannery

HAMMING = np.array([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
CODE = tannery.Code.make("grid:d=15,c=2", "hamming:15,11")


def noisy(code, shape, p):
    random = np.random.default_rng(1)
    messages = random.integers(0, 2, (*shape, code.k), np.uint8)
    sent = tannery.encode(code, messages)
    return messages, sent, sent ^ (random.random(sent.shape) < p)


def test_the_example_in_the_docstring():
    assert doctest.testmod(tannery) == (0, 5)


@pytest.mark.parametrize("shape", [(), (0,), (1,), (3000,), (2, 5)])
@pytest.mark.parametrize("packed", [False, True])
def test_round_trip(shape, packed):
    messages, sent, received = noisy(CODE, shape, 0)
    received[..., 7] ^= 1
    form = (lambda bits: np.packbits(bits, axis=-1)) if packed else (lambda bits: bits)
    assert np.array_equal(tannery.encode(CODE, form(messages), packed=packed), form(sent))
    result = tannery.decode(CODE, form(received), packed=packed)
    assert np.array_equal(result.words, form(sent))
    assert np.array_equal(result.status, np.full(shape, tannery.Status.CORRECTED))
    assert np.array_equal(result.flips, np.ones(shape))
    assert np.array_equal(tannery.extract(CODE, result.words, packed=packed), form(messages))


def test_any_layout_and_type_gives_the_same():
    _, _, received = noisy(CODE, (200,), 0.05)
    expected = tannery.decode(CODE, received)
    assert 0 < expected.failed.sum() < 200
    for words in (
        np.asfortranarray(received),
        np.repeat(received, 2, axis=1)[:, ::2],
        received != 0,
        received * 1.0,
        received.tolist(),
    ):
        assert np.array_equal(tannery.decode(CODE, words).words, expected.words)
    packed = np.packbits(received, axis=1)
    assert np.array_equal(tannery.decode(CODE, packed[::-1], packed=True).rounds[::-1], expected.rounds)
    assert np.array_equal(tannery.decode(CODE, packed.tobytes(), packed=True).rounds, expected.rounds)


def test_erasures_and_options():
    _, sent, _ = noisy(CODE, (10,), 0)
    marks = np.zeros_like(sent)
    marks[:, :20] = 1
    assert np.array_equal(tannery.decode(CODE, sent ^ marks, erasures=marks).words, sent)
    assert (
        tannery.Decoder(CODE, decoder="Dowling_Gao", max_rounds=0, threads=1)
        .decode(sent ^ marks)
        .failed.all()
    )


def test_contiguous_packed_words_are_not_copied():
    words = np.zeros((20000, 512), np.uint8)
    words.flags.writeable = False
    decoder = tannery.Decoder(tannery.Code("expander-4096"))
    tracemalloc.start()
    decoder.decode(words, packed=True)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert words.nbytes < peak < 1.2 * words.nbytes


def test_codes_from_arrays_and_files(tmp_path):
    sources = [
        HAMMING,
        HAMMING.tolist(),
        HAMMING != 0,
        scipy.sparse.csc_array(HAMMING),
        scipy.sparse.lil_matrix(HAMMING),
    ]
    for layout in ("csr", "csc", "coo"):
        sources.append(tmp_path / f"{layout}.npz")
        scipy.sparse.save_npz(sources[-1], scipy.sparse.csr_array(HAMMING).asformat(layout))
    sources += [tmp_path / "h.txt", tmp_path / "h.mtx", str(tmp_path / "h.tanner")]
    np.savetxt(sources[-3], HAMMING)
    scipy.io.mmwrite(sources[-2], scipy.sparse.coo_array(HAMMING))
    tannery.Code(HAMMING.T, transpose=True).save(sources[-1])
    for source in sources:
        generator = tannery.encode(tannery.Code(source), np.eye(4))
        assert np.array_equal(generator, np.hstack([np.eye(4), HAMMING[:, :4].T])), source
    assert tannery.encode(tannery.Code(HAMMING, punctured=[0]), [1, 0, 0, 0]).tolist() == [0, 0, 0, 1, 1, 0]


def test_options_say_how_to_read_a_file(tmp_path):
    (tmp_path / "rows").write_text("1 2 3\n3 4 5\n")
    guessed = tannery.Code(tmp_path / "rows", table="rows")
    assert guessed.n == 5 and "from 1" in guessed.remarks[0]
    told = tannery.Code(tmp_path / "rows", table="rows", origin=0, length=8)
    assert (told.n, told.remarks) == (8, [])
    np.savez(tmp_path / "two.npz", wide=HAMMING, tall=HAMMING.T)
    assert [tannery.Code(tmp_path / "two.npz", variable=name).n for name in ("wide", "tall")] == [7, 3]
    scipy.sparse.save_npz(tmp_path / "tall.npz", scipy.sparse.csr_array(HAMMING.T))
    assert [tannery.Code(tmp_path / "tall.npz", transpose=turned).n for turned in (False, True)] == [3, 7]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: tannery.Code("nothing"), "no such file"),
        (lambda: tannery.Code(HAMMING, origin=0), "origin says how to read a file"),
        (lambda: tannery.Code(HAMMING * 2), r"2 at \[0, 0\] of the matrix"),
        (lambda: tannery.Code(scipy.sparse.coo_array(([1, 1], ([0, 0], [1, 1])))), "twice|repeated"),
        (lambda: tannery.Code(HAMMING, inner="hamming:7,4"), "has length 7"),
        (lambda: tannery.decode(CODE, np.zeros((2, 29), np.uint8)), "is packed=True meant"),
        (lambda: tannery.decode(CODE, np.zeros((2, 29)), packed=True), "must be uint8"),
        (lambda: tannery.decode(CODE, np.full(225, -0.7)), "soft values"),
        (lambda: tannery.decode(CODE, np.full(225, 256)), "256 at"),
        (lambda: tannery.decode(CODE, np.zeros(225), erasures=np.zeros((2, 225))), "the erasures are for"),
        (lambda: tannery.decode(CODE, np.zeros(225), rounds=3), "'rounds' is not one of decoder, max-rounds"),
        (lambda: tannery.encode(CODE, np.full(16, 255, np.uint8), packed=True), "would be lost"),
        (lambda: tannery.simulate(CODE, bsc=float("nan")), "not nan"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(tannery.Error, match=cause):
        call()


def test_simulate_and_analyze():
    golay = tannery.Code(np.ones((1, 23)), inner="golay:23")
    rows = tannery.simulate(
        golay, weight=np.array([3, 4]), decoder=["iterated", "dowling-gao"], max_words=500
    )
    assert rows[["decoder", "p", "words", "undetected"]].tolist()[:2] == [
        ("iterated", 3, 500, 0),
        ("iterated", 4, 100, 100),
    ]
    assert rows["fer"].tolist() == [0, 1, 0, 1]
    report = tannery.analyze(golay, seconds=20, max_size=2)
    assert (report["inner_distance"], report["search"]["pattern"].shape) == (7, (4,))


@pytest.mark.parametrize(
    "call",
    [
        lambda code: tannery.decode(
            code,
            np.random.default_rng(1).bytes(512 * 200_000),
            packed=True,
            decoder="zhou-guo",
            max_rounds=2000,
        ),
        lambda code: tannery.simulate(code, bsc=0.01, max_words=10**12),
        lambda code: tannery.analyze(code, seconds=1000),
    ],
)
def test_another_thread_runs_and_its_ctrl_c_interrupts(call):
    """Each call would take many minutes."""
    timer = threading.Thread(target=lambda: (time.sleep(0.7), os.kill(os.getpid(), signal.SIGINT)))
    code = tannery.Code("expander-4096")
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        call(code)
    timer.join()
    signal.signal(signal.SIGINT, previous)
