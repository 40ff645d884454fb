"""Runs the window's benchmark, whose path is given, on a desktop of its own."""
import os
import subprocess
import sys

from desktop import start_desktop

if __name__ == "__main__":
    start_desktop()
    sys.exit(subprocess.run(sys.argv[1:], env={**os.environ, "GTK_A11Y": "none"}).returncode)
