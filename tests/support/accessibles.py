"""A program as a screen reader sees it. This speaks AT-SPI itself, as pyatspi waits for each answer in turn."""
from gi.repository import Gio, GLib

ATSPI = "org.a11y.atspi."
PROPERTIES = "org.freedesktop.DBus.Properties"
ROOT = "/org/a11y/atspi/accessible/root"
FOCUSED = 12
ROLES = {7: "check box", 8: "menu item", 11: "combo box", 27: "image", 29: "label", 35: "menu item",
         43: "push button", 45: "menu item", 51: "slider", 52: "spin button", 61: "text", 62: "toggle button"}


def _call(bus, owner, path, interface, method, signature=None, *arguments):
    parameters = GLib.Variant(signature, arguments) if signature else None
    return (*bus.call_sync(owner, path, interface, method, parameters, None, 0, -1), None)[0]


def connect():
    address = _call(Gio.bus_get_sync(Gio.BusType.SESSION), "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus",
                    "GetAddress")
    flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
    return Gio.DBusConnection.new_for_address_sync(address, flags, None, None)


def find_tree(bus, process_id):
    """None until that process shows a window."""
    for owner, _ in _call(bus, ATSPI + "Registry", ROOT, ATSPI + "Accessible", "GetChildren"):
        try:
            if process_id == _call(bus, "org.freedesktop.DBus", "/", "org.freedesktop.DBus",
                                   "GetConnectionUnixProcessID", "(s)", owner):
                tree = Tree(bus, owner)
                return tree if tree.call(ROOT, "Accessible.GetChildren") else None
        except GLib.Error:  # An earlier window may be just going.
            continue
    return None


class Tree:
    """Its nodes are known by their paths."""

    def __init__(self, bus, owner):
        self.bus, self.owner, self.context = bus, owner, GLib.MainContext()

    def call(self, path, method, *signature_and_arguments):
        return _call(self.bus, self.owner, path, *(ATSPI + method).rsplit(".", 1), *signature_and_arguments)

    def get(self, path, name):
        return _call(self.bus, self.owner, path, PROPERTIES, "Get", "(ss)", *(ATSPI + name).rsplit(".", 1))

    def role(self, path):
        try:
            return ROLES.get(self.call(path, "Accessible.GetRole"))
        except GLib.Error:
            return None

    def _ask_all(self, paths, interface, method, arguments):
        """The answer of each node that has not just been removed."""
        answers = {}

        def take(bus, result, path):
            try:
                answers[path] = bus.call_finish(result).get_child_value(0)
            except GLib.Error:
                answers[path] = None

        self.context.push_thread_default()
        for path in paths:
            self.bus.call(self.owner, path, interface, method, arguments, None, 0, -1, None, take, path)
        self.context.pop_thread_default()
        while len(answers) < len(paths):
            self.context.iteration(True)
        return {path: answer for path, answer in answers.items() if answer is not None}

    def walk(self):
        """Each node's path and name, in the order of the window."""
        found, routes = [], {ROOT: ()}
        while routes:
            names = self._ask_all(routes, PROPERTIES, "Get", GLib.Variant("(ss)", (ATSPI + "Accessible", "Name")))
            names = {path: name.get_variant().get_string() for path, name in names.items()}
            found += [(routes[path], path, _said_once(name)) for path, name in names.items()]
            parents = [path for path, name in names.items() if name != "GtkScrollbar"]
            families = self._ask_all(parents, ATSPI + "Accessible", "GetChildren", None)
            routes = {children.get_child_value(index).get_child_value(1).get_string(): (*routes[path], index)
                      for path, children in families.items()
                      for index in range(children.n_children())}
        return [(path, name) for _, path, name in sorted(found)]

    def find_focus(self):
        names = dict(self.walk())
        states = self._ask_all(names, ATSPI + "Accessible", "GetState", None)
        return next((names[path] for path in names if path in states and states[path][0] >> FOCUSED & 1), None)


def _said_once(name):
    """GTK names a button with a mnemonic twice over, as in "_Open Open"."""
    half = len(name) // 2
    return name[half + 1:] if half and " " + name[:half].replace("_", "") == name[half:] else name
