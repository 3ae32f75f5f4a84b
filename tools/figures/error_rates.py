"""Rewrites docs/error-rates.md and its plot. Usage: error_rates.py PROGRAM DOCS MATRICES"""

import csv
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from measure import Program
from pages import markdown, rewrite
from words import Words

POINTS = (  # name, file, levels, words
    ("IEEE 802.3an", "ieee8023an_2048.alist", "0.004,0.008", 1_000_000),
    ("MacKay (1008,504)", "mackay_1008.alist", "0.04,0.05", 1_000_000),
    ("Wi-Fi (648,540)", "aff3ct_WIFI_540_648.alist", "0.004", 1_000_000),
    ("WiMAX (576,288)", "sionna_wimax_576_0.5.alist", "0.05", 1_000_000),
    ("CCSDS C2", "ccsds_C2_Alist.a", "0.007", 50_000),
    ("DVB-S2, rate 1/2", "../tables/dvbs2_64800_r1_2.txt --table addresses --length 64800", "0.08", 1000),
    ("5G, base graph 1", "../tables/5G_bg1.csv --lift 384", "0.15", 1000),
)
PUBLISHED_SOFT = (  # name, code, the rate at each Eb/N0, most words
    ("IEEE 802.3an", "ieee8023an_2048.alist", {3.4: 6.6e-2, 3.6: 7.8e-3, 3.8: 6.5e-4}, 10**6),
    ("Wi-Fi (648,540)", "yairmz_80211n_N648_R56.qc", {3.5: 6.5e-2, 4.0: 4.4e-3, 4.5: 1.2e-4}, 10**7),
    ("`product-1024`", "grid:d=32,c=2 ehamming:32,26", {2.0: 7.4e-2, 2.5: 3.0e-3, 3.0: 1.6e-4}, 200_000),
    ("(128,113)²", "grid:d=128,c=2 ebch:128,113", {2.9: 0.17, 3.0: 1.6e-2, 3.1: 3.8e-4}, 6000),
)
STALLING = (  # name, code, levels
    ("(128,113)²", "grid:d=128,c=2 ebch:128,113", "0.019,0.02,0.021"),
    ("`expander-4096`", "grid:d=64,c=3 ebch:64,51", "0.05,0.054"),
)
BESIDE_ITPP = (  # name, file, a p to start from
    ("CCSDS AR4JA (8192,4096), punctured", "aff3ct_AR4JA_4096_8192.qc", 0.0861),
    ("CCSDS C2", "ccsds_C2_Alist.a", 0.0084),
    ("Wi-Fi (648,540)", "aff3ct_WIFI_540_648.alist", 0.0067),
    ("WiMAX (576,288)", "sionna_wimax_576_0.5.alist", 0.061),
)
PEER_WORDS = 1500


def simulate(program: Program, code: str | Path, *options: object) -> list[dict[str, str]]:
    return list(csv.DictReader(program.run("simulate", code, *options, "--csv", "-").splitlines()))


def rate(row: dict[str, str]) -> str:
    return f"{float(row['fer']):.1e}" if int(row["word_errors"]) else f"< {float(row['fer_high']):.1e}"


def cascade_table(program: Program, matrices: Path) -> str:
    lines = []
    for name, file, levels, words in POINTS:
        path, *reading = file.split()
        options = (*reading, "--bsc", levels, "--min-errors", 0, "--max-words", words)
        cascade = simulate(program, matrices / path, *options)
        alone = simulate(program, matrices / path, *options, "--decoder", "min-sum")
        for a, b in zip(cascade, alone, strict=True):
            lines.append((name, a["p"], f"{words:,}", rate(a), rate(b), a["undetected"], b["undetected"]))
    return markdown(
        ("Code", "p", "Words", "`auto`", "`min-sum`", "Undetected, `auto`", "Undetected, `min-sum`"), lines
    )


def code_of(program: Program, code: str, matrices: Path, folder: Path) -> Path:
    graph, _, inner = code.partition(" ")
    return program.make(graph, inner, folder) if inner else matrices / code


