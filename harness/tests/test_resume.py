"""Checkpoints: whatever stops a run, it goes on to the same bits."""

import os
import random
import resource
import shutil
import signal
import time

from support import MPIEXEC, ProgramTest, descendants, is_alive, kill, sets

FORCED = ["run", "mhd-turbulence", "-n", "9x10x19", *sets(series_interval=0, average_from=0)]
S10 = [*FORCED, "--scheme", "S10", *sets(t_end=0.7)]
S6 = [*FORCED, "--scheme", "S6"]
LONG = [*S6, *sets(t_end=8)]
ENDLESS = [*FORCED, *sets(t_end=1e5)]


class ResumeTest(ProgramTest):
    def assert_same(self, folder, other):
        result, expected = (self.read(f"{name}/result.json") for name in (folder, other))
        self.assertEqual(result["status"], "finished")
        self.assertEqual(result["state_hash"], expected["state_hash"])
        self.assertEqual(result["metrics"], expected["metrics"])
        self.assertEqual(result["cost"]["rhs_evaluations"], expected["cost"]["rhs_evaluations"])
        self.assertEqual(self.read(f"{folder}/series.json"), self.read(f"{other}/series.json"))
        spectra = [self.read(f"{name}/spectra.json")["columns"] for name in (folder, other)]
        self.assertAlmostEqual(spectra[0]["velocity"][2] / spectra[1]["velocity"][2], 1, places=12)

    def spoil(self, name, place):
        path = self.folder / name
        content = bytearray(path.read_bytes())
        content[int(place * len(content))] ^= 0x10
        path.write_bytes(content)


class Limits(ResumeTest):
    def test_stopped_on_two_ranks_and_resumed_on_three(self):
        self.call(*S10, "--out", "whole", "--ranks", "1")
        for steps in (1, 4):  # Step 1 lies within the start-up of the multistep method.
            stopped = self.document(*S10, *sets(max_steps=steps), "--out", steps, "--ranks", "2")
            self.assertEqual((stopped["status"], stopped["cost"]["steps"]), ("max_steps", steps))
            self.assertEqual(self.document("resume", steps, "--ranks", "3")["cost"]["ranks"], 3)
            self.assert_same(steps, "whole")

    def test_a_fast_scheme_resumed_on_other_ranks(self):
        run = [*FORCED, "--scheme", "F10", *sets(t_end=0.7)]
        self.call(*run, "--out", "whole", "--ranks", "1")
        self.call(*run, *sets(max_steps=4), "--out", "part", "--ranks", "2")
        self.call("resume", "part", "--ranks", "3")
        self.assert_same("part", "whole")

    def test_resume_changes_the_limits_and_nothing_else(self):
        self.call(*FORCED, *sets(t_end=0.5, checkpoint_steps=2), "--out", "a")
        first = self.read("a/result.json")
        self.assertEqual(self.document("resume", "a"), first)
        self.refused("resume", "a", *sets(seed=2), naming="another run")
        self.refused("resume", "a", *sets(t_end=0.2), naming="reached t = 0.5")
        self.refused("resume", "b", naming="holds no run")
        self.assertEqual(self.document("resume", "a"), first)
        steps = first["cost"]["steps"] + 1
        longer = self.document("resume", "a", *sets(t_end=1, max_steps=steps))
        self.assertEqual(longer["cost"]["steps"], steps)
        self.assertEqual(self.document("resume", "a")["metrics"]["time"], 1)
        rows = self.read("a/series.json")["columns"]["step"]
        self.assertEqual(rows, list(range(len(rows))))
        self.edit("a/config.json", lambda config: config.update(seed=2))
        self.refused("resume", "a", naming="belongs to another run")

    def test_signals_and_wall_time_stop_with_a_checkpoint(self):
        for number, ranks in ((signal.SIGTERM, 2), (signal.SIGINT, 1), (signal.SIGUSR1, 2)):
            process = self.start(*ENDLESS, *sets(checkpoint_seconds=0.05), "--out", number.name,
                                 "--ranks", ranks)
            self.wait_for((self.folder / number.name / "checkpoint.h5").exists)
            process.send_signal(number)
            self.assertIn("mhdbench resume", self.finish(process, 4).stderr)
        steps = self.read("SIGTERM/result.json")["cost"]["steps"]
        for launcher in ((), (MPIEXEC, "-n", "2")):
            result = self.document("resume", "SIGTERM", "--max-wall", "1s", launcher=launcher,
                                   code=4)
            self.assertEqual(result["status"], "stopped")
            self.assertGreaterEqual(result["cost"]["steps"], steps)

    def test_a_sweep_continues_its_unfinished_run(self):
        run = [*S6, *sets(t_end=4)]
        sweep = ["converge", *run[1:], *sets(checkpoint_steps=1), "--out", "sweep"]
        process = self.start(*sweep)
        self.wait_for(lambda: list(self.folder.glob("sweep/*/checkpoint.h5")))
        process.terminate()
        self.finish(process, 4)
        self.assertIn("continuing from", self.call(*sweep).stderr)
        self.call(*run, "--out", "whole")
        self.assert_same(next(self.folder.glob("sweep/mhd-*")), "whole")


