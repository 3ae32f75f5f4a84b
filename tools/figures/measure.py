"""Runs the program. The words of `bench` do not depend on the decoder, so all decoders get the same ones."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

INNER_DECODERS = ("deterministic", "randomized", "iterated", "parallel-flip", "dowling-gao", "zhou-guo", "zhou-guo-search")
PARITY_DECODERS = ("parallel-flip", "sipser-spielman", "viderman", "chen")
LDPC_DECODERS = ("gallager-b", "gradient", "min-sum", "auto")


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

    def bench(self, code: str | Path, decoder: str, p: float, words: int) -> Result:
        options = ["--decoder", decoder, "--bsc", p, "--words", words, "--threads", 1, "--json"]
        facts = json.loads(self.run("bench", code, *options))
        print(f"{Path(code).name} {decoder} p={p}: {facts['gbit_per_second']:.3g} Gbit/s", flush=True)
        return Result(facts["wrong"], facts["gbit_per_second"])


def table(
    program: Program, code: str, decoders: tuple[str, ...], noise: tuple[float, ...], words: int
) -> str:
    """Markdown, with a row for each decoder and a column for each p."""
    lines = [
        f"| `{code}`, {words:,} words | " + " | ".join(f"p = {p}" for p in noise) + " |",
        "| --- |" + " ---: |" * len(noise),
    ]
    for decoder in decoders:
        results = [program.bench(code, decoder, p, words) for p in noise]
        cells = [f"{result.wrong:,} wrong, {result.gbit_per_second:.2g}" for result in results]
        lines.append(f"| `{decoder}` | " + " | ".join(cells) + " |")
    return "\n".join(lines)
