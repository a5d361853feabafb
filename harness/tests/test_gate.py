"""A wrong code cannot pass by stale files, by reused runs, by doing nothing, or by checks that were
never made. The report keeps the runs and verdicts of different codes apart."""

import json
import os
import shutil
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from support import DATA, ProgramTest, sets

MOCK = [sys.executable, str(Path(__file__).with_name("mock_code.py"))]
EVERYTHING = {"dimensions": [1, 2, 3], "boundaries": ["periodic", "outflow", "wall"],
              "features": ["viscosity", "resistivity", "shocks", "isothermal"]}
CONSERVED = {"kind": "theory", "metric": "mass_drift", "max": 1e-13}
WAVE = {"case": "alfven-wave", "n": "16x1", "set": {"t_end": 0.3}, "checks": [CONSERVED]}
CONVERGING = {**WAVE, "n": ["32x1", "64x1"],
              "checks": [{"kind": "theory", "order": "l1_error", "min": 0.5}]}


class GateTest(ProgramTest):
    def code(self, name, command, order=2, scheme="hlld", options=None, **keys):
        """Writes a code file, and returns the options that select it."""
        return ["--code", self.write(f"{name}.json", {
            "format": 1, "name": name, "command": command, "supports": EVERYTHING,
            "schemes": {scheme: {"order": order, "options": options or {}}}, **keys})]

    def sound(self, name="sound", **keys):
        """A code that is correct: the C++ example."""
        return self.code(name, [os.environ["CPP_EXAMPLE"]], **keys)

    def tables(self, folder):
        return {table["name"]: [dict(zip(table["columns"], row)) for row in table["rows"]]
                for table in self.document("report", folder)["tables"]}

    def last_line(self, *arguments, **options):
        return self.call(*arguments, **options).stdout.splitlines()[-1]


class StaleFiles(GateTest):
    def test_a_code_never_finds_the_files_of_an_earlier_try(self):
        solver = '[ -e "$0" ] || { "$1"; mv final.h5 dump.h5; }; cp dump.h5 final.h5'
        code = self.code("wrapped", ["sh", "-c", solver, str(self.folder / "broken"),
                                     os.environ["CPP_EXAMPLE"]])
        commands = (["verify", self.suite(WAVE), *code, "--fresh"],
                    ["run", "alfven-wave", "-n", "16x1", *code, "--out", "a", "--overwrite"])
        for command in commands:
            self.call(*command)
        self.assertTrue((self.folder / "a/dump.h5").exists())
        self.write("a/notes.txt", "the user's")
        self.write("broken", "")
        for command in commands:
            self.call(*command, code=3)
        self.assertEqual(self.read("a/notes.txt"), "the user's")

    def test_a_pipe_in_place_of_the_output_fails_the_run(self):
        code = self.code("piped", ["mkfifo", "final.h5"])
        process = self.start("run", "alfven-wave", "-n", "16x1", *code)
        process.wait(timeout=60)
        self.assertIn("not an ordinary file", self.finish(process, 3).stderr)


class Reuse(GateTest):
    def reused(self, *options):
        return self.document("verify", self.suite(WAVE), *options)["checks"][0]["reused"]

    def test_the_ranks_are_part_of_an_outside_run(self):
        code = self.sound()
        self.assertEqual([self.reused(*code, "--ranks", ranks) for ranks in (1, 1, 4, 4)],
                         [False, True, False, True])

    def test_a_linked_library_counts(self):
        def compile_to(target, source, *options):
            subprocess.run([os.environ["C_COMPILER"], "-xc", "-", "-o", target, *options],
                           input=source, text=True, cwd=self.folder, check=True)
        compile_to("libpart.so", "int status(void) { return 0; }", "-shared")
        compile_to("probe", "int status(void); int main(void) { return status(); }", "-L.",
                   "-lpart", f"-Wl,-rpath,{self.folder}")
        code = self.code("linked", ["sh", "-c", '"$0" && "$1"', "{here}/probe",
                                    os.environ["CPP_EXAMPLE"]])
        self.assertEqual([self.reused(*code), self.reused(*code)], [False, True])
        compile_to("libpart.so", "int status(void) { return 1; }", "-shared")
        self.call("verify", "mine.json", *code, code=3)

    def test_a_file_behind_a_linked_folder_counts(self):
        self.write("elsewhere/table.json", 1)
        (self.folder / "parts").mkdir()
        (self.folder / "parts/link").symlink_to(self.folder / "elsewhere")
        (self.folder / "elsewhere/circle").symlink_to(self.folder / "parts")
        code = self.sound(files=["parts"])
        self.assertEqual([self.reused(*code), self.reused(*code)], [False, True])
        self.write("elsewhere/table.json", 2)
        self.assertFalse(self.reused(*code))

    def test_a_pass_on_reused_runs_says_what_it_could_miss(self):
        verify = ["verify", self.suite(WAVE), *self.sound()]
        self.assertNotIn("--fresh", self.last_line(*verify))
        self.assertRegex(self.last_line(*verify), "^PASS.*module.*'files'.*--fresh")


