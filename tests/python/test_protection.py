"""protect and recover, on buffers and on files."""

import errno
import gzip
import io
import os
import subprocess

import numpy as np
import pytest
import tannery

DATA = np.random.default_rng(1).bytes(1_000_000)
CONTAINER = tannery.protect(DATA)


class BadDisk(io.BytesIO):
    """A read that touches the bad bytes fails whole."""

    def __init__(self, content, bad, number=errno.EIO):
        super().__init__(content)
        self.bad, self.number = bad, number

    def read(self, size):
        if self.tell() < self.bad.stop and self.tell() + size > self.bad.start:
            raise OSError(self.number, os.strerror(self.number))
        return super().read(size)


class SlowSink(io.RawIOBase):
    content = b""

    def write(self, data):
        self.content += data[:99_999]
        return min(len(data), 99_999)


def test_buffers_come_back_and_damage_is_told():
    assert tannery.recover(tannery.protect(b""))[0] == b""
    assert tannery.recover(CONTAINER)[1].intact
    assert tannery.protect(np.frombuffer(DATA, np.uint8), threads=1) == CONTAINER
    damaged = bytearray(CONTAINER)
    damaged[600_000] ^= 0x11
    data, recovery = tannery.recover(damaged)
    assert (data == DATA, recovery.repaired_bits, recovery.whole, recovery.intact) == (True, 2, True, False)
    assert not tannery.recover(CONTAINER + DATA[:5000])[1].stands_for_input

    damaged[300_000:700_000] = bytes(400_000)
    data, recovery = tannery.recover(damaged)
    assert not recovery.whole and recovery.size == len(data) == len(DATA)
    wrong = np.frombuffer(data, np.uint8) != np.frombuffer(DATA, np.uint8)
    assert wrong.sum() == sum(wrong[part.start : part.stop].sum() for part in recovery.damaged) > 0


def test_the_program_reads_it_with_a_code_of_ones_own():
    container = tannery.protect(DATA[:9000], code=tannery.Code("product-4096"))
    command = [os.environ["TANNERY_PROGRAM"], "recover", "-", "-"]
    assert len(container) > 18_000
    assert subprocess.run(command, input=container, capture_output=True, check=True).stdout == DATA[:9000]


@pytest.mark.parametrize(("opener", "mode"), [(open, "wb"), (open, "ab"), (gzip.open, "wb")])
def test_files_are_written_from_where_they_stand(tmp_path, opener, mode):
    with opener(tmp_path / "out", mode) as sink:
        sink.write(b"before")
        assert tannery.recover_stream(io.BytesIO(CONTAINER), sink).intact
        sink.write(b"after")
    with opener(tmp_path / "out", "rb") as written:
        assert written.read() == b"before" + DATA + b"after"


def test_short_writes_lose_nothing():
    sink = SlowSink()
    assert tannery.protect_stream(io.BytesIO(DATA), sink) == len(CONTAINER)
    assert sink.content == CONTAINER


@pytest.mark.parametrize("bad", [range(512_100, 513_000), range(len(CONTAINER) - 10, 10**9)])
def test_unreadable_sectors_are_lost_bytes(bad):
    sink = io.BytesIO()
    recovery = tannery.recover_stream(BadDisk(CONTAINER, bad), sink)
    assert sink.getvalue() == DATA and recovery.stands_for_input and 0 < recovery.lost_bytes < 10_000


def test_errors_come_through():
    with pytest.raises(OSError, match="Input/output"):
        tannery.protect_stream(BadDisk(DATA, range(5, 6)), io.BytesIO())
    with pytest.raises(PermissionError):
        tannery.recover_stream(BadDisk(CONTAINER, range(5, 6), errno.EACCES))
    with pytest.raises(tannery.Error, match='"rb"'):
        tannery.protect_stream(io.StringIO("text"), io.BytesIO())
    with pytest.raises(tannery.Error, match="the input"):
        tannery.recover(DATA)
    with pytest.raises(tannery.Error, match="'seed' is not one of threads, isa"):
        tannery.protect(DATA, seed=1)
