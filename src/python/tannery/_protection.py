"""Data that repairs itself, in the format of the commands `protect` and `recover`.

The options of every call are `threads` and `isa`.
"""

import io
from dataclasses import dataclass
from functools import partial

from . import _core
from ._arrays import Option, named
from ._code import Code
from ._streams import Readable, SectorReader, Writable, Writer, read_from

Buffer = bytes | bytearray | memoryview


@dataclass(frozen=True)
class Recovery:
    """What `recover` found.

    `damaged` has the ranges of the output that no checksum proves right; bytes that were not recovered are
    zeros. With `end_missing` the data went on after `size`. The last three count in the container: flipped
    bits that were corrected, bytes that were missing, unreadable or destroyed, whether rebuilt or not, and
    bytes that the output does not stand for.
    """

    size: int
    damaged: tuple[range, ...]
    end_missing: bool
    repaired_bits: int
    lost_bytes: int
    foreign_bytes: int

    @property
    def whole(self) -> bool:
        """The output is the data that was protected."""
        return not self.damaged and not self.end_missing

    @property
    def stands_for_input(self) -> bool:
        """Only then may the output replace the input."""
        return self.whole and self.foreign_bytes == 0

    @property
    def intact(self) -> bool:
        """The input has no damage at all."""
        return self.stands_for_input and self.repaired_bits == 0 and self.lost_bytes == 0


def _as_file(buffer: Buffer) -> io.BytesIO:
    return io.BytesIO(buffer if isinstance(buffer, bytes) else memoryview(buffer).tobytes())


def protect_stream(source: Readable, sink: Writable, *, code: Code | None = None, **options: Option) -> int:
    """From one binary file to another, in bounded memory. Returns the size of the container."""
    inside = None if code is None else code._inside
    return _core.protect(partial(read_from, source), Writer(sink).write, inside, named(options))


def recover_stream(source: Readable, sink: Writable | None = None, **options: Option) -> Recovery:
    """Writes all that it can; without a sink it only checks. Unreadable sectors count as lost bytes."""
    writer = None if sink is None else Writer(sink)
    write, can_go_back = (writer.write, writer.can_go_back) if writer else (None, False)
    size, damaged, end_missing, bits, lost, foreign = _core.recover(
        SectorReader(source).read, write, can_go_back, named(options)
    )
    if writer:
        writer.move_to(size)
    return Recovery(
        size, tuple(range(first, end) for first, end in damaged), end_missing, bits, lost, foreign
    )


def protect(data: Buffer, *, code: Code | None = None, **options: Option) -> bytes:
    """The container. It holds `code`, if that is given in place of the format's own codes."""
    container = io.BytesIO()
    protect_stream(_as_file(data), container, code=code, **options)
    return container.getvalue()


def recover(container: Buffer, **options: Option) -> tuple[bytes, Recovery]:
    """The data, and what was found. Damage raises nothing: see `whole`."""
    data = io.BytesIO()
    recovery = recover_stream(_as_file(container), data, **options)
    return data.getvalue(), recovery
