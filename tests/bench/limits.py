"""How long a time limit of one second takes, on problems of awkward shapes."""
import math
import os
import random
import sys
import tempfile
from pathlib import Path

from timing import print_table, solve, timed

LIMIT = 1


def tangents(count):
    rows = "".join(f"{math.cos(a):.9f}*x + {math.sin(a):.9f}*y <= 1;\n"
                   for a in (2 * math.pi * i / count for i in range(count)))
    return f"variables x in [-2, 2]; y in [-2, 2]; maximize x^2 + y^2; constraints\n{rows}end"


def dense(variables, constraints, relation="<="):
    chance = random.Random(1)
    rows = "".join(" + ".join(f"{chance.uniform(-1, 1):.4f}*x({i + 1})" for i in range(variables))
                   + f" {relation} {chance.uniform(1, 2):.3f};\n" for _ in range(constraints))
    return f"variables x[{variables}] in [-9, 9]; maximize sum(i=1:{variables}, x(i)^2); constraints\n{rows}end"


def chain(variables, relation):
    return (f"variables x[{variables}] in [-2, 3]; minimize sum(i=1:{variables}, sin(i*x(i))); constraints "
            f"for i=2:{variables}; x(i)^2 + x(i - 1)*x(i) {relation} 1; end end")


WAVES = "variables x in [-9, 9]; y in [-9, 9]; minimize sum(i=1:{}, sin(i*x + y)*cos(i*y));"
SHAPES = {
    "19,000 tangents to a circle": (tangents(19000),),
    "40 variables, 990 dense constraints": (dense(40, 990),),
    "200 variables, 400 dense constraints": (dense(200, 400),),
    "150 variables, 100 dense equalities, exact": (dense(150, 100, "="), "--exact-equalities", "on"),
    "10,000 variables in a chain": (chain(10000, "<="),),
    "240 variables in a chain of equalities": (chain(240, "="),),
    "1,000 variables in a chain of equalities, exact": (chain(1000, "="), "--exact-equalities", "on"),
    "64 children, 10,000 variables": (chain(10000, "<="), "--min-split", 6, "--max-split", 6),
    "One formula of 900,000 nodes": (WAVES.format(75000),),
    "1,024 bits": (WAVES.format(20000), "--hardware", "off", "--precision", 1024),
    "100,000 constraints": ("variables x in [-9, 9]; y in [-9, 9]; maximize x*y; constraints "
                            "for i=1:99999; x*y <= i; end end",),
}


def time_other_commands(path, options):
    """Of label, and of the slowest render."""
    def seconds(*words):
        return timed([os.environ["BOXWOOD_CLI"], *words, path, "--time-limit", LIMIT, *options])[1]
    return seconds("label"), max(seconds("render", "-o", path.with_suffix(suffix), *view) for suffix, *view in (
        (".csv",), (".svg",), (".png", "--view", "expression"), (".pdf", "--view", "enclosures")))


def main():
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "shape.cop"
        for name, (text, *options) in SHAPES.items():
            path.write_text(text)
            rows.append([name, *(solve(path, "--method", method, "--time-limit", LIMIT, "--stop-rule", "off",
                                       "--rel-gap", 0, *options)["seconds"] for method in ("paper", "prove")),
                         *time_other_commands(path, options)])
    print_table(["Shape", "`paper` (s)", "`prove` (s)", "`label` (s)", "`render` (s)"],
                [[name, *(f"{seconds:.2f}" for seconds in times)] for name, *times in rows])
    return any(seconds > 1.1 * LIMIT + 0.1 for row in rows for seconds in row[1:])


if __name__ == "__main__":
    sys.exit(main())
