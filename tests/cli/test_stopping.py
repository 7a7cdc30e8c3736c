"""Timeouts, Ctrl-C, lack of memory, progress and colour."""

import json
import os
import pty
import resource
import select
import signal
import unittest
from xml.etree import ElementTree

from harness import VAN_DER_POL, Case, claim, system

LORENZ = """variables = ["x", "y", "z"]
equations = ["10*(y - x)", "x*(28 - z) - y", "x*y - 8/3*z"]
initial = [15, 15, 36]
time = 1500
degree = 2
"""


class Stopping(Case):
    def setUp(self):
        super().setUp()
        self.slow = self.write("lorenz.toml", LORENZ)
        self.audit = self.claims(claim("quick", "mu1", "-1"),
                                 claim("slow", "radius", "60", problem=self.slow))

    def terminal(self):
        ends = pty.openpty()
        for end in ends:
            self.addCleanup(os.close, end)
        return ends

    def read_until(self, screen, wanted):
        seen = b""
        while wanted not in seen:
            self.assertTrue(select.select([screen], [], [], 120)[0], seen)
            seen += os.read(screen, 4096)
        return seen

    def assert_verdicts_kept(self, out):
        answer = json.loads(out)
        self.assertTrue(answer["interrupted"])
        self.assertEqual([c["verdict"] for c in answer["claims"]], ["confirmed", "undecided"])

    def test_a_timeout_answers_in_json_and_leaves_no_file(self):
        for command in (["flow"], ["error"], ["bound", "--certificate", "c.json"]):
            answer = self.json(*command, self.slow, "--timeout", "0.2", status=3)
            self.assertIn("timeout", answer["reason"])
        self.assertEqual(self.files(), ["claims.toml", "lorenz.toml", "p.toml"])

    def test_a_timeout_keeps_the_verdicts_reached(self):
        out, err = self.call("audit", self.audit, "--timeout", 2, "--json", "--jobs", 2,
                             "--report", "r.xml", status=3)
        self.assert_verdicts_kept(out)
        self.assertIn("timeout", err)
        self.assertNotIn("%", err)
        self.assertEqual(ElementTree.fromstring(self.read("r.xml")).get("errors"), "1")

    def test_a_timeout_keeps_the_points_reached(self):
        answer = self.json("sweep", self.slow, "--time", "0,1500", "--timeout", 2, status=3)
        self.assertTrue(answer["interrupted"])
        self.assertIsNotNone(answer["points"][0]["bound"])

    def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_verdicts(self):
        screen, line = self.terminal()
        process = self.start("audit", self.audit, "--json", stderr=line)
        self.read_until(screen, b"% ")
        process.send_signal(signal.SIGINT)
        self.assert_verdicts_kept(self.finish(process, 3)[0])
        self.read_until(screen, b"carlcert: interrupted")

    def test_a_refutation_outlasts_a_stop_before_the_plot(self):
        # The answer is longer than a pipe holds, so the program waits in the middle of it.
        process = self.start("flow", *system("x' = x", "1", 1), "--radius", 2, "--plot", "p.svg",
                             "--name", "n" * 120_000, pipesize=4096)
        os.read(process.stdout.fileno(), 1)
        process.send_signal(signal.SIGINT)
        self.assertIn("before every file was written", self.finish(process, 1)[1])
        self.assertNotIn("p.svg", self.files())

    def test_memory_running_out_is_no_abort(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (150 << 20, 150 << 20))

        probe = self.start("--version", preexec_fn=limit)
        probe.communicate()
        if probe.returncode != 0:
            self.skipTest("the program cannot start in so little, as under a sanitizer")
        _, err = self.call("lift", VAN_DER_POL, "--degree", 300, "--json", status=3,
                           preexec_fn=limit)
        self.assertIn("out of memory", err)

    def test_colour_only_on_a_terminal_that_wants_it(self):
        self.assertNotIn("\033", self.text("bound", VAN_DER_POL))
        for no_colour in ("", "1"):
            screen, line = self.terminal()
            process = self.start("bound", VAN_DER_POL, stdout=line,
                                 env={**os.environ, "TERM": "xterm", "NO_COLOR": no_colour})
            self.assertEqual(b"\033[32m" in self.read_until(screen, b"The best"), not no_colour)
            self.finish(process, 0)


if __name__ == "__main__":
    unittest.main()
