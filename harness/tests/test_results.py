"""What reads results: compare, report and cost, and files of every released format."""

import csv
import json
import os
import re
import shutil
import xml.etree.ElementTree as ElementTree

from support import DATA, ProgramTest, sets, vector_targets

SWEEP = ["converge", "vortex", "--scheme", "S2,S4", "-n", "8,12", *sets(t_end=0.1)]
RESULT = "vortex-S4-12-t_end=0.1/result.json"


class Compare(ProgramTest):
    def setUp(self):
        super().setUp()
        self.call(*SWEEP, "--out", "a")

    def test_round_off_passes_and_a_change_does_not(self):
        narrowest = [name for name in vector_targets() if name != "scalar"][-1]
        self.call(*SWEEP, "--out", "b", "--vector", narrowest, "--ranks", "2")
        self.assertIn("PASS", self.call("compare", "a", "b").stdout)

        def nudge(result):
            result["metrics"]["l2_error"] *= 1 + 1e-6
        self.edit(f"b/{RESULT}", nudge)
        self.assertRegex(self.call("compare", "a", "b", code=1).stdout, r"S4-12\S+ +l2_error")
        self.call("compare", "a", "b", "--tolerance", "1e-5")
        self.edit(f"b/{RESULT}", lambda result: result["metrics"].update(l2_error=None))
        self.call("compare", "a", "b", "--tolerance", "1", code=1)

    def test_a_missing_run_fails_and_no_common_run_is_an_error(self):
        shutil.copytree(self.folder / "a", self.folder / "b")
        (self.folder / "b" / RESULT).unlink()
        self.assertIn("missing in B", self.call("compare", "a", "b", code=1).stdout)
        self.call("compare", "b", "a")
        self.call("run", "vortex", "-n", "4", *sets(t_end=0.1), "--out", "c")
        self.refused("compare", "a", "c", naming="nothing can be compared")
        self.refused("compare", "a", "d", naming="not a folder")

    def test_time_is_judged_beyond_its_noise(self):
        shutil.copytree(self.folder / "a", self.folder / "c")
        for first, second, spread, code in ((10, 14, 0, 0), (10, 25, 0, 1), (10, 25, 0.4, 0),
                                            (0.01, 0.9, 0, 0), (25, 10, 0, 0)):
            for name, seconds in (("a", first), ("c", second)):
                self.edit(f"{name}/{RESULT}", lambda result: result["cost"].update(
                    core_seconds=seconds, processor_seconds=seconds, step_spread=spread))
            self.call("compare", "a", "c", code=code)

    def test_a_time_that_other_work_has_spoiled_is_inconclusive(self):
        shutil.copytree(self.folder / "a", self.folder / "c")
        cost = self.read(f"a/{RESULT}")["cost"]
        self.assertTrue(0 < cost["processor_seconds"] < 1.1 * cost["core_seconds"] + 1e-3, cost)
        for name, seconds, busy in (("a", 2.7, 2.7), ("c", 8.6, 3.2)):
            self.edit(f"{name}/{RESULT}", lambda result: result["cost"].update(
                core_seconds=seconds, processor_seconds=busy))
        self.assertIn("inconclusive: the run had 37 % of its cores",
                      self.call("compare", "a", "c").stdout)


class Report(ProgramTest):
    def test_every_figure_is_drawn_into_one_page(self):
        self.call(*SWEEP, "--out", "r/vortex")
        self.call("converge", "decay", "-n", "12,16", *sets(t_end=2000), "--out", "r/decay")
        brief = ["-n", "9", *sets(t_end=5, average_from=0)]
        self.call("run", "energy-sink", *brief, *sets(cooling=0), "--out", "r/sink")
        self.call("run", "mhd-turbulence", *brief, "--out", "r/mhd")
        figures = self.document("report", "r")["figures"]
        self.assertEqual({name.split("-")[0] for name in figures},
                         {"convergence", "work", "energies", "rescaled", "energy", "spectrum",
                          "slice", "series"})
        for name in figures:
            ElementTree.parse(self.folder / f"r/figures/{name}.svg")
        page = (self.folder / "r/report.html").read_text()
        self.assertEqual(page.count('src="data:image/svg+xml,'), len(figures))
        self.assertEqual(re.findall(r'(?:src|href)="(?!data:|#)', page), [])
        with open(self.folder / "r/tables/not-run.csv") as table:
            self.assertEqual([row["status"] for row in csv.DictReader(table)], ["not run"] * 38)

    def test_a_time_from_other_hardware_is_marked_and_neither_drawn_nor_extrapolated(self):
        result = json.loads((DATA / "format-1/finished/result.json").read_text())

        def report(longest):
            for n, cpu, seconds in ((32, "fast", 900), (48, "fast", 3600), (64, "slow", longest)):
                result["config"].update(case="vortex", scheme="S4", n=[n] * 3)
                result["cost"].update(core_seconds=seconds)
                result["provenance"].update(cpu=cpu, vector_target="avx2")
                result.update(changed=[], metrics={"l2_error": n**-4})
                self.write(f"r/{n}/result.json", result)
            tables = {table["name"]: table["rows"]
                      for table in self.document("report", "r")["tables"]}
            return tables, (self.folder / "r/figures/work-precision-vortex.svg").read_text()

        tables, figure = report(1e5)
        self.assertEqual([row[-1] for row in tables["work-precision-vortex"]],
                         [None, None, "other hardware: slow with avx2"])
        (hours,) = (row[3] for row in tables["not-run"] if row[:2] == ["S4", "96³"])
        self.assertAlmostEqual(hours, 16)
        self.assertEqual(report(1e7)[1], figure)

    def test_a_large_file_is_read_and_a_damaged_one_is_left_out(self):
        self.call("run", "energy-sink", "-n", "6", "--out", "r",
                  *sets(t_end=5, average_from=0, slice="true"))
        with open(self.folder / "r/slice.json", "a") as file:
            file.write(" " * (17 << 20))
        (self.folder / "r/series.json").write_text("{")
        report = self.call("report", "r", "--json")
        self.assertEqual([name[:5] for name in json.loads(report.stdout)["figures"]], ["slice"])
        self.assertRegex(report.stderr, "left out: r/series.json")

    def test_without_gnuplot_the_tables_still_come(self):
        self.call(*SWEEP, "--out", "r")
        report = self.call("report", "r", "--out", "page", env={**os.environ, "PATH": "/absent"})
        self.assertIn("gnuplot was not found", report.stderr)
        self.assertIn("Convergence", (self.folder / "page/report.html").read_text())
        self.assertEqual(sorted(path.suffix for path in self.folder.glob("page/tables/conv*")),
                         [".csv", ".md", ".tex"])

    def test_names_in_results_stay_text(self):
        self.call(*SWEEP, "--out", "r")
        name = "<script>'`touch made`\n; system 'touch made' #/../"
        for path in self.folder.glob("r/vortex-*/result.json"):
            self.edit(path, lambda result: result["config"].update(case=name, scheme=name))
        self.assertEqual(len(self.document("report", "r")["figures"]), 3)
        self.assertNotIn("<script>", (self.folder / "r/report.html").read_text())
        self.assertEqual(list(self.folder.rglob("made")), [])


