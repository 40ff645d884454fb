"""The paper's five applications: Boxwood's counts beside its Table 2, and the rules compared."""
import sys

from timing import CASES, expectation, print_table, solve

# Stages, local searches, mean variables split and function calls.
TABLE_2 = {"truss": (2, 27, 3, 257), "vessel": (2, 18, 3.04, 402), "alkyl": (2, 631, 4.04, 8798),
           "sample": (6, 917, 3.56, 12000), "robot": (1, 1, 2.25, 62)}
RULES = {"IIR": [], "IIR, balanced": ["--balance", "on"], "widest": ["--rule", "widest"],
         "smear": ["--rule", "smear"]}
MOST_STEPS = 20000


def compare_with_table_2():
    rows, met = [], True
    for name, printed in TABLE_2.items():
        path = CASES / "paper" / f"{name}.cop"
        result, optimum = solve(path, "--method", "paper", repeats=5), float(expectation(path)[1])
        met &= abs(result["best"] - optimum) <= 1e-5 * abs(optimum) + 1e-12 and result["seconds"] < 2
        own = (result["stages"], result["local_searches"], round(result["mean_split"], 2), result["evaluations"])
        rows.append([name, result["status"], f"{result['best']:.10g}", f"{result['enclosure'][1]:.6g}",
                     *(f"{a:g} ({b:g})" for a, b in zip(own, printed)), f"{result['seconds']:.2f}"])
    print_table(["Problem", "Status", "Best", "Proved bound", "Stages", "Local searches", "Variables split",
                 "Function calls", "Seconds"], rows)
    return met


def compare_rules():
    rows = []
    for name in ("truss", "vessel", "sample"):
        results = [solve(CASES / "paper" / f"{name}.cop", "--stop-rule", "off", "--local-search", "off",
                         "--order", "best-first", "--rel-gap", 0.02, "--max-steps", MOST_STEPS, *options)
                   for options in RULES.values()]
        rows.append([name, *(("" if r["status"] == "optimal" else "over ") + str(r["boxes"]) for r in results)])
    print_table(["Boxes to a 2% gap", *RULES], rows)


if __name__ == "__main__":
    targets_met = compare_with_table_2()
    compare_rules()
    sys.exit(not targets_met)
