"""verify and accept: what passes, and above all what never does."""

import fcntl
import shutil
import xml.etree.ElementTree as ElementTree

from support import SOURCE, ProgramTest, descendants, kill

CONSERVED = {"kind": "theory", "metric": "mass_drift", "max": 1e-13}
RECORDED = {"kind": "regression", "metric": "l2_error"}
RESULT = "out/verify-mine/vortex-S2-8-t_end=0.1/result.json"
REGRESSION = "ref/regression/mine.json"
VERIFY = ["verify", "mine.json", "--reference", "ref"]
ACCEPT = ["accept", "mine.json", "--reference", "ref", "--reason", "a <new> baseline"]


def runs(*checks, **changes):
    return {"case": "vortex", "scheme": "S2", "n": 8, "set": {"t_end": 0.1},
            "checks": list(checks), **changes}


class SuiteTest(ProgramTest):
    def verdicts(self, *options, code):
        return [check["verdict"] for check in self.document(*VERIFY, *options, code=code)["checks"]]


class NeverPass(SuiteTest):
    def test_a_failure_says_all_and_its_command_repeats_the_run(self):
        wrong = {"kind": "theory", "metric": "l2_error", "value": 1, "relative": 0.01}
        self.suite(runs(CONSERVED, wrong))
        output = self.call(*VERIFY, "--junit", "j/unit.xml", code=1).stdout
        self.assertRegex(output, r"FAIL \[theory\].*\n +expected +1\n +measured +0.00\d+\n"
                                 r" +deviation +-0.99\d\n +tolerance +0.01 ")
        self.assertTrue(output.endswith("FAIL: suite mine, 1 checks passed, 1 failed, 0 not run\n"))
        command = output.split("repeat     mhdbench ")[1].splitlines()[0].split()
        self.assertEqual(self.document(*command)["state_hash"], self.read(RESULT)["state_hash"])
        junit = ElementTree.parse(self.folder / "j/unit.xml").getroot()
        self.assertEqual((junit.get("tests"), junit.get("failures")), ("2", "1"))
        self.assertIn("repeat", junit.find(".//failure").text)

    def test_an_order_needs_like_grids_equal_times_and_more_than_round_off(self):
        order = {"kind": "theory", "order": "l2_error", "min": -99}
        ratio = {"kind": "theory", "metric": "l2_error", "ratio_to": "S2", "min": 0}
        self.suite(runs(order, n=[6, 8]), runs(order, n=["12x6x6", 8]),
                   runs(order, n=[6, 8], set={"max_steps": 2}),
                   runs(order, n=[6, 8], set={"t_end": 0}),
                   runs(order, n=[6, 8], set={"t_end": 1e-15}),
                   runs(ratio, scheme=["S2", "F6"], set={"max_steps": 2}))
        good, *bad = self.document(*VERIFY, code=1)["checks"]
        self.assertEqual(good["verdict"], "pass")
        for check, cause in zip(bad, ("no refinement", "different times", "round-off", "round-off",
                                      "different times"), strict=True):
            self.assertEqual((check["verdict"], check["measured"]), ("fail", None))
            self.assertIn(cause, check["cause"])

    def test_a_result_that_was_altered(self):
        self.suite(runs({"kind": "theory", "metric": "l2_error", "max": 1e-9},
                        {"kind": "theory", "metric": "series.l2_error[last]", "max": 1e-9}))
        series = RESULT.replace("result", "series")
        self.assertEqual(self.verdicts(code=1), ["fail", "fail"])
        for name, alter in ((RESULT, lambda result: result["metrics"].update(l2_error=0)),
                            (RESULT, lambda result: result.update(status="failed")),
                            (RESULT, lambda result: result.pop("checksum")),
                            (series, lambda file: file["columns"]["l2_error"].reverse())):
            self.edit(name, alter)
            checks = self.document(*VERIFY, code=1)["checks"]
            self.assertEqual([(c["verdict"], c["reused"]) for c in checks], [("fail", False)] * 2)
        self.edit(RESULT, lambda result: result["metrics"].update(l2_error=0))
        self.assertIn("changed after its run", self.call("report", "out").stderr)

    def test_an_earlier_pass_after_any_error(self):
        self.suite(runs(CONSERVED))
        verdict = self.folder / "out/verify-mine/verdict.json"
        command = [*VERIFY, "--junit", "unit.xml"]

        def passes():
            failures = ElementTree.parse(self.folder / "unit.xml").getroot().get("failures")
            return [failures == "0", verdict.exists()]
        for bad in (["--vector", "mmx"], ["--ranks", "0"], ["--rnaks", "2"], ["--max-wall"],
                    ["--max-n", ""], ["--scheme", "S5"], ["--shard", "0/1"], ["more"]):
            self.call(*command)
            self.call(*command, "--dry-run", *bad, code=2)
            self.assertEqual(passes(), [True, True])
            self.call(*command, *bad, code=2)
            self.assertEqual(passes(), [False, False], bad)
        self.call(*command)
        (self.folder / "mine.json").write_text("{")
        self.call(*command, code=2)
        self.assertEqual(passes(), [False, False])

    def test_a_missing_metric(self):
        names = ["l2_eror", "series.time[99]", "series.time[]", "series.tim[0]", "slice.x[0]"]
        self.suite(runs({"kind": "theory", "metric": names, "max": 1}))
        output = self.call(*VERIFY, code=1).stdout
        for name in names:
            self.assertIn(f"no metric '{name}'", output)

    def test_a_missing_or_empty_reference(self):
        self.suite(runs(RECORDED))
        self.refused(*VERIFY, "--junit", "unit.xml", naming="mine.json is missing")
        self.assertEqual(ElementTree.parse(self.folder / "unit.xml").getroot().get("failures"), "1")
        self.write(REGRESSION, {"format": 1, "entries": []})
        self.refused(*VERIFY, naming="no entries")
        (self.folder / REGRESSION).write_text("")
        self.refused(*VERIFY, naming="is empty")
        self.write(REGRESSION, {"format": 1, "entries": [
            {"case": "vortex", "scheme": "S2", "n": 9, "values": {"l2_error": 1}}]})
        self.assertIn("no value is recorded", self.call(*VERIFY, code=1).stdout)

        self.suite(runs({"kind": "paper", "metric": "l2_error", "relative": 9}))
        self.refused(*VERIFY, naming="paper's values")
        shutil.copytree(SOURCE / "reference/paper", self.folder / "ref/paper")
        self.assertIn("has no such value", self.call(*VERIFY, code=1).stdout)

    def test_a_run_that_blows_up_does_not_hide_the_rest(self):
        self.suite(runs(CONSERVED, set={"cfl": 40}), runs(CONSERVED))
        self.assertEqual(self.verdicts(code=3), ["fail", "pass"])

    def test_a_run_that_is_killed_does_not_hide_the_rest(self):
        self.suite(runs(CONSERVED, set={"t_end": 1e6}), runs(CONSERVED))
        process = self.start(*VERIFY, "--ranks", "2")
        self.wait_for(lambda: list(self.folder.glob("out/*/*/.ranks.lock")))
        kill(descendants(process.pid)[-1:])
        self.assertIn("1 checks passed, 1 failed", self.finish(process, 3).stdout)

    def test_a_filter_that_selects_nothing(self):
        self.suite(runs({"kind": "theory", "order": "l2_error", "min": -9}, n=[6, 8]))
        for nothing in (["--case", "decay"], ["--scheme", "S4"], ["--max-n", "7"]):
            self.refused(*VERIFY, *nothing, naming="no check")

    def test_a_suite_that_could_not_fail(self):
        self.suite()
        self.refused(*VERIFY, naming="no runs")
        self.suite(runs())
        self.refused(*VERIFY, naming="without a check")
        self.suite(runs({"kind": "theory", "metric": "l2_error"}))
        self.refused(*VERIFY, naming="bounds")
        self.suite(runs({"kind": "theory", "metric": "l2_error", "mx": 1}))
        self.refused(*VERIFY, naming="did you mean 'max'")
        self.suite(runs({"kind": "timing", "metric": "step_seconds", "max": 1}))
        self.refused(*VERIFY, naming="only as ratios")


