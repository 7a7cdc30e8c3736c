"""Problems as papers write them, norms, and theorems as data, against independent values."""

import csv
import unittest
from xml.etree import ElementTree

from harness import Case, claim, system

# F1 is not normal, so its abscissa does not govern the error.
NON_NORMAL = """F1 = [[-1, 10], [0, -2]]
F2 = [[0, 0, 0, 0], [0.1, 0, 0, 0]]
initial = [0, 0.5]
time = 2
degree = 2
"""
FORCED = system("x' = -x + y/2 + x*y/2 + sin(2*pi*t)/10; y' = -x/2 - y + x^2/4", "0.3, 0.4", 2)


def theorem(name, bound, assume="R < 1"):
    return f"""[[theorem]]
name = "{name}"
source = "a test"
let.R = "norm2(x0)*norm2(F2)/abs(abscissa(F1))"
assume = ["{assume}"]
norm = "2"
bound = "{bound}"
"""


class Notation(Case):
    def test_a_bare_argument_or_exponent_with_two_readings_is_refused(self):
        for rate in (r"x \sin 1 \cos^2 1", "e^-2t*x"):
            self.refuses(["flow", "-e", "x' = " + rate, "--initial", "1", "--time", "1"], "ambiguous")

    def test_a_latex_function_is_no_toml_escape(self):
        self.write("p.toml", 'equations = ["x\' = \\tanh(1)"]\ninitial = [0]\ntime = 1\n')
        self.assert_encloses(self.json("flow", "p.toml")["state"][0], "0.76159415595576488812")

    def test_a_correction_keeps_its_number_of_digits(self):
        result = self.json("audit", self.claims(claim("a", "12345.6 + 0*T", "1.20e4")), status=1)
        self.assertIn(result["claims"][0]["corrected"], ("1.23e4", "1.24e4"))


class Hypotheses(Case):
    def test_a_variable_that_the_observable_ignores_must_last(self):
        self.call("error", *system("x' = -x; y' = y^2", "0.5, [-2, 2]", 1), status=3)

    def test_a_linear_field_is_exact_at_the_degree_of_the_observable(self):
        answer = self.json("bound", "-e", "x' = x", "--initial", "1", "--observable", "x^2",
                           "--time", "inf", "--tolerance", "1e-3", "--method", "dyson")
        self.assertEqual(answer["tolerance"]["methods"]["dyson"]["degree"], 2)

    def test_no_theorem_is_exported_about_an_empty_or_undefined_start(self):
        for ends, cause in (('["sqrt", "2"], "1"', "order"), ('["sqrt", "-1"], "1"', "real number")):
            self.write("c.json", """{"format": "carlcert/2", "problem": {"variables": ["x"],
                "field": [[]], "initial": [[%s]], "observable": []}, "time": "1", "radius": "2",
                "claims": [{"quantity": "supremum", "upper": "2"}],
                "witness": {"enclosure": [["1", "1"]], "assume": "radius"}}""" % ends)
            self.refuses(["coq", "c.json"], cause)


