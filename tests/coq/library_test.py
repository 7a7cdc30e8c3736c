"""The Coq library itself: its assumptions, its truncation and its refusals."""

import json
import re
import unittest

from support import DATA, HERE, IMPORT, ROOT, CoqCase, module

ANALYSIS = """(P_le_factorial, Theta_increasing, dyson_le_geometric_sum,
  geometric_sum_le_first_tail, geometric_sum_le_last_tail, theorem_2, theorem_2_polynomial,
  remark_1, corollary_1, corollary_2, invariant_box, solution_exists, truncation_exists)"""
CHECKERS = """(dyson_formula, dyson_error, radius_holds, certified_exact, larger_radius,
  certified_solvable, certified_excess, certified_level, certified_majorant,
  certified_state_majorant, certified_lower_horizon, certified_upper_horizon, value_eq,
  denotes_series, @certified_state, @certified_safe, certified_entry, @certified_supremum,
  @certified_final, @certified_some_time, @certified_some_final, @certified_error_solvable,
  logistic_error, logistic_error_is_real)"""

MIXED = """variables = ["a", "b", "c"]
equations = ["2*b - a + a*b*c/3", "c^2 - 5*a*b - b/7", "a - b + a^2*c - b^4"]
initial = [0.1, 0.1, 0.1]
time = 0
"""


def monomial(text, names):
    factors = []
    for factor in text.split("*"):
        name, _, exponent = factor.partition("^")
        factors += [names.index(name)] * int(exponent or 1)
    return f"[{'; '.join(map(str, sorted(factors)))}]%nat"


def coq_rows(lift, names):
    basis = [monomial(text, names) for text in lift["basis"]]
    rows = [[] for _ in basis]
    for entry in lift["A"]:
        value = entry["value"]["exact"].replace("/", " # ")
        rows[entry["row"]].append(f"(({value})%Q, {basis[entry['column']]})")
    return "[" + ";\n".join(f"({m}, [{'; '.join(row)}])" for m, row in zip(basis, rows)) + "]"


class Library(CoqCase):
    def test_assumptions_are_the_documented_ones(self):
        certificate = self.certify(DATA / "van-der-pol.toml", "--time", "0.4", "--degree", 16)
        output = self.compiles(
            self.export(certificate) + (HERE / "Logistic.v").read_text(encoding="utf-8") +
            f"Definition analysis := {ANALYSIS}.\nPrint Assumptions analysis.\n"
            f"Definition checkers := {CHECKERS}.\nPrint Assumptions checkers.\n"
        )
        analysis, checkers = (
            set(re.findall(r"^[^\s:]+", part, re.MULTILINE)) for part in output.split("Axioms:")[1:]
        )
        text = (ROOT / "proofs" / "assumptions.txt").read_text(encoding="utf-8")
        _, logic, integers = (
            set(re.findall(r"^[^#\s]+", part, re.MULTILINE)) for part in text.split("\n\n")
        )
        self.assertEqual(analysis, logic)
        self.assertEqual(checkers, logic | integers)

    def test_nothing_is_admitted(self):
        sources = list((ROOT / "proofs").glob("*.v"))
        self.assertTrue(sources)
        for source in sources:
            self.assertNotRegex(
                source.read_text(encoding="utf-8"),
                r"\b(Admitted|admit|Axioms?|Parameters?|Conjectures?|Unset|bypass_check)\b",
                source.name,
            )

    def test_the_truncation_is_the_matrix_of_lift(self):
        source = IMPORT + (HERE / "Matrix.v").read_text(encoding="utf-8")
        problems = [(DATA / "van-der-pol.toml", 16), (self.write("mixed.toml", MIXED), 5)]
        for k, (problem, degree) in enumerate(problems):
            certificate = self.certify(problem, "--degree", degree, "--time", 0)
            lift = json.loads(self.carlcert("lift", problem, "--degree", degree, "--json"))
            source += module(f"P{k}", self.export(certificate))
            for verdict in ("true", "false"):
                rows = coq_rows(lift, certificate["problem"]["variables"])
                source += f"Goal same_matrix P{k}.system {degree} {rows} = {verdict}.\n"
                source += "Proof. vm_compute. reflexivity. Qed.\n"
                lift["A"].pop()
        self.compiles(source)

    def test_each_rule_refuses(self):
        for source in sorted(set(HERE.glob("*.v")) - {HERE / "Matrix.v", HERE / "Logistic.v"}):
            with self.subTest(source=source.name):
                self.compiles(source.read_text(encoding="utf-8"))


if __name__ == "__main__":
    unittest.main()