class Selecting(SuiteTest):
    def test_what_is_left_out_says_so(self):
        timing = {"kind": "timing", "metric": "steps", "ratio_to": "S2", "max": 0.5}
        self.suite(runs(CONSERVED, timing, scheme=["S2", "S4"]))
        self.assertEqual(self.verdicts("--scheme", "s4", code=0), ["not_run", "pass", "not_run"])
        self.assertEqual(self.verdicts("--timing", code=1), ["pass", "pass", "fail"])

    def test_a_dry_run_lists_every_row_of_the_paper_and_runs_nothing(self):
        plan = self.document("verify", "paper", "--dry-run", "--case", "vortex", "--ranks", "1")
        rows = {row[0]: row for row in plan["tables"][0]["rows"]}
        self.assertEqual(len(rows), 38)
        self.assertAlmostEqual(rows["vortex-S4-128"][3] / rows["vortex-S4-64"][3], 16, delta=0.1)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_only_the_same_configuration_and_build_is_reused(self):
        self.suite(runs(CONSERVED))
        for reused in (False, True):
            output = self.call(*VERIFY, "--junit", "unit.xml").stdout
            self.assertEqual("1 on reused results" in output, reused)
            self.assertEqual("reused" in (self.folder / "unit.xml").read_text(), reused)
        for spoil in (lambda result: result["provenance"].update(build="other"),
                      lambda result: result["config"].update(cfl=1), lambda result: result.clear()):
            self.edit(RESULT, spoil)
            self.assertFalse(self.document(*VERIFY)["checks"][0]["reused"])
        self.assertFalse(self.document(*VERIFY, "--fresh")["checks"][0]["reused"])
        self.assertEqual(len(list(self.folder.glob("out/*/superseded/*/result.json"))), 4)

    def test_several_jobs_fill_one_folder(self):
        self.suite(runs(CONSERVED, n=[6, 7, 8, 9]))
        for job in [self.start(*VERIFY, "--shard", f"{i}/3") for i in (1, 2)]:
            self.assertNotIn("PASS", self.finish(job).stdout)
        outputs = [self.finish(job) for job in [self.start(*VERIFY) for _ in range(2)]]
        self.assertEqual(sum(output.stderr.count(": reused") for output in outputs), 7)

    def test_a_shard_of_the_largest_count_has_one_run(self):
        self.suite(runs(CONSERVED, n=[6, 7, 8, 9]))
        self.call(*VERIFY, "--shard", f"2/{2**63 - 1}")
        self.assertEqual(len(list(self.folder.rglob("result.json"))), 1)


