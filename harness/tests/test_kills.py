"""Whichever process is killed, and whenever, the same command ends on the same bits.

MHDBENCH_KILLS sets the number of kills, and MHDBENCH_SEED their choice."""

import os
import random
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

from support import SOURCE, ProgramTest, descendants, is_alive, kill, sets

KILLS = int(os.environ.get("MHDBENCH_KILLS", 12))
SEED = int(os.environ.get("MHDBENCH_SEED", 1))
FORCED = ["mhd-turbulence", *sets(t_end=2, checkpoint_steps=3)]
# What a finished run may or may not hold, depending on where it was stopped.
OPTIONAL = ("checkpoint.previous.h5", "superseded")


class Kills(ProgramTest):
    def setUp(self):
        super().setUp()
        self.scratch = self.folder / "scratch"
        self.environment = self.own_scratch()
        self.chance = random.Random(SEED)

    def survivors(self):
        """The live processes of this test. Their environment identifies them, even as orphans."""
        found = []
        for process in Path("/proc").glob("[0-9]*"):
            try:
                if bytes(self.scratch) in (process / "environ").read_bytes():
                    found.append(int(process.name))
            except OSError:
                pass
        return [pid for pid in found if is_alive(pid)]

    def outcome(self, name):
        folder = self.folder / name
        files = {path.relative_to(folder) for path in folder.rglob("*")}
        return ({path for path in files if not set(path.parts) & set(OPTIONAL)},
                {path: self.read(folder / path)["state_hash"] for path in files
                 if path.name == "result.json" and "superseded" not in path.parts})

    def interrupt(self, command, seconds):
        """Returns whether the command was still at work."""
        process = self.start(*command, env=self.environment)
        try:
            process.wait(self.chance.uniform(0, seconds))
        except subprocess.TimeoutExpired:
            everyone = [process.pid, *descendants(process.pid)]
            victims = self.chance.choice([everyone, everyone[:1], [self.chance.choice(everyone)]])
            number = self.chance.choice([signal.SIGKILL, signal.SIGKILL, signal.SIGTERM])
            kill(victims, number)
            errors = process.communicate(timeout=180)[1]
            self.assertIn(process.returncode, (0, 3, 4, -number), errors)
            if process.returncode == 4 and command[0] != "converge":
                self.assertTrue((self.folder / "hit/checkpoint.h5").exists(), errors)
            self.wait_for(lambda: not self.survivors())
            return True
        self.finish(process)
        return False

    def survives(self, *command, ranks=(1, 2)):
        start = time.monotonic()
        self.call(*command, "--out", "whole", "--ranks", ranks[-1], env=self.environment)
        seconds = time.monotonic() - start
        expected = self.outcome("whole")
        self.assertTrue(expected[1])

        def again():
            resumable = command[0] == "run" and (self.folder / "hit/config.json").exists()
            words = ["resume", "hit"] if resumable else [*command, "--out", "hit"]
            if words[0] == "run":
                words.append("--overwrite")
            return [*words, "--ranks", self.chance.choice(ranks)]

        kills = 0
        while kills < KILLS / 3:
            for _ in range(4):
                if kills >= KILLS / 3 or not self.interrupt(again(), 0.8 * seconds):
                    break
                kills += 1
            self.call(*again(), env=self.environment)
            self.assertEqual(self.outcome("hit"), expected)
            self.assertEqual(list(self.scratch.iterdir()), [])
            self.assertEqual(self.survivors(), [])
            shutil.rmtree(self.folder / "hit")

    def test_a_run(self):
        self.survives("run", *FORCED, "--scheme", "S6", "-n", "12x12x16",
                      *sets(snapshot_interval=1))

    def test_a_sweep(self):
        self.survives("converge", *FORCED, "--scheme", "S4,F10", "-n", "12x12x14")

    def test_another_code(self):
        self.write("code.json", {
            "format": 1, "name": "example",
            "schemes": {"plm": {"order": 2, "options": {"cfl": 0.8}}},
            "command": [sys.executable, str(SOURCE / "examples/python-code/solve.py")]})
        self.survives("converge", "alfven-wave", "-n", "8,12", "--code", "code.json", ranks=(1,))
