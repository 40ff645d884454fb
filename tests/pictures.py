"""Makes the pictures of the manual from the real window: ./dev pictures."""
import sys
from contextlib import contextmanager
from pathlib import Path

from desktop import Window, start_desktop

FOLDER = Path(sys.argv[1])


@contextmanager
def picture(name, *arguments):
    window = Window(*arguments)
    window.see("step 0 of")
    yield window
    window.screenshot(FOLDER / f"{name}.png", "+dither", "-colors", 255, "-strip")
    window.close()


def main():
    start_desktop("1440x860")
    with picture("window") as window:
        window.keys(*["space"] * 11)
    with picture("labelling", "example:labelling") as window:
        window.keys("space")
        window.press("Weights")
    with picture("depths", "example:vessel") as window:
        window.action("dark", scope="")
        window.keys(*["space"] * 8)


if __name__ == "__main__":
    main()
