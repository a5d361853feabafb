#!/usr/bin/env python3
"""Plants each known fault in the C++ example, and writes faults.csv. Run it from the tree's top.

A fault that fails a part of the suite "standard" fails all of it. So each fault gets the parts in
turn, the cheapest first, until one fails. The sound code must pass every part that failed a fault.
"""

import csv
import json
import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

FAULTS = Path("harness/tests/faults").resolve()
WORK = Path("out/gate")
WHOLE_SUITE = ""
PARTS = ["--case falling-wave,entropy-mode,damped-sound,dye-wave,blast,rotor,implosion,field-loop",
         "--case pulse", "--case damped-alfven-wave --max-n 128", "--case shock-tube",
         "--case general-wave --max-n 64", "--case general-wave",
         "--case orszag-tang,dye-vortex,atmosphere,hartmann", WHOLE_SUITE]


class Row(NamedTuple):
    fault: str
    origin: str
    scheme: str
    verdict: str
    part: str
    failed_checks: int


def header_of(patch: Path) -> dict[str, str]:
    lines = patch.read_text().partition("\n\n")[0].splitlines()
    return {key: value for key, _, value in (line.partition(": ") for line in lines)}


def call(*command: str | Path) -> None:
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def build(code: Path) -> None:
    call("cmake", "--build", code / "build", "--parallel", "1")


def failed_checks(code: Path, scheme: str, part: str) -> int:
    shutil.rmtree(code / "out", ignore_errors=True)
    done = subprocess.run(["build/mhdbench", "verify", "standard", "--code", f"{code}/code.json",
                           "--scheme", scheme, *part.split(), "--out", f"{code}/out", "--quiet",
                           "--json"], capture_output=True)
    return int(json.loads(done.stdout)["failed"])


def plant(code: Path, patch: Path) -> Row:
    header = header_of(patch)
    call("patch", "-d", code, "-p1", "--input", patch)
    build(code)
    for part in PARTS:
        if failed := failed_checks(code, header["Scheme"], part):
            break
    call("patch", "-d", code, "-p1", "--reverse", "--input", patch)
    row = Row(patch.stem, "public report" if "Source" in header else "our own", header["Scheme"],
              "fail" if failed else "pass", part, failed)
    print(*row, flush=True)
    return row


def work(code: Path, patches: list[Path], controlled: set[tuple[str, str]]) -> list[Row]:
    """Takes patches from the list that all workers share, and then runs the sound code."""
    shutil.copytree("examples/cpp-code", code, ignore=shutil.ignore_patterns("build", "reference"))
    call("cmake", "-S", code, "-B", code / "build", "-G", "Ninja", "-DCMAKE_BUILD_TYPE=Release")
    rows = []
    while patches:
        rows.append(plant(code, patches.pop()))
    build(code)
    for scheme, part in sorted({(row.scheme, row.part) for row in rows if row.failed_checks}):
        if (scheme, part) not in controlled:
            controlled.add((scheme, part))
            if failed_checks(code, scheme, part):
                raise SystemExit(f"the sound code fails with {scheme} and {part}")
    return rows


def main() -> None:
    shutil.rmtree(WORK, ignore_errors=True)
    patches = [patch for patch in sorted(FAULTS.glob("*.patch"), reverse=True)
               if "Harmless" not in header_of(patch)]
    controlled: set[tuple[str, str]] = set()
    with ThreadPoolExecutor() as pool:
        workers = [pool.submit(work, WORK / str(number), patches, controlled)
                   for number in range(len(os.sched_getaffinity(0)))]
    rows = sorted(row for worker in workers for row in worker.result())
    with open("results/gate/faults.csv", "w", encoding="utf-8", newline="") as table:
        csv.writer(table, lineterminator="\n").writerows([Row._fields, *rows])


if __name__ == "__main__":
    main()
