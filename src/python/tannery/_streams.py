"""Binary file objects as the library reads and writes them."""

import errno
import fcntl
import io
import os
from typing import Any, Protocol, cast

from ._core import Error

_SECTOR = 512


class Readable(Protocol):
    def read(self, size: int, /) -> bytes | None: ...


class Writable(Protocol):
    def write(self, data: bytes, /) -> int | None: ...


def read_from(file: Readable, size: int) -> bytes:
    data = file.read(size)
    if data is None:
        raise BlockingIOError(errno.EAGAIN, "the source is non-blocking, and has no bytes ready")
    if isinstance(data, str):
        raise Error('the source gives text; open it with "rb"')
    return bytes(memoryview(data))


class SectorReader:
    """Reads on past the sectors that give an I/O error, if the file can seek."""

    def __init__(self, file: Readable) -> None:
        self._file = cast(Any, file)
        self._seekable = hasattr(file, "seekable") and file.seekable()
        self._position: int = self._file.tell() if self._seekable else 0
        self._careful_until = 0  # the end of a long read that failed

    def read(self, size: int) -> bytes | int:
        """The next bytes, or the number of unreadable ones that it has skipped."""
        in_sector = min(size, _SECTOR - self._position % _SECTOR)
        wanted = in_sector if self._position < self._careful_until else size
        try:
            data = read_from(self._file, wanted)
        except OSError as error:
            if error.errno != errno.EIO or not self._seekable:
                raise
            # One bad sector may fail a long read, so go over that stretch a sector at a time.
            self._careful_until = max(self._careful_until, self._position + wanted)
            self._file.seek(0, os.SEEK_END)
            lost: int = 0 if wanted > in_sector else max(min(wanted, self._file.tell() - self._position), 0)
            self._position += lost
            self._file.seek(self._position)
            return self.read(size) if wanted > in_sector else lost or b""
        self._position += len(data)
        return data


def _leaves_zeros(file: Writable) -> bool:
    """Whether it takes any offset from where it stands, and reads as zeros where nothing was written."""
    if isinstance(file, io.BytesIO):
        with file.getbuffer() as content:
            return file.tell() >= content.nbytes
    raw = getattr(file, "raw", file) if isinstance(file, io.BufferedWriter | io.BufferedRandom) else file
    if not isinstance(raw, io.FileIO) or not isinstance(file, io.IOBase) or not os.path.isfile(raw.fileno()):
        return False
    return not fcntl.fcntl(raw, fcntl.F_GETFL) & os.O_APPEND and file.tell() >= os.fstat(raw.fileno()).st_size


class Writer:
    """Offsets count from where the file stood."""

    def __init__(self, file: Writable) -> None:
        self._file = cast(Any, file)
        self.can_go_back = _leaves_zeros(file)
        self._start = self._file.tell() if self.can_go_back else 0

    def move_to(self, offset: int) -> None:
        if self.can_go_back:
            self._file.seek(self._start + offset)

    def write(self, offset: int, data: bytes) -> None:
        self.move_to(offset)
        while data:
            written = self._file.write(data)
            if not written and isinstance(self._file, io.RawIOBase):
                raise BlockingIOError(errno.EAGAIN, "the sink is non-blocking, and takes no bytes now")
            data = data[written:] if isinstance(self._file, io.RawIOBase) else b""
