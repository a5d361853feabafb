"""A run's folder loses no work, and keeps no temporary files."""

import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

from support import (PROGRAM, SOURCE, ProgramTest, descendants, faulty, is_alive, kill,
                     process_state, sets)

SHORT = ["run", "vortex", "-n", "6", *sets(t_end=0.1), "--out", "a"]
ENDLESS = ["vortex", "-n", "6", *sets(t_end=1e5)]


def bytes_written():
    """Counts the writes of this process and of the children that it has waited for."""
    return int(re.search(r"wchar: (\d+)", Path("/proc/self/io").read_text())[1])


def is_worker_with_handlers(pid):
    # A single rank is a fork of its command, so it lacks --worker. It has no children, does
    # not lead its session, and is not in the session of this test.
    if b"--worker" not in Path(f"/proc/{pid}/cmdline").read_bytes() and (
            descendants(pid) or os.getsid(pid) in (pid, os.getsid(0))):
        return False
    caught = int(re.search(r"SigCgt:\s+(\w+)", Path(f"/proc/{pid}/status").read_text())[1], 16)
    return caught >> (signal.SIGTERM - 1) & 1


def is_halted(pid):
    return process_state(pid) == "T"


class FolderTest(ProgramTest):
    def contents(self, pattern):
        return {path.name: path.read_bytes() for path in self.folder.glob(pattern)}

    def orphan(self, process):
        """Kills a command while its worker is halted, and returns the worker."""
        (worker,) = filter(is_worker_with_handlers, descendants(process.pid))
        self.addCleanup(kill, [worker])
        os.kill(worker, signal.SIGSTOP)
        process.kill()
        process.wait()
        self.addCleanup(process.stdout.close)
        self.addCleanup(process.stderr.close)
        return worker


class Orphans(FolderTest):
    def test_the_next_command_waits_for_them(self):
        sweep = ["converge", *ENDLESS, "--out", "b", "--max-wall"]
        for first, second, code in (
                (["run", *ENDLESS, "--out", "a"], [*SHORT, "--overwrite"], 0),
                ([*sweep, "1h"], [*sweep, "2s", "--fresh"], 4)):
            folder = self.folder / first[first.index("--out") + 1]
            process = self.start(*first)
            self.wait_for(lambda: list(folder.rglob(".ranks.lock")))
            time.sleep(0.1)
            (config,) = folder.rglob("config.json")
            before = config.stat().st_mtime_ns
            worker = self.orphan(process)
            process = self.start(*second)
            time.sleep(0.5)
            self.assertEqual(config.stat().st_mtime_ns, before)
            os.kill(worker, signal.SIGCONT)
            self.assertNotIn("continuing", self.finish(process, code).stderr)

    def test_one_that_had_not_begun_touches_nothing(self):
        process = self.start("run", *ENDLESS, "--out", "a", env=faulty(halting_rank=1))
        self.wait_for(lambda: any(map(is_halted, descendants(process.pid))))
        worker = self.orphan(process)
        self.assertFalse((self.folder / "a/.ranks.lock").exists())
        self.call(*SHORT, "--overwrite")
        before = self.contents("a/*")
        os.kill(worker, signal.SIGCONT)
        self.wait_for(lambda: not is_alive(worker))
        self.assertEqual(self.contents("a/*"), before)


