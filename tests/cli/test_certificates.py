"""--certificate and coq, as commands. What a certificate proves is tested with the checker."""

import json
import os
import unittest

from harness import LOGISTIC, VAN_DER_POL, Case, claim


class Certificates(Case):
    def test_bound_writes_the_same_bytes_each_time(self):
        for name in ("a.json", "b.json"):
            self.json("bound", VAN_DER_POL, "--radius", "0.72", "--certificate", name)
        self.assertEqual(self.read("a.json"), self.read("b.json"))
        made = json.loads(self.read("a.json"))
        self.assertEqual([made[key] for key in ("format", "time", "degree", "radius")],
                         ["carlcert/1", "2/5", "16", "18/25"])

    def test_without_a_bound_an_older_file_is_kept(self):
        self.write("c.json", "older")
        out, err = self.call("bound", VAN_DER_POL, "--time", 1, "--method", "geometric", "--json",
                             "--certificate", "c.json", status=3)
        self.assertEqual(json.loads(out)["outcome"], "undecided")
        self.assertIn("no certificate", err)
        self.assertEqual(self.read("c.json"), "older")

    def test_audit_keeps_every_file_inside_its_directory(self):
        path = self.claims(claim("../a", "radius", "0.5"), claim("..\\a", "radius", "0.6"),
                           claim("constant", "mu1", "-1"))
        self.text("audit", path, "--certificate", "new/proofs")
        self.assertEqual(self.files(), ["claims.toml", "new", "p.toml"])
        self.assertEqual([p.parent.name for p in self.dir.rglob("*.json")], ["proofs"] * 2)

    def test_error_and_flow(self):
        for command in ("error", "flow"):
            self.json(command, self.write("p.toml", LOGISTIC), "--certificate", "c.json")
            self.assertEqual(json.loads(self.read("c.json"))["format"], "carlcert/2")

    def test_coq(self):
        self.text("bound", self.write("p.toml", LOGISTIC), "--certificate", "c.json")
        source = self.text("coq", "c.json")
        self.assertIn("Theorem", source)
        self.assertEqual(json.loads(self.text("coq", "c.json", "--json"))["coq"], source)
        self.refuses(["coq", "c.json", "-o", "c.json"], "never overwritten")
        self.refuses(["coq", self.write("cut.json", self.read("c.json")[:80])], "cut.json")

    def test_prove_reads_whatever_audit_reads(self):
        def without_coq(path):
            out, _ = self.call("prove", path, "--json", status=3, env={**os.environ, "COQC": "/absent"})
            return [result["id"] for result in json.loads(out)["claims"]]

        self.write("p.toml", "# The quantity as printed.\n" + LOGISTIC)
        table = "Table 1, at T = 1\nID;Problem;Quantity;PRINTED\nrow;p.toml;h;1\n"
        self.assertEqual(without_coq(self.write("table.txt", table)), ["row"])
        self.assertIn("dyson", without_coq("p.toml"))
        self.refuses(["prove", self.write("table.txt", table.replace(";h;", ";j;"))], "table.txt:3")
        self.refuses(["prove", self.write("t.csv", "problem,quantity\np.toml,h\n")], "`printed`")
        self.refuses(["prove", self.write("p.toml", LOGISTIC + "tim = 1")], "p.toml:6", "`tim`")


if __name__ == "__main__":
    unittest.main()
