"""Output is whole or absent, inputs are never overwritten, and failures to write are reported."""

import os
import resource
import subprocess
import unittest

from harness import LOGISTIC, VAN_DER_POL, Case, claim


class Files(Case):
    def test_an_input_is_never_overwritten(self):
        claims = self.claims(claim("c", "mu1", "-1"))
        (self.dir / "soft.md").symlink_to("p.toml")
        os.link(self.dir / "p.toml", self.dir / "hard.md")
        for arguments in (
            ["bound", "p.toml", "--certificate", "./p.toml"],
            ["flow", "p.toml", "--output", "soft.md"],
            ["audit", claims, "--output", claims],
            ["audit", claims, "--output", "p.toml"],
            ["audit", claims, "--report", "hard.md"],
        ):
            self.refuses(arguments, "never overwritten")
        self.assertEqual(self.read("p.toml"), LOGISTIC)

    def test_a_place_that_cannot_be_written_is_refused_before_the_work(self):
        claims = self.claims(claim("c", "mu1", "-1"))
        self.refuses(["audit", claims, "--report", "absent/r.md"], "absent/r.md", "cannot write")
        self.refuses(["audit", claims, "--report", "r.pdf"], "r.pdf", ".html")
        self.refuses(["audit", claims, "--report", "r.md", "-o", "./r.md"], "two outputs")
        self.refuses(["audit", claims, "--certificate", "p.toml"], "p.toml", "cannot write")
        self.refuses(["bound", "p.toml", "--certificate", "."], "cannot write")
        self.refuses(["bound", "p.toml", "--output", ""], "empty")
        self.assertEqual(self.files(), ["claims.toml", "p.toml"])

    def test_output_keeps_a_link_and_a_mode(self):
        (self.dir / self.write("real.txt", "older")).chmod(0o640)
        (self.dir / "link.txt").symlink_to("real.txt")
        self.assertEqual(self.text("flow", VAN_DER_POL, "-o", "link.txt"), "")
        self.assertEqual(self.read("real.txt"), self.text("flow", VAN_DER_POL))
        self.assertEqual((self.dir / "real.txt").stat().st_mode & 0o777, 0o640)

    def test_a_pipe_is_written_and_not_replaced(self):
        os.mkfifo(self.dir / "pipe")
        process = self.start("flow", VAN_DER_POL, "-o", "pipe")
        self.assertIn("x1(0.4)", self.read("pipe"))
        self.finish(process, 0)
        self.assertTrue((self.dir / "pipe").is_fifo())

    def test_a_write_that_fails_midway_changes_no_file(self):
        claims = self.claims(claim("c", "mu1", "-1"))
        self.write("r.xml", "older")
        self.write("r.html", "older")
        _, err = self.call(
            "audit", claims, "--report", "r.xml", "--report", "r.html", status=2,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertIn("r.html: cannot write", err)
        self.assertEqual((self.read("r.xml"), self.read("r.html")), ("older", "older"))
        self.assertEqual(self.files(), ["claims.toml", "p.toml", "r.html", "r.xml"])

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_full_disk_is_reported(self):
        with open("/dev/full", "wb") as full:
            for arguments in (["flow", VAN_DER_POL], ["--help"]):
                self.assertIn("No space", self.call(*arguments, status=2, stdout=full)[1])

    def test_a_closed_pipe_is_reported_and_costs_no_report(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        claims = self.claims(claim("c", "mu1", "-1"))
        _, err = self.call("audit", claims, "--report", "r.md", status=2, stdout=writing)
        self.assertIn("standard output: cannot write", err)
        self.assertIn("confirmed", self.read("r.md"))

    def test_the_locale_changes_nothing(self):
        # Few machines have a locale with a decimal comma, so one is compiled here.
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", f"{self.dir}/de_DE.UTF-8"],
                       check=True)
        env = {**os.environ, "LOCPATH": str(self.dir), "LC_ALL": "de_DE.UTF-8"}
        self.assertEqual(subprocess.check_output(["locale", "decimal_point"], env=env), b",\n")
        for arguments in (["bound", VAN_DER_POL],
                          ["sweep", VAN_DER_POL, "--time", "0.1,0.25", "--format", "svg"]):
            outputs = {self.call(*arguments, env={**env, "LC_ALL": locale})[0]
                       for locale in ("de_DE.UTF-8", "nonsense", "C", "C.UTF-8")}
            self.assertEqual(len(outputs), 1)


if __name__ == "__main__":
    unittest.main()
