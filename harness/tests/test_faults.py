"""The suite "standard" fails the C++ example with each patch in faults/, and the first three lines
of its verdict name the fault.

A patch's header gives the scheme to run, and under "Blame" what a maintainer needs to hear. Those
words are model-labelled, from the patch alone. The tests take a sample on small grids. With
MHDBENCH_FAULTS set to a pattern such as "*", they take every patch that matches and does harm. The
patches in the folders blind-N were written without sight of the suite; they must fail, and how
many are named is only reported.
"""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

from support import SOURCE, ProgramTest

FAULTS = Path(__file__).with_name("faults")
PATTERN = os.environ.get("MHDBENCH_FAULTS")
# Each fault of the sample runs only in these dimensions, since the 3D runs take most of the time.
# Without them, the diagnosis does not name gamma.
SAMPLE = {"resistivity-half-poynting": [1, 2], "wall-no-slip-z": [3], "viscosity-1d-stress": [1, 2],
          "gamma-fixed": [1, 2, 3]}
# A fault that fails this part of the suite fails all of it. With a pattern, the slowest cases are
# left out of the part, and run only for a fault that passes it.
PART = (["--case", "general-wave,shock-tube,pulse,blast,orszag-tang,field-loop,implosion,rotor,"
         "falling-wave,entropy-mode,damped-sound,dye-wave"]
        if PATTERN else ["--case", "general-wave", "--max-n", "64"])
# What a line must say, for each word of blame.
NAMING = {
    **{axis: rf"(along|walls in|boundar(y|ies) in) {axis}\b" for axis in "xyz"},
    **{word: word for word in ("1D", "2D", "3D", "viscosity", "resistivity", "isothermal", "shocks",
                               "supersonic", "wall", "outflow", "periodic", "conservation",
                               "gravity", "conduction", "scalars")},
    "forward": "motion towards higher", "backward": "motion towards lower",
    "fast": "fast or sound wave", "slow": "slow wave", "alfven": "Alfven wave",
    "entropy": "entropy wave", "gamma": "gamma other than", "field": "a magnetic field",
    "gas": "no magnetic field", "high-beta": "high plasma beta", "low-beta": "low plasma beta",
    "div-b": "div b", "order": "falls at a wrong rate"}


def header_of(patch):
    return dict(line.split(": ", 1) for line in patch.read_text().partition("\n\n")[0].splitlines())


def names_the_fault(verdict, patch):
    """Ignores the names of runs, because the settings in them would match without a diagnosis."""
    lines = re.sub(r"run is \S+", "", "\n".join(verdict["diagnosis"][:3]))
    return re.search(NAMING[header_of(patch)["Blame"].split(", ")[0]], lines) is not None


class Faults(ProgramTest):
    def tool(self, *command):
        done = subprocess.run(command, cwd=self.folder / "code", capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def verdict(self, scheme, part=PART):
        self.tool(os.environ["CMAKE"], "--build", "build", "--parallel", "2")
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        process = self.start("verify", "standard", "--code", "code/code.json", "--scheme", scheme,
                             *part, "--jobs", "2", "--quiet", "--json")
        verdict = json.loads(process.communicate()[0])
        self.assertEqual(process.returncode == 0, verdict["verdict"] == "pass")
        return verdict

    def test_each_fault_fails_and_is_named(self):
        shutil.copytree(SOURCE / "examples/cpp-code", self.folder / "code",
                        ignore=shutil.ignore_patterns("build", "reference"))
        self.tool(os.environ["CMAKE"], "-B", "build", "-G", "Ninja", "-DCMAKE_CXX_FLAGS=-O2",
                  "-DCMAKE_BUILD_TYPE=Plain")
        patches = (sorted(FAULTS.rglob(f"{PATTERN}.patch")) if PATTERN
                   else [FAULTS / f"{name}.patch" for name in SAMPLE])
        patches = [patch for patch in patches if "Harmless" not in header_of(patch)]
        for scheme in sorted({header_of(patch)["Scheme"] for patch in patches}):
            self.assertEqual(self.verdict(scheme)["diagnosis"], [])
        missed, unnamed = [], []
        for patch in patches:
            self.tool("patch", "-p1", "--input", patch)
            if not PATTERN:
                self.edit("code/code.json",
                          lambda code: code["supports"].update(dimensions=SAMPLE[patch.stem]))
            verdict = self.verdict(header_of(patch)["Scheme"])
            if PATTERN and verdict["verdict"] == "pass":
                verdict = self.verdict(header_of(patch)["Scheme"], [])
            self.tool("patch", "-p1", "--reverse", "--input", patch)
            if verdict["verdict"] == "pass":
                missed.append(patch.stem)
            elif not names_the_fault(verdict, patch):
                unnamed.append(patch.stem)
            print(patch.stem, *verdict["diagnosis"][:3], sep="\n  ", flush=True)
        print(f"Of {len(patches)} faults, these passed: {missed}; these went unnamed: {unnamed}")
        self.assertEqual(missed, [])
        sighted = {patch.stem for patch in patches if patch.parent == FAULTS}
        self.assertLessEqual(len(sighted.intersection(unnamed)), len(sighted) // 5, unnamed)

    def test_every_patch_applies_and_half_cite_a_report(self):
        shutil.copytree(SOURCE / "examples/cpp-code", self.folder / "code")
        patches = list(FAULTS.rglob("*.patch"))
        for patch in patches:
            self.tool("patch", "-p1", "--dry-run", "--fuzz=0", "--input", patch)
            self.assertLessEqual(set(header_of(patch)["Blame"].split(", ")), set(NAMING), patch)
        self.assertGreaterEqual(len(patches), 50)
        self.assertGreaterEqual(sum("Source" in header_of(patch) for patch in patches), 25)