class DoingNothing(GateTest):
    def test_it_fails_every_case_on_any_filter(self):
        idle = self.code("idle", MOCK)
        for options in (["--max-n", 8], ["--case", "blast,rotor,implosion"]):
            checks = self.document("verify", "standard", *idle, *options, "--jobs", 2,
                                   code=1)["checks"]
            run, failed = ({check["case"] for check in checks if check["verdict"] in verdicts}
                           for verdicts in (("pass", "fail"), ("fail",)))
            self.assertEqual(failed, run)

    def test_nor_does_it_win_a_race_that_ends_after_a_whole_period(self):
        race = ["verify", "race", "--case", "vortex", "--max-n", 16]
        self.call(*race, *self.code("idle", MOCK), "--out", "r/idle", code=1)
        for name in ("one", "other"):
            self.call("run", "vortex", "-n", 16, *self.code(name, MOCK, options={"fault": "creep"}),
                      "--out", f"r/{name}")
        tables = self.tables("r")
        self.assertEqual(len(tables["ranking-vortex"]), 2)
        self.assertEqual(tables["unranked"],
                         [{"scheme": "idle/hlld", "because": "it handed back its initial state"}])

    def test_a_race_times_whole_commands_to_the_target_of_its_suite(self):
        group = {"case": "alfven-wave", "scheme": "F10", "n": ["8x1", "32x1"], "target": 0.03,
                 "set": {"t_end": 0.3},
                 "checks": [{"kind": "theory", "metric": "mass_drift", "max": 1e-12}]}
        suite = self.write("duel.json", {"format": 1, "timed": True, "runs": [group]})
        for repeat in ("1", "2"):
            self.call("verify", suite, "--out", f"r/{repeat}/ours")
            self.call("verify", suite, *self.sound(), "--out", f"r/{repeat}/theirs")
        (cost,) = [json.loads(path.read_text())["cost"]
                   for path in self.folder.glob("r/1/ours/*-8x1*/result.json")]
        self.assertGreater(cost["command_seconds"], cost["wall_seconds"])
        self.assertNotIn("arning", self.call("report", "r", "--targets", suite).stderr)
        self.assertRegex((self.folder / "r/ranking.md").read_text(),
                         r"(?s)core-seconds to 3.00e-02.*suite's target. .* median of 2 runs")
        self.write(suite, {"format": 1, "runs": [{**group, "target": 0}]})
        self.refused("report", "r", "--targets", suite, naming="give a positive number")

    def test_hardly_moving_fails_the_race_too(self):
        checks = self.document("verify", "race", "--case", "vortex", "--max-n", 48,
                               *self.code("slow", MOCK, order=4, options={"fault": "creep"}),
                               code=1)["checks"]
        self.assertEqual([check["quantity"] for check in checks if check["verdict"] == "fail"],
                         ["l2_error"])


