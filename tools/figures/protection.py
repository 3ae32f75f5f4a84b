"""Rewrites the table beside par2 in docs/protection.md. Usage: protection.py PROGRAM DOCS"""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from measure import Program
from numpy.typing import NDArray
from pages import markdown, rewrite
from whole_jobs import run, seconds

MEBIBYTE = 1 << 20
SIZE = 32 * MEBIBYTE
Content = NDArray[np.uint8]
Damage = Callable[[Content], Content]  # it may change its argument
RANDOM = np.random.default_rng(1)


def flips(p: float) -> Damage:
    def damage(content: Content) -> Content:
        at = RANDOM.integers(0, content.size * 8, RANDOM.binomial(content.size * 8, p))
        np.bitwise_xor.at(content, at // 8, (1 << at % 8).astype(np.uint8))
        return content

    return damage


def bursts(length: int) -> Damage:
    def damage(content: Content) -> Content:
        for first in range(0, content.size, MEBIBYTE):
            content[first : first + length] = 0
        return content

    return damage


def hole(length: int) -> Damage:
    """Only in the file that holds the data."""

    def damage(content: Content) -> Content:
        if content.size >= SIZE:
            content[SIZE // 2 : SIZE // 2 + length] = 0
        return content

    return damage


def ends(content: Content) -> Content:
    length = content.size // 100
    content[:length] = content[-length:] = 0
    return content


def slips(content: Content) -> Content:
    """Deletes 3 bytes in each MiB, and inserts 5 elsewhere in it."""
    starts = np.arange(0, content.size, MEBIBYTE)
    content = np.delete(content, (starts[:, None] + np.arange(1000, 1003)).ravel().clip(max=content.size - 1))
    return np.insert(content, np.repeat(starts + MEBIBYTE // 2, 5).clip(max=content.size), 0)


DAMAGE: dict[str, Damage] = {
    "0.001% of bits flipped": flips(1e-5),
    "0.5% of bits flipped": flips(0.005),
    "1.5% of bits flipped": flips(0.015),
    "4 KiB lost in every MiB": bursts(4 << 10),
    "64 KiB lost in every MiB": bursts(64 << 10),
    "That, and 0.01% of bits flipped": lambda content: flips(1e-4)(bursts(64 << 10)(content)),
    "1% lost at each end": ends,
    "Bytes deleted and inserted in every MiB": slips,
    "2 MiB lost in one place": hole(2 * MEBIBYTE),
    "6 MiB lost in one place": hole(6 * MEBIBYTE),
}


def trials(stored: list[Path], repair: tuple[object, ...], result: Path, data: bytes) -> list[str]:
    """Damages all the stored files alike, each time from a clean copy."""
    clean = {path: path.read_bytes() for path in stored}
    cells = []
    for name, damage in DAMAGE.items():
        for path, content in clean.items():
            damage(np.frombuffer(content, np.uint8).copy()).tofile(path)
        taken, status = run(*repair)
        for backup in result.parent.glob("*.[0-9]"):  # par2 would find good blocks in these next time
            backup.unlink()
        cells.append(f"repaired in {taken:.2g} s" if status == 0 and result.read_bytes() == data else "lost")
        print(f"{repair[0]}: {name}: {cells[-1]}", flush=True)
    return cells


def main(program: Program, docs: Path) -> None:
    data = RANDOM.bytes(SIZE)
    with tempfile.TemporaryDirectory(dir="/dev/shm") as name:
        file, wrapped, out, index = (Path(name) / each for each in ("file", "wrapped", "out", "file.par2"))
        file.write_bytes(data)
        our_time = seconds(program.path, "protect", file, wrapped)
        added = wrapped.stat().st_size / SIZE - 1
        ours = [
            f"{added:.1%}",
            f"{our_time:.2g} s",
            *trials([wrapped], (program.path, "recover", wrapped, out), out, data),
        ]
        their_time = seconds("par2", "create", f"-r{round(100 * added)}", "-n1", index, file)
        extra = list(Path(name).glob("*.par2"))
        their_added = sum(path.stat().st_size for path in extra) / SIZE
        theirs = [
            f"{their_added:.1%}",
            f"{their_time:.2g} s",
            *trials([file, *extra], ("par2", "repair", index), file, data),
        ]
    rows = zip(["Added size", "Time to protect", *DAMAGE], ours, theirs, strict=True)
    rewrite(
        docs / "protection.md", {"par2": markdown((f"A file of {SIZE >> 20} MiB", "Tannery", "par2"), rows)}
    )


if __name__ == "__main__":
    main(Program(Path(sys.argv[1])), Path(sys.argv[2]))
