"""Time against n, on random graphs and on Spielman's codes."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

from matplotlib.figure import Figure
from measure import INNER_DECODERS, PARITY_DECODERS, Program

EXPONENTS = range(12, 21, 2)


@dataclass(frozen=True)
class Family:
    graph: str  # with {n} for the length, or {k} for a quarter of it
    inner: str
    p: float
    decoders: tuple[str, ...]

    @property
    def title(self) -> str:
        return f"{self.graph.format(n='N', k='N/4')}, {self.inner}, p = {self.p}"


FAMILIES = (
    Family("random:n={n},c=3,d=64", "ebch:64,51", 0.01, INNER_DECODERS),
    Family("random:n={n},c=6,d=16", "parity", 0.001, PARITY_DECODERS),
    Family("spielman:k={k}", "parity", 0.005, ("spielman",)),
)

# For each decoder, the nanoseconds that a bit takes at each n.
Costs = dict[str, list[float]]


def measure(program: Program, family: Family) -> tuple[Costs, dict[str, str]]:
    """The costs, and how many of each decoder's words were wrong."""
    costs: Costs = {decoder: [] for decoder in family.decoders}
    wrong = dict.fromkeys(family.decoders, 0)
    total = 0
    with tempfile.TemporaryDirectory() as folder:
        for exponent in EXPONENTS:
            code = Path(folder) / f"n={1 << exponent}.tanner"
            graph = family.graph.format(n=1 << exponent, k=1 << (exponent - 2))
            program.run("make", "--graph", graph, "--inner", family.inner, "-o", code)
            words = max(512, 1 << (27 - exponent))
            total += words
            for decoder in family.decoders:
                result = program.bench(code, decoder, family.p, words)
                costs[decoder].append(1 / result.gbit_per_second)
                wrong[decoder] += result.wrong
    return costs, {decoder: f"{count:,} of {total:,}" for decoder, count in wrong.items()}


def table(family: Family, costs: Costs, wrong: dict[str, str]) -> str:
    lines = [
        f"| {family.title} | " + " | ".join(f"2^{exponent}" for exponent in EXPONENTS) + " | Wrong words |",
        "| --- |" + " ---: |" * (len(EXPONENTS) + 1),
    ]
    for decoder, row in costs.items():
        lines.append(
            f"| `{decoder}` | " + " | ".join(f"{cost:.2f}" for cost in row) + f" | {wrong[decoder]} |"
        )
    return "\n".join(lines)


def plot(all_costs: list[Costs]) -> Figure:
    figure = Figure(figsize=(14, 4.4), layout="constrained")
    lengths = [1 << exponent for exponent in EXPONENTS]
    decoders = dict.fromkeys(decoder for family in FAMILIES for decoder in family.decoders)
    colours = {name: f"C{i}" for i, name in enumerate(decoders)}
    for index, (family, costs) in enumerate(zip(FAMILIES, all_costs, strict=True)):
        axes = figure.add_subplot(1, len(FAMILIES), index + 1)
        for decoder, row in costs.items():
            times = [cost * n / 1000 for cost, n in zip(row, lengths, strict=True)]
            axes.plot(lengths, times, marker="o", label=decoder, color=colours[decoder])
        fastest = min(row[0] for row in costs.values())
        axes.plot(lengths, [fastest * n / 1000 for n in lengths], "k:", label="proportional to n")
        axes.set_xscale("log", base=2)
        axes.set_yscale("log")
        axes.set(title=family.title, xlabel="n", ylabel="microseconds a word, one core")
        axes.grid(alpha=0.3)
        axes.legend()
    return figure
