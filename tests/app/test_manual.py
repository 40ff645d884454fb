"""Runs what the manual shows: its commands with their output, its problems and its lesson."""
import fnmatch
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

CLI = Path(os.environ["BOXWOOD_CLI"])
ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    """The language, the file name if any, and the text of each fenced block."""
    return re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


class ManualTest(unittest.TestCase):
    def shell(self, command, folder):
        return subprocess.run(command, shell=True, cwd=folder, encoding="utf-8", stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, env={**os.environ, "PATH": f"{CLI.parent}:{os.defpath}"})

    def check_session(self, text, folder):
        """The lines shown under a command must be among its output; "…" stands for anything."""
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
            result = self.shell(command, folder)
            self.assertEqual(result.returncode, bool(re.match(r"\S+:\d+:\d+: (?!warning)", shown)), result.stdout)
            for part in shown.split("…"):
                self.assertIn(" ".join(part.split()), " ".join(result.stdout.split()))

    def test_blocks(self):
        count = 0
        for page in PAGES:
            with self.subTest(page.name), tempfile.TemporaryDirectory() as folder:
                for language, name, text in blocks(page):
                    count += 1
                    Path(folder, name or "block").write_text(text)
                    if language == "console":
                        self.check_session(text, folder)
                    elif not name and language in ("cop", "lesson"):
                        command = "solve --max-steps 5" if language == "cop" else "check-lesson"
                        self.check_session(f"$ boxwood-cli {command} block\n", folder)
        self.assertGreater(count, 10)

    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text()):
                path = page.parent / target if target else page
                self.assertTrue(path.exists(), f"{page.name}: {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
                                           for heading in headings])

    def test_the_checkers_shared_code_is_listed(self):
        built = Path(os.environ["BOXWOOD_BUILD"], "solver/shared-code.txt").read_text().split()
        files = {Path(name).relative_to("solver").with_suffix("").as_posix() for name in built}
        table = (ROOT / "docs/verifying.md").read_text().split("| In `solver` |")[1].split("\n\n")[0]
        named = re.findall(r"`(.*?)`", "".join(re.findall(r"^\|(.*?)\|", table, re.MULTILINE)))
        self.assertEqual([name for name in named if not fnmatch.filter(files, name)], [])
        self.assertEqual(files.difference(*(fnmatch.filter(files, name) for name in named)), set())

    def test_every_option_is_documented(self):
        page = (ROOT / "docs/command-line.md").read_text()
        usage = self.shell("boxwood-cli --help", ROOT).stdout
        for command in re.findall(r"^ *([a-z-]+) +FILE", usage, re.MULTILINE):
            self.assertIn(command.replace("-", "\\-"), (ROOT / "data/terminal/boxwood-cli.1").read_text())
            for option in re.findall(r" (--[a-z-]+)", self.shell(f"boxwood-cli {command} --help", ROOT).stdout):
                self.assertTrue(option in page or option == "--output", option)


if __name__ == "__main__":
    unittest.main()
