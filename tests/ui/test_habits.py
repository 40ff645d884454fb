"""What a desktop program is expected to do: remember, reload, copy, explain itself, and be accessible."""
import unittest

from desktop import WindowTest, run, wait_for

LINE = "variables x in [0, {}]; maximize x - x*x;"
CONTROLS = {"check box", "combo box", "image", "menu item", "push button", "slider", "spin button", "text",
            "toggle button"}


class HabitsTest(WindowTest):
    def write(self, upper):
        (self.folder / "my_line.cop").write_text(LINE.format(upper))
        return self.folder / "my_line.cop"

    def copied(self, part):
        wait_for(lambda: part in run("sh", "-c", "xclip -o -selection clipboard || true"), f"“{part}” copied")

    def test_the_next_start_remembers(self):
        kept = {"GSETTINGS_BACKEND": "keyfile", "XDG_CONFIG_HOME": str(self.folder)}
        window = self.open(self.write(2), **kept)
        window.keys("ctrl+comma")
        window.focus("Method")
        window.set_text("Precision in bits", "7")
        window.keys("Escape")
        window.focus()
        window.action("style", "dark", scope="")
        run("xdotool", "windowsize", "--sync", window.x_window, 1100, 650)
        wait_for(lambda: window.extents(window.find("Main menu"))[0] < 1000, "the new layout")
        place = window.extents(window.find("Projection", "image"))
        window.keys("ctrl+q")
        self.assertEqual(window.process.wait(), 0)

        window = self.open(**kept)
        self.assertIn("1100x650", run("xdotool", "getwindowgeometry", window.x_window))
        wait_for(lambda: window.extents(window.find("Projection", "image")) == place, "the same layout")
        self.assertLess(float(run("import", "-window", window.x_window, "-format", "%[fx:mean]", "info:")), 0.4)
        window.press("Open")
        window.press("Recent Files")
        window.press(window.see("line.cop ("))
        window.see("lies in [-4, 2]")
        window.keys("ctrl+comma")
        self.assertEqual(window.text("Precision in bits"), "7")

    def test_a_changed_file_is_read_again_unless_that_loses_text(self):
        window = self.open(self.write(2))
        window.see("lies in [-4, 2]")
        self.write(3)
        window.see("lies in [-9, 3]")
        window.replace_text(LINE.format(4))
        self.write(5)
        window.see("Another program has changed the file")
        self.assertEqual(window.problem_text(), LINE.format(4))
        window.press("Discard My Changes and Reload")
        window.see("lies in [-25, 5]")

    def test_several_windows(self):
        window = self.open("example:hills")
        window.keys("space", "ctrl+shift+n")
        window.see("Two islands")
        window.see("step 0 of 35")
        window.see("step 1 of 11")

    def test_help(self):
        window = self.open()
        for action, text, title in (("reference", "Dependency problem", "Glossary and language"),
                                    ("shortcuts", "Step finely, or not", "Keyboard shortcuts"),
                                    ("about", "Acknowledgements", "About Boxwood")):
            window.action(action, scope="")
            window.see(text)
            window.focus(title)
            window.keys("Escape")
            wait_for(lambda: text not in window.names(), f"{action} to close")

    def test_copying(self):
        window = self.open()
        window.keys("space", "Down")
        window.see("Box 2 cannot meet")
        window.keys("ctrl+c")
        self.copied("lies in [0, 4]")
        window.keys("ctrl+shift+c")
        self.copied("Box 1 is cut along x, y")
        window.keys("shift+F10")
        window.press("Copy [0, 4]")
        self.copied("[0, 4]")
        window.keys("alt+3")
        window.press("Every range, and the cuts that led here")
        window.point_at("Wanted", "label")
        run("xdotool", "click", 3)
        window.press("Copy the Table")
        self.copied("gap\t[0, 4]\t≤ −0.5\tfails")

    def assert_all_named(self, window):
        nameless = [(name, window.tree.role(node)) for node, name in window.tree.walk()
                    if (not name or name.startswith(("Gtk", "Adw"))) and window.tree.role(node) in CONTROLS
                    and window.extents(node)[2] > 0]
        self.assertEqual(nameless, [])

    def test_every_control_has_a_name(self):
        window = self.open("example:vessel")
        for button, *landmark in (("Chart", "Chart", "image"), ("Edit", "Problem text"),
                                  ("Label", "Weights", "image"),
                                  ("Predict", "Exercise"), ("Why", "The point to ask about"),
                                  ("Count and filter the boxes", "pending: 1")):
            window.press(button)
            window.point_at(*landmark)
            self.assert_all_named(window)
        for menu, item in (("Learn", "Practice, by hand"), ("Method", "Verify"), ("Share", "Save Run")):
            window.click(menu)
            window.see(item)
            self.assert_all_named(window)
            window.keys("Escape")
        for action, text in (("method", "Most variables"), ("compare", "Method of B"),
                             ("export-steps", "From step")):
            window.action(action)
            window.see(text)
        self.assert_all_named(window)

    def test_each_drawing_is_described(self):
        window = self.open("example:labelling")
        window.described("Projection", "40 + 300 gives 340")
        window.described("Weights", "x1: 0.6  cut.")
        window.keys("alt+1", "space", "Down")
        for name in ("Projection", "Box tree"):
            window.described(name, "Box 2: pending")
        window.press("Chart")
        window.described("Chart", "step 1, ")

    def test_the_keyboard_alone(self):
        window = self.open()
        window.keys("ctrl+e", "ctrl+a")
        window.type(LINE.format(2))
        window.see("lies in [-4, 2]")
        window.keys("Escape", "space")
        window.see("step 1 of")
        reached = set()
        for _ in range(60):
            window.keys("Tab")
            reached.add(window.focused())
        self.assertLessEqual({"Open", "Method", "Why", "Layers", "Projection", "Edit", "Queue", "Box tree", "Step",
                              "Timeline"}, reached)


if __name__ == "__main__":
    unittest.main()
