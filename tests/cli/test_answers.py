"""bound, horizon, flow and error, against values computed independently to 60 digits."""

import unittest
from fractions import Fraction

from harness import METHODS, ROOT, STUART_LANDAU, VAN_DER_POL, Case, system


class Answers(Case):
    def test_bound(self):
        answer = self.json("bound", VAN_DER_POL, "--radius", "0.72", "--order", 5)
        self.assertEqual([answer[key] for key in ("degree", "order", "monomials")], [16, 5, "152"])
        constants = answer["constants"]
        self.assertEqual((constants["mu1"]["exact"], constants["C2"]["exact"]), ("2", "1/3"))
        self.assertEqual((constants["h"], constants["k_D"]), (2, 7))
        self.assert_encloses(constants["Theta"], "0.98825810609877870091")
        self.assert_encloses(constants["rho"], "0.65883873739918580061")
        self.assertEqual(answer["radius"]["status"], "proved")
        self.assertEqual(answer["radius"]["value"]["exact"], "18/25")
        self.assert_encloses(answer["radius"]["supremum"], "0.66222715370681299881")
        bounds = answer["bounds"]
        self.assertEqual({name: bound["status"] for name, bound in bounds.items()},
                         dict.fromkeys(METHODS, "proved"))
        self.assert_encloses(bounds["dyson"]["value"], "6.306864224151917604e-5")
        self.assert_encloses(bounds["fp-series"]["value"], "0.014326358771840746631")
        self.assertFalse(bounds["fp-series"]["bounds_error"])
        self.assertEqual(answer["best"], "majorant-2")
        self.assertIn("best proved bound is majorant-2", self.prose("bound", VAN_DER_POL))

    def test_a_false_radius_invalidates_what_rests_on_it(self):
        arguments = ["bound", VAN_DER_POL, "--time", "0.2", "--radius", "0.505"]
        answer = self.json(*arguments, status=1)
        self.assertEqual(answer["radius"]["status"], "refuted")
        self.assertEqual(answer["bounds"]["dyson"]["status"], "invalid")
        self.assertEqual(answer["bounds"]["majorant"]["status"], "proved")
        self.assertIn("R = 0.505 is refuted", self.prose(*arguments, status=1))
        self.json("flow", *arguments[1:], status=1)

    def test_radius_auto_sets_the_files_aside(self):
        path = self.write("p.toml", "radius = 0.1\n" + VAN_DER_POL.read_text(encoding="utf-8"))
        self.json("bound", path, status=1)
        self.assertFalse(self.json("bound", path, "--radius", "auto")["radius"]["given"])

    def test_an_assumed_radius_makes_bounds_conditional(self):
        arguments = ["bound", VAN_DER_POL, "--radius", "0.72", "--assume-radius", "--method", "dyson"]
        answer = self.json(*arguments)
        self.assertEqual(answer["radius"]["status"], "assumed")
        self.assertEqual(answer["bounds"]["dyson"]["status"], "conditional")
        self.assertIn("assumed radius", self.prose(*arguments))

    def test_no_method_applies(self):
        answer = self.json("bound", STUART_LANDAU, "--time", "0.4", "--method", "fp-series", status=3)
        self.assertEqual(answer["bounds"]["fp-series"]["status"], "inapplicable")
        self.assertIn(answer["bounds"]["fp-series"]["reason"], answer["reason"])

    def test_tolerance_finds_the_least_degree(self):
        tolerance = self.json("bound", VAN_DER_POL, "--tolerance", "1e-6")["tolerance"]
        degree = tolerance["methods"]["dyson"]["degree"]
        for tried, meets in ((degree, True), (degree - 1, False)):
            bound = self.json("bound", VAN_DER_POL, "--degree", tried, "--method", "dyson")
            self.assertEqual(float(bound["bounds"]["dyson"]["value"]["upper"]) <= 1e-6, meets)
        self.assertEqual(self.json("error", VAN_DER_POL, "--tolerance", "1e-6")["degree"],
                         tolerance["error"]["degree"])
        self.assertRegex(self.text("bound", VAN_DER_POL, "--tolerance", "1e-6"),
                         rf"\ndyson +proved +{degree} ")

    def test_an_unreachable_tolerance_says_why(self):
        answer = self.json("bound", VAN_DER_POL, "--tolerance", "1e-6", "--time", 1,
                           "--method", "geometric", status=3)
        self.assertIsNone(answer["degree"])
        self.assertIn("geometric: ", answer["reason"])

    def test_horizon(self):
        answer = self.json("horizon", STUART_LANDAU)
        self.assert_encloses(answer["transition"], "0.28768207245178092744")
        self.assert_encloses(answer["horizons"]["geometric"], "0.69314718055994530942")
        self.assert_encloses(answer["horizons"]["fp-series"], "0.23104906018664843647")
        self.assertEqual(answer["horizons"]["majorant"]["lower"], "inf")
        self.assertRegex(self.text("horizon", STUART_LANDAU), r"\nmajorant +proved +inf")

    def test_flow_to_the_digits_asked_for(self):
        arguments = ["flow", VAN_DER_POL, "--time", 20, "--digits", 30]
        self.assert_encloses(self.json(*arguments)["state"][0],
                             "1.9956114134001377876917980734262", 30)
        self.assertIn("x1(20)    1.9956114134001377876917980734", self.text(*arguments))

    def test_error(self):
        answer = self.json("error", VAN_DER_POL)
        self.assertEqual(answer["monomials"], "152")
        self.assert_encloses(answer["final"], "1.0208602942788776474e-9")
        self.assert_encloses(answer["supremum"], "1.0208602942788776474e-9")
        self.assertIn("1.0208602942788", self.text("error", VAN_DER_POL))

    def test_a_box(self):
        answer = self.json("flow", VAN_DER_POL, "--initial", "[0.45, 0.55], [-0.05, 0.05]")
        self.assert_encloses(answer["supremum"], "0.74340773747387", 3)

    def test_shifted_coordinates_are_said_to_be(self):
        problem = system("x' = x - x^2", "0.9", 1) + ["--about", "1"]
        for command in ("bound", "horizon", "flow", "error", "lift", "sweep"):
            self.assertIn("shifted", self.text(command, *problem))
            self.assertEqual(self.json(command, *problem)["about"], ["1"])
        self.assertLess(Fraction(self.json("flow", *problem)["state"][0]["upper"]), 0)

    def test_the_scaling_is_reported(self):
        problem = [ROOT / "data" / "seir.toml"]
        scaling = self.json("bound", *problem)["bounds"]["majorant"]["scaling"]
        self.assertIn(", ".join(scaling), self.prose("bound", *problem))

    def test_text_fits_a_terminal(self):
        for command in ("bound", "horizon", "flow", "error"):
            lines = self.text(command, VAN_DER_POL).splitlines()
            self.assertLessEqual(max(map(len, lines)), 100)


if __name__ == "__main__":
    unittest.main()
