"""What users wait for besides the kernels: files, threads, short calls and awkward codes."""

import os
import statistics
import subprocess
import time
from pathlib import Path

from measure import Program
from pages import markdown

CODE = "expander-4096"


def run(*command: object) -> tuple[float, int]:
    """The seconds that a command takes, and its exit status."""
    start = time.perf_counter()
    done = subprocess.run([str(word) for word in command], capture_output=True, check=False)
    return time.perf_counter() - start, done.returncode


def seconds(*command: object) -> float:
    taken, status = run(*command)
    if status != 0:
        raise SystemExit(f"{command} exited with {status}")
    return taken


def speed(program: Program, code: str | Path, *options: object) -> float:
    return float(program.facts("bench", code, *options)["gbit_per_second"])


def files(program: Program, folder: Path) -> str:
    """`decode` of 1 GiB beside `dd`, alternating."""
    big, out = folder / "big", folder / "out"
    with big.open("wb") as file:
        for _ in range(1024):
            file.write(os.urandom(2048 * 201))  # the messages of 1 MiB of words
    program.run("encode", CODE, big, big)
    program.run("corrupt", CODE, big, big, "--bsc", 0.02)
    commands = {
        "`dd bs=1M`": ("dd", f"if={big}", f"of={out}", "bs=1M"),
        "`decode` at p = 0.02": (program.path, "decode", CODE, big, out),
    }
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(5):
        for name, command in commands.items():
            times[name].append(seconds(*command))
            out.unlink()
    big.unlink()
    return markdown(
        (f"1 GiB of `{CODE}`", "Seconds"),
        [(name, f"{statistics.median(each):.2f}") for name, each in times.items()],
    )


def commands(program: Program, folder: Path) -> str:
    """Time and memory of each command, at a usual size and at ten times it."""
    code, data, out = folder / "code.tanner", folder / "data", folder / "out"
    columns = []
    for scale in (1, 10):
        data.write_bytes(os.urandom(201 * 65536 * scale))
        graph = f"random:n={4096 * scale},c=3,d=64"
        steps: list[tuple[object, ...]] = [
            ("make", "--graph", graph, "--inner", "ebch:64,51", "-o", code),
            ("info", code),
            ("export", code, out),
            ("analyze", code, "--seconds", 1),
            ("encode", CODE, data, data),
            ("corrupt", CODE, data, data, "--bsc", 0.02),
            ("decode", CODE, data, data),
            ("extract", CODE, data, out),
            ("protect", data, data),
            ("recover", data, data),
            ("bench", CODE, "--words", 65536 * scale),
            ("simulate", CODE, "--bsc", 0.02, "--max-words", 65536 * scale),
        ]
        column = {}
        for step in steps:
            taken = seconds("time", "-f", "%M", "-o", folder / "memory", program.path, *step)
            column[step[0]] = f"{taken:.2f} s, {int((folder / 'memory').read_text()) / 1000:.0f} MB"
        columns.append(column)
    data.unlink()
    out.unlink()
    return markdown(
        ("Command", "Usual size", "Ten times it"),
        [(f"`{name}`", cell, columns[1][name]) for name, cell in columns[0].items()],
    )


def threads(program: Program) -> str:
    cores = sorted(os.sched_getaffinity(0))[:2]
    ratios = []
    for _ in range(5):
        alone = []
        for core in cores:
            os.sched_setaffinity(0, {core})
            alone.append(speed(program, CODE, "--bsc", 0.04, "--threads", 1))
        os.sched_setaffinity(0, cores)
        ratios.append(speed(program, CODE, "--bsc", 0.04, "--threads", 2) / statistics.mean(alone))
    return f"Two threads decode `{CODE}` at p = 0.04 {statistics.median(ratios):.2f} times as fast as one."


def shapes(program: Program, folder: Path) -> str:
    """Each row beside the first of its group, as the median of three alternating runs."""

    def random_code(n: int, c: int, d: int, inner: str) -> Path:
        return program.make(f"random:n={n},c={c},d={d}", inner, folder)

    noise = ("--bsc", 0.02)
    usual = (CODE, *noise)
    short, long = (random_code(1 << e, 3, 64, "ebch:64,51") for e in (14, 20))
    pairs: list[tuple[str, tuple[object, ...], tuple[object, ...]]] = [
        ("Calls of 64 words, beside one of all", (*usual, "--batch", 64, "--words", 16384), usual),
        ("Calls of 1 word, beside one of all", (*usual, "--batch", 1, "--words", 512), usual),
        *(
            (f"`--isa {isa}`, beside the automatic choice", (*usual, "--isa", isa), usual)
            for isa in program.run("list").splitlines()[-1].split()[:-1]
        ),
        (
            "n = 4000 beside 4096, with c = 4",
            (random_code(4000, 4, 64, "ebch:64,51"), *noise),
            (random_code(4096, 4, 64, "ebch:64,51"), *noise),
        ),
        (
            "`ebch:60,47` beside `ebch:64,51`",
            (random_code(4080, 3, 60, "ebch:60,47"), *noise),
            (random_code(4096, 3, 64, "ebch:64,51"), *noise),
        ),
        (
            "Parity checks of 30 beside 32",
            (random_code(4000, 6, 30, "parity"),),
            (random_code(4096, 6, 32, "parity"),),
        ),
        ("n = 2^20 beside 2^14, `iterated`", (long, "--words", 512), (short, "--words", 8192)),
        (
            "n = 2^20 beside 2^14, `deterministic`",
            (long, "--words", 128, "--decoder", "deterministic"),
            (short, "--words", 4096, "--decoder", "deterministic"),
        ),
    ]
    rows = []
    for name, *both in pairs:
        print(name, flush=True)
        runs = [
            [speed(program, str(code), *options, "--threads", 1) for code, *options in both] for _ in range(3)
        ]
        rows.append((name, f"{statistics.median(this / base for this, base in runs):.2g}"))
    return markdown(("Work", "Speed, as a ratio"), rows)
