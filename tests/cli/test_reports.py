"""audit --report in each format, with text that each of them would act on."""

import csv
import json
import shutil
import subprocess
import unittest
from html.parser import HTMLParser
from xml.etree import ElementTree

from harness import VAN_DER_POL, Case, claim

HOSTILE = "=1+1 <script>x</script> ]]> \"a\" 'b' & \\input{c} %$#_^~ | *d* [e](f) `g` ρ₁ é ą 中"


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.texts = [], set(), []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes.update(name for name, _ in attrs)

    def handle_data(self, data):
        self.texts.append(data)


class Reports(Case):
    def report(self, name):
        row = {"problem": VAN_DER_POL, "time": "0.2", "radius": "0.505"}
        path = self.claims(claim(HOSTILE, "bound.dyson", "6.92e-12", **row),
                           claim("[known]", "radius", "0.505", expect="refuted", **row),
                           claim("fine", "mu1", "-1"), title=HOSTILE)
        self.assertIn("Findings", self.text("audit", path, "--report", name, status=1))
        return self.read(name)

    def test_html(self):
        page = Page(self.report("r.HTML"))
        self.assertNotIn("script", page.tags)
        self.assertFalse(page.attributes & {"src", "href"})
        self.assertEqual((page.tags.count("svg"), page.tags.count("tr")), (2, 4))
        self.assertLessEqual({HOSTILE, "refuted", "9.06e-11", "true error", "claimed R, refuted"},
                             set(page.texts))

    def test_junit(self):
        suite = ElementTree.fromstring(self.report("r.xml")).find("testsuite")
        self.assertEqual([suite.get(key) for key in ("name", "tests", "failures", "errors")],
                         [HOSTILE, "3", "1", "0"])
        failed = [case.get("name") for case in suite if case.find("failure") is not None]
        self.assertEqual(failed, [HOSTILE])

    def test_markdown(self):
        text = self.report("r.md")
        rows = [line.replace("\\\\", "").replace("\\|", "") for line in text.splitlines()
                if line.startswith("|")]
        self.assertEqual([row.count("|") for row in rows], [9] * 5)
        self.assertIn("9.06e-11", rows[2])
        self.assertNotIn("<script", text)
        self.assertNotIn("[e](f)", text)

    def test_csv_and_json(self):
        row = next(csv.DictReader(self.report("r.csv").splitlines()))
        self.assertEqual((row["id"], row["corrected"]), ("'" + HOSTILE, "9.06e-11"))
        self.assertEqual(json.loads(self.report("r.json"))["claims"][0]["id"], HOSTILE)

    def test_latex(self):
        text = self.report("r.tex")
        self.assertIn(r"\textbf{refuted} & $9.06 \cdot 10^{-11}$", text)
        self.assertNotIn(r"\input{c}", text)

    @unittest.skipUnless(shutil.which("pdflatex"), "needs pdflatex")
    def test_latex_compiles_alone_and_inside_a_paper(self):
        self.report("r.tex")
        self.write("paper.tex", r"\documentclass{article}\usepackage{booktabs}\begin{document}"
                                r"\input{r}\typeout{went on}\end{document}")
        for name, wanted in (("r.tex", b"Output written"), ("paper.tex", b"went on")):
            run = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", name],
                                 cwd=self.dir, capture_output=True, check=False)
            self.assertEqual(run.returncode, 0, run.stdout)
            self.assertIn(wanted, run.stdout)

    def test_a_terminal_is_not_steered(self):
        self.write("p.toml", VAN_DER_POL.read_text(encoding="utf-8"))
        self.assertNotIn("\033", self.text("flow", "p.toml", "--name", "a\033[2Jb"))
        self.assertNotIn("\033", self.call("flow", "a\033[2Jb.toml", status=2)[1])


if __name__ == "__main__":
    unittest.main()