class Theorems(Case):
    def setUp(self):
        super().setUp()
        self.write("n.toml", NON_NORMAL)
        self.write("false.toml", theorem("false", "T*D*norm2(F2)*norm2(x0)^(D + 1)"))
        self.write("true.toml", theorem("true", "1"))
        self.write("void.toml", theorem("void", "1", assume="R > 1"))

    def test_the_whole_states_error_under_forcing(self):
        answer = self.json("error", *FORCED, "--norm", 2, "--digits", 8)
        self.assertEqual((answer["norm"], answer["observable"]), ("2", None))
        self.assert_encloses(answer["final"], "1.414449e-5", 8)
        self.assertIn("the state's 2-norm", self.prose("error", *FORCED, "--norm", 2))
        self.refuses(["error", *FORCED, "--norm", 3], "--norm")

    def test_matrices_on_the_command_line(self):
        self.write("F2.csv", "0,0,0,0\n0.1,0,0,0\n")
        arguments = ["lift", "--F1", "[[-1, 10], [0, -2]]", "--F2", "F2.csv", "--degree", 2, "--name="]
        self.refuses(arguments, "--F1", "--initial")
        arguments += ["--initial", "0, 0.5"]
        self.assertEqual(self.json(*arguments), self.json("lift", "n.toml", "--name="))
        self.refuses([*arguments, "-o", "F2.csv"], "an input")
        self.refuses([*arguments, "--F3", "[[1, 2]]"], "--F3")

    def test_a_violation_decides_the_status(self):
        arguments = ["bound", "n.toml", "--theorem", "true.toml", "--theorem", "false.toml"]
        theorems = self.json(*arguments, status=1)["theorems"]
        self.assertEqual([(name, found["status"]) for name, found in theorems.items()],
                         [("true", "holds"), ("false", "violated")])
        self.assert_encloses(theorems["false"]["value"], "0.05")
        self.assert_encloses(theorems["false"]["true_error"], "0.219308", 6)
        self.assertRegex(self.prose(*arguments, status=1), "false is violated.*R = 0.05 source a test")

    def test_a_theorem_alone_can_decide_the_status(self):
        arguments = ["bound", "n.toml", "--method", "fp-series", "--theorem"]
        self.assertIsNone(self.json(*arguments, "true.toml")["best"])
        self.assertIn("theorem.void", self.json(*arguments, "void.toml", status=3)["reason"])

    def test_a_file_of_theorems_is_an_input(self):
        self.refuses(["bound", "n.toml", "--theorem", "absent.toml"], "absent.toml")
        self.refuses(["bound", "n.toml", "--theorem", "true.toml", "-o", "true.toml"], "an input")

    def test_a_sweep_sets_it_beside_the_true_error(self):
        arguments = ["sweep", "n.toml", "--degree", "1..2", "--theorem", "false.toml",
                     "--method", "majorant"]
        rows = list(csv.DictReader(self.text(*arguments, "--format", "csv", status=1).splitlines()))
        self.assertEqual([row["theorem.false.status"] for row in rows], ["violated"] * 2)
        self.assertAlmostEqual(float(rows[0]["theorem.false.true_error"]), 0.600412, places=6)
        plot = ElementTree.fromstring(self.text(*arguments, "--format", "svg", status=1))
        self.assertLessEqual({"theorem.false", "violated", "true error at T, 2-norm"},
                             set(plot.itertext()))
        point = self.json(*arguments, "--ratio", "theorem.false/theorem.false", status=1)["points"][0]
        self.assert_encloses(point["ratios"]["theorem.false/theorem.false"], "1")

    def test_an_audit_reports_it(self):
        path = self.claims(claim("bound", "theorem.false", "0.05", "n.toml", theorems="false.toml"),
                           claim("norm", "2*norm2(F2)", "0.2", "n.toml"))
        text = self.prose("audit", path, status=1)
        self.assertRegex(text, r"Quantities norm 2\*norm2\(F2\) Theorems bound Theorem false is violated")


class Coefficients(Case):
    def test_the_subject_is_as_written(self):
        problem = system("x' = -k*x", "sqrt(2)", "pi/4") + ["-p", "k = [1, 2]"]
        self.assertIn("[0, pi/4] It covers every k in [1, 2].", self.prose("flow", *problem))
        self.assertIn("every k in [1/3, sqrt(2)].", self.prose("flow", *problem[:-1], "k = [1/3, sqrt(2)]"))
        self.assertEqual(self.json("flow", *problem)["uncertain"], {"k": {"lower": "1", "upper": "2"}})

    def test_a_range_may_hold_expressions(self):
        def values(*arguments):
            answer = self.json("sweep", *system("x' = -x + x^2/n", "0.5", "pi"), "-p", "n = 3",
                               "--method", "majorant", "--no-error", *arguments)
            return [point["at"] for point in answer["points"]]

        self.assertEqual(values("--time", "0..pi:pi/3"), ["0", "pi/3", "2*pi/3", "pi"])
        self.assertEqual(values("--time", "1..sqrt(5):1/2"), ["1", "1.5", "2"])
        self.assertEqual(values("--time", "1..2:xsqrt(2)"), ["1", "1*(sqrt(2))^1", "2"])
        self.assertEqual(values("--time", "0..2:4−pi"), ["0", "(4−pi)", "2*(4−pi)"])
        self.assertEqual(values("--degree", "n - 1..n"), ["2", "3"])
        self.assertEqual(values("--degree", "2^2, n"), ["4", "3"])
        self.assertEqual(values("--over", "time")[::10], ["0", "10*pi/20", "pi"])

    def test_a_lift_keeps_what_varies_as_an_expression(self):
        problem = system("x' = cos(t) - sqrt(2)*x", "1", 1, 2)
        self.assertRegex(self.text("lift", *problem), r"\n2 +x\^2 +1 +2\*cos\(t\)\*x - 2\*sqrt\(2\)\*x\^2\n")
        self.assertIn("nan", self.text("lift", *problem, "--matrix-market", "out"))
        self.assertIn("\n1 1 -1.414213562373095048801688\n2 1 nan\n", self.read("out/A.mtx"))
        self.assertEqual(self.read("out/varying.csv").splitlines()[1:],
                         ["A.mtx,2,1,(2*cos(t))", "constant.mtx,1,1,(cos(t))"])


if __name__ == "__main__":
    unittest.main()
