"""A private desktop for the real window: Xvfb, a session bus, keys, clicks and AT-SPI."""
import atexit
import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import accessibles

CASES = Path(__file__).resolve().parent.parent / "cases"
APP_ID = "org.boxwood.Boxwood"
PATIENCE = int(os.environ.get("BOXWOOD_PATIENCE", 60))  # seconds; only a failure waits this long


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE
    while True:
        result = condition()
        if result:
            return result
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what() if callable(what) else what}")
        time.sleep(0.05)


def run(*command):
    return subprocess.run([str(word) for word in command], check=True, capture_output=True, text=True).stdout


def _start_server(command):
    """Starts a server that prints its address, and ends it with this process."""
    server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
                              start_new_session=True)

    def stop():
        os.killpg(server.pid, signal.SIGTERM)
        server.communicate()

    atexit.register(stop)
    return server.stdout.readline().strip()


def start_desktop(size="1280x720", animations=False):
    """Call it once, before the first window."""
    home = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    atexit.register(home.cleanup)
    for name in ("WAYLAND_DISPLAY", "AT_SPI_BUS_ADDRESS", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                 "XDG_STATE_HOME", "XDG_CACHE_HOME", "G_DEBUG", "MALLOC_PERTURB_"):
        os.environ.pop(name, None)
    os.environ.update(HOME=home.name, XDG_RUNTIME_DIR=home.name, LC_ALL="C.UTF-8", GSK_RENDERER="cairo",
                      GSETTINGS_BACKEND="memory", GIO_USE_VFS="local", GTK_USE_PORTAL="0", ADW_DISABLE_PORTAL="1")
    os.environ.update(GDK_DEBUG="gl-disable", GDK_DISABLE="gl")  # Before GTK 4.16, and since.
    settings = Path(home.name, ".config/gtk-4.0/settings.ini")
    settings.parent.mkdir(parents=True)
    settings.write_text(f"[Settings]\ngtk-font-name=Cantarell 11\ngtk-enable-animations={int(animations)}\n"
                        "gtk-cursor-blink=false\ngtk-hint-font-metrics=true\n")
    os.environ["DISPLAY"] = ":" + _start_server(
        ["Xvfb", "-displayfd", "1", "-screen", "0", size + "x24", "-dpi", "96", "-nolisten", "tcp", "-noreset",
         "-fbdir", home.name])
    os.environ["DBUS_SESSION_BUS_ADDRESS"] = _start_server(
        ["dbus-daemon", "--session", "--nofork", "--print-address"])


def read_screen():
    """The screen as an XWD file, quickly enough to film it."""
    return Path(os.environ["HOME"], "Xvfb_screen0").read_bytes()


