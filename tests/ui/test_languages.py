"""German and Spanish, under locales with a decimal comma."""
import ast
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from desktop import CASES, WindowTest, run

ROOT = CASES.parent.parent
CLI = os.environ["BOXWOOD_CLI"]


def read_translations(language):
    text = run("msgcat", "--no-wrap", ROOT / f"po/{language}.po").replace('"\n"', "")
    return {ast.literal_eval(source): ast.literal_eval(target)
            for source, target in re.findall(r'^msgid (".+")\nmsgstr (".*")$', text, re.MULTILINE)}


class LanguagesTest(WindowTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.locales = {}
        for language, name in (("de", "de_DE"), ("es", "es_ES")):
            run("localedef", "-i", name, "-f", "UTF-8", Path(folder.name, name + ".UTF-8"))
            cls.locales[language] = {"LOCPATH": folder.name, "LC_ALL": name + ".UTF-8"}

    def outputs(self, **environment):
        def cli(*arguments):
            return subprocess.run([CLI, *map(str, arguments)], env={**os.environ, **environment}, check=True,
                                  capture_output=True, encoding="utf-8", cwd=self.folder).stdout
        source = CASES / "paper/vessel.cop"
        printed = [cli("solve", source, "--method", "prove", "--rel-gap", "0.01", "--json", "--boxes", "a.jsonl",
                       "--save-run", "a.bwrun"),
                   cli("label", source, "--json"), cli("convert", CASES / "import/nl/lens.nl").split("\n", 1)[1]]
        cli("render", source, "-o", "a.csv")
        written = [(self.folder / name).read_bytes() for name in ("a.jsonl", "a.bwrun", "a.csv")]
        return cli("solve", source), printed, written

    def test_files_and_json_do_not_change(self):
        english, *expected = self.outputs()
        for environment in self.locales.values():
            text, *found = self.outputs(**environment)
            self.assertEqual(found, expected)
            self.assertNotIn("Stalled", text)
            self.assertIn(re.search(r"\[.*?\]", english)[0], text)

    def test_lessons_keep_their_claims(self):
        for language in self.locales:
            lessons = {source: target for source, target in read_translations(language).items() if "{" in source}
            self.assertGreater(len(lessons), 30)
            for source, target in lessons.items():
                self.assertEqual(sorted(re.findall(r"{.*?}", source)), sorted(re.findall(r"{.*?}", target)))

    def test_the_window(self):
        for language, environment in self.locales.items():
            words = read_translations(language)
            window = self.open(**environment)
            window.see(words["Press Space to take a step"])
            window.keys("space", "Down")
            window.see("[0, 4]")
            for path in sorted((ROOT / "data/lessons").glob("*.bwlesson")):
                window.action("lesson", path.stem)
                window.see(words[re.search(r"^page: (.*)", path.read_text(), re.MULTILINE)[1]])
                start = re.search(r"^text: ([^{\n]*)", path.read_text(), re.MULTILINE)[1]
                text = next(target for source, target in words.items() if source.startswith(start))
                window.see(text.split("{")[0])
            window.keys("ctrl+q")
            self.assertEqual(window.process.wait(), 0)


if __name__ == "__main__":
    unittest.main()
