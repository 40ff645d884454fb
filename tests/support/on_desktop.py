"""Runs a program that makes its own windows on a private desktop."""
import os
import subprocess
import sys

from desktop import start_desktop

if __name__ == "__main__":
    start_desktop("1366x768")
    # GTK and fontconfig keep their caches until the end, which would be reported as leaks.
    environment = {"GTK_A11Y": "none", "G_DEBUG": "fatal-warnings", "ASAN_OPTIONS": "detect_leaks=0"}
    sys.exit(subprocess.run(sys.argv[1:], env={**os.environ, **environment}).returncode)
