"""Rewrites docs/performance.md and its chart. Usage: speed.py PROGRAM DOCS"""

import json
import os
import statistics
import sys
import tempfile
from pathlib import Path

import cases as other_cases
import peers
import whole_jobs
from matplotlib.figure import Figure
from measure import Program
from pages import describe_machine, markdown, rewrite
from peers import Case, Row


def cases() -> list[Case]:
    found = [Case("expander-4096", "expander-4096", 0.02), Case("ldpc-2048", "ldpc-2048", 0.002)]
    if not os.environ.get("TANNERY_PUBLISHED"):
        print("TANNERY_PUBLISHED does not name the folder of published codes, so they are skipped")
        return found
    matrices = Path(os.environ["TANNERY_PUBLISHED"]) / "matrices"
    ethernet, mackay = matrices / "ieee8023an_2048.alist", matrices / "mackay_1008.alist"
    return [
        found[0],
        Case("802.3an", ethernet, 0.002),
        Case("802.3an", ethernet, 0.008),
        Case("MacKay (1008,504)", mackay, 0.05),
    ]


def label(row: Row) -> str:
    speed = f"{row.gbit_per_second:.2g}"
    return f"{speed} ({row.errors} wrong)" if row.errors else speed


def chart(measured: dict[Case, list[Row]]) -> Figure:
    figure = Figure(
        figsize=(9, 0.3 * sum(len(rows) + 2 for rows in measured.values()) + 0.6), layout="constrained"
    )
    ratios = [len(rows) for rows in measured.values()]
    all_axes = figure.subplots(len(measured), sharex=True, height_ratios=ratios)
    for axes, (case, rows) in zip(all_axes, measured.items(), strict=True):
        colours = ["C0" if row.name.startswith("Tannery") else "0.7" for row in rows]
        bars = axes.barh([row.name for row in rows], [row.gbit_per_second for row in rows], color=colours)
        axes.bar_label(bars, [label(row) for row in rows], padding=3, fontsize=8)
        axes.set(xscale="log", xlim=(1e-4, 3e3))
        axes.set_title(f"{case.name} at p = {case.p}", loc="left", fontsize=10)
        axes.invert_yaxis()
    all_axes[-1].set_xlabel("Gbit/s on one core")
    return figure


def compare_builds(old: Program, new: Program) -> int:
    """Prints each case's ratio, the median of alternating runs. Returns 1 if one is over 10% slower."""
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    found = cases()
    work = [(case, "auto") for case in found] + [(found[0], name) for name in ("deterministic", "randomized")]
    slower = 0
    for case, decoder in work:
        options = (
            "bench",
            case.code,
            "--decoder",
            decoder,
            "--bsc",
            case.p,
            "--words",
            20000,
            "--threads",
            1,
            "--json",
        )
        pairs = [
            [json.loads(program.run(*options))["words_per_second"] for program in (old, new)]
            for _ in range(5)
        ]
        ratio = statistics.median(after / before for before, after in pairs)
        slower += ratio < 0.9
        print(
            f"{case.name:18} p = {case.p:<6} {decoder:14} {ratio:5.2f}{'  SLOWER' if ratio < 0.9 else ''}",
            flush=True,
        )
    return 1 if slower else 0


def main(program: Program, docs: Path) -> None:
    with tempfile.TemporaryDirectory(dir="/dev/shm") as name:
        folder = Path(name)
        sections = {"files": whole_jobs.files(program, folder), "threads": whole_jobs.threads(program)}
        sections["commands"] = whole_jobs.commands(program, folder)
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})  # cores differ in speed
        measured = {case: peers.measure(program, case, folder) for case in cases()}
        sections["cases"] = other_cases.table(program, folder)
        sections["shapes"] = whole_jobs.shapes(program, folder)
    table = [
        (
            f"{case.name}, p = {case.p}" if row is rows[0] else "",
            row.name,
            f"{row.gbit_per_second:.2g}",
            row.errors,
        )
        for case, rows in measured.items()
        for row in rows
    ]
    sections["peers"] = markdown(("Work", "Decoder", "Gbit/s", "Wrong words"), table, labels=2)
    sections["machine"] = describe_machine(program)
    rewrite(docs / "performance.md", sections)
    chart(measured).savefig(docs / "performance.png", dpi=90)


if __name__ == "__main__":
    if sys.argv[1] == "--compare":
        sys.exit(compare_builds(Program(Path(sys.argv[2])), Program(Path(sys.argv[3]))))
    main(Program(Path(sys.argv[1])), Path(sys.argv[2]))