class Window:
    """A running boxwood, in which any warning of GTK is fatal."""

    def __init__(self, *arguments, state=None, **environment):
        self.bus = accessibles.connect()
        self.folder = tempfile.TemporaryDirectory()
        self.log = open(Path(self.folder.name, "log"), "w+")
        # GTK and fontconfig keep their caches until the end, which would be reported as leaks.
        environment = {**os.environ, "G_DEBUG": "fatal-warnings", "ASAN_OPTIONS": "detect_leaks=0",
                       "GIO_EXTRA_MODULES": os.environ["BOXWOOD_MODULES"],
                       "XDG_STATE_HOME": str(state or self.folder.name), **environment}
        run("xdotool", "mousemove", 0, 0)  # Over a drawing it would raise a tooltip.
        self.process = subprocess.Popen([os.environ["BOXWOOD"], *map(str, arguments)], env=environment,
                                        stderr=self.log, cwd=self.folder.name)
        self.tree = wait_for(self._find_tree, "the window")
        self.focus()

    def _find_tree(self):
        self.assert_alive()
        return accessibles.find_tree(self.bus, self.process.pid)

    def assert_alive(self):
        if self.process.poll() is not None:
            self.log.seek(0)
            raise AssertionError(f"the window ended with {self.process.returncode}:\n{self.log.read()}")

    def close(self, how=signal.SIGTERM):
        self.log.seek(0)
        log = self.log.read()
        self.process.send_signal(how)
        self.process.wait()
        self.log.close()
        self.bus.close_sync()
        self.folder.cleanup()
        if self.process.returncode not in (0, -how):
            raise AssertionError(f"the window ended with {self.process.returncode}:\n{log}")

    def _find_x_windows(self, title):
        self.assert_alive()
        command = ["xdotool", "search", "--onlyvisible", "--name", title + "$"]
        return subprocess.run(command, capture_output=True, text=True).stdout.split()

    def focus(self, title=" Boxwood"):
        """Without a window manager, keys go nowhere until a window is given the focus.

        `title` is how its name ends. The space tells the main window from a tooltip, which is named "Boxwood".
        """
        self.x_window = wait_for(lambda: self._find_x_windows(title), f"a window “{title}”")[-1]
        run("xdotool", "windowfocus", "--sync", self.x_window)

    def _is_busy(self):
        try:
            threads = Path(f"/proc/{self.process.pid}/task").glob("*/stat")
            return any(") R " in thread.read_text() for thread in threads)
        except OSError:  # A thread has just ended.
            return True

    def _settle(self):
        """On a busy machine, input would outrun the search, and D-Bus calls would overtake keys."""
        deadline, quiet = time.monotonic() + 3, 0
        while quiet < 3 and time.monotonic() < deadline:
            quiet = 0 if self._is_busy() else quiet + 1
            time.sleep(0.01)

    def keys(self, *keys):
        self._settle()
        run("xdotool", "key", "--delay", "30", *keys)

    def type(self, text):
        run("xdotool", "type", "--delay", "8", "--", text.rstrip("\n"))
        if text.endswith("\n"):
            self.keys("Return")

    def action(self, name, argument=None, scope="/window/1"):
        self._settle()
        run("gdbus", "call", "--session", "--dest", APP_ID, "--object-path",
            "/" + APP_ID.replace(".", "/") + scope, "--method", "org.gtk.Actions.Activate", name,
            "[]" if argument is None else f"[<'{argument}'>]", "{}")

    def _walk(self):
        self.assert_alive()
        return self.tree.walk()

    def names(self):
        return [name for _, name in self._walk() if name and not name.startswith(("Gtk", "Adw"))]

    def see(self, part):
        """Waits for a text that holds `part`, and returns the whole of it."""
        return wait_for(lambda: next((name for _, name in self._walk() if part in name), None),
                        lambda: f"“{part}” among {self.names()}")

    def find(self, name, *roles):
        return wait_for(lambda: next((node for node, own in self._walk()
                                      if own == name and (not any(roles) or self.tree.role(node) in roles)), None),
                        lambda: f"“{name}” among {self.names()}")

    def focused(self):
        return self.tree.find_focus()

    def extents(self, node):
        """Its x, y, width and height in the window."""
        return self.tree.call(node, "Component.GetExtents", "(u)", 1)

    def point_at(self, name, role=None, across=0.5, down=0.5):
        node = self.find(name, role)

        def settled():
            before = self.extents(node)
            time.sleep(0.15)
            return before[2] > 0 and before == self.extents(node) and before

        x, y, width, height = wait_for(settled, f"a place for “{name}”")
        run("xdotool", "mousemove", "--window", self.x_window, round(x + across * width), round(y + down * height))

    def click(self, name, role=None, across=0.5, down=0.5, times=1):
        self.point_at(name, role, across, down)
        run("xdotool", "click", "--repeat", times, "--delay", "60", "1")

    def press(self, name):
        """Activates a button or a menu item, in any window."""
        self._settle()
        node = self.find(name, "push button", "toggle button", "menu item")
        # A menu button leaves it to the button inside.
        if not self.tree.get(node, "Action.NActions"):
            node = self.tree.call(node, "Accessible.GetChildren")[0][1]
        self.tree.call(node, "Action.DoAction", "(i)", 0)

    def problem_text(self):
        self.action("edit")
        text = self.text("Problem text")
        self.action("stop-editing")
        return text

    def described(self, name, part):
        """Waits until a drawing's description for screen readers holds `part`."""
        def description():
            return self.tree.get(self.find(name, "image"), "Accessible.Description")
        wait_for(lambda: part in description(), lambda: f"“{part}” in “{description()}”")

    def text(self, name):
        node = self.find(name, "text")
        return self.tree.call(node, "Text.GetText", "(ii)", 0, self.tree.get(node, "Text.CharacterCount"))

    def set_text(self, name, text):
        self.tree.call(self.find(name, "text"), "EditableText.SetTextContents", "(s)", text)

    def replace_text(self, text):
        self.keys("ctrl+e")
        self.find("Problem text")
        self.keys("ctrl+a")
        self.type(text)
        self.keys("Escape")
        self._settle()

    def choose_file(self, title, path):
        self.focus(title)
        # Pasted, as the chooser completes a name that is being typed, and may leave a part of that behind.
        subprocess.run(["xclip", "-selection", "clipboard"], input=os.fsencode(path), check=True,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.keys("ctrl+l", "ctrl+a", "ctrl+v")
        self._settle()
        time.sleep(0.5)  # The chooser takes no Return while it is completing the name.
        self.keys("Return")
        wait_for(lambda: self.x_window not in self._find_x_windows(title), f"“{title}” to close")
        self.focus()

    def screenshot(self, path, *options):
        time.sleep(0.5)
        self.assert_alive()
        run("import", "-window", "root", *options, path)


class WindowTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        start_desktop()

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def open(self, *arguments, **options):
        window = Window(*arguments, **options)
        self.addCleanup(window.close)
        return window
