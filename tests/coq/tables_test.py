"""Each Theorem 2 and corollary entry of Boreale and Collodi's tables, as a theorem in Coq."""

import json
import unittest
from fractions import Fraction

from support import DATA, IMPORT, CoqCase, module

# Written apart from the exporter, so that a mistranslated field cannot pass.
FIELDS = {
    "van-der-pol": "[[(1, [0]%nat); (-1, [1]%nat); (-1 # 3, [0; 0; 0]%nat)]; [(1, [0]%nat)]]",
    "stuart-landau": """[[(-2, [0]%nat); (-1, [1]%nat); (-1, [0; 0; 0]%nat); (-1, [0; 1; 1]%nat)];
        [(1, [0]%nat); (-2, [1]%nat); (-1, [0; 0; 1]%nat); (-1, [1; 1; 1]%nat)]]""",
}

# System, T, R, Theorem 2, corollary. The figures are the printed ones where those are safe, and
# the corrected ones elsewhere; 0.5875 replaces the false radius 0.505.
ROWS = [
    ("van-der-pol", "0.2", "0.5875", "9.06e-11", "7.67e-10"),
    ("van-der-pol", "0.4", "0.72", "6.31e-5", "5.43e-4"),
    ("van-der-pol", "0.5", "0.78", "3.32e-2", "9.53e-1"),
    ("stuart-landau", "0.2", "0.5", "3.16e-7", "4.25e-6"),
    ("stuart-landau", "0.4", "0.5", "2.38e-4", "6.08e-3"),
    ("stuart-landau", "0.5", "0.5", "2.58e-3", "4.79e-2"),
]


def statement(theorem, system, time, figure):
    """Checks that `theorem` is this statement, with no hypothesis."""
    t = Fraction(time)
    return f"""Check ({theorem} : error_at_most {FIELDS[system]} [(1 # 2, 1 # 2); (0, 0)]
      [(1, [0]%nat)] 16 (Until ({t.numerator} # {t.denominator})) {figure})%Q.\n"""


class Tables(CoqCase):
    def row(self, system, time, radius, **figures):
        certificate = self.certify(
            DATA / f"{system}.toml",
            *("--time", time, "--radius", radius, "--degree", 16, "--method", "dyson"),
        )
        certificate["claims"] = [{"method": m, "upper": u} for m, u in figures.items()]
        return certificate

    def test_every_entry_is_a_theorem(self):
        for system, time, radius, dyson, geometric in ROWS:
            with self.subTest(system=system, time=time):
                self.compiles(
                    self.export(self.row(system, time, radius, dyson=dyson, geometric=geometric))
                    + statement("dyson_error", system, time, dyson)
                    + statement("geometric_error", system, time, geometric)
                )

    def test_the_stored_certificates_prove_the_same(self):
        source = IMPORT
        for k, (system, time, _, *figures) in enumerate(ROWS):
            for method, figure in zip(("dyson", "geometric"), figures):
                name = f"{'vdp' if system == 'van-der-pol' else 'sl'}_T={time}_{method}.json"
                exported = self.carlcert("coq", DATA / "certificates" / "boreale-collodi" / name)
                source += module(f"{method}{k}", exported)
                source += statement(f"{method}{k}.{method}_error", system, time, figure)
        self.compiles(source)

    def test_the_figures_are_those_of_the_audit(self):
        audit = json.loads(self.carlcert("audit", DATA / "boreale-collodi.toml", "--json"))
        audited = [
            Fraction(claim["printed"] if claim["safe_as_printed"] else claim["corrected"])
            for claim in audit["claims"]
            if claim["quantity"] in ("bound.dyson", "bound.geometric")
        ]
        self.assertCountEqual(audited, [Fraction(figure) for row in ROWS for figure in row[3:]])

    def test_a_lowered_bound_fails(self):
        certificate = self.row("van-der-pol", "0.4", "0.72", dyson="6.30e-5")
        self.fails(self.export(certificate), "check_bound")

    def test_the_false_radius_fails(self):
        certificate = self.row("van-der-pol", "0.2", "0.5875", dyson="6.92e-12")
        certificate["radius"] = "0.505"
        self.fails(self.export(certificate), "check_radius")

        # The formula does have the printed value: only the radius is at fault.
        certificate["witness"] = {"assume": "radius"}
        self.compiles(self.export(certificate))


if __name__ == "__main__":
    unittest.main()