class Cost(ProgramTest):
    def test_ratios_follow_from_the_steps_and_stand_beside_the_papers(self):
        document = self.document("cost", "--scheme", "S2,S6", "-n", "12", "--repeats", "3",
                                 "--precision-n", "6,8")
        cost, profile, _, precision = document["tables"]
        s2, s6 = (dict(zip(cost["columns"], row)) for row in cost["rows"])
        self.assertEqual((s2["step ratio"], s2["repeats"], s6["repeats"]), (1, 5, 4))
        self.assertAlmostEqual(s6["step ratio"], s6["step (s)"] / s2["step (s)"])
        self.assertAlmostEqual(s6["fixed-time ratio"] / s6["step ratio"], 1.9 / 1.5, places=2)
        self.assertEqual((s6["paper: step"], s6["paper: fixed time"]), (1.6, 2.0))
        self.assertAlmostEqual(sum(row[1] for row in profile["rows"]), 100)
        self.assertEqual(len(precision["rows"]), 4)


class Format1(ProgramTest):
    """The files in data/format-1 never change: they stand for what users have stored."""

    def setUp(self):
        super().setUp()
        shutil.copytree(DATA / "format-1", self.folder, dirs_exist_ok=True)

    def test_a_checkpoint_continues_to_the_stored_result(self):
        self.call("resume", "unforced-stopped")
        self.call("compare", "unforced-finished", "unforced-stopped")

    def test_a_forced_one_goes_on_at_its_rate(self):
        """The version that wrote the file missed the forcing rate, so its result is no target."""
        self.call("resume", "heated-stopped")
        series = self.read("heated-stopped/series.json")["columns"]
        times, energies = series["time"], series["total_energy"]
        resumed = series["step"].index(4)
        for time, energy in list(zip(times, energies))[resumed + 1:]:
            self.assertAlmostEqual(energy - energies[resumed], 2e-4 * (time - times[resumed]),
                                   delta=0.02 * 2e-4 * time)
        self.assertEqual(self.document("resume", "stopped")["status"], "finished")

    def test_results_and_verdicts_make_a_report(self):
        self.assertIn("spectrum-velocity-6-mhd", " ".join(self.document("report", ".")["figures"]))
        self.assertIn("PASS: suite small", (self.folder / "report.html").read_text())

    def test_a_suite_passes_against_its_reference(self):
        self.assertEqual(self.document("verify", "small", "--reference", "reference")["passed"], 2)


class Format2(ProgramTest):
    def test_a_checkpoint_continues_to_the_stored_result(self):
        shutil.copytree(DATA / "format-2", self.folder, dirs_exist_ok=True)
        self.call("resume", "stopped")
        self.call("compare", "finished", "stopped")

    def test_the_files_of_h10_with_upper_faces_are_scored_and_resumed(self):
        shutil.copytree(DATA / "format-2/open-stopped", self.folder / "run")
        start = self.document("score", "rotor", "run/snapshot_0000.h5")["metrics"]
        self.assertEqual(start["energy_drift"], 0)
        stored = self.read("run/result.json")
        self.assertEqual(self.document("resume", "run", *sets(max_steps=2))["state_hash"],
                         stored["state_hash"])
        # The H10 that wrote the file took the kinetic energy from 0.0730 to this value in the last
        # step. Today's H10 damps less.
        end = self.document("resume", "run", *sets(max_steps=0))["metrics"]
        self.assertAlmostEqual(end["kinetic_energy"], 0.05814710747371319, delta=1e-3)
        # The share goes on from the two stored steps. The third marks every cell of this grid.
        self.assertAlmostEqual(end["share_fifth_order"],
                               (2 * stored["metrics"]["share_fifth_order"] + 1) / 3)
