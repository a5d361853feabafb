#!/usr/bin/env python3
"""Makes the runs of this folder again, from the top of the repository, and keeps their evidence.

The programs that the code files name must be on the PATH, and the builds of the Pencil Code in
code-files/pencil.
"""

import argparse
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

HERE = Path("results/codes")
WORK = Path("out/codes/race")


class Entry(NamedTuple):
    code: str  # The stem of a code file, or "mhdbench".
    schemes: str
    max_n: int | None = None
    suite: str = "race"


def ours(schemes: str, max_n: int | None = None, suite: str = "race") -> Entry:
    return Entry("mhdbench", schemes, max_n, suite)


ROUNDS = 3
TUNED = f"{HERE}/tuned-suite.json"
# A round goes case by case, so that the times that are compared lie close together. An entrant
# stops at the target, or where its next grid would take minutes.
RACE = {
    "vortex": [Entry("pencil", "long-step", 36), ours("R10", suite=TUNED), ours("R10,S4", 24),
               ours("F10,H10", 32), Entry("athena-lhlld", "wenoz-lhlld", 32),
               Entry("athenak", "teno-3d", 24), Entry("idefix", "ppm-rk2", 24)],
    "alfven-wave": [Entry("pencil", "long-step,half-step,short-step", 24),
                    ours("F10,R10", suite=TUNED), ours("S4,F10,R10,H10", 32),
                    Entry("athena", "wenoz", 48), Entry("athenak", "wenoz", 32),
                    Entry("idefix", "ppm-uct", 48)],
    "shock-tube": [Entry("athena-shocks", "plm-char"), ours("H10"), Entry("idefix", "ppm-rk3"),
                   Entry("athena-shocks", "ppm-char-rk3"), Entry("athenak", "ppm")],
    "shu-osher": [Entry("athena-gas", "gas-wenoz"), ours("H10"), Entry("idefix-gas", "gas-ppm"),
                  Entry("athenak", "teno")],
    "orszag-tang": [Entry("athena-shocks", "wenoz-rk3", 192), ours("H10", 128),
                    Entry("idefix", "ppm-rk3", 128), Entry("athenak", "teno", 128)],
}


def command_of(program: str, case: str, entry: Entry) -> list[str]:
    command = [program, "verify", entry.suite, "--case", case, "--scheme", entry.schemes,
               "--ranks", "1"]
    if entry.code != "mhdbench":
        command += ["--code", f"{HERE}/code-files/{entry.code}.json"]
    if entry.max_n:
        command += ["--max-n", str(entry.max_n)]
    return command


def verify(command: list[str], folder: Path) -> None:
    status = subprocess.run([*command, "--out", str(folder)]).returncode
    # A failed check or run is a finding too, as long as there is a verdict.
    if not (folder / "verdict.json").exists():
        raise SystemExit(status)


def race(program: str, cases: list[str]) -> None:
    commands = [command_of(program, case, entry) for case in cases for entry in RACE[case]]
    # A missing program ends the race before its first run.
    for command in commands:
        if status := subprocess.run([*command, "--dry-run"], stdout=subprocess.DEVNULL).returncode:
            raise SystemExit(status)
    shutil.rmtree(WORK, ignore_errors=True)
    for number in range(1, ROUNDS + 1):
        for command in commands:
            verify(command, WORK / f"round-{number}")
    for case in cases:
        for folder in HERE.glob(f"runs/*/{case}-*"):
            shutil.rmtree(folder)
    for name in ("result.json", "error.txt"):
        for file in WORK.glob(f"*/*/{name}"):
            kept = HERE / "runs" / file.parent.relative_to(WORK)
            kept.mkdir(parents=True)
            shutil.copy(file, kept)
            if name == "error.txt":
                shutil.copy(file.with_name("config.json"), kept)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="build/mhdbench")
    parser.add_argument("--case", nargs="+", choices=RACE, default=list(RACE),
                        help="race only these problems, and keep the runs of the others")
    arguments = parser.parse_args()
    race(arguments.program, arguments.case)


if __name__ == "__main__":
    main()
