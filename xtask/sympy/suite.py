"""Runs the installed SymPy's own tests with the accelerator off and on, and compares them.

    pip install . sympy pytest hypothesis
    python xtask/sympy/suite.py run off
    python xtask/sympy/suite.py run on
    python xtask/sympy/suite.py compare on

The mode `forced` is `on` with every cutoff at zero. Each test file gets a process and a record of its own,
so a run that was stopped resumes. Delete a mode's folder to run it again.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

PACKAGES = ["polys", "solvers", "integrals", "simplify", "matrices"]
MODES = ["off", "on", "forced"]


class Recorder:
    """A pytest plugin that notes each test's outcome and CPU time."""

    def __init__(self) -> None:
        self.tests: dict[str, tuple[str, float]] = {}
        self.start = 0.0

    def pytest_runtest_logstart(self) -> None:
        self.start = time.process_time()

    def pytest_runtest_logreport(self, report: Any) -> None:
        if report.when == "call" or not report.passed:
            outcome = report.outcome
            if hasattr(report, "wasxfail"):
                outcome = "xpassed" if report.passed else "xfailed"
            self.tests[report.nodeid.partition("::")[2]] = (outcome, time.process_time() - self.start)


def sympy_folder() -> Path:
    spec = find_spec("sympy")
    if spec is None or spec.origin is None:
        sys.exit("SymPy is not installed")
    return Path(spec.origin).parent


def test_files(parts: list[str]) -> Iterator[Path]:
    """The test files in these folders or files of SymPy, relative to its own folder."""
    root = sympy_folder()
    for part in parts:
        found = [root / part] if (root / part).is_file() else sorted((root / part).rglob("tests/test_*.py"))
        if not found:
            sys.exit(f"SymPy has no tests in {part}")
        yield from (path.relative_to(root) for path in found)


def record_of(out: Path, mode: str, file: Path) -> Path:
    return out / mode / file.with_suffix(".json")


def run_here(mode: str, file: Path, out: Path) -> None:
    # SymPy picks its `slow` and `XFAIL` decorators by this flag when it is imported.
    setattr(sys, "_running_pytest", True)  # noqa: B010
    import_module("sympy.core.random").seed(0)
    if mode != "off":
        import_module("collins").accelerate_sympy()
    if mode == "forced":
        cutoffs = import_module("collins._accelerator.cutoffs")
        vars(cutoffs).update({name: 0 for name in vars(cutoffs) if name.isupper()})
    recorder, root = Recorder(), sympy_folder()
    options = ["-q", "--assert=plain", "--disable-warnings", "-p", "no:cacheprovider", "-c", os.devnull]
    selection = ["-m", "not slow and not tooslow", f"--confcutdir={root}", f"--rootdir={root}"]
    status = import_module("pytest").main([*options, *selection, str(root / file)], plugins=[recorder])
    # These mean that tests passed, that some failed, and that all are slow.
    if status not in (0, 1, 5):
        sys.exit(f"pytest could not run {file}")
    record = record_of(out, mode, file)
    record.parent.mkdir(parents=True, exist_ok=True)
    record.write_text(json.dumps(recorder.tests, indent=0))


def run(mode: str, files: list[Path], out: Path) -> None:
    # Hash order steers some of SymPy's searches. Hypothesis writes into the working folder.
    environment = {"SYMPY_GROUND_TYPES": "python", **os.environ, "PYTHONHASHSEED": "0"}
    out.mkdir(parents=True, exist_ok=True)
    for file in files:
        if not record_of(out, mode, file).exists():
            print(file, flush=True)
            command = [sys.executable, str(Path(__file__).resolve()), "one", mode, str(file), f"--out={out}"]
            subprocess.run(command, env=environment, cwd=out, check=True)


def compare(mode: str, files: list[Path], out: Path) -> None:
    outcomes: dict[str, Counter[str]] = {}
    seconds: dict[str, list[float]] = {}
    differences = []
    for file in files:
        records = [record_of(out, side, file) for side in ("off", mode)]
        if missing := [record for record in records if not record.exists()]:
            sys.exit(f"{missing[0]} is missing: run that mode first")
        off, on = (json.loads(record.read_text()) for record in records)
        totals = seconds.setdefault(file.parts[0], [0.0, 0.0])
        for name in sorted(off.keys() | on.keys()):
            (before, time_off), (after, time_on) = (side.get(name, ("absent", 0.0)) for side in (off, on))
            outcomes.setdefault(file.parts[0], Counter())[before] += 1
            totals[0] += time_off
            totals[1] += time_on
            if before != after:
                differences.append(f"{file}::{name}: {before} off, {after} {mode}")
    print(f"| Tests of | Outcomes, off | CPU time, off | CPU time, {mode} |\n|---|---|--:|--:|")
    for package, counts in outcomes.items():
        summary = ", ".join(f"{count} {outcome}" for outcome, count in counts.most_common())
        print(f"| `{package}` | {summary} | {seconds[package][0]:.1f} s | {seconds[package][1]:.1f} s |")
    if differences:
        sys.exit("\n".join(["These outcomes differ:", *differences]))
    print("\nEvery outcome is the same.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("action", choices=["run", "compare", "one"], help="`one` runs a file in this process")
    parser.add_argument("mode", choices=MODES)
    parser.add_argument("parts", nargs="*", default=PACKAGES, help="folders or test files of SymPy")
    parser.add_argument("--out", type=Path, default=Path("target/sympy-suite"), help="the folder of records")
    arguments = parser.parse_args()
    files, out = list(test_files(arguments.parts)), arguments.out.resolve()
    if arguments.action == "one":
        run_here(arguments.mode, files[0], out)
    else:
        (run if arguments.action == "run" else compare)(arguments.mode, files, out)


if __name__ == "__main__":
    main()