def soft_table(program: Program, matrices: Path, folder: Path) -> str:
    lines = []
    for name, code, published, words in PUBLISHED_SOFT:
        options = ("--awgn", ",".join(map(str, published)), "--max-words", words)
        for row in simulate(program, code_of(program, code, matrices, folder), *options):
            lines.append(
                (name, row["p"], f"{int(row['words']):,}", rate(row), f"{published[float(row['p'])]:.1e}")
            )
    return markdown(("Code", "dB", "Words", "`auto`", "Published"), lines)


def anchor_table(program: Program, matrices: Path, folder: Path) -> str:
    lines = []
    for name, code, levels in STALLING:
        options = (
            code_of(program, code, matrices, folder),
            "--bsc",
            levels,
            "--min-errors",
            0,
            "--max-words",
            2000,
        )
        both = zip(
            simulate(program, *options), simulate(program, *options, "--decoder", "iterated"), strict=True
        )
        lines += [(name, a["p"], a["word_errors"], b["word_errors"]) for a, b in both]
    return markdown(("Wrong words of 2,000", "p", "`auto`", "`iterated`"), lines)


def gallager_table(program: Program, matrices: Path) -> str:
    options = ("--decoder", "gallager-b", "--max-rounds", 200, "--min-errors", 1000, "--max-words", 10**7)
    published = {"0.0298": "4.4e-02", "0.0173": "1.0e-03"}
    rows = simulate(program, matrices / "mackay_1008.alist", *options, "--bsc", ",".join(published))
    return markdown(
        ("p", "`gallager-b`", "AFF3CT"), [(row["p"], rate(row), published[row["p"]]) for row in rows]
    )


def beside_itpp(program: Program, matrices: Path, case: tuple[str, str, float]) -> list[object]:
    name, file, p = case
    with tempfile.TemporaryDirectory() as folder:
        words = Words(program, matrices / file, PEER_WORDS, Path(folder))
        step, rising = 0.02, None
        while True:
            words.corrupt(p)
            words.decode_with_itpp(p)
            theirs = words.wrong()
            print(f"{name}: IT++ loses {theirs} of {PEER_WORDS} words at p = {p}", flush=True)
            if 0.006 <= theirs / PEER_WORDS <= 0.016 or step < 0.002:
                break
            too_few = theirs < PEER_WORDS / 100
            step /= 2 if rising not in (None, too_few) else 1
            rising = too_few
            p = float(f"{p * (1 + step if rising else 1 - step):.4g}")
        ours = []
        for level in (p, 0.85 * p):
            words.corrupt(level)
            words.decode()
            ours.append(words.wrong())
    return [name, p, theirs, *ours]


def main(program: Program, docs: Path, matrices: Path) -> None:
    if not matrices.is_dir():
        raise SystemExit(f"{matrices} is absent; give the folder that holds the published matrices")
    decoders = "parallel-flip,sipser-spielman,gallager-b,gradient,auto"
    simulate(
        program,
        "ldpc-2048",
        "--decoder",
        decoders,
        "--bsc",
        "0.002:0.024:0.002",
        "--plot",
        docs / "error-rates.svg",
    )
    sections = {"cascade": cascade_table(program, matrices), "gallager": gallager_table(program, matrices)}
    with tempfile.TemporaryDirectory() as folder:
        sections["soft"] = soft_table(program, matrices, Path(folder))
        sections["anchor"] = anchor_table(program, matrices, Path(folder))
    with ThreadPoolExecutor() as pool:
        rows = list(pool.map(partial(beside_itpp, program, matrices), BESIDE_ITPP))
    sections["itpp"] = markdown(
        (f"Wrong words of {PEER_WORDS:,}", "p", "IT++ at p", "`auto` at p", "`auto` at 0.85 p"), rows
    )
    rewrite(docs / "error-rates.md", sections)


if __name__ == "__main__":
    main(Program(Path(sys.argv[1])), Path(sys.argv[2]), Path(sys.argv[3]))
