"""Help, versions, options, and bad usage."""

import re
import textwrap
import unittest

from harness import LOGISTIC, ROOT, VAN_DER_POL, Case, system

COMMANDS = ["audit", "bound", "horizon", "flow", "error", "sweep", "lift", "prove", "coq"]


class Usage(Case):
    def test_help_has_examples_and_fits_a_terminal(self):
        for command in COMMANDS:
            self.assertIn(f"\n  {command} ", self.text("--help"))
            text = self.text(command, "--help")
            self.assertIn(f"Examples:\n  carlcert {command} ", text)
            self.assertIn("--json", text)
            self.assertLessEqual(max(map(len, text.splitlines())), 100)
        self.assertEqual(self.text("help", "bound"), self.text("bound", "-h"))

    def test_the_files_that_the_help_shows_work(self):
        for command, name in (([], "problem.toml"), (["audit"], "claims.csv")):
            shown = re.search(r"^A .*file.*:\n((?:  .*\n)+)", self.text(*command, "--help"), re.M)
            self.write(name, textwrap.dedent(shown[1]))
        self.text("audit", "claims.csv")

    def test_the_manual_has_every_option(self):
        manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
        for command in COMMANDS:
            for flags in re.findall(r"^  (?:-\w,)?(--[\w-]+)", self.text(command, "--help"), re.M):
                self.assertIn(flags, manual)

    def test_version_names_the_libraries(self):
        self.assertRegex(self.text("--version"), r"^carlcert \d+\.\d+\.\d+\n.*FLINT \d.*MPFR \d")

    def test_bad_usage(self):
        self.refuses([], "no command", "--help")
        self.refuses(["verify"], "'verify'", "audit")
        for command in COMMANDS:
            self.refuses([command], f"{command} needs")
            self.refuses([command, "absent.toml"], "absent.toml")
            self.refuses([command, VAN_DER_POL, "--frobnicate", 3], "--frobnicate 3")
        self.refuses(["flow", "-e", "x' = x", "--time", 1], "--initial")
        self.refuses(["audit", "claims.toml", "--method", "dyson"], "--method")
        self.refuses(["bound", VAN_DER_POL, "flow"], "flow")
        self.refuses(["bound", VAN_DER_POL, "--time"], "--time")
        self.refuses(["horizon", VAN_DER_POL, "--certificate", "c.json"], "--certificate")

    def test_bad_values_name_their_option(self):
        for option, values in {
            "--digits": ["0", "1001", "1.5", "0x10", "99999999999999999999", ""],
            "--jobs": ["0", "-1", "257"],
            "--timeout": ["0", "-1", "nan", "soon"],
            "--method": ["euler"],
            "--time": ["-1", "1/0", "soon"],
            "--degree": ["0", "2.5", "1e30"],
            "--tolerance": ["0", "-1"],
            "--observable": ["sin(x1)", "z"],
        }.items():
            for value in values:
                with self.subTest(option=option, value=value):
                    self.refuses(["bound", VAN_DER_POL, option, value], option)

    def test_an_option_overrides_the_file_and_the_last_one_wins(self):
        path = self.write("p.toml", LOGISTIC)
        answer = self.json("bound", "--method", "dyson", path, "--degree", 3, "--degree=7")
        self.assertEqual((answer["degree"], list(answer["bounds"])), (7, ["dyson"]))
        self.assertEqual(self.json("bound", path, "--budget", 9)["degree"], 9)

    def test_a_problem_on_the_command_line_is_the_files(self):
        from_file = self.json("bound", self.write("p.toml", LOGISTIC), "--name", "n")
        for arguments in (
            system("x' = -x + x^2", "0.5", 1),
            system("-k*x + x^2", "x = 1/2", 1) + ["--variables", "x", "-p", "k=1"],
        ):
            self.assertEqual(self.json("bound", *arguments, "--name", "n"), from_file)

    def test_an_option_that_ends_in_an_equals_sign_is_empty(self):
        self.assertEqual(self.json("flow", VAN_DER_POL, "--name=")["name"], "")
        self.assertEqual(self.json("flow", VAN_DER_POL, "--name", "--time=")["name"], "--time=")
        for option in ("--time", "--digits", "--method"):
            self.refuses(["bound", VAN_DER_POL, option + "=", "1"], "1")
            self.refuses(["bound", VAN_DER_POL, option + "=", "--json"], option)
        self.refuses(["flow", VAN_DER_POL, "--output=", "--json"], "empty")
        self.assertEqual(self.files(), [])

    def test_values_may_start_with_a_minus_or_a_bracket(self):
        answer = self.json("flow", *system("x' = 0; y' = 0", "-1, -2", 1))
        self.assert_encloses(answer["state"][1], "-2")
        answer = self.json("flow", *system("x' = 0", "[1, 2]", 1))
        self.assertEqual([answer["state"][0][end] for end in ("lower", "upper")], ["1", "2"])


if __name__ == "__main__":
    unittest.main()
