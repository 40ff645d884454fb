"""Reading time at the usual size and at ten times that, and the time to refuse what passes a limit."""
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import print_table, timed

CLI = os.environ["BOXWOOD_CLI"]
MEMORY = 2 << 30


def terms(count, form):
    return [form.format(i % 1000 + 1, i % 997 + 2) for i in range(count)]


def cop(count):
    return "variables x[1000] in [0, 1]; minimize " + " +\n".join(terms(count, "{1}*x({0})")) + ";"


def gams(count):
    return (f"variables z, {','.join(terms(1000, 'x{0}'))}; equations e;\ne.. z =e= "
            + " +\n".join(terms(count, "{1}*x{0}")) + ";\nmodel m /all/; solve m using nlp minimizing z;")


def nl(body):
    return "g3 1 1 0\n 1001 0 1\n 0 1\n" + " 0 0 0 0 0\n" * 7 + "O0 0\n" + body + "b\n" + "3\n" * 1001


def nl_sum(count):
    return nl(f"o54\n{count}\n" + "".join(terms(count, "o2\nn{1}\nv{0}\n")))


def too_much():
    head = "variables x; minimize "
    doubling = "function f0(a) return a + a; end " + "".join(
        f"function f{i}(a) return f{i - 1}(f{i - 1}(a)); end " for i in range(1, 40))
    return {"File size": head + "x" + " " * (9 << 20),
            "Variables": "variables x[1000000];",
            "Constraints": "variables x; constraints for i=1:200000; x <= i; end",
            "Nesting": head + "(" * 8000000,
            "Terms written out": head + "x+" * 4000000 + "x",
            "A loop": head + "sum(i=1:1000000000, x)",
            "Functions that call functions": doubling + head + "f39(x)",
            "Nesting in .nl": nl("o16\n" * 1900000 + "v0\n"),
            "Terms in .nl": nl("o54\n2500000\n" + "v0\n" * 2500000),
            "Nesting in GAMS": gams(1).replace("=e= ", "=e= " + "(" * 8000000),
            "Terms in GAMS": gams(1).replace("=e= ", "=e= " + "x1+" * 2500000)}


def refuse(path):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    result = subprocess.run([CLI, "convert", path], capture_output=True, text=True,
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY)))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return seconds, result.returncode == 1 and "limit of" in result.stderr and seconds < 1


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem")
        rows = []
        for title, make in (("Boxwood", cop), (".nl", nl_sum), ("GAMS", gams)):
            times = []
            for count in (20000, 200000):
                path.write_text(make(count))
                times.append(min(timed([CLI, "convert", path])[1] for _ in range(3)))
            rows.append([title, *(f"{1000 * seconds:.0f}" for seconds in times)])
        print_table(["Format", "20,000 terms (ms)", "200,000 terms (ms)"], rows)
        rows = []
        for title, text in too_much().items():
            path.write_text(text)
            rows.append([title, *refuse(path)])
    print_table(["Too much", "Refused in (ms)", "Met"],
                [[title, f"{1000 * seconds:.0f}", "yes" if met else "NO"] for title, seconds, met in rows])
    return not all(met for _, _, met in rows)


if __name__ == "__main__":
    sys.exit(main())
