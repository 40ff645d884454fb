"""boxwood-cli as a script sees it. What is asserted here is promised to stay."""
import csv
import json
import math
import os
import pty
import random
import resource
import signal
import subprocess
import tempfile
import unittest
from decimal import Decimal
from pathlib import Path
from xml.etree import ElementTree

CLI = os.environ["BOXWOOD_CLI"]
CASES = Path(__file__).resolve().parent.parent / "cases"
DISC = "variables x in [-2, 2]; y in [-2, 2]; maximize x + y; constraints disc: x^2 + y^2 <= 0.5;"


def cli(*arguments, limit=None):
    """`limit` is a resource, and how much of it the program may have."""
    return subprocess.run([CLI, *map(str, arguments)], capture_output=True, encoding="utf-8",
                          preexec_fn=limit and (lambda: resource.setrlimit(limit[0], (limit[1], limit[1]))))


class CliTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, text, name="p.cop"):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def ran(self, *arguments):
        result = cli(*arguments)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def json(self, *arguments):
        return json.loads(self.ran(*arguments, "--json"), parse_constant=self.fail)

    def test_solve_fields(self):
        result = self.json("solve", self.write(DISC), "--method", "paper", "--rule", "widest")
        self.assertEqual(result["status"], "stalled")
        self.assertAlmostEqual(result["best"], 1)
        self.assertAlmostEqual(result["point"]["x"], 0.5, places=5)
        self.assertEqual(result["enclosure"][0], result["best"])
        for count in ("steps", "boxes", "stages", "local_searches"):
            self.assertGreaterEqual(result[count], 1)

    def test_json_holds_any_double(self):
        chance = random.Random(1)
        numbers = [1e-8, 1e22, 1e21, 1e17, 5e-324, 1.7976931348623157e308, 0.1, 100.0, -1e-5]
        numbers += [math.ldexp(chance.uniform(-1, 1), chance.randrange(-1070, 1020)) for _ in range(200)]
        text = "".join(f"x{i} in [{Decimal(x)}, {Decimal(x)}];" for i, x in enumerate(numbers))
        boxes = self.folder / "b.jsonl"
        result = self.json("solve", self.write(f"variables {text} minimize x0;"), "--boxes", boxes)
        self.assertEqual(list(result["point"].values()), numbers)
        for line in boxes.read_text().splitlines():
            json.loads(line, parse_constant=self.fail)

    def test_paired_inequalities_are_told(self):
        path = CASES / "reach/two-sided.cop"
        warning, = self.json("solve", path, "--method", "prove")["warnings"]
        self.assertIn("count as an equality", warning)
        self.assertEqual(self.json("solve", path, "--max-steps", 1)["warnings"], [])

    def test_tolerances_and_warnings(self):
        result = self.json("solve", CASES / "truth/double-root.cop", "--method", "prove")
        self.assertEqual(result["tolerances"], {"equality": 1e-8, "rel_gap": 1e-3, "abs_gap": 1e-7})
        self.assertEqual(result["warnings"], [])
        run = self.folder / "a.bwrun"
        for source in (CASES / "truth/missing-semicolon.cop", run):
            self.assertIn("write “;” after “4”", self.json("solve", source, "--save-run", run)["warnings"][0])
        self.assertNotIn("or better", self.ran("solve", CASES / "truth/never-zero.cop", "--method", "prove"))

    def test_a_loose_equality_is_warned_of(self):
        command = ["solve", self.write("variables h in [0, 1]; oh in [0, 1]; maximize oh; "
                                       "constraints water: h*oh = 1e-14; h = 0.001 + oh;"), "--method", "prove"]
        for text in (self.ran(*command), *self.json(*command)["warnings"]):
            self.assertRegex(text, "of about 1e-14 in “water”.*\\s.*--exact-equalities on")
        self.assertEqual(len(self.json(*command)["warnings"]), 1)
        exact = self.json(*command, "--exact-equalities", "on")
        self.assertEqual(exact["warnings"], [])
        self.assertAlmostEqual(exact["best"] * 1e11, 1, places=4)

    def test_a_fixed_decimal_is_its_own_value(self):
        source = self.write("variables x in [0.1, 0.1]; y in [0, 1]; maximize x + y;")
        for method in ("paper", "prove"):
            self.assertEqual(self.json("solve", source, "--method", method)["point"]["x"], 0.1)

    def test_verify(self):
        run = self.folder / "a.bwrun"
        solved = self.json("solve", self.write(DISC), "--method", "prove", "--save-run", run)
        result = self.json("verify", run)
        self.assertEqual((result["verified"], result["unchecked"], result["failures"], result["enclosure"]),
                         (True, 0, [], solved["enclosure"]))
        self.assertGreater(result["checked"], solved["boxes"])
        failed = cli("verify", run, "--problem", self.write(DISC.replace("0.5", "0.6")), "--json")
        self.assertEqual(failed.returncode, 3)
        self.assertEqual(set(json.loads(failed.stdout)["failures"][0]), {"box", "claim"})
        old = cli("verify", CASES.parent / "stored/ring-prove-1.bwrun", "--json")
        self.assertEqual((old.returncode, json.loads(old.stdout)["failures"]), (3, []))
        self.assertEqual(cli("verify", self.write(DISC)).returncode, 1)

    def test_explain_reads_a_saved_run(self):
        self.assertIn("What was cut off", self.ran("explain", CASES.parent / "stored/proof-2.bwrun", 1))
        old = self.ran("explain", CASES.parent / "stored/ring-prove-1.bwrun", 2)
        self.assertIn("The evidence for this box was not kept.", old)
        self.assertNotIn("What was cut off", old)

    def test_saving_keeps_modes_and_links(self):
        source = self.write(DISC)
        for name, command in (("a.bwrun", ("solve", "--save-run")), ("a.bch", ("convert", "-o")),
                              ("a.svg", ("render", "-o")), ("a.csv", ("render", "-o"))):
            target = self.write("old", name)
            target.chmod(0o640)
            link = self.folder / f"link-{name}"
            link.symlink_to(name)
            self.ran(command[0], source, command[1], link)
            self.assertTrue(link.is_symlink(), name)
            self.assertEqual(target.stat().st_mode & 0o777, 0o640, name)
            self.assertNotEqual(target.read_bytes(), b"old")

    def test_a_failed_write_keeps_the_old_file(self):
        problem = self.write(DISC)
        commands = [("solve", "--boxes", "b.jsonl"), ("solve", "--save-run", "r.bwrun"), ("table", "-o", "t.md"),
                    ("convert", "-o", "c.tex"),
                    *(("render", "-o", "f." + kind) for kind in ("svg", "csv", "html"))]
        for command, option, name in commands:
            for has_two_names in (False, True):
                with self.subTest(name, has_two_names=has_two_names):
                    old = self.write("old " * 100, name)
                    if has_two_names:
                        os.link(old, self.folder / (name + ".too"))
                    before = sorted(self.folder.iterdir())
                    result = cli(command, problem, option, old, limit=(resource.RLIMIT_FSIZE, 50))
                    self.assertEqual(result.returncode, 1)
                    self.assertIn(f"{old}:1:1: The file cannot be written: File too large", result.stderr)
                    self.assertEqual(old.read_text(), "old " * 100)
                    self.assertEqual(sorted(self.folder.iterdir()), before)
            self.ran(command, problem, option, old)
            new = self.folder / ("new." + name)
            self.ran(command, problem, option, new)
            self.assertTrue((self.folder / (name + ".too")).read_bytes() == new.read_bytes(), name)

    def test_boxes_go_to_a_pipe_or_with_the_output(self):
        command = [CLI, "solve", self.write(DISC), "--json", "--max-steps", "0", "--boxes", "/dev/stdout"]
        with open(self.folder / "out", "w") as out:
            subprocess.run(command, stdout=out, check=True)
        for text in ((self.folder / "out").read_text(), self.ran(*command[1:])):
            self.assertEqual([next(iter(json.loads(line))) for line in text.splitlines()], ["id", "status"])

    def test_a_run_is_saved_when_memory_runs_out(self):
        limit = (resource.RLIMIT_AS, 64 << 20)
        if cli("--help", limit=limit).returncode != 0:
            self.skipTest("This build cannot start under a limit on its address space.")
        sphere = self.write("variables x[3] in [-2, 2]; constraints x(1)^2 + x(2)^2 + x(3)^2 = 1;", "sphere.cop")
        flat = self.write("variables x in [-2, 2]; y in [-2, 2]; minimize sin(x*y)^2 + cos(x*y)^2;")
        for problem, *options in ((sphere, "--all", "--cluster-width", 1e-9, "--box-limit", "none"),
                                  (flat, "--hardware", "on", "--rule", "widest", "--order", "breadth-first",
                                   "--rel-gap", 0, "--abs-gap", 0, "--local-search", "off")):
            saved = self.folder / "r.bwrun"
            result = cli("solve", problem, *options, "--time-limit", "none", "--save-run", saved, limit=limit)
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertIn("memory ran out before the memory limit", result.stdout)
            self.assertEqual(self.ran("solve", saved), result.stdout)
            self.assertEqual(self.json("solve", saved)["limit"], "memory")
        grid = self.write("variables x in [0, 3000]; y in [0, 3000]; constraints sin(x) = 0; sin(y) = 0;")
        result = cli("solve", grid, "--all", "--time-limit", "none", "--box-limit", "none", "--json", limit=limit)
        self.assertEqual(json.loads(result.stdout)["limit"], "memory")
        large = self.write("variables x in [0, 1]; minimize x; constraints for i=1:15000; sin(i*x) + x <= 9; end")
        result = cli("solve", large, "--precision", 4096, limit=limit)
        self.assertEqual(result.returncode, 1)
        self.assertIn("too little memory", result.stderr)

    def test_two_outputs_need_two_files(self):
        path = self.folder / "both"
        self.assertIn("a file each", cli("solve", "example:camel", "--boxes", path, "--save-run", path).stderr)

    def test_a_ray_says_when_its_numbers_are_rounded(self):
        for bound, is_rounded in (("2^70", True), ("2.5", False)):
            problem = self.write(f"variables x in [{bound}, oo]; minimize -x;")
            self.assertEqual("nearest doubles" in self.ran("solve", problem, "--method", "prove"), is_rounded)

    def test_convert(self):
        source = self.write((CASES / "import/gams/tank.gms").read_text(), "tank.txt")
        best = self.json("solve", source, "--method", "prove")["best"]
        self.assertAlmostEqual(best, 12.8481, places=2)
        for name in ("a.cop", "a.bch"):
            self.ran("convert", source, "-o", self.folder / name)
            self.assertEqual(self.json("solve", self.folder / name, "--method", "prove")["best"], best)
        self.assertEqual(self.ran("convert", source, "--to", "minibex"), (self.folder / "a.bch").read_text())
        self.assertEqual(cli("convert", source, "-o", self.folder / "a.xyz").returncode, 2)

    def test_standard_input_and_latex(self):
        def piped(text, *arguments):
            return subprocess.run([CLI, *arguments], input=text, capture_output=True, encoding="utf-8")
        latex = piped("max 3x + y s.t. x + y <= 4, x, y >= 0", "convert", "-", "--to", "latex").stdout
        self.assertIn(r"x + y \le 4", latex)
        result = json.loads(piped(latex, "solve", "-", "--method", "prove", "--json").stdout)
        self.assertAlmostEqual(result["best"], 12, places=4)
        self.assertRegex(piped("min 1/2x", "solve", "-").stderr, r"^-:1:8: This has two readings")
        model = self.write((CASES / "import/ampl/transport.mod").read_text(), "plan.mod")
        self.write("set PLANTS := a;\nparam supply := a many;", "plan.dat")
        self.assertIn("plan.dat:2:19: “many” is out of place", cli("solve", model).stderr)

    def test_nothing_overwrites_its_source(self):
        source = self.write(DISC)
        (self.folder / "link.cop").symlink_to(source)
        for command, option in (("convert", "-o"), ("solve", "--boxes"), ("solve", "--save-run")):
            self.assertEqual(cli(command, source, option, self.folder / "link.cop").returncode, 1)
            self.assertEqual(source.read_text(), DISC)

    def test_pasted_text(self):
        self.assertAlmostEqual(self.json("solve", CASES / "typed/slides.cop")["best"], 1, places=6)

    def test_nulls_and_infinities(self):
        result = self.json("solve", CASES / "edge/negative-root.cop")
        self.assertEqual([result[key] for key in ("status", "best", "point", "enclosure")],
                         ["infeasible", None, None, None])
        self.assertEqual(self.json("solve", CASES / "edge/log-unbounded.cop")["enclosure"][0], "-inf")

    def test_numbers_round_trip(self):
        result = self.json("solve", self.write("variables x in [0.1, 1]; minimize x;"))
        self.assertEqual(result["enclosure"], [0.09999999999999999, 0.1])

    def test_boxes(self):
        path = self.folder / "boxes.jsonl"
        result = self.json("solve", self.write(DISC), "--max-steps", 4, "--boxes", path)
        boxes = [json.loads(line) for line in path.read_text().splitlines()]
        self.assertEqual((result["status"], result["steps"]), ("limit", 4))
        self.assertEqual([box["id"] for box in boxes], list(range(1, result["boxes"] + 1)))
        self.assertEqual([boxes[0][key] for key in ("parent", "box", "fate")],
                         [None, [[-2, 2], [-2, 2]], "split"])
        self.assertEqual({box["constraint"] for box in boxes if box["fate"] == "infeasible"}, {"disc"})

    def test_label(self):
        result = self.json("label", CASES / "labelling.cop")
        objective, h = result["expressions"]
        self.assertEqual((objective["name"], objective["sources"]), ("objective", []))
        self.assertEqual((h["name"], h["range"], h["sources"]), ("h", [-339, 261], ["x2", "x1"]))
        self.assertEqual([move["label"] for move in h["path"]], [-339, 340, 300, 240, 40, 10, 4])
        self.assertEqual(result["uncertainty"], 600)
        self.assertEqual(result["splits"]["iir"]["uncertainty"], [300, 330, 420, 390])
        self.assertCountEqual(result["splits"]["widest"]["uncertainty"], [510, 600, 330, 420])
        self.assertIn("300, 330, 420, 390", self.ran("label", CASES / "labelling.cop"))

    def test_explain(self):
        path = self.write("variables x in [0, 4]; maximize x; constraints low: x <= 1;")
        self.assertIn("“low” needs x ≤ 1", self.ran("explain", path, 3))
        self.assertEqual(self.json("explain", path, 3)["range"], [1, 3])

    def test_stalled_is_called_no_proof(self):
        self.assertIn("This is not a proof", self.ran("solve", CASES / "paper/sample.cop"))

    def test_every_example_runs(self):
        names = [word for word in self.ran("--help").split() if word.startswith("example:")]
        self.assertGreaterEqual(len(names), 11)
        for name in names:
            self.assertNotEqual(self.json("solve", name, "--max-steps", 2000)["status"], "limit")

    def test_all_solutions(self):
        zeros = self.json("solve", "example:zeros", "--all", "--method", "prove")
        self.assertEqual([solution["unique"] for solution in zeros["solutions"]], [True] * 3)
        self.assertNotIn("volume", zeros)
        for (lo, hi), in (solution["box"] for solution in zeros["solutions"]):
            self.assertLess(hi - lo, 1e-6)
            self.assertAlmostEqual(lo**3 - 4 * lo + 1, 0)
        self.assertEqual(len(self.json("solve", "example:camel", "--all")["solutions"]), 2)
        self.assertNotIn("solutions", self.json("solve", "example:camel"))
        coarse = self.json("solve", "example:crescent", "--cluster-width", 0.5)["volume"]
        fine = self.json("solve", "example:crescent", "--cluster-width", "none")["volume"]
        self.assertTrue(coarse[0] < fine[0] < fine[1] < coarse[1])
        self.assertEqual(self.json("solve", "example:crescent", "--box-limit", 9)["limit"], "boxes")

    def test_render(self):
        for view in ("projection", "tree", "expression", "ranges", "chart"):
            for suffix, start in (("svg", b"<?xml"), ("pdf", b"%PDF"), ("png", b"\x89PNG")):
                path = self.folder / f"{view}.{suffix}"
                self.ran("render", CASES / "paper/vessel.cop", "--view", view, "--step", 3, "-o", path)
                self.assertTrue(path.read_bytes().startswith(start))
            ElementTree.parse(self.folder / f"{view}.svg")
        self.ran("render", "example:islands", "--step", 1, "--to-step", 4, "-o", self.folder / "a.pdf")
        text = subprocess.check_output(["pdftotext", self.folder / "a.pdf", "-"], text=True)
        self.assertEqual(text.count("\f"), 4)
        self.assertIn("Box 7 is cut along x, y", text)
        for options in (["--view", "moon"], ["--box", 999], ["--axes", "x,x"], ["--size", "1x1"],
                        ["--to-step", 2]):
            self.assertEqual(cli("render", "example:islands", "-o", path, *options).returncode, 2, options)

    def test_a_time_limit_that_is_not_reached_changes_nothing(self):
        command = ["example:islands", "--max-steps", 20]
        for options in ([], ["--json"]):
            self.assertEqual(self.ran("label", *command, *options, "--time-limit", 1e6),
                             self.ran("label", *command, *options))
        for name in ("f.svg", "f.csv", "f.dot", "f.html"):
            self.ran("render", *command, "-o", self.folder / name)
            unlimited = (self.folder / name).read_bytes()
            result = cli("render", *command, "-o", self.folder / name, "--time-limit", 1e6)
            self.assertEqual((result.returncode, result.stderr), (0, ""))
            # A page lists its settings.
            self.assertTrue(name == "f.html" or (self.folder / name).read_bytes() == unlimited, name)

    def test_label_and_render_end_at_the_time_limit(self):
        """Without a limit, each of these takes minutes."""
        huge = self.write("variables x[6] in [-9, 9]; minimize x(1); constraints "
                          "for i=1:40000; sin(i*x(1) + x(2))*cos(x(3)*x(4))*x(5) <= x(6); end end")
        limit = ["--time-limit", 0, "--precision", 1024, "--min-split", 6, "--max-split", 6]
        result = self.json("label", huge, *limit)
        self.assertEqual((result["limit"], result["splits"]), ("time", {}))
        for expression in result["expressions"]:
            self.assertTrue(expression["sources"])
        self.assertIn("The time limit was reached", self.ran("label", huge, *limit).splitlines()[-1])
        for name, *options in (("f.html",), ("f.svg", "--view", "weights")):
            result = cli("render", huge, *limit, "-o", self.folder / name, *options)
            self.assertEqual(result.returncode, 0)
            self.assertIn("Give a longer --time-limit", result.stderr)
            self.assertIn("The time limit was reached before", (self.folder / name).read_text())

    def test_names_stay_whole_in_csv(self):
        path = self.write("variables m[1][2] in [0, 4]; maximize m(1,1); constraints größe: m(1,1) + m(1,2) <= 1;")
        self.ran("render", path, "--step", 1, "-o", self.folder / "a.csv")
        rows = list(csv.DictReader((self.folder / "a.csv").read_text(encoding="utf-8").splitlines()))
        self.assertEqual([rows[3][key] for key in ("id", "fate", "constraint", "m(1,2) lower")],
                         ["4", "infeasible", "größe", "2"])

    def test_a_saved_run_stands_for_its_problem(self):
        path = self.folder / "a.bwrun"
        result = self.json("solve", "example:islands", "--save-run", path)
        self.assertEqual(self.json("solve", path), result)
        self.assertEqual(self.ran("explain", path, 4), self.ran("explain", "example:islands", 4))
        self.assertEqual(cli("solve", path, "--rule", "smear").returncode, 2)

    def test_check_lesson(self):
        self.assertIn("7 pages", self.ran("check-lesson", "lesson:labelling"))
        path = self.write("boxwood-lesson 1\ntitle: T\npage: P\nexample: hills\ntext: {boxes: 2}")
        self.assertEqual(cli("check-lesson", path).returncode, 1)

    def test_bad_files_exit_1(self):
        path = self.write("variables x;\nminimize x +;")
        for file, place in ((path, "2:13"), (self.folder / "absent", "1:1"), (self.folder, "1:1")):
            result = cli("solve", file)
            self.assertEqual((result.returncode, result.stdout), (1, ""))
            self.assertTrue(result.stderr.startswith(f"{file}:{place}: "), result.stderr)
        self.assertEqual(cli("solve", "example:hills", "--boxes", self.folder).returncode, 1)

    def test_bad_usage_exits_2(self):
        path = self.write(DISC)
        for arguments in ([], ["fly"], ["solve"], ["solve", path, path], ["solve", path, "--fast"],
                          ["solve", path, "--rule", "best"], ["solve", path, "--max-steps", "-1"],
                          ["solve", path, "--time-limit", "soon"], ["explain", path],
                          ["explain", path, "x"], ["explain", path, 99999]):
            result = cli(*arguments)
            self.assertEqual((result.returncode, result.stdout), (2, ""), arguments)

    def test_progress_and_interrupt(self):
        reader, terminal = pty.openpty()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, terminal)
        command = [CLI, "solve", CASES / "paper/alkyl.cop", "--stop-rule", "off", "--json"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as process:
            shown = b""
            while b"ruled out" not in shown:
                shown += os.read(reader, 1000)
            process.send_signal(signal.SIGINT)
            result = json.load(process.stdout)
        self.assertEqual((process.returncode, result["status"]), (0, "limit"))
        self.assertAlmostEqual(result["best"], 1.7654338, places=5)


if __name__ == "__main__":
    unittest.main()
