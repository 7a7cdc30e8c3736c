"""sweep: its ranges, and its table, CSV, JSON and SVG."""

import csv
import unittest
from xml.etree import ElementTree

from harness import LOGISTIC, METHODS, VAN_DER_POL, Case

SVG = "{http://www.w3.org/2000/svg}"


class Sweep(Case):
    def values(self, *arguments):
        answer = self.json("sweep", self.write("p.toml", LOGISTIC), "--method", "dyson",
                           "--no-error", *arguments)
        return answer["axis"], [point["at"] for point in answer["points"]]

    def test_ranges_are_exact(self):
        self.assertEqual(self.values("--time", "0.1..0.3:0.1"), ("time", ["0.1", "0.2", "0.3"]))
        self.assertEqual(self.values("--time", "1/3..1:1/3"), ("time", ["1/3", "2/3", "1"]))
        self.assertEqual(self.values("--degree", "2..7:2, 9"), ("degree", ["2", "4", "6", "9"]))
        self.assertEqual(self.values("--budget", "2..10:x2"), ("budget", ["2", "4", "8", "10"]))
        self.assertEqual(self.values(), ("degree", ["1", "2", "3", "4"]))
        self.assertEqual(self.values("--budget", 3), ("budget", ["1", "2", "3"]))
        self.assertEqual(self.values("--tolerance", "0.5", "--time", "0.1")[0], "time")
        self.assertEqual(self.values("--over", "time")[1][::10], ["0", "0.5", "1"])

    def test_bad_ranges(self):
        for option, text, cause in (
            ("--degree", "5..2", "before the start"),
            ("--degree", "1..4:0", "never grow"),
            ("--time", "0..1:x2", "never grow"),
            ("--degree", "1..4:0.5", "whole"),
            ("--degree", "1..", "not a number"),
            ("--degree", "1:4", "A..B"),
            ("--degree", "1..1e9", "limit"),
            ("--time", "1..2:x1.0000001", "digits"),
            ("--degree", "2,0", "0"),
            ("--ratio", "dyson", "dyson/"),
            ("--ratio", "dyson/euler", "euler"),
            ("--over", "radius", "budget"),
            ("--format", "png", "svg"),
        ):
            with self.subTest(text):
                self.refuses(["sweep", VAN_DER_POL, option, text], option, cause)
        self.refuses(["sweep", VAN_DER_POL, "--degree", "1..3", "--budget", "5,9"], "not both")
        self.refuses(["sweep", VAN_DER_POL, "-o", "plot.png"], "plot.png")
        self.refuses(["sweep", VAN_DER_POL, "--json", "--format", "csv"], "--json")

    def test_csv_holds_what_bound_and_error_say(self):
        self.text("sweep", VAN_DER_POL, "--degree", "15..16", "--radius", "0.72", "-o", "s.csv")
        row = list(csv.DictReader(self.read("s.csv").splitlines()))[1]
        self.assertEqual((row["degree"], row["monomials"], row["time"]), ("16", "152", "0.4"))
        self.assertAlmostEqual(float(row["dyson"]) / 6.306864224151917604e-5, 1, places=14)
        self.assertAlmostEqual(float(row["error"]) / 1.0208602942788776474e-9, 1, places=14)

    def test_a_bound_on_a_false_radius_is_left_out(self):
        text = self.text("sweep", VAN_DER_POL, "--time", "0.2,0.5", "--radius", "0.6",
                         "--format", "csv", status=1)
        rows = list(csv.DictReader(text.splitlines()))
        self.assertEqual([(row["radius_status"], bool(row["dyson"])) for row in rows],
                         [("proved", True), ("refuted", False)])

    def test_the_table_fits_a_terminal_with_any_number_of_jobs(self):
        arguments = ["sweep", VAN_DER_POL, "--degree", "14..16", "--radius", "0.72"]
        text = self.text(*arguments)
        self.assertLessEqual(max(map(len, text.splitlines())), 100)
        self.assertRegex(text, r"\n16 +152 +6\.31e-5 +3\.82e-4 +5\.43e-4 .* 1\.03e-9\n")
        self.assertEqual(self.text(*arguments, "--jobs", 2), text)

    def test_a_ratio(self):
        answer = self.json("sweep", VAN_DER_POL, "--degree", "16,17", "--order", 5,
                           "--radius", "0.72", "--ratio", "dyson/fp-series")
        self.assert_encloses(answer["points"][0]["ratios"]["dyson/fp-series"],
                             "0.0044022799684092858", 14)

    def test_svg_has_a_legend_and_a_panel_for_each_time(self):
        name = "<script>alert(1)</script> & co"
        self.text("sweep", VAN_DER_POL, "--degree", "4..8", "--time", "0.2,0.4", "--name", name,
                  "-o", "s.svg")
        root = ElementTree.fromstring(self.read("s.svg"))
        texts = ["".join(text.itertext()).rstrip(" †") for text in root.iter(SVG + "text")]
        self.assertLessEqual({*METHODS, "true error", "T = 0.2", "T = 0.4", "degree D", "10−4"},
                             set(texts))
        self.assertTrue(texts[0].startswith(name))
        self.assertEqual(list(root.iter(SVG + "script")), [])


if __name__ == "__main__":
    unittest.main()
