#!/usr/bin/env python3
"""Makes the runs of this folder again, from the top of the repository, and keeps their evidence.

The programs that the code files name must be on the PATH.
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


OURS = Entry("mhdbench", "S4,F10,H10")
STANDARD = [OURS, Entry("athena", "plm,ppm,wenoz"), Entry("idefix", "ppm")]
# Case by case, so that the times that are compared lie close together. A peer's most efficient
# scheme goes to the finest grid, so that it sets the goal.
RACE = {
    "vortex": [Entry("idefix", "ppm-rk2", 32), OURS, Entry("athena-lhlld", "wenoz-lhlld")],
    "alfven-wave": [Entry("athena", "wenoz"), OURS, Entry("idefix", "ppm-uct", 48)],
    "shock-tube": [Entry("athena-shocks", "plm-char"), OURS, Entry("idefix", "ppm-rk3", 2048),
                   Entry("athena-shocks", "ppm-char,ppm-char-rk3", 2048)],
    "shu-osher": [Entry("athena-gas", "gas-wenoz"), OURS, Entry("athena-gas", "gas-ppm-char", 1600),
                  Entry("idefix-gas", "gas-ppm")],
    "orszag-tang": [Entry("athena-shocks", "wenoz-rk2"), OURS,
                    Entry("athena-shocks", "ppm-rk3", 256), Entry("idefix", "ppm-rk3", 256)],
}


def verify(program: str, suite: str, entry: Entry, folder: Path, *more: str) -> None:
    command = [program, "verify", suite, "--scheme", entry.schemes, "--ranks", "1", *more]
    if entry is not OURS:
        command += ["--code", f"{HERE}/code-files/{entry.code}.json"]
    if entry.max_n:
        command += ["--max-n", str(entry.max_n)]
    status = subprocess.run([*command, "--out", str(folder)]).returncode
    # A failed check or run is a finding too, as long as there is a verdict.
    if not (folder / "verdict.json").exists():
        raise SystemExit(status)


def race(program: str) -> None:
    folder = WORK / "race"
    shutil.rmtree(folder, ignore_errors=True)
    for case, entries in RACE.items():
        for entry in entries:
            verify(program, "race", entry, folder, "--case", case)
    shutil.rmtree(HERE / "runs", ignore_errors=True)
    for name in ("result.json", "error.txt"):
        for file in folder.glob(f"*/{name}"):
            kept = HERE / "runs" / file.parent.name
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
