"""Rewrites the tables and plots of docs/comparison.md and docs/guarantees.md. Usage: paper.py PROGRAM DOCS"""

import os
import sys
import tempfile
from pathlib import Path

import region
import scaling
from measure import INNER_DECODERS, PARITY_DECODERS, Program, table
from pages import describe_machine, markdown, rewrite


def spielman_table(program: Program) -> str:
    graph = "spielman:k=1024"
    with tempfile.TemporaryDirectory() as folder:
        code = f"{folder}/spielman.tanner"
        program.run("make", "--graph", graph, "-o", code)
        decoders = ("spielman", "min-sum", "auto")
        return table(program, code, decoders, (0.005, 0.01, 0.02, 0.04), 1024).replace(code, graph)


def radii_table(program: Program) -> str:
    rows = []
    for line in program.run("list").split("\n\n")[0].splitlines()[1:]:
        code = line.split()[0]
        facts = program.facts("analyze", code, "--seconds", 3)
        best = max(facts["guarantees"], key=lambda each: (each["errors"], each["decoder"] == "auto"))
        if best["decoder"] != "auto":
            facts = program.facts(
                "analyze", code, "--seconds", 3, "--decoder", best["decoder"], *best["options"].split()
            )
        speed = program.bench(code, best["decoder"], best["errors"] / facts["n"], (1 << 27) // facts["n"])
        rows.append(
            (
                f"`{code}`",
                f"`{best['decoder']}`",
                best["errors"],
                facts["search"]["weight"],
                f"{speed.gbit_per_second:.2g}",
            )
        )
    return markdown(("Code", "Decoder", "Proved radius", "Lightest defeat", "Gbit/s"), rows, labels=2)


def main(program: Program, docs: Path) -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})  # cores differ in speed
    rewrite(docs / "guarantees.md", {"radii": radii_table(program)})
    inner = (*INNER_DECODERS, "zhou-guo-search", "gmd", "anchor", "auto")
    parity = (*PARITY_DECODERS, "chen", "gallager-b", "gradient", "min-sum", "sum-product", "lp", "auto")
    same_words = [
        table(program, "expander-4096", inner, (0.01, 0.02, 0.03, 0.04), 2048),
        table(program, "product-4096", ("iterated", "chase", "auto"), (2.5, 4, 6), 256, "awgn"),
        table(program, "ldpc-2048", parity, (0.001, 0.002, 0.004, 0.008), 2048),
        table(program, "ldpc-2048", ("min-sum", "sum-product", "lp", "auto"), (3.5, 4, 6), 512, "awgn"),
        spielman_table(program),
    ]
    measured = [scaling.measure(program, family) for family in scaling.FAMILIES]
    costs = [
        scaling.table(family, *result) for family, result in zip(scaling.FAMILIES, measured, strict=True)
    ]

    sections = {
        "machine": describe_machine(program),
        "same words": "\n\n".join(same_words),
        "scaling": "\n\n".join(costs),
    }
    rewrite(docs / "comparison.md", sections)
    scaling.plot([result[0] for result in measured]).savefig(docs / "scaling.png", dpi=90)
    region.plot().savefig(docs / "region.png", dpi=90)


if __name__ == "__main__":
    main(Program(Path(sys.argv[1])), Path(sys.argv[2]))