class Accidents(ResumeTest):
    def test_kills_within_a_checkpoint(self):
        self.call(*LONG, "--out", "whole")
        chance = random.Random(1)
        partial = self.folder / "a/checkpoint.h5.partial"
        command = [*LONG, *sets(checkpoint_steps=1), "--out", "a"]
        within_a_write = 0
        for attempt in range(8):
            process = self.start(*command, "--ranks", 1 + attempt % 2)
            self.wait_for(partial.exists)
            time.sleep(chance.uniform(0, 0.03))
            if attempt % 3 == 0:
                self.wait_for(partial.exists)
            ranks = descendants(process.pid)
            kill([process.pid, *ranks])
            self.finish(process, -signal.SIGKILL)
            self.wait_for(lambda: not any(map(is_alive, ranks)))
            if partial.exists():
                within_a_write += 1
                shutil.copytree(self.folder / "a", self.folder / "torn", dirs_exist_ok=True)
                partial.unlink()  # When it reappears, the next process is at work.
            command = ["resume", "a"]
        self.assertGreater(within_a_write, 0)
        for folder in ("a", "torn"):
            self.call("resume", folder, *sets(checkpoint_steps=0))
            self.assert_same(folder, "whole")

    def test_ranks_end_when_their_command_is_killed(self):
        process = self.start(*ENDLESS, "--out", "a", "--ranks", "2")
        self.wait_for((self.folder / "a/.ranks.lock").exists)
        ranks = descendants(process.pid)
        self.assertEqual(len(ranks), 4)  # Two ranks, mpiexec, and the process that watches it.
        self.refused("resume", "a", naming="another mhdbench is at work")
        process.kill()
        self.finish(process, -signal.SIGKILL)
        self.wait_for(lambda: not any(map(is_alive, ranks)))

    def test_a_damaged_checkpoint_is_named_and_the_one_before_is_used(self):
        run = [*FORCED, *sets(t_end=0.7)]
        self.call(*run, "--out", "whole")
        self.call(*run, *sets(max_steps=3, checkpoint_steps=2), "--out", "stopped")
        for ranks, place in ((1, 0), (2, 0.0005), (2, 0.5), (1, 0.9), (2, None)):
            folder = shutil.copytree(self.folder / "stopped", self.folder / str(place))
            if place is None:
                os.truncate(folder / "checkpoint.h5", 50000)
            else:
                self.spoil(folder / "checkpoint.h5", place)
            self.assertRegex(self.call("resume", folder, "--ranks", ranks).stderr,
                             r"cannot read \S+/checkpoint.h5.*continuing from \S+previous.h5")
            self.assert_same(folder, "whole")
        for name in ("checkpoint.h5", "checkpoint.previous.h5"):
            self.spoil(f"stopped/{name}", 0.5)
        self.assertIn("no checkpoint is left", self.call("resume", "stopped", code=3).stderr)

    def test_a_full_disk_spares_earlier_files(self):
        run = ["run", "vortex", "-n", "48", "--scheme", "S2", *sets(max_steps=1), "--out", "a"]
        self.call(*run)
        checkpoint = (self.folder / "a/checkpoint.h5").read_bytes()
        limit = len(checkpoint) - 1

        def little_room():
            resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
        # Open MPI's shared memory is a file too.
        environment = {**os.environ, "OMPI_MCA_btl_sm_segment_size": str(4 << 20)}
        for ranks in (1, 2):
            failed = self.call("resume", "a", *sets(max_steps=2), "--ranks", ranks,
                               preexec_fn=little_room, env=environment, code=3)
            self.assertIn("cannot write a/checkpoint.h5", failed.stderr)
            self.assertEqual((self.folder / "a/checkpoint.h5").read_bytes(), checkpoint)
        self.assertEqual(self.document("resume", "a")["cost"]["steps"], 2)

    def test_an_unwritable_folder(self):
        self.write("file", {})
        self.assertIn("cannot write", self.call(*S10, "--out", "file/a", code=3).stderr)
