"""The build refuses arithmetic for which the rounding argument does not hold, and accepts its old options."""
import platform
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class BuildTest(unittest.TestCase):
    def test_options_are_refused(self):
        for option in ("-ffast-math", "-ffp-contract=fast"):
            with tempfile.TemporaryDirectory() as folder:
                result = subprocess.run(["meson", "setup", folder, ROOT, f"-Dc_args={option}"],
                                        capture_output=True, text=True)
            self.assertNotEqual(result.returncode, 0)
            self.assertIn(option, result.stdout.split("ERROR")[1])

    def test_the_archives_option_changes_nothing(self):
        def commands(*options):
            with tempfile.TemporaryDirectory() as folder:
                subprocess.run(["meson", "setup", folder, ROOT, *options], check=True, capture_output=True)
                return subprocess.check_output(["ninja", "-C", folder, "-t", "commands", "app/boxwood-cli"],
                                               text=True).replace(folder, "")
        usual = commands()
        self.assertIn("-o app/boxwood-cli ", usual)
        for value in ("enabled", "disabled"):
            self.assertEqual(commands(f"-Darchives={value}"), usual)

    def test_the_header_refuses_them_too(self):
        flags = shlex.split(subprocess.check_output(["pkg-config", "--cflags", "glib-2.0"], text=True))
        options = ["-O2", "-Ofast", "-ffinite-math-only", *(["-mfpmath=387"] * (platform.machine() == "x86_64"))]
        for option in options:
            result = subprocess.run(["cc", "-E", option, *flags, "-I", ROOT, ROOT / "solver/interval/interval.h"],
                                    capture_output=True, text=True)
            self.assertEqual("#error" in result.stderr, option != "-O2", option)


if __name__ == "__main__":
    unittest.main()
