"""What the benchmarks share."""
import json
import os
import resource
import statistics
import subprocess
from pathlib import Path

CASES = Path(__file__).resolve().parent.parent / "cases"


def timed(command):
    """The output of a command, and the CPU seconds of its whole process."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = subprocess.run([str(word) for word in command], check=True, capture_output=True, text=True).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return output, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def solve(path, *options, repeats=1):
    """The result of boxwood-cli solve, with the median time as "seconds"."""
    runs = [timed([os.environ["BOXWOOD_CLI"], "solve", path, "--json", *options]) for _ in range(repeats)]
    return {**json.loads(runs[0][0]), "seconds": statistics.median(seconds for _, seconds in runs)}


def expectation(path):
    """The words of a case's "// expect:" line."""
    return path.read_text().split("// expect:")[1].splitlines()[0].split()


def print_table(titles, rows):
    print()
    for row in [titles, ["---"] * len(titles), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