class Declarations(GateTest):
    def test_what_a_code_declares_must_be_tested(self):
        def failures(dimensions):
            code = self.code("wipe", MOCK, order=10, options={"fault": "wipe"}, supports={
                "dimensions": [dimensions], "boundaries": ["outflow"],
                "features": ["viscosity", "resistivity", "isothermal"]})
            verdict = self.document("verify", "standard", *code, "--jobs", 2, code=1)
            return verdict["diagnosis"], {(check["case"], check["quantity"])
                                          for check in verdict["checks"]
                                          if check["verdict"] == "fail"}
        self.assertIn(("pulse", "order of l1_error from 96x1x1"), failures(1)[1])
        diagnosis, failed = failures(2)
        self.assertLessEqual({("declarations", "isothermal"), ("declarations", "order 10")}, failed)
        self.assertRegex(diagnosis[-1], "went untested: .*isothermal")

    def test_a_plan_counts_only_the_runs_that_a_code_takes(self):
        suite = self.suite(WAVE, {**WAVE, "case": "vortex", "n": 16})
        code = self.code("mock", MOCK, supports={"dimensions": [1]})
        plan = self.call("verify", suite, *code, "--dry-run").stdout
        self.assertIn("each case:\n    1 alfven-wave\nThe code is given", plan)
        self.assertNotIn("vortex", plan)

    def test_a_filtered_pass_says_what_went_untested(self):
        self.assertRegex(self.last_line("verify", "standard", *self.sound(), "--case", "rotor"),
                         "^PASS.*leave untested: isothermal, order 2, resistivity, viscosity")

    def test_order_ten_shows_on_the_linear_waves_and_a_pass_by_the_floor_says_so(self):
        verify = ["verify", "standard", "--case", "linear-wave", "--scheme", "S10", "--max-n", 16]
        orders = [check for check in self.document(*verify)["checks"]
                  if check["quantity"].startswith("order") and check["verdict"] == "pass"]
        for check in orders:
            self.assertEqual(check.get("at_floor", False), (check["measured"] or 0) < 9.5
                             or check["measured"] < check["expected"], check)
        self.assertEqual({check["set"].get("wave", "fast") for check in orders
                          if "amplitude" in check["set"] and "at_floor" not in check},
                         {"fast", "slow", "alfven", "entropy"})
        self.assertRegex(self.last_line(*verify), r"\d+ passed only through their floor")

    def test_only_a_code_that_takes_shocks_gets_a_harsh_flow(self):
        suite = self.suite(WAVE, {**WAVE, "n": "8x1", "needs_shocks": True})
        for features, checks in ((["shocks"], 2), ([], 1)):
            code = self.sound(supports={**EVERYTHING, "features": features})
            self.assertEqual(self.document("verify", suite, *code)["passed"], checks)

    def test_an_isothermal_binary_gets_no_adiabatic_run(self):
        gases = self.suite({**WAVE, "set": {"t_end": 0.3, "eos": ["adiabatic", "isothermal"]}})
        code = self.sound(supports={**EVERYTHING, "adiabatic": False})
        self.assertEqual([check["verdict"] for check in self.document("verify", gases, *code)[
            "checks"]], ["not_run", "pass"])
        self.refused("verify", gases, *self.sound(supports={"adiabatic": False}),
                     naming="must list isothermal")


class SeveralCodes(GateTest):
    def test_two_builds_of_one_code_stay_apart(self):
        for folder, grids in (("old", "16x1,32x1"), ("new", "64x1,128x1")):
            self.call("converge", "alfven-wave", "-n", grids, *sets(t_end=0.3),
                      *self.sound(options={"build": folder}), "--out", f"r/{folder}")
        (rows,) = (rows for name, rows in self.tables("r").items() if name.startswith("converg"))
        self.assertEqual(len({row["scheme"] for row in rows if row["scheme"]}), 2)
        self.assertEqual([isinstance(row["EOC"], float) for row in rows], [False, True] * 2)

    def test_each_code_in_one_folder_keeps_its_verdict(self):
        verify = ["verify", self.suite(CONVERGING), "--out", "r"]
        self.call(*verify, *self.sound("second"), "--ranks", 2)
        self.call(*verify, *self.code("wrong", MOCK, options={"fault": "creep"}), code=1)
        self.call(*verify, *self.code("crashed", ["false"]), code=3)
        self.call(*verify, *self.sound())
        tables = self.tables("r")
        self.assertEqual({row["code"]: (row["verdict"], row["runs that crashed"] > 0, row["ranks"])
                          for row in tables["verdicts"]},
                         {"sound": ("PASS", False, "1"), "second": ("PASS", False, "2"),
                          "wrong": ("FAIL", False, "1"), "crashed": ("FAIL", True, None)})
        (ranked,) = (rows for name, rows in tables.items() if name.startswith("ranking-"))
        self.assertEqual({row["scheme"]: row["remark"] for row in ranked},
                         {"sound/hlld": None, "second/hlld": "on 2 ranks"})
        self.assertIn("wrong — FAIL", (self.folder / "r/report.html").read_text())

    def test_a_ranking_goes_when_its_runs_have_gone(self):
        for name in ("one", "other"):
            self.call("verify", self.suite(CONVERGING), *self.sound(name), "--out", f"r/{name}")
        self.call("report", "r")
        self.assertTrue((self.folder / "r/ranking.md").exists())
        shutil.rmtree(self.folder / "r/other")
        self.call("report", "r")
        self.assertFalse((self.folder / "r/ranking.md").exists())


