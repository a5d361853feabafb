#!/usr/bin/env python3
"""Makes the runs of this folder again, from the top of the repository, and keeps their evidence.

The programs that the code files name must be on the PATH, and the builds of the Pencil Code in
code-files/pencil.
"""

import argparse
import json
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

HERE = Path("results/codes")
WORK = Path("out/codes")


class Entry(NamedTuple):
    code: str  # The stem of a code file, or "mhdbench".
    schemes: str
    max_n: int | None = None
    suite: str | None = None  # It takes the place of the built-in suite.


def ours(schemes: str, max_n: int | None = None, suite: str | None = None) -> Entry:
    return Entry("mhdbench", schemes, max_n, suite)


STANDARD = [ours("S4,F10,H10"), Entry("athena", "plm,ppm,wenoz"), Entry("idefix", "ppm")]
ROUNDS = 3
# A round goes case by case, so that the times that are compared lie close together. An entrant stops
# at the target, or where its next grid would take minutes.
RACE = {
    "vortex": [Entry("pencil", "long-step", 36), ours("R10,S4", 24), ours("F10,H10", 32),
               Entry("athena-lhlld", "wenoz-lhlld", 32), Entry("athenak", "teno-3d", 24),
               Entry("idefix", "ppm-rk2", 24)],
    "alfven-wave": [Entry("pencil", "long-step,half-step,short-step", 24),
                    ours("S4,F10,R10,H10", 32), ours("F10", suite=f"{HERE}/tuned-suite.json"),
                    Entry("athena", "wenoz", 48), Entry("athenak", "wenoz", 32),
                    Entry("idefix", "ppm-uct", 48)],
    "shock-tube": [Entry("athena-shocks", "plm-char"), ours("H10"), Entry("idefix", "ppm-rk3"),
                   Entry("athena-shocks", "ppm-char-rk3"), Entry("athenak", "ppm")],
    "shu-osher": [Entry("athena-gas", "gas-wenoz"), ours("H10"), Entry("idefix-gas", "gas-ppm"),
                  Entry("athenak", "teno")],
    "orszag-tang": [Entry("athena-shocks", "wenoz-rk3", 192), ours("H10", 128),
                    Entry("idefix", "ppm-rk3", 128), Entry("athenak", "teno", 128)],
}


def verify(program: str, suite: str, entry: Entry, folder: Path, *more: str) -> None:
    command = [program, "verify", entry.suite or suite, "--scheme", entry.schemes, "--ranks", "1",
               *more]
    if entry.code != "mhdbench":
        command += ["--code", f"{HERE}/code-files/{entry.code}.json"]
    if entry.max_n:
        command += ["--max-n", str(entry.max_n)]
    status = subprocess.run([*command, "--out", str(folder)]).returncode
    # A failed check or run is a finding too, as long as there is a verdict.
    if not (folder / "verdict.json").exists():
        raise SystemExit(status)


def race(program: str) -> None:
    work = WORK / "race"
    shutil.rmtree(work, ignore_errors=True)
    for number in range(1, ROUNDS + 1):
        for case, entries in RACE.items():
            for entry in entries:
                verify(program, "race", entry, work / f"round-{number}", "--case", case)
    shutil.rmtree(HERE / "runs", ignore_errors=True)
    for name in ("result.json", "error.txt"):
        for file in work.glob(f"*/*/{name}"):
            kept = HERE / "runs" / file.parent.relative_to(work)
            kept.mkdir(parents=True)
            shutil.copy(file, kept)
            if name == "error.txt":
                shutil.copy(file.with_name("config.json"), kept)


def standard(program: str) -> None:
    for entry in STANDARD:
        folder = WORK / "standard" / entry.code
        verify(program, "standard", entry, folder)
        verdict = json.loads((folder / "verdict.json").read_text())
        # Other schemes and the regression checks, which have no values here, were not run.
        verdict["checks"] = [check for check in verdict["checks"] if check["kind"] == "theory"
                             and check["scheme"].split("/")[-1] in entry.schemes.split(",")]
        verdict["not_run"] = len(verdict["checks"]) - verdict["passed"] - verdict["failed"]
        kept = HERE / "standard" / entry.code
        kept.mkdir(parents=True, exist_ok=True)
        text = json.dumps(verdict, ensure_ascii=False, separators=(",", ":"))
        (kept / "verdict.json").write_text(text.replace('{"kind"', '\n{"kind"') + "\n")


def main() -> None:
    parts = {"race": race, "standard": standard}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("--program", default="build/mhdbench")
    arguments = parser.parse_args()
    parts[arguments.part](arguments.program)


if __name__ == "__main__":
    main()
