"""The speed of `auto` beside its best case: other inner codes, soft values and short calls."""

import os
from pathlib import Path

from measure import Program
from pages import markdown

PRODUCTS = (  # length of a line, inner code, p, words
    (128, "ebch:128,113", 0.01, 8192),
    (128, "ebch:128,99", 0.02, 2048),
    (128, "ebch:128,85", 0.03, 2048),
    (24, "golay:24", 0.05, 65536),
)
PUBLISHED = {
    "802.3an": "matrices/ieee8023an_2048.alist",
    "MacKay (1008,504)": "matrices/mackay_1008.alist",
    "AR4JA": "matrices/aff3ct_AR4JA_4096_8192.qc",
    "DVB-S2": "tables/dvbs2_64800_r1_2.txt --table addresses --length 64800",
}
WORK = (
    ("ldpc-2048", "--awgn 4"),
    ("802.3an", "--awgn 4"),
    ("802.3an", "--awgn 5.5"),
    ("MacKay (1008,504)", "--awgn 2.5"),
    ("DVB-S2", "--awgn 1.5 --words 256"),
    ("DVB-S2", "--awgn 1.5 --words 64 --batch 1"),
    ("AR4JA", "--bsc 0.06 --words 1024 --batch 64"),
    ("AR4JA", "--bsc 0.06 --words 1024 --batch 1"),
    ("MacKay (1008,504)", "--bsc 0.04 --words 8192 --batch 64"),
    ("MacKay (1008,504)", "--bsc 0.04 --words 2048 --batch 1"),
    ("expander-4096", "--bsc 0.02 --words 4096 --batch 1"),
)


def table(program: Program, folder: Path) -> str:
    work: list[tuple[str, list[object], str]] = [
        (
            f"Product of `{inner}`",
            [program.make(f"grid:d={d},c=2", inner, folder)],
            f"--bsc {p} --words {words}",
        )
        for d, inner, p, words in PRODUCTS
    ]
    published = os.environ.get("TANNERY_PUBLISHED")
    for name, options in WORK:
        if name not in PUBLISHED:
            work.append((f"`{name}`", [name], options))
        elif published:
            path, *reading = PUBLISHED[name].split()
            work.append((name, [Path(published) / path, *reading], options))
    rows = []
    for name, code, options in work:
        facts = program.facts("bench", *code, *options.split(), "--threads", 1)
        keys = ("call_seconds_median", "call_seconds_p99")
        times = ", ".join(f"{facts[key] * 1e6:,.0f}" for key in keys if key in facts)
        wrong = f"{facts['wrong']:,} of {facts['words']:,}"
        rows.append((name, f"`{options}`", f"{facts['gbit_per_second']:.2g}", wrong, times))
    return markdown(("Code", "`bench`", "Gbit/s", "Wrong words", "A call, in µs"), rows, labels=2)
