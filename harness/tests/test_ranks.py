"""How MPI ranks are started, and that their number changes no bit of a result."""

import json
import os
import socket

from support import MPIEXEC, ProgramTest, sets, vector_targets

SMALL = ["run", "vortex", "-n", "8", *sets(t_end=0.1)]


class Ranks(ProgramTest):
    def test_hash_and_metrics_do_not_depend_on_the_ranks(self):
        def outcomes(schemes, *options):
            runs = self.document("converge", "vortex", "--scheme", schemes, "-n", "13x14x19",
                                 *sets(t_end=0.1), "--fresh", *options)["runs"]
            return runs, {run["config"]["scheme"]: (run["state_hash"], run["metrics"])
                          for run in runs}
        every = "S2,S4,S6,S8,S10,S8P,S8T,F6,F10"
        _, alone = outcomes(every, "--ranks", 1)
        self.assertEqual(len({state_hash for state_hash, _ in alone.values()}), 9)
        # The solver's own tests take every scheme through each of these numbers of ranks.
        for ranks, schemes in ((2, every), (3, "S6,F10"), (4, "S4,F6"), (8, "S2,F10")):
            runs, found = outcomes(schemes, "--ranks", ranks)
            self.assertEqual({run["cost"]["ranks"] for run in runs}, {ranks})
            self.assertEqual(found, {scheme: alone[scheme] for scheme in schemes.split(",")})
        with self.subTest("AVX2 gives the bits of AVX-512"):
            if not {"avx512", "avx2"} <= set(vector_targets()):
                self.skipTest("this processor does not have both")
            runs, found = outcomes(every, "--vector", "avx2")
            self.assertEqual({run["provenance"]["vector_target"] for run in runs}, {"avx2"})
            self.assertEqual(found, alone)

    def test_forced_mhd_does_not_depend_on_the_ranks(self):
        run = ["run", "mhd-turbulence", "-n", "11x10x13", *sets(t_end=1)]
        results = [self.document(*run, "--ranks", ranks) for ranks in (1, 2, 3)]
        self.assertEqual(len({result["state_hash"] for result in results}), 1)
        self.assertLess(results[0]["metrics"]["max_div_b"], 1e-13)

    def test_a_sweep_gives_fewer_ranks_to_a_grid_that_is_too_small(self):
        done = self.call("converge", "vortex", "--scheme", "S4", "-n", "4,8", "--set", "t_end=0.1",
                         "--ranks", 2, "--json")
        self.assertIn("is too small for 2 ranks, and takes 1", done.stderr)
        self.assertEqual([run["cost"]["ranks"] for run in json.loads(done.stdout)["runs"]], [1, 2])

    def test_the_ranks_of_a_launcher_are_used(self):
        launcher = [MPIEXEC, "-n", "3"]
        result = self.document("run", "vortex", "-n", "9", *sets(t_end=0.1), launcher=launcher)
        self.assertEqual(result["cost"]["ranks"], 3)
        self.refused(*SMALL, launcher=launcher, naming="too small for 3 ranks")
        runs = self.document("converge", "vortex", "-n", "4,9", *sets(t_end=0.1),
                             launcher=launcher)["runs"]
        self.assertEqual([run["cost"]["ranks"] for run in runs], [1, 3])

    def test_copies_from_an_srun_without_mpi_are_refused(self):
        def srun(tasks, start='exec "$@"'):
            script = f"export SLURM_STEP_NUM_TASKS={tasks} SLURM_TASK_PID=$$; {start}"
            return ["sh", "-c", script, "sh"]

        for command in (SMALL, ["converge", "vortex", "-n", "8"], ["verify", "--shard", "1/2"],
                        ["cost", "-n", "16"]):
            self.refused(*command, launcher=srun(2), naming="srun --mpi=pmix")
        self.assertEqual(list(self.folder.rglob("config.json")), [])
        self.call(*SMALL, "--ranks", "1", launcher=srun(2))
        self.call(*SMALL, launcher=srun(1))
        self.call(*SMALL, launcher=srun(2, start='"$@"; exit $?'))
        self.call("list", launcher=srun(2))

    def test_a_shell_from_srun_is_like_any_other(self):
        environment = {**os.environ, "SLURM_JOBID": "1", "SLURM_NODELIST": "localhost",
                       "SLURM_STEP_ID": "0", "SLURM_STEP_NUM_TASKS": "2", "SLURM_PROCID": "0"}
        for ranks in (1, 2):
            result = self.document(*SMALL, "--ranks", ranks, env=environment)
            self.assertEqual(result["cost"]["ranks"], ranks)
        self.call("export", "vortex", "-n", "4", env=environment)

    def test_a_job_does_not_use_the_session_folder_that_others_may_remove(self):
        environment = self.own_scratch()
        scratch = self.folder / "scratch"
        shared = scratch / f"ompi.{socket.gethostname().split('.')[0]}.{os.geteuid()}"
        shared.touch()
        for command in ([*SMALL, "--ranks", "1"], [*SMALL, "--ranks", "2"],
                        ["export", "vortex", "-n", "4"]):
            self.call(*command, env=environment)
            self.assertEqual(list(scratch.iterdir()), [shared])

    def test_a_blow_up_names_time_cell_and_variable(self):
        run = ["run", "vortex", "-n", "12", *sets(cfl=30)]
        messages = {self.call(*run, "--ranks", ranks, code=3).stderr for ranks in (1, 3)}
        self.assertEqual(len(messages), 1)
        self.assertRegex(messages.pop(), r"\w+ is not \w+.* at t = \S+ in cell \(\d+, \d+, \d+\)")
        self.call(*run, launcher=[MPIEXEC, "-n", "2"], code=3)
