"""The time that verifying takes, against that of solving, on the public corpus."""
import json
import os
import sys
import tempfile
from pathlib import Path

from prove import CORPUS, SECONDS
from timing import print_table, solve, timed


def measure(path, run):
    solving = solve(path, "--method", "prove", "--time-limit", SECONDS)["seconds"]
    solve(path, "--method", "prove", "--time-limit", 4 * SECONDS, "--save-run", run)
    output, verifying = timed([os.environ["BOXWOOD_CLI"], "verify", run, "--json"])
    return solving, verifying, json.loads(output)["checked"], run.stat().st_size


def main():
    if not CORPUS.exists():
        print("The public corpus is not here.")
        return 77
    with tempfile.TemporaryDirectory() as folder:
        rows = [measure(path, Path(folder) / "a.bwrun") for path in sorted(CORPUS.glob("*.bch"))]
    solving, verifying, claims, size = map(sum, zip(*rows))
    print_table(["Runs verified", "Claims", "Files (MB)", "Solving (s)", "Verifying (s)", "Ratio"],
                [[len(rows), claims, f"{size / 1e6:.0f}", f"{solving:.1f}", f"{verifying:.1f}",
                  f"{verifying / solving:.1f}"]])
    return verifying > 30 * solving


if __name__ == "__main__":
    sys.exit(main())
