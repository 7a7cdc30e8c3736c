"""The validated error on Burgers' equation beside SciPy's expm_multiply on the lifted matrix."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

import scipy.io  # type: ignore[import]
import scipy.sparse.linalg  # type: ignore[import]


def least_time(work: Callable[[], object]) -> float:
    times = []
    for _ in range(5):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def main(carlcert: str, problem: str) -> None:
    def run(*arguments: str) -> str:
        command = [carlcert, *arguments, problem, "--time", "0.25", "--degree", "6"]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    with tempfile.TemporaryDirectory() as directory:
        run("lift", "--matrix-market", directory)
        matrix, start, observable = (
            scipy.io.mmread(f"{directory}/{name}.mtx") for name in ("A", "initial", "observable")
        )
    scaled = 0.25 * matrix.tocsr()

    def truncated() -> float:
        return float(observable[:, 0] @ scipy.sparse.linalg.expm_multiply(scaled, start[:, 0]))

    def enclosed() -> float:
        return float(json.loads(run("error", "--digits", "8", "--json"))["final"]["upper"])

    true_value = float(json.loads(run("flow", "--json"))["state"][3]["upper"])
    if abs(abs(true_value - truncated()) / enclosed() - 1) > 1e-6:
        sys.exit("the two computations disagree")
    # Our time includes starting the program and reading the problem; SciPy's has neither.
    ours, theirs = least_time(enclosed), least_time(truncated)
    verdict = "met" if theirs >= 3 * ours else "MISSED"
    print(f"expm_multiply / error: {theirs:.3f} / {ours:.3f} s = {theirs / ours:.1f}", end="  ")
    print(f"target ≥ 3 {verdict}")


if __name__ == "__main__":
    main(*sys.argv[1:])
