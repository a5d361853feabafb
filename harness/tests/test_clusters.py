"""What batch systems, their file systems and their launchers do to a run."""

import errno
import os
import resource
import signal
import subprocess
import unittest
from pathlib import Path

from support import (MPIEXEC, PROGRAM, ProgramTest, SOURCE, descendants, faulty, is_alive, kill,
                     sets)

RUN = ["run", "vortex", "-n", "12", *sets(t_end=0.5)]
ENDLESS = ["vortex", "-n", "12", *sets(t_end=1e5)]


class Signals(ProgramTest):
    def begun(self, command, **options):
        process = self.start(command, *ENDLESS, "--ranks", 2, "--out", command, **options)
        self.wait_for(lambda: list((self.folder / command).rglob(".ranks.lock")))
        return process

    def test_sigterm_to_every_process_leaves_a_checkpoint_however_long_that_takes(self):
        process = self.begun("run", env=faulty(checkpoint_seconds=3))
        kill([process.pid, *descendants(process.pid)], signal.SIGTERM)
        self.finish(process, 4)
        steps = self.read("run/result.json")["cost"]["steps"]
        resumed = self.call("resume", "run", *sets(max_steps=steps + 1))
        self.assertIn("continuing from", resumed.stderr)

    def test_without_a_checkpoint_the_exit_code_is_not_four(self):
        for command in ("run", "converge"):
            process = self.begun(command, env=faulty(checkpoint_seconds=60))
            process.terminate()
            kill(descendants(process.pid)[-1:])
            self.assertIn("before it could write a checkpoint", self.finish(process, 3).stderr)

    def test_a_command_without_a_run_to_lose_ends_at_once(self):
        os.mkfifo(self.folder / "pipe.json")
        for command in (["run", "--config", "pipe.json"], ["verify", "pipe.json", "--dry-run"]):
            process = self.start(*command)
            with open(self.folder / "pipe.json", "w"):
                process.terminate()
                self.finish(process, -signal.SIGTERM)

    def test_a_report_ends_at_once_and_takes_gnuplot_with_it(self):
        gnuplot = self.folder / "gnuplot"
        gnuplot.write_text("#!/bin/sh\n: > begun; exec sleep 600\n")
        gnuplot.chmod(0o755)
        process = self.start("report", SOURCE / "results/paper/runs", "--out", "report",
                             env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"})
        self.wait_for((self.folder / "begun").exists)
        helpers = descendants(process.pid)
        process.terminate()
        self.finish(process, -signal.SIGTERM)
        self.wait_for(lambda: not any(map(is_alive, helpers)))


class Files(ProgramTest):
    def test_a_file_system_without_locks(self):
        whole = self.document(*RUN)["state_hash"]
        for code, ranks in ((errno.ENOLCK, 1), (524, 2)):
            # Other tests would remove this run's unlocked temporary folders as abandoned.
            environment = faulty(self.own_scratch(), flock_errno=code)
            self.call(*RUN, *sets(max_steps=1), "--out", code, "--ranks", ranks, env=environment)
            resumed = self.call("resume", code, "--ranks", 1, env=environment)
            self.assertIn("continuing from", resumed.stderr)
            self.assertIn(whole, resumed.stdout)

    def test_a_checkpoint_out_of_reach_is_not_called_damaged(self):
        self.call(*RUN, *sets(max_steps=1), "--out", "a")
        environment = {**faulty(self.own_scratch(), flock_errno=errno.ENOLCK),
                       "HDF5_USE_FILE_LOCKING": "TRUE"}
        message = self.call("resume", "a", env=environment, code=3).stderr
        self.assertIn(os.strerror(errno.ENOLCK), message)
        self.assertIn("keep it", message)
        self.assertIn("continuing from", self.call("resume", "a").stderr)

    def test_paths_that_mpi_would_misread(self):
        romio = {**os.environ, "OMPI_MCA_io": "^ompio"}
        for folder, options in (("a" * 200 + "/" + "b" * 200, {}), ("b-17:03", {"env": romio})):
            self.call(*RUN, *sets(max_steps=1), "--out", folder, "--ranks", 2, **options)
            resumed = self.call("resume", folder, launcher=[MPIEXEC, "-n", "2"], **options)
            self.assertIn("continuing from", resumed.stderr)


class Ranks(ProgramTest):
    def test_a_rank_that_dies_while_mpi_starts(self):
        process = self.start(*RUN, "--ranks", 2, env=faulty(dying_rank=1))
        self.assertIn("died or did not start", self.finish(process, 3).stderr)

    @unittest.skipIf(b"__asan_init" in Path(PROGRAM).read_bytes(), "it has its own operator new")
    def test_a_rank_without_memory_in_a_checkpoint(self):
        failed = self.call(*RUN, "--ranks", 2, env=faulty(rank_without_memory=1), code=3)
        self.assertIn("out of memory", failed.stderr)

    def test_ranks_are_local_and_not_pinned_within_a_job(self):
        job = {"SLURM_JOBID": "1", "SLURM_JOB_ID": "1", "SLURM_NODELIST": "absent[1-3].invalid",
               "SLURM_NNODES": "3", "SLURM_TASKS_PER_NODE": "1(x3)", "HYDRA_BOOTSTRAP": "slurm"}
        environment = {name: value for name, value in os.environ.items()
                       if not name.startswith(("OMPI_", "PRTE_", "HYDRA_"))}
        ranks = len(os.sched_getaffinity(0)) + 1
        process = self.start("run", *ENDLESS[:2], f"8x8x{4 * ranks}", *ENDLESS[3:],
                             "--ranks", ranks, "--out", "a", env={**environment, **job})
        self.wait_for(lambda: (self.folder / "a/.ranks.lock").exists() or process.poll())
        for pid in descendants(process.pid):
            self.assertEqual(os.sched_getaffinity(pid), os.sched_getaffinity(0))
        process.terminate()
        self.finish(process, 4)

    def test_copies_that_mpi_does_not_join_are_refused(self):
        environment = {**os.environ, "PMI_SIZE": "64", "SLURM_STEP_NUM_TASKS": "64"}
        self.refused(*RUN, env=environment, naming="64 separate copies")
        self.call(*RUN, "--ranks", 1, env=environment)

    def test_ulimit_counts_for_each_rank(self):
        def limited():
            resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
        # A run that passes the check of the memory is refused next for its folder, so none starts.
        self.write("taken/config.json", {})
        run = ["run", "vortex", "-n", "160", "--out", "taken"]
        self.refused(*run, "--ranks", 1, preexec_fn=limited, naming="ulimit allows 1.0 GiB")
        self.refused(*run, "--ranks", 16, preexec_fn=limited, naming="holds files of a run")

    def test_a_part_of_the_job_array_keeps_its_shards(self):
        srun = self.folder / "srun"
        srun.write_text('#!/bin/sh\necho "$@"\n')
        srun.chmod(0o755)
        script = SOURCE / "examples/paper.sbatch"
        environment = {"PATH": f"{self.folder}:{os.environ['PATH']}", "SLURM_ARRAY_TASK_ID": "7",
                       "SLURM_ARRAY_TASK_COUNT": "2"}
        command = subprocess.check_output(["bash", script], env=environment, text=True)
        self.assertIn("--array=1-16\n", script.read_text())
        self.assertIn("--shard 7/16", command)
