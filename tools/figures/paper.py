"""Rewrites the tables and plots of docs/comparison.md. Usage: paper.py PROGRAM DOCS"""

import os
import sys
import tempfile
from pathlib import Path

import region
import scaling
from measure import INNER_DECODERS, LDPC_DECODERS, PARITY_DECODERS, Program, table
from pages import describe_machine, rewrite


def spielman_table(program: Program) -> str:
    graph = "spielman:k=1024"
    with tempfile.TemporaryDirectory() as folder:
        code = f"{folder}/spielman.tanner"
        program.run("make", "--graph", graph, "-o", code)
        decoders = ("spielman", "min-sum", "auto")
        return table(program, code, decoders, (0.005, 0.01, 0.02, 0.04), 10000).replace(code, graph)


def main(program: Program, docs: Path) -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})  # cores differ in speed
    same_words = [
        table(program, "expander-4096", INNER_DECODERS, (0.01, 0.02, 0.03, 0.04), 10000),
        table(program, "ldpc-2048", PARITY_DECODERS + LDPC_DECODERS, (0.001, 0.002, 0.004, 0.008), 10000),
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
