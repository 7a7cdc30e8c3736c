"""Runs carlcert and coqc, whose paths Meson puts in the environment."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
DATA = ROOT / "data"
IMPORT = "From Carlcert Require Import Certificate.\n"


def module(name, exported):
    """An exported file as a module, so that one run of coqc can load the library for several."""
    assert IMPORT in exported
    return f"Module {name}.\n{exported.replace(IMPORT, '')}End {name}.\n"


class CoqCase(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.directory = Path(directory.name)

    def run_program(self, variable, *arguments):
        command = [os.environ[variable], *map(str, arguments)]
        return subprocess.run(
            command, cwd=self.directory, capture_output=True, encoding="utf-8", check=False
        )

    def write(self, name, text):
        (self.directory / name).write_text(text, encoding="utf-8")
        return name

    def carlcert(self, *arguments):
        result = self.run_program("CARLCERT", *arguments)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def certify(self, problem, *options):
        self.carlcert("bound", problem, *options, "--certificate", "made.json")
        return json.loads((self.directory / "made.json").read_text(encoding="utf-8"))

    def export(self, certificate):
        return self.carlcert("coq", self.write("certificate.json", json.dumps(certificate)))

    def coqc(self, source):
        name = self.write("Test.v", source)
        return self.run_program("COQC", "-q", "-Q", os.environ["PROOFS"], "Carlcert", name)

    def compiles(self, source):
        result = self.coqc(source)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def fails(self, source, checker):
        """Fails because `checker` says no, and not for some other reason."""
        result = self.coqc(source)
        self.assertNotEqual(result.returncode, 0)
        self.assertRegex(result.stderr, rf'expected to have type\s+"{checker}\b[^"]*=\s+true"')
