#!/usr/bin/env python3
"""Plants the faults of the TOML files beside it one at a time, and requires a test to fail on each.

The work is done on a copy of the sources in build/faults. The exit status is 0 if all are caught.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COPY = ROOT / "build/faults"
BUILD = COPY / "build/dev"
SOURCES = ["meson*", "data/**/*", "examples/**/*", "include/**/*", "proofs/**/*", "src/**/*",
           "tests/**/*"]
SECONDS = 300


@dataclass
class Fault:
    name: str
    file: str
    find: str
    replace: str
    test: str

    def planted(self, root: Path) -> bytes:
        """The file with the fault in it. White space is ignored, so that it may be reformatted."""
        pattern = r"\s*".join(map(re.escape, "".join(self.find.split())))
        parts = re.split(pattern, (root / self.file).read_text(encoding="utf-8"))
        if len(parts) != 2:
            sys.exit(f"{self.name}: its text is in {self.file} {len(parts) - 1} times, not once")
        return self.replace.join(parts).encode()


def prepare_copy() -> None:
    """Writes only the files that differ, so that a second run rebuilds little."""
    for source in (path for pattern in SOURCES for path in ROOT.glob(pattern) if path.is_file()):
        target = COPY / source.relative_to(ROOT)
        if not target.exists() or target.read_bytes() != source.read_bytes():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source, target)
    if not (BUILD / "build.ninja").exists():
        options = ["-Doptimization=1", "-Ddebug=false", "-Dwerror=true", "-Dtests=enabled",
                   "-Dunity=off"]
        subprocess.run(["meson", "setup", str(BUILD), str(COPY), *options], check=True)


def run_tests(program: str, jobs: int) -> tuple[str, str]:
    """The outcome, with the compiler's output or the name of the first test that fails."""
    build = subprocess.run(["ninja", "-C", str(BUILD), f"-j{jobs}", program],
                           capture_output=True, text=True)
    if build.returncode != 0:
        return "did not compile", build.stdout + build.stderr
    try:
        run = subprocess.run([str(BUILD / program), "--abort"],
                             capture_output=True, text=True, errors="replace", timeout=SECONDS)
    except subprocess.TimeoutExpired:
        return "timed out", ""
    if run.returncode == 0:
        return "survived", ""
    case = re.search(r"^-{20,}\n(.+)", run.stdout, re.MULTILINE)
    return "caught", case[1] if case else f"exit status {run.returncode}"


def try_fault(fault: Fault, jobs: int) -> bool:
    target = COPY / fault.file
    original = target.read_bytes()
    try:
        target.write_bytes(fault.planted(COPY))
        outcome, detail = run_tests(fault.test, jobs)
    finally:
        target.write_bytes(original)
    print(f"{outcome:15} {fault.name:32} {detail}".rstrip(), flush=True)
    return outcome == "caught"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="the faults to plant (default: all)")
    parser.add_argument("--check", action="store_true", help="only check that each text is found")
    parser.add_argument("--jobs", type=int, default=1, help="compilers to run at once")
    args = parser.parse_args()
    files = sorted(Path(__file__).parent.glob("*.toml"))
    listed = tomllib.loads("\n".join(file.read_text(encoding="utf-8") for file in files))
    if unknown := set(args.names) - set(listed):
        parser.error("no such fault: " + ", ".join(sorted(unknown)))
    faults = [Fault(name, **listed[name]) for name in args.names or listed]
    for fault in faults:
        fault.planted(ROOT)
    if args.check:
        print(f"all {len(faults)} faults can be planted")
        return 0

    prepare_copy()
    for program in sorted({fault.test for fault in faults}):
        outcome, detail = run_tests(program, args.jobs)
        if outcome != "survived":
            sys.exit(f"{program} does not pass even without a fault: {detail or outcome}")
    caught = sum(try_fault(fault, args.jobs) for fault in faults)
    print(f"{caught} of {len(faults)} faults caught")
    return 0 if caught == len(faults) else 1


if __name__ == "__main__":
    sys.exit(main())
