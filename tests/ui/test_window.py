"""The real window, driven by keys and clicks."""
import unittest

from desktop import CASES, WindowTest, run, wait_for

CORNER = "variables x in [0, 4]; y in [0, 4]; maximize x + y; constraints near: x^2 + y^2 <= 2;"


class StepperTest(WindowTest):
    def test_type_step_go_back_and_ask_why(self):
        window = self.open()
        window.see("Press Space")
        window.replace_text(CORNER)
        window.see("the objective lies in [0, 8]")
        window.keys("space", "Right")
        window.see("step 2 of")
        window.keys("Left")
        window.see("Box 1 is cut along x, y into 4 boxes: 3 infeasible, 1 pending.")
        window.click("Projection", "image", across=0.55, down=0.25)
        window.see("Box 4 cannot meet “near”")
        window.see("“near” needs x² + y² ≤ 2, but on this box x² + y² lies in [8, 32].")
        window.press("Why?")
        window.see("So no point of it is feasible.")
        window.described("The range that decides", "near: x² + y² ∈ [8, 32]; needs ≤ 2.")

    def test_tree_keys_and_the_queue(self):
        window = self.open()
        window.keys("space", "Down")
        window.see("Box 2 cannot meet “gap”")
        window.keys("shift+Right")
        window.see("Box 3 is still open")
        window.keys("Up")
        window.see("Box 1 was cut into 4")
        window.press("Queue")
        window.described("Queue", "2 boxes wait.")
        window.click("Queue", "image", across=0.31)
        window.see("Box 5 is still open")
        window.press("Make this the large picture")
        wait_for(lambda: window.extents(window.find("Queue", "image"))[2] > 800, "the large queue")
        window.keys("Escape")
        wait_for(lambda: window.extents(window.find("Projection", "image"))[2] > 800, "the large projection")

    def test_the_problem_is_set_as_typed(self):
        window = self.open()
        window.see("x·y ≤ −0.5")
        window.see("with 3 changes")
        window.press("Reset")
        window.find("Method: The paper’s algorithm")
        window.replace_text("variables x in [0.2, 1]; maximize x^2 - x;")
        window.keys("alt+3")
        window.see("[0.2, 1]")

    def test_play_finish_and_scrub(self):
        window = self.open("example:hills")
        window.see("Hills")
        window.keys("p")
        window.see("Optimal: the optimum is proved to lie in")
        window.keys("Home")
        window.see("step 0 of 11")
        window.click("Timeline", across=0.45)
        window.see("step 5 of 11")
        window.keys("End")
        window.see("step 11 of 11")

    def test_a_stalled_run_goes_on_and_can_be_stopped(self):
        window = self.open(CASES / "paper/sample.cop")
        window.see("sample.cop")
        window.keys("End")
        window.see("This is not a proof")
        window.click("Go On", "push button")
        wait_for(lambda: int(window.see("ruled out").split()[1]) > 3000, "a long run")
        window.keys("Escape", "Home")
        window.see("step 0 of")

    def test_a_stalled_run_is_proved(self):
        window = self.open("example:sample")
        window.see("Stratified")
        window.keys("End")
        window.see("A point is found, but not proved to be the best")
        window.see("Best value ≈ -726.679")
        window.press("Prove It")
        window.see("Proved optimal")
        window.see("Method: Prove the optimum")

    def test_exact_equalities_are_offered(self):
        (self.folder / "water.cop").write_text(
            "variables h in [0, 1]; oh in [0, 1]; maximize oh; constraints h*oh = 1e-14; h = 0.002 + oh;")
        window = self.open(self.folder / "water.cop")
        window.keys("End")
        window.see("large beside a constant of about 1e-14")
        window.press("Use Exact Equalities")
        window.see("e-12")
        self.assertNotIn("Use Exact Equalities", window.names())

    def test_the_labelling_example(self):
        window = self.open("example:labelling")
        window.see("Box 1 would be cut along x1, x2.")
        window.press("The numbers, and other rules")
        window.see("300, 330, 420, 390")
        window.see("The box itself has INF 600.")
        window.point_at("Projection", "image", across=0.39, down=0.19)
        window.see("1 - 340 gives -339.")
        run("xdotool", "mousemove", 0, 0)
        window.press("Label by Label")
        window.see("Label 1 of 7")
        window.press("Next Label")
        window.see("Label 2 of 7")
        window.press("Next Label")
        window.see("40 + 300 gives 340.")
        window.keys("space")
        window.press(window.see("Which Is Next"))
        window.see("would be cut along")
        window.keys("alt+1", "End")
        window.see("Optimal")

    def test_a_row_of_the_strip_goes_on_an_axis(self):
        window = self.open("example:vessel")
        window.see("Pressure vessel")
        window.keys("space")
        window.click("Projection", "image", across=0.85, down=0.08)
        window.click("Projection", "image", across=0.3, down=0.3)
        window.see("4 boxes lie behind this spot")
        window.keys("Escape")
        window.press("Axes")
        window.find("Matrix of projections", "image")

    def test_overlapping_boxes_are_listed(self):
        window = self.open("example:vessel")
        window.see("Pressure vessel")
        window.keys("space")
        window.click("Projection", "image", across=0.3, down=0.3)
        window.see("2 boxes lie behind this spot")

    def test_a_proof_shows_its_workings(self):
        window = self.open("example:ring")
        window.keys("ctrl+comma")
        window.focus("Method")
        window.click("Preset", "combo box")
        window.keys("Down", "Return")
        window.see("Method: Prove the optimum")
        window.focus("Method")
        window.keys("Escape")
        window.focus()
        window.keys("alt+3")
        window.see("1.  “ring” leaves x in [-1.415, 1.415].")
        window.keys("alt+2")
        window.see("Backward")
        window.keys("alt+1", "End")
        self.assertIn("tolerance of 1e-8", window.see("Optimal: the optimum is proved to lie in"))
        window.action("verify")
        window.see("claims follow from the evidence")

    def test_a_broken_edit_keeps_the_run(self):
        window = self.open()
        window.keys("space")
        window.replace_text("variables speed; maximize sped;")
        window.see("This is the last problem that could be read.")
        window.press("Edit")
        window.see("Line 1, column 27: “sped” is unknown. Did you mean “speed”?")
        window.see("step 1 of 35")

    def test_settings_restart_the_run(self):
        window = self.open()
        window.keys("space", "b", "space", "ctrl+comma")
        window.focus("Method")
        window.set_text("Most variables", "9")
        window.see("Give a whole number from 1 to 6.")
        window.set_text("Most variables", "1")
        window.keys("Escape")
        window.focus()
        window.keys("bracketleft")
        window.see("Box 1 is cut along x into 2 boxes")

    def test_unsaved_text_is_asked_about_and_saved(self):
        window = self.open()
        path = self.folder / "corner.cop"
        window.replace_text(CORNER)
        window.see("the objective lies in [0, 8]")
        window.action("example", "hills")
        window.press("Cancel")
        self.assertEqual(window.problem_text(), CORNER)
        window.action("example", "hills")
        window.press("Save")
        window.choose_file("Save the Problem", path.with_suffix(""))
        window.see("Hills")
        self.assertEqual(path.read_text(), CORNER)
        window.keys("ctrl+o")
        window.choose_file("Open", path)
        window.see("corner.cop – Boxwood")
        self.assertEqual(window.problem_text(), CORNER)

    def test_closing_asks_and_then_exits_cleanly(self):
        window = self.open()
        window.replace_text(CORNER)
        window.keys("ctrl+q")
        window.press("Discard")
        self.assertEqual(window.process.wait(), 0)

    def test_a_file_that_is_no_text(self):
        (self.folder / "a<b>.cop").write_bytes(bytes(range(9)))
        self.open(self.folder / "a<b>.cop").see("This is a binary file")

    def test_a_long_heading_wraps(self):
        path = self.folder / ("a long name " * 15 + ".cop")
        path.write_bytes(bytes(range(9)))
        window = self.open(path)
        heading = window.see(path.name)
        window.focus(heading[-10:])
        self.assertRegex(run("xdotool", "getwindowgeometry", window.x_window), r"Geometry: [3-5]\d\dx")

    def test_every_example_pans_zooms_and_ends(self):
        window = self.open()
        for name in ("dependency", "ring", "apart", "camel", "domain", "truss", "alkyl", "robot"):
            window.action("example", name)
            window.see("step 0 of")
            window.keys("End")
            wait_for(lambda: len(set(window.see("ruled out").split()[1:4:2])) == 1, f"the end of {name}")
            for key, view in (("alt+1", "Box tree"), ("alt+1", "Projection"), ("alt+2", "Projection")):
                window.keys(key)
                window.point_at(view, "image")
                run("xdotool", "click", "--repeat", 3, "--delay", 10, 4, "mousedown", 1,
                    "mousemove_relative", 30, 20, "mouseup", 1)
        window.assert_alive()


if __name__ == "__main__":
    unittest.main()
