"""--method prove on the public corpus and our own cases, beside IbexOpt.

Given the path of an ibexopt (or $IBEXOPT), it runs that side by side; otherwise it uses the corpus's
recorded figures. With --ablate it also switches each technique off in turn.
"""
import argparse
import csv
import os
import statistics
import sys
from pathlib import Path

from timing import CASES, expectation, print_table, solve, timed

CORPUS = Path(os.environ["BOXWOOD_PUBLIC_DATA"]) / "corpus/minibex"
SECONDS = 5
ABLATIONS = {"contraction": "off", "shaving": "off", "mean-value": "off", "monotonicity": "off",
             "relaxation": "off", "rule": "widest", "order": "depth-first", "geometric-cuts": "off",
             "scheduled-search": "off", "hardware": "off"}


def prove(path, *options):
    result = solve(path, "--method", "prove", "--time-limit", SECONDS, *options)
    if result["seconds"] < 0.1 and not options:
        result = solve(path, "--method", "prove", repeats=5)
    return result


def overlaps(result, lower, upper):
    lo, hi = map(float, result["enclosure"] or ("inf", "-inf"))
    return lo <= upper + 1e-6 * max(1, abs(upper)) and hi >= lower - 1e-6 * max(1, abs(lower))


def meets(result, kind, value=None):
    if kind in ("optimal", "contains"):
        return overlaps(result, float(value), float(value)) and kind in ("contains", result["status"])
    return {"infeasible": result["status"] == "infeasible", "no-point": result["best"] is None,
            "unbounded": result["status"] != "optimal" and str in map(type, result["enclosure"] or ())}[kind]


def run_peer(row, ibexopt):
    """Whether IbexOpt proves it, and in what time."""
    if not ibexopt:
        return row["peer_status"] == "optimal", float(row["peer_seconds"])
    output, seconds = timed([ibexopt, "-r", 1e-3, "-a", 1e-7, "--eps-h", 1e-8, "-t", SECONDS, "-o", os.devnull,
                             CORPUS / row["file"]])
    return "optimization successful" in output, seconds


def read_reference():
    return list(csv.DictReader((CORPUS / "reference.tsv").read_text().splitlines(), delimiter="\t"))


def measure_corpus(ibexopt, verbose):
    rows = [(row, prove(CORPUS / row["file"]), *run_peer(row, ibexopt)) for row in read_reference()]
    if verbose:
        print_table(["Problem", "Status", "Boxes", "Seconds", "IbexOpt", "Enclosure"],
                    [[row["file"], own["status"], own["boxes"], f"{own['seconds']:.3f}",
                      f"{seconds:.3f}" if done else "-", own["enclosure"]] for row, own, done, seconds in rows])
    wrong = sum(not overlaps(own, float(row["lower"]), float(row["upper"])) for row, own, _, _ in rows)
    proved = sum(own["status"] == "optimal" for _, own, _, _ in rows)
    both = [(own["seconds"], seconds) for _, own, done, seconds in rows if done and own["status"] == "optimal"]
    ours, theirs = (1000 * statistics.geometric_mean(times) for times in zip(*both))
    peer = "IbexOpt" if ibexopt else "IbexOpt, recorded"
    return [["Answers that contradict the reference", wrong, "0", wrong == 0],
            [f"Proved of {len(rows)}, in {SECONDS} s each", f"{proved} ({peer}: {sum(row[2] for row in rows)})",
             "58 or more", proved >= 58],
            [f"Geometric mean time on the {len(both)} that both prove", f"{ours:.1f} ms ({peer}: {theirs:.0f} ms)",
             "a third", ours <= theirs / 3]]


def measure_cases():
    paper = [(prove(path), expectation(path)) for path in sorted((CASES / "paper").glob("*.cop"))]
    edge = [meets(prove(path), *expectation(path)) for path in sorted((CASES / "edge").glob("*.cop"))]
    solved = sum(meets(result, *expected) for result, expected in paper)
    slowest = max(result["seconds"] for result, _ in paper)
    return [["The paper's applications proved", f"{solved}, the slowest in {slowest:.3f} s", "5, under 1 s",
             solved == len(paper) and slowest < 1],
            ["Edge cases as expected", sum(edge), len(edge), all(edge)]]


def ablate():
    rows = []
    for key, value in {"rel-gap": 1e-3, **ABLATIONS}.items():
        results = [prove(CORPUS / row["file"], f"--{key}", value) for row in read_reference()]
        rows.append(["nothing" if key == "rel-gap" else f"`--{key} {value}`",
                     sum(result["status"] == "optimal" for result in results),
                     f"{1000 * statistics.geometric_mean(result['seconds'] for result in results):.1f}",
                     f"{statistics.geometric_mean(result['boxes'] for result in results):.0f}"])
    print_table(["Changed", "Proved", "Mean time (ms)", "Mean boxes"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ibexopt", nargs="?", default=os.environ.get("IBEXOPT"))
    parser.add_argument("--ablate", action="store_true")
    parser.add_argument("--each", action="store_true", help="print a row for each problem")
    arguments = parser.parse_args()
    if not CORPUS.exists():
        print("The public corpus is not here, so its rows are left out.")
    rows = (measure_corpus(arguments.ibexopt, arguments.each) if CORPUS.exists() else []) + measure_cases()
    print_table(["Measure", "Result", "Target", "Met"], [[*row[:3], "yes" if row[3] else "NO"] for row in rows])
    if arguments.ablate and CORPUS.exists():
        ablate()
    return not all(row[3] for row in rows)


if __name__ == "__main__":
    sys.exit(main())
