"""Drives the real program, each test in an empty folder of its own."""

import json
import os
import signal
import subprocess
import tempfile
import time
import unittest
from functools import cache
from pathlib import Path

PROGRAM = os.environ["MHDBENCH"]
MPIEXEC = os.environ.get("MPIEXEC", "mpiexec")
DATA = Path(__file__).resolve().parent / "data"
GRID = "data/grid_0000000000"
SOURCE = Path(__file__).resolve().parents[2]


def sets(**settings):
    return [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]


@cache
def vector_targets():
    """The values that --vector takes on this processor, widest first."""
    return json.loads(subprocess.check_output([PROGRAM, "list", "--json"]))["vector_targets"]


def descendants(pid):
    found = []
    for children in Path(f"/proc/{pid}/task").glob("*/children"):
        try:
            for child in children.read_text().split():
                found += [int(child), *descendants(child)]
        except OSError:
            pass
    return found


def kill(pids, number=signal.SIGKILL):
    for pid in pids:
        try:
            os.kill(pid, number)
        except ProcessLookupError:
            pass


def process_state(pid):
    """The kernel's letter for it, such as T for stopped and Z for a zombie."""
    return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0]


def is_alive(pid):
    try:
        return process_state(pid) != "Z"
    except OSError:
        return False


def faulty(environment=os.environ, **faults):
    """The environment with the faults of testing/faulty_system.cpp."""
    return {**environment, "LD_PRELOAD": os.environ["FAULTY_SYSTEM"],
            **{f"MOCK_{name.upper()}": str(value) for name, value in faults.items()}}


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def own_scratch(self):
        """An environment in which MPI's temporary files go to the folder "scratch"."""
        (self.folder / "scratch").mkdir(exist_ok=True)
        names = ("TMPDIR", "OMPI_MCA_orte_tmpdir_base", "PRTE_MCA_prte_tmpdir_base",
                 "OMPI_MCA_btl_vader_backing_directory")
        return {**os.environ, **dict.fromkeys(names, str(self.folder / "scratch"))}

    def start(self, *arguments, launcher=(), **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        command = [*launcher, PROGRAM, *map(str, arguments)]
        process = subprocess.Popen(command, cwd=self.folder, encoding="utf-8", **options)
        self.addCleanup(lambda: process.poll() is None and process.kill())
        return process

    def finish(self, process, code=0):
        output, errors = process.communicate(timeout=900)
        self.assertEqual(process.returncode, code, f"{process.args}\n{output}\n{errors}")
        return subprocess.CompletedProcess(process.args, code, output, errors)

    def call(self, *arguments, code=0, **options):
        return self.finish(self.start(*arguments, **options), code)

    def document(self, *arguments, **options):
        return json.loads(self.call(*arguments, "--json", **options).stdout)

    def refused(self, *arguments, naming, **options):
        self.assertIn(naming, self.call(*arguments, code=2, **options).stderr)

    def read(self, name):
        return json.loads((self.folder / name).read_text())

    def write(self, name, document):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(document))
        return name

    def suite(self, *groups):
        return self.write("mine.json", {"format": 1, "runs": list(groups)})

    def edit(self, name, change):
        document = self.read(name)
        change(document)
        self.write(name, document)

    def wait_for(self, condition):
        deadline = time.monotonic() + 300
        while not condition():
            self.assertLess(time.monotonic(), deadline, "the condition did not come true in 300 s")
            time.sleep(0.0005)
