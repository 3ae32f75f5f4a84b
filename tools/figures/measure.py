"""Runs the program. The words of `bench` do not depend on the decoder, so all decoders get the same ones."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

INNER_DECODERS = ("deterministic", "randomized", "iterated", "parallel-flip", "dowling-gao", "zhou-guo")
PARITY_DECODERS = ("parallel-flip", "sipser-spielman", "viderman")


@dataclass(frozen=True)
class Result:
    wrong: int
    gbit_per_second: float


@dataclass(frozen=True)
class Program:
    path: Path

    def run(self, *arguments: object) -> str:
        done = subprocess.run([self.path, *map(str, arguments)], capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise SystemExit(done.stderr)
        return done.stdout

    def facts(self, *arguments: object) -> dict[str, Any]:
        return dict(json.loads(self.run(*arguments, "--json")))

    def bench(self, code: str | Path, decoder: str, level: float, words: int, channel: str = "bsc") -> Result:
        options = ["--decoder", decoder, f"--{channel}", level, "--words", words, "--threads", 1]
        facts = self.facts("bench", code, *options)
        print(f"{Path(code).name} {decoder} at {level}: {facts['gbit_per_second']:.3g} Gbit/s", flush=True)
        return Result(facts["wrong"], facts["gbit_per_second"])

    def make(self, graph: str, inner: str, folder: Path) -> Path:
        path = folder / f"{graph} {inner}.tanner"
        self.run("make", "--graph", graph, "--inner", inner, "-o", path)
        return path


def table(
    program: Program,
    code: str,
    decoders: tuple[str, ...],
    noise: tuple[float, ...],
    words: int,
    channel: str = "bsc",
) -> str:
    """Markdown, with a row for each decoder and a column for each level of noise."""
    lines = [
        f"| `{code}`, {words:,} words | "
        + " | ".join(f"p = {p}" if channel == "bsc" else f"{p} dB" for p in noise)
        + " |",
        "| --- |" + " ---: |" * len(noise),
    ]
    for decoder in decoders:
        results = [program.bench(code, decoder, p, words, channel) for p in noise]
        cells = [f"{result.wrong:,} wrong, {result.gbit_per_second:.2g}" for result in results]
        lines.append(f"| `{decoder}` | " + " | ".join(cells) + " |")
    return "\n".join(lines)
