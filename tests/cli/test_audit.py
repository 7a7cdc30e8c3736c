"""The audit of Boreale and Collodi's paper, and the exit status of audits."""

import unittest

from harness import PAPER, Case, claim


class Paper(Case):
    def test_findings(self):
        claims = self.json("audit", PAPER)["claims"]

        entries = [c for c in claims if c["quantity"].startswith("bound.")]
        self.assertEqual(len(entries), 22)
        self.assertLessEqual({c["digits"] for c in entries}, {"rounded", "rounded-up", "truncated"})
        low = [c for c in entries if float(c["printed"]) < float(c["value"]["lower"])]
        self.assertEqual(len(low), 10)
        for entry in low:
            self.assertIs(entry["safe_as_printed"], False)
            self.assertGreaterEqual(float(entry["corrected"]), float(entry["value"]["upper"]))

        refuted = {c["printed"]: c for c in claims if c["verdict"] == "refuted"}
        self.assertEqual(set(refuted), {"0.505", "6.92e-12", "6.81e-11", "5.90e-6", "16", "5"})
        self.assert_encloses(refuted["0.505"]["value"], "0.58747318192516579647", 6)
        self.assertEqual(refuted["6.92e-12"]["corrected"], "9.06e-11")
        self.assertEqual((refuted["16"]["corrected"], refuted["5"]["corrected"]), ("15", "4"))

        # Its derivation is false, and yet the inequality is true.
        self.assertIs(refuted["6.92e-12"]["holds"], True)
        self.assert_encloses(refuted["6.92e-12"]["true_error"], "8.2727126211532841542e-13", 3)

        attained = [c for c in claims if c["quantity"] == "radius" and c["id"].startswith("sl/")]
        self.assertEqual({c["verdict"] for c in attained}, {"confirmed"})

    def test_the_table_fits_a_terminal_and_ends_in_the_findings(self):
        text = self.text("audit", PAPER)
        self.assertLessEqual(max(map(len, text.splitlines())), 100)
        self.assertRegex(text, r" 6\.92e-12 +6\.916\S+ +refuted +no +9\.06e-11 +8\.28e-13 +yes\n")
        self.assertRegex(text, r"fp-series +1\.43e-2 +1\.432\S+e-2 +confirmed +no +1\.44e-2\n")
        findings = text.split("\nFindings\n")[1]
        for figure in ("0.505", "9.06e-11", "15"):
            self.assertIn(figure, findings)
        self.assertEqual(self.text("audit", PAPER, "--jobs", 2), text)


class Status(Case):
    def test_expect_changes_only_the_exit_status(self):
        for printed, verdict in (("-1", "confirmed"), ("-2", "refuted")):
            for expect in ("confirmed", "refuted"):
                path = self.claims(claim("c", "mu1", printed, expect=expect))
                answer = self.json("audit", path, status=0 if verdict == expect else 1)
                self.assertEqual(answer["claims"][0]["verdict"], verdict)

    def test_an_undecided_claim_is_named_on_standard_error(self):
        path = self.claims(claim("good", "mu1", "-1"),
                           claim("blown", "error", "1.0", initial=[2], time=5))
        self.assertIn("blown: ", self.call("audit", path, status=3)[1])
        verdicts = [c["verdict"] for c in self.json("audit", path, status=3)["claims"]]
        self.assertEqual(verdicts, ["confirmed", "undecided"])

    def test_an_option_overrides_every_claim(self):
        path = self.claims(claim("c", "Theta", "0.632"))
        self.json("audit", path)
        self.json("audit", path, "--time", 2, status=1)

    def test_a_bad_claim_is_named(self):
        self.refuses(["audit", self.claims(claim("c", "bound.euler", "1"))], "claims.toml:5", "euler")


if __name__ == "__main__":
    unittest.main()
