"""Makes the pictures of the manual from the real window: ./dev pictures."""
import os
import sys
from contextlib import contextmanager
from pathlib import Path

from desktop import Window, run, start_desktop

FOLDER = Path(sys.argv[1])


@contextmanager
def picture(name, *arguments):
    window = Window(*arguments)
    window.see("step 0 of")
    yield window
    window.screenshot(FOLDER / f"{name}.png", "-strip")
    window.close()


def main():
    start_desktop("1440x860")
    with picture("window") as window:
        window.keys(*["space"] * 11)
    with picture("labelling", "example:labelling") as window:
        window.keys("space")
        window.press("Weights")
    with picture("depths", "example:vessel") as window:
        window.action("style", "dark", scope="")
        window.keys(*["space"] * 8)
    with picture("prove") as window:
        window.action("lesson", "contraction")
    with picture("finely", "example:labelling") as window:
        window.keys("f", *["space"] * 14)
    with picture("practice", "example:labelling") as window:
        window.press("Practice")
        window.press("-339")
        window.press("340 in 10*x1 + (6*(x1*x2) - 6…")
        window.press("40 in 10*x1")
    with picture("why") as window:
        window.keys("End")
        for page in ("Why?", "Discards", "Chart"):
            window.press(page)
        window.click("The point to ask about", "text")
        window.type("1, -1\n")
    with picture("compare", "example:vessel") as window:
        window.keys("ctrl+d")
        window.focus("Compare")
        window.keys(*["space"] * 9)
    with picture("lesson") as window:
        window.action("lesson", "optimality")
        window.keys("alt+Right")
    with picture("presentation", "example:ring") as window:
        window.keys("F5", *["space"] * 14)
    with picture("saved-run") as window:
        window.keys("space", "b", *["space"] * 7, "b", "space", "space")
    run(os.environ["BOXWOOD_CLI"], "render", "example:camel", "--size", "560x320", "-o", FOLDER / "export.png")


if __name__ == "__main__":
    main()
