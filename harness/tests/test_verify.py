"""verify and accept: what passes, and above all what never does."""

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
    def suite(self, *groups):
        self.write("mine.json", {"format": 1, "runs": list(groups)})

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

    def test_nan(self):
        self.suite(runs(CONSERVED, {"kind": "theory", "metric": "mass_drift", "min": -1},
                        {"kind": "theory", "metric": "mass_drift", "value": 0, "absolute": 1}))
        self.assertEqual(self.verdicts(code=0), ["pass"] * 3)
        self.edit(RESULT, lambda result: result["metrics"].update(mass_drift=None))
        self.assertEqual(self.verdicts(code=1), ["fail"] * 3)

    def test_an_order_from_an_error_of_zero(self):
        self.suite(runs({"kind": "theory", "order": "l2_error", "min": -9}, n=[6, 8]))
        self.assertEqual(self.verdicts(code=0), ["pass"])
        self.edit(RESULT, lambda result: result["metrics"].update(l2_error=0))
        self.assertEqual(self.verdicts(code=1), ["fail"])

    def test_a_missing_metric(self):
        self.suite(runs({"kind": "theory", "metric": "l2_eror", "max": 1}))
        self.assertIn("no metric 'l2_eror'", self.call(*VERIFY, code=1).stdout)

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
        self.assertFalse(self.document(*VERIFY)["checks"][0]["reused"])
        self.assertIn("1 on reused results", self.call(*VERIFY).stdout)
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