class Junit(GateTest):
    def test_names_differ_and_only_a_suite_counts_what_was_skipped(self):
        bounds = [{"kind": "theory", "metric": "l2_error", **bound}
                  for bound in ({"min": 1e-9}, {"max": 1e-8})]
        self.call("verify", self.suite({**WAVE, "scheme": "S2", "checks": bounds}), "--junit",
                  "j.xml", code=1)
        root = ElementTree.parse(self.folder / "j.xml").getroot()
        self.assertEqual(len({case.get("name") for case in root.iter("testcase")}), 2)
        self.assertLessEqual(set(root.attrib), {"name", "time", "tests", "failures", "errors"})
        self.assertEqual(root[0].get("skipped"), "0")


class Advice(GateTest):
    def test_it_is_shown_and_does_not_fail(self):
        check = {"kind": "theory", "metric": "l2_error", "max": 1e-9, "advice": "try <more> cells"}
        suite = self.suite({**WAVE, "scheme": "S2", "checks": [check]})
        output = self.call("verify", suite, "--junit", "j.xml").stdout
        self.assertRegex(output, "(?s)ADVICE.*try <more> cells.*PASS.*1 drew advice")
        self.assertIn("try <more> cells", ElementTree.parse(self.folder / "j.xml").findtext(
            ".//system-out"))
        for bad, naming in (({"advice": " "}, "say what a miss means"),
                            ({"kind": "regression"}, "cannot advise")):
            self.refused("verify", self.suite({**WAVE, "checks": [{**check, **bad}]}),
                         naming=naming)


class Diagnosis(GateTest):
    def setUp(self):
        super().setUp()
        waves = {"case": "general-wave", "checks": [
            {"kind": "theory", "metric": "relative_error", "max": 0.05},
            {"kind": "regression", "metric": "l1_error", "relative": 1e-6, "optional": True}]}
        self.verify = ["verify", self.suite(*(
            {**waves, "n": n, "set": {"axis": axis, "viscosity": [0, 0.01],
                                      "wave": ["fast", "alfven"]}}
            for axis, n in (("x", "32x4"), ("y", "4x32")))), "--out", "r"]
        # Once the file "broken" exists, this spoils one row of cells in the viscous runs along y.
        spoil = """if 1:
            import h5py, json, os, subprocess, sys
            subprocess.run(sys.argv[1], check=True)
            job = json.load(open("job.json"))
            if os.path.exists(sys.argv[2]) and job["viscosity"] and job["n"][1] == 32:
                with h5py.File("final.h5", "r+") as file:
                    file["data/grid_0000000000/momentum_z"][0, 24, :] -= 1e-3"""
        self.verify += self.code("spoilt", [sys.executable, "-c", spoil, os.environ["CPP_EXAMPLE"],
                                            "{here}/broken"])

    def test_it_names_the_traits_the_place_and_what_is_new(self):
        self.call("accept", *self.verify[1:], "--reason", "Before the change")
        self.write("broken", "")
        output = self.call(*self.verify, code=1).stdout
        shared, checks, place, news = output.splitlines()[:4]
        self.assertEqual(shared, "All 2 failed problems have viscosity and variation along y. "
                                 "That holds for none of the 6 others.")
        self.assertIn("relative_error (2)", checks)
        self.assertIn("-1.0e-03, is in momentum_z at y = 0.766.", place)
        self.assertRegex(news, '2 of the 8 values accepted on .*"Before the change".* changed')
        self.assertEqual(output.count("FAIL [theory]"), 1)
        self.assertEqual(self.read("r/verdict.json")["diagnosis"], output.splitlines()[:4])

        self.assertEqual(len(list(self.folder.glob("r/general-wave*/final.h5"))), 2)
        figures = self.document("report", "r")["figures"]
        self.assertTrue(figures[0].startswith("error-general-wave-spoilt_hlld-4x32"), figures)
        page = (self.folder / "r/report.html").read_text()
        self.assertLess(page.index(shared), page.index("FAIL [theory]"))

    def test_a_kink_at_the_seam_names_the_periodic_boundary_though_the_peak_is_elsewhere(self):
        spoil = """if 1:
            import h5py, numpy, sys
            with h5py.File("final.h5", "r+") as file:
                momentum = file["data/grid_0000000000/momentum_z"]
                y = (numpy.arange(32)[:, None] + 0.5) / 32
                momentum[0] += 1e-3 * eval(sys.argv[1])"""
        suite = self.suite(*(
            {"case": "general-wave", "n": n, "set": {"axis": "y", "wave": waves},
             "checks": [{"kind": "theory", "metric": "relative_error", "max": 0.05}]}
            for n, waves in (("4x32", ["fast", "alfven"]), ("16x32", ["slow", "entropy"]))))
        for error, named in (("y * (1 - y)", True), ("abs(numpy.sin(numpy.pi * (y - 0.3)))", False),
                             ("numpy.cos(2 * numpy.pi * y)", False)):
            code = self.sound(collect=[sys.executable, "-c", spoil, error])
            place = self.document("verify", suite, *code, code=1)["diagnosis"][2]
            self.assertEqual("next to the periodic boundary in y, in 4 of the 4" in place, named)
            self.assertEqual(place.count("periodic"), named)

    def test_a_released_verdict_has_none_and_still_opens(self):
        (self.folder / "old").mkdir()
        shutil.copy(DATA / "format-1/verdict.json", self.folder / "old")
        shutil.copytree(DATA / "format-1/finished", self.folder / "old/run")
        checks = json.loads((DATA / "format-1/verdict.json").read_text())["checks"]
        self.assertEqual(sum(len(rows) for name, rows in self.tables("old").items()
                             if name.startswith("checks-")), len(checks))


