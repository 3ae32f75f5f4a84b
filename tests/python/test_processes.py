"""Objects that go to other processes, and threads that outlive the interpreter."""

import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import tannery

HAMMING = [[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]]


def test_a_used_code_and_decoder_can_be_pickled_without_their_files(tmp_path):
    np.savetxt(tmp_path / "inner", HAMMING)
    codes = [
        tannery.Code("product-1024"),
        tannery.Code(HAMMING, punctured=[0]),
        tannery.Code.make("peg:n=204,c=3,d=6", seed=5),
        tannery.Code.make("grid:d=7,c=2", tmp_path / "inner"),
    ]
    (tmp_path / "inner").unlink()
    for code in codes:
        sent = tannery.encode(code, np.eye(code.k))
        received = sent ^ (np.random.default_rng(1).random(sent.shape) < 0.05)
        for decoder in tannery.Decoder(code), tannery.Decoder(code, decoder="parallel-flip", max_rounds=1):
            copy = pickle.loads(pickle.dumps(decoder))
            assert np.array_equal(tannery.encode(copy.code, np.eye(code.k)), sent)
            assert all(map(np.array_equal, copy.decode(received), decoder.decode(received)))


def test_a_stored_pickle_opens():
    decoder = pickle.loads((Path(__file__).parent / "version_1_decoder.pickle").read_bytes())
    assert tannery.encode(decoder.code, [1, 0, 0, 0]).tolist() == [1, 0, 0, 0, 1, 1, 0]
    assert decoder.decode([1, 0, 0, 0, 0, 0, 0]).failed  # it has max_rounds=0


def test_the_interpreter_exits_quietly_under_daemon_threads():
    source = """
import io, threading, time, tannery
code = tannery.Code("ldpc-2048")
class Sink:
    def write(self, data):
        time.sleep(0.001)
def repeat(call):
    while True:
        call()
for call in (
    lambda: tannery.decode(code, bytes(256 * 2000), packed=True),
    lambda: tannery.Code("product-1024").k,
    lambda: tannery.simulate(code, bsc=0.001, max_words=10**12),
    lambda: tannery.protect_stream(io.BytesIO(b"data"), Sink()),
):
    threading.Thread(target=repeat, args=[call], daemon=True).start()
time.sleep(0.2)
"""
    for _ in range(2):  # it is a race
        result = subprocess.run([sys.executable, "-B", "-c", source], capture_output=True, text=True)
        assert (result.returncode, result.stderr) == (0, "")