class Accepting(SuiteTest):
    def test_values_are_shown_recorded_and_then_guarded(self):
        self.suite(runs(CONSERVED, RECORDED))
        self.refused(*ACCEPT[:-2], naming="--reason")
        self.assertIn("l2_error", self.call(*ACCEPT, "--dry-run").stdout)
        self.assertFalse((self.folder / "ref").exists())
        self.assertRegex(self.call(*ACCEPT).stdout, r"(?s)l2_error +none.*Recorded 1 values")
        acceptance = self.read(REGRESSION)["acceptances"][0]
        self.assertEqual(acceptance["reason"], "a <new> baseline")
        self.assertEqual(acceptance["provenance"], self.read(RESULT)["provenance"])
        self.assertEqual(self.verdicts(code=0), ["pass", "pass"])

        def nudge(reference):
            reference["entries"][0]["values"]["l2_error"] *= 1 + 1e-8
        self.edit(REGRESSION, nudge)
        self.assertEqual(self.verdicts(code=1), ["pass", "fail"])

    def test_two_at_once_keep_both_values(self):
        self.suite(runs(RECORDED, scheme=["S2", "S4"], n=[6, 8]))
        busy = (self.folder / RESULT).parent
        busy.mkdir(parents=True)
        with open(busy / ".lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            first = self.start(*ACCEPT, "--scheme", "S2")
            self.wait_for(lambda: list(self.folder.glob("out/*/vortex-S2-6-*/result.json")))
            self.call(*ACCEPT, "--scheme", "S4")
        self.finish(first)
        self.assertEqual(self.verdicts(code=0), ["pass"] * 4)
        self.assertEqual([path.name for path in self.folder.glob("ref/*/*")], ["mine.json"])

    def test_theory_and_the_paper_cannot_be_accepted(self):
        paper = {"format": 1, "entries": [{"case": "vortex", "scheme": "S2", "n": 8,
                                           "set": {"t_end": 0.1}, "values": {"l2_error": 1}}]}
        self.write("ref/paper/vortex.json", paper)
        for check in ({"kind": "paper", "metric": "l2_error", "relative": 0.01},
                      {"kind": "theory", "metric": "l2_error", "max": 0}):
            self.suite(runs(check))
            self.refused(*ACCEPT, naming="cannot be accepted")
            self.suite(runs(check, RECORDED))
            self.assertIn("Nothing was recorded", self.call(*ACCEPT, code=1).stdout)
        self.assertEqual(self.read("ref/paper/vortex.json"), paper)
        self.assertFalse((self.folder / REGRESSION).exists())