class Continuing(FolderTest):
    def test_a_finished_run_is_extended_and_its_snapshots_stay(self):
        self.call(*SHORT, *sets(snapshot_interval=0.1))
        before = self.contents("a/snapshot_*")
        self.assertIn("at t = 0.1", self.call("resume", "a", *sets(t_end=0.15)).stderr)
        after = self.contents("a/snapshot_*")
        self.assertEqual((len(before), len(after)), (4, 6))
        self.assertLessEqual(before.items(), after.items())

    def test_output_that_a_restart_would_overwrite_is_moved_aside(self):
        self.call(*SHORT, *sets(snapshot_interval=0.1, checkpoint_seconds=0))
        before = self.contents("a/*")
        self.assertIn("superseded/run", self.call("resume", "a", *sets(t_end=0.15)).stderr)
        self.assertEqual(self.contents("a/superseded/run/*"), before)

        self.call(*SHORT, "--overwrite", *sets(snapshot_interval=0.1, max_steps=1, cfl=1))
        shutil.copy(self.folder / "a/checkpoint.h5", self.folder)
        self.call("resume", "a")
        before = self.contents("a/snapshot_0001.*")
        shutil.copy(self.folder / "checkpoint.h5", self.folder / "a")
        self.call("resume", "a", *sets(t_end=0.15))
        self.assertEqual(self.contents("a/superseded/snapshots/*"), before)

    def test_a_kill_at_the_very_start_blocks_nothing(self):
        self.call(*SHORT)
        for path in self.folder.glob("a/*"):
            if path.name != "provenance.json":
                path.unlink()
        self.call(*SHORT)
        self.write("b/provenance.json", {"someone": "else's"})
        refusal = self.call(*SHORT[:-1], "b", code=2).stderr
        self.assertNotIn("resume", refusal)

    def stamp(self, source, tools="GNU 12"):
        (self.folder / "tools.txt").write_text(tools)
        subprocess.run([os.environ["CMAKE"], f"-DSOURCE={source}", "-DTOOLS=tools.txt",
                        f"-DOUTPUT={self.folder / 'stamp.cpp'}", "-P",
                        SOURCE / "cmake/WriteStamp.cmake"], cwd=self.folder, check=True)
        return re.search(r'digest = "(\w+)"', (self.folder / "stamp.cpp").read_text())[1]

    def test_the_digest_of_a_build_follows_its_code_alone(self):
        source = self.folder / "copy [1]"
        for part in ("solver", "cases", "harness", "cmake"):
            shutil.copytree(SOURCE / part, source / part)
        shutil.copy(SOURCE / "CMakeLists.txt", source)
        seen = [self.stamp(source)]
        self.assertEqual(seen[0], self.stamp(SOURCE))
        self.assertNotEqual(seen[0], self.stamp(source, "GNU 13"))
        for name, counts in (("README.md", False), ("solver/tests/fixtures.hpp", False),
                             ("harness/.main.cpp", False), ("solver/kernels/gas-inl.hpp", True),
                             ("cases/files/jet.json", True), ("cases/data/shu_osher.inc", True),
                             ("harness/main.cpp", True), ("solver/CMakeLists.txt", True)):
            with open(source / name, "a") as file:
                file.write("\n")
            seen.append(self.stamp(source))
            self.assertEqual(seen[-1] != seen[-2], counts, name)

    def test_a_run_is_reused_only_by_a_build_with_its_digest(self):
        sweep = ["converge", "vortex", "-n", "6", *sets(t_end=0.1)]
        made = self.document(*sweep)["runs"][0]["provenance"]
        program = Path(PROGRAM).read_bytes()
        for key, reused in (("commit", True), ("build", False)):
            word = made[key].partition("-")[0].encode()
            (self.folder / "other").write_bytes(program.replace(word, b"0" * len(word)))
            (self.folder / "other").chmod(0o755)
            (run,) = self.document(*sweep, executable=self.folder / "other")["runs"]
            self.assertNotEqual(run["provenance"] == made, key == "build")
            self.assertEqual(run["reused"], reused)


class Litter(FolderTest):
    def test_the_next_command_clears_what_a_kill_has_left(self):
        environment = self.own_scratch()
        process = self.start("run", *ENDLESS, *sets(checkpoint_steps=1), "--out", "a",
                             "--ranks", "2", env=environment)
        self.wait_for((self.folder / "a/checkpoint.h5.partial").exists)
        ranks = descendants(process.pid)
        self.call(*SHORT[:-1], "b", env=environment)
        self.assertTrue(list(self.folder.glob("scratch/mhdbench-*")), "a live run keeps its files")
        kill([process.pid, *ranks])
        self.finish(process, -signal.SIGKILL)
        self.wait_for(lambda: not any(map(is_alive, ranks)))
        for name in ("series.json.0badcafe.partial", "job.json.0badcafe.partial",
                     "snapshot_0007.h5.partial", "mine.partial"):
            (self.folder / "a" / name).touch()
        self.call(*SHORT, "--overwrite", env=environment)
        self.assertEqual(list(self.folder.glob("scratch/*")), [])
        self.assertEqual(self.contents("a/*").keys() - self.contents("b/*").keys(),
                         {"mine.partial"})

    def test_sweeps_and_reports_clear_what_a_kill_has_left(self):
        sweep = ["converge", "vortex", "-n", "6", *sets(t_end=0.1), "--out", "r"]
        for command, names in (
                (sweep, ["vortex-S4-6-t_end=0.1/checkpoint.h5", "vortex-S4-6-t_end=0.1/error.txt",
                         "verdict.json.0badcafe.partial"]),
                (["report", "r"], ["tables/provenance.md.0badcafe.partial"])):
            self.call(*command)
            before = set(self.folder.rglob("*"))
            for name in names:
                (self.folder / "r" / name).touch()
            self.call(*command)
            self.assertEqual(set(self.folder.rglob("*")), before)

    def test_snapshots_write_no_more_than_in_proportion_to_their_number(self):
        before = bytes_written()
        self.call("run", "vortex", "--scheme", "S2", "-n", "2", "--out", "a",
                  *sets(t_end=1e3, max_steps=150, snapshot_interval=1e-9))
        size = sum(path.stat().st_size for path in self.folder.glob("a/*"))
        self.assertLess(bytes_written() - before, 3 * size)
        self.assertEqual((self.folder / "a/snapshots.xdmf").read_text().count("<Time"), 151)
