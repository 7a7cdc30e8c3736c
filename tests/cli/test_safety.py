"""flow with an unsafe set, and its plot."""

import math
import unittest
from xml.etree import ElementTree

from harness import Case, system

# Circles of radius 0.9 to 1.1, on which y = x(0) sin t.
CIRCLES = system("x' = -y; y' = x", "[0.9, 1.1], 0", 3)
MODEL = """continuous reachability {
  state var x  setting { fixed steps 0.1  time 1 }  poly ode 1 { x' = x }  init { x in [1, 1] }
}
"""


class Safety(Case):
    def test_safe(self):
        self.assertEqual(self.json("flow", *CIRCLES, "--unsafe", "y >= 1.11")["safety"]["status"], "safe")
        self.assertIn("Safe: no solution reaches y >= 1 & x >= 1 on [0, 3].",
                      self.prose("flow", *CIRCLES, "--unsafe", "y >= 1 & x >= 1"))
        self.assertNotIn("safety", self.json("flow", *CIRCLES))

    def test_unsafe_comes_with_a_solution_that_shows_it(self):
        safety = self.json("flow", *CIRCLES, "--unsafe", "y >= 1.09", status=1)["safety"]
        start, time = (float(real["lower"]) for real in (safety["initial"][0], safety["time"]))
        self.assertEqual(safety["status"], "unsafe")
        self.assertTrue(0.9 <= start <= 1.1 and time <= 3 and start * math.sin(time) >= 1.09, safety)

    def test_the_files_set_is_asked_about_only_with_safety(self):
        path = self.write("m.model", MODEL + "unsafe set { x >= 2 }")
        self.assertNotIn("safety", self.json("flow", path))
        self.assertEqual(self.json("flow", path, "--safety", status=1)["safety"]["status"], "unsafe")
        self.refuses(["flow", path, "--safety", "--unsafe", "x > 0"], "--safety", "--unsafe")
        self.refuses(["flow", self.write("m.model", MODEL), "--safety"], "no unsafe set")

    def test_the_plot_has_the_axes_and_the_set(self):
        self.text("flow", *CIRCLES, "--unsafe", "y >= 1.2", "--plot", "p.svg", "--axes", "t,y")
        texts = set(ElementTree.fromstring(self.read("p.svg")).itertext())
        self.assertLessEqual({"t", "y", "unsafe set: y >= 1.2", "encloses every solution"}, texts)
        self.assertNotIn("followed only to", self.read("p.svg"))

    def test_a_blow_up_is_drawn_as_far_as_it_goes(self):
        for question, status in (([], 3), (["--unsafe", "x >= 3"], 1)):
            self.text("flow", *system("x' = x^2", "1", 2), *question, "--plot", "p.svg", status=status)
            self.assertIn("followed only to", self.read("p.svg"))

    def test_bad_plots_are_refused_before_the_work(self):
        for arguments, part in (
            (["--plot", "p.png"], ".svg"),
            (["--plot", "p.svg", "--time", "inf"], "--plot: a plot needs a finite time"),
            (["--axes", "x,y"], "--plot"),
            (["--plot", "p.svg", "--axes", "x"], "two"),
            (["--plot", "p.svg", "--axes", "x,z"], "'z'"),
            (["--plot", "p.svg", "-o", "p.svg"], "two outputs"),
            (["--unsafe", "y"], "--unsafe"),
        ):
            self.refuses(["flow", *CIRCLES, *arguments], part)
        self.assertEqual(self.files(), [])


if __name__ == "__main__":
    unittest.main()