class Jobs(GateTest):
    GROUP = {**WAVE, "n": ["8x1", "12x1"]}

    def test_the_runs_of_a_code_overlap_only_if_asked(self):
        # Each run waits until both have started.
        meet = 'touch "$0/$$"; while [ $(ls "$0" | wc -l) -lt 2 ]; do sleep 0.05; done; "$1"'
        (self.folder / "met").mkdir()
        code = self.code("pair", ["sh", "-c", meet, "{here}/met", os.environ["CPP_EXAMPLE"]],
                         timeout="20s")
        self.call("verify", self.suite(self.GROUP), *code, "--jobs", 2)
        self.call("verify", "mine.json", *self.sound(), "--out", "alone")
        for folder, jobs in (("out/verify-mine", 2), ("alone", 1)):
            self.assertEqual(self.jobs_in(folder), [jobs] * 2)

    def jobs_in(self, folder):
        return [self.read(path)["cost"]["jobs"]
                for path in sorted((self.folder / folder).glob("*/result.json"))]

    def test_they_change_no_result_and_timed_runs_stay_alone(self):
        verify = ["verify", self.suite({**self.GROUP, "scheme": ["S2", "F10"]})]
        self.assertEqual(*(self.document(*verify, "--jobs", jobs, "--out", jobs)["checks"]
                           for jobs in (1, 3)))
        self.call("compare", 1, 3, "--tolerance", 0)
        self.assertEqual(self.jobs_in("3"), [3] * 4)
        self.edit("mine.json", lambda suite: suite.update(timed=True))
        self.call(*verify, "--jobs", 3, "--out", 3)
        self.assertEqual(self.jobs_in("3"), [1] * 4)
        self.refused(*verify, "--jobs", 0, naming="from 1 to")


class Waves(GateTest):
    def test_the_report_recovers_a_viscosity_and_a_resistivity_that_a_code_hides(self):
        hide = """if 1:
            import json, os, sys
            job = json.load(open("job.json"))
            json.dump({**job, "viscosity": 2e-3, "resistivity": 5e-4}, open("job.json", "w"))
            os.execv(sys.argv[1], sys.argv[1:])"""
        code = self.code("damped", [sys.executable, "-c", hide, os.environ["CPP_EXAMPLE"]])
        self.call("converge", "linear-wave", "-n", "256x1", *code, "--out", "r",
                  *sets(wave="fast,slow,alfven", t_end=2))
        (row,) = self.tables("r")["waves"]
        self.assertAlmostEqual(row["viscosity"], 2e-3, delta=4e-5)
        self.assertAlmostEqual(row["resistivity"], 5e-4, delta=2e-5)

    def test_the_cells_for_one_per_cent_give_that_error(self):
        entropy = ["linear-wave", "--scheme", "S2", *sets(wave="entropy", t_end=1)]
        self.call("converge", *entropy, "-n", "32x1,64x1,128x1", "--out", "r")
        cells = self.tables("r")["waves"][0]["cells: entropy"]
        metrics = self.document("run", *entropy, "-n", f"{round(cells)}x1")["metrics"]
        self.assertAlmostEqual(metrics["error_per_period"], 0.01, delta=0.001)
