"""verify --budget: the cheapest missing runs first, and the rest in later commands."""

import shutil

from support import SOURCE, ProgramTest

MASS = [{"kind": "theory", "metric": "mass_drift", "max": 1e-12}]
VERIFY = ["verify", "mine.json", "--ranks", 1, "--out", "runs"]
ENDLESS = {"case": "vortex", "scheme": "S2", "n": 6, "set": {"t_end": 1e5}, "checks": MASS}


def brief(*grids):
    return {"case": "vortex", "scheme": "S2", "n": list(grids), "set": {"t_end": 0.05},
            "checks": MASS}


class Budget(ProgramTest):
    def test_it_makes_the_cheap_runs_and_leaves_one_that_does_not_fit(self):
        self.suite(ENDLESS, brief(12), brief(6))
        done = self.call(*VERIFY, "--budget", "30s", code=4)
        self.assertRegex(done.stderr, r"(?s)vortex-S2-6-t_end=0.05.*vortex-S2-12-t_end=0.05")
        self.assertIn("2 checks passed, 0 failed, 1 not run", done.stdout)
        self.assertIn("Runs left: 1", done.stdout)
        self.assertEqual(len(list(self.folder.glob("runs/vortex-*"))), 2)

    def test_a_run_that_outlasts_the_budget_goes_on_from_its_checkpoint(self):
        self.suite(ENDLESS)
        steps = []
        for _ in range(2):
            self.assertIn("no check can be judged yet",
                          self.call(*VERIFY, "--budget", "3s", code=4).stderr)
            (result,) = self.folder.glob("runs/vortex-*/result.json")
            steps.append(self.read(result)["cost"]["steps"])
            self.assertFalse((self.folder / "runs/verdict.json").exists())
        self.assertGreater(steps[1], steps[0])
        self.assertFalse((self.folder / "runs/superseded").exists())

    def test_it_ends_with_0_once_nothing_is_missing_and_with_1_if_a_check_fails(self):
        self.suite(brief(6, 8))
        self.assertNotIn("Runs left", self.call(*VERIFY, "--budget", "10m").stdout)
        self.suite(ENDLESS, brief(10) | {"checks": [MASS[0] | {"metric": "l2_error"}]})
        self.call(*VERIFY, "--budget", "30s", code=1)

    def test_a_run_beyond_the_memory_is_listed_as_not_run(self):
        self.suite(brief(6, 8192))
        self.assertRegex(self.call(*VERIFY, "--budget", "10m").stdout,
                         "1 not run: vortex-S2-8192.* GiB of memory")

    def test_the_published_runs_of_other_builds_count_and_stay(self):
        name = "vortex-S4-64"
        shutil.copytree(SOURCE / "results/paper/runs" / name, self.folder / "runs" / name)
        before = self.read(f"runs/{name}/result.json")
        output = self.call("verify", "paper", "--case", "vortex", "--scheme", "S4", "--max-n", 64,
                           "--out", "runs", "--budget", "1s").stdout
        self.assertIn("1 of the runs were made by other builds", output)
        self.assertIn("2 checks passed", output)
        self.assertEqual(self.read(f"runs/{name}/result.json"), before)

    def test_it_refuses_what_contradicts_it(self):
        self.suite(brief(6))
        for option in (["--fresh"], ["--shard", "1/1"], ["--timing"], ["--max-wall", "1h"]):
            self.refused(*VERIFY, "--budget", "1m", *option, naming="--budget chooses")
