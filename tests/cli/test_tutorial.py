"""The tutorial's files give what the tutorial says."""

import re
import unittest

from harness import ROOT, Case


class Tutorial(Case):
    def test_the_audit_and_its_corrections(self):
        page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
        blocks = dict(re.findall(r"^```(\w+)\n(.*?)^```", page, re.M | re.S))
        self.write("duffing.toml", blocks["toml"])
        path = self.write("claims.csv", blocks["csv"])
        self.assertIn(blocks["text"], self.text("audit", path, status=1))

        corrected = blocks["csv"]
        for claim in self.json("audit", path, status=1)["claims"]:
            corrected = corrected.replace(claim["printed"], claim["corrected"])
        claims = self.json("audit", self.write(path, corrected), "--certificate", "proofs")["claims"]
        self.assertEqual([claim["safe_as_printed"] for claim in claims], [True] * 4)
        self.assertEqual(len(list(self.dir.glob("proofs/*.json"))), 4)


if __name__ == "__main__":
    unittest.main()
