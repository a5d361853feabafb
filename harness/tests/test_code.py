"""--code: another code's runs are made, judged and reused like our own, whatever it does."""

import os
import shutil
import signal
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from support import MPIEXEC, ProgramTest, is_alive, sets

CONSERVED = {"kind": "theory", "metric": ["mass_drift", "max_div_b"], "max": 1e-13}
WAVE = {"case": "alfven-wave", "n": 4, "set": {"t_end": 0.3}, "checks": [CONSERVED]}
CODE = ["--code", "my code/code.json"]
VERIFY = ["verify", "mine.json", *CODE]
RUN = ["run", "alfven-wave", "-n", "4x5x6", *sets(t_end=0.3), *CODE]


class CodeTest(ProgramTest):
    def code(self, *faults, **keys):
        self.write("my code/code.json", {
            "format": 1, "name": "mock", "command": [sys.executable, "{here}/mock.py", "{ranks}"],
            "schemes": {fault: {"order": 2, "options": {"fault": fault}} for fault in faults},
            **keys})
        shutil.copy(Path(__file__).with_name("mock_code.py"), self.folder / "my code/mock.py")

    def processes(self):
        return [int(pid) for path in self.folder.rglob("pids") for pid in path.read_text().split()]


class Contract(CodeTest):
    def test_the_job_the_log_and_the_result(self):
        self.code("none")
        result = self.document(*RUN, "--ranks", "3", "--out", "a")
        self.assertEqual(self.read("a/job.json"), {
            "format": 1, "case": "alfven-wave", "n": [4, 5, 6], "lower": [0, 0, 0],
            "upper": [3, 1.5, 1.5], "boundaries": ["periodic"] * 3, "t_end": 0.3, "gamma": 5 / 3,
            "eos": "adiabatic", "sound_speed": None, "magnetic": True, "viscosity": 0,
            "resistivity": 0, "energy_flux": "paper", "values": "averages", "field": "faces",
            "lower_boundaries": ["periodic"] * 3, "upper_boundaries": ["periodic"] * 3,
            "acceleration": [0, 0, 0], "conductivity": 0, "scalars": [], "diffusivity": 0,
            "scheme": "none", "options": {"fault": "none"}, "ranks": 3})
        self.assertIn("3 ['3']", (self.folder / "a/log.txt").read_text())
        self.assertEqual(result["config"]["scheme"], "mock/none")
        self.assertGreaterEqual(result["cost"]["core_seconds"], 3 * result["cost"]["wall_seconds"])
        self.assertEqual(result["metrics"], self.document("score", "alfven-wave", "a/final.h5",
                                                          *sets(t_end=0.3))["metrics"])
        self.refused("resume", "a", naming="another code's run")

    def test_it_does_not_inherit_our_mpi(self):
        self.code("none", command=["sh", "-c", "env; exit 1"])
        self.call(*RUN, "--out", "a", code=3, env={"PATH": os.environ["PATH"]})
        self.assertNotRegex((self.folder / "a/log.txt").read_text(), "OMPI_|PMIX_")

    def test_each_way_to_fail_spares_the_other_runs(self):
        causes = {"crash": "signal 11", "exit": "exit code 7", "silent": "left no final.h5",
                  "early": "holds t = 0.15, not 0.3", "negative": "density is not positive"}
        self.code(*causes, "daemon")
        self.suite(WAVE)
        checks = self.document(*VERIFY, "--junit", "unit.xml", code=3)["checks"]
        found = {check["scheme"][5:]: check for check in checks}
        self.assertEqual(found["daemon"]["verdict"], "pass")
        for fault, cause in causes.items():
            self.assertRegex(found[fault]["cause"], f"(?s){cause}.*log.txt ends with.*mock of")
            self.assertTrue(found[fault]["command"].endswith("--code 'my code/code.json'"))
        junit = ElementTree.parse(self.folder / "unit.xml").getroot()
        self.assertEqual(junit.get("failures"), "10")
        self.assertEqual([is_alive(pid) for pid in self.processes()], [False] * 2)

    def test_no_process_outlives_a_timeout_a_stop_or_a_kill(self):
        self.code("hang", timeout="2s")
        self.assertIn("timeout of 2", self.call(*RUN, "--out", "late", code=3).stderr)
        self.code("hang")
        for number, code in ((signal.SIGTERM, 4), (signal.SIGKILL, -signal.SIGKILL)):
            process = self.start(*RUN, "--out", number.name)
            self.wait_for((self.folder / number.name / "adapter/pids").exists)
            process.send_signal(number)
            self.finish(process, code)
        self.assertEqual([is_alive(pid) for pid in self.processes()], [False] * 6)

    def test_an_earlier_output_does_not_pass_for_a_new_one(self):
        self.code("exit", command=["sh", "-c", '[ -e "$2" ] || { mkdir "$2"; "$0" "$1"; }',
                                   sys.executable, "{here}/mock.py", "{here}/seen"])
        self.suite(WAVE)
        self.assertIn("exit code 7", self.call(*VERIFY, code=3).stdout)
        self.assertIn("left no final.h5", self.call(*VERIFY, code=3).stdout)
        self.write("b/final.h5", "the user's")
        self.refused(*RUN, "--out", "b", "--overwrite", naming="would be overwritten")
        self.assertEqual(self.read("b/final.h5"), "the user's")

    def test_a_run_is_reused_only_while_the_code_is_unchanged(self):
        self.write("my code/lib/table.json", 1)
        self.code("none", files=["lib"])
        self.suite(WAVE)

        def reused():
            return self.document(*VERIFY)["checks"][0]["reused"]
        self.assertEqual([reused(), reused()], [False, True])
        for name in ("mock.py", "lib/table.json"):
            with open(self.folder / "my code" / name, "a") as file:
                file.write("\n")
            self.assertFalse(reused())
        self.edit("my code/code.json", lambda code: code["schemes"]["none"].update(order=3))
        self.assertEqual([reused(), reused()], [False, True])

    def test_each_number_of_dimensions_may_have_its_program(self):
        self.code("none", command=["{here}/{dimensions}d"], supports={"dimensions": [2, 3]})
        for name in ("2d", "3d"):
            self.refused(*RUN, naming=f"/{name}'; build it")
            program = self.folder / "my code" / name
            program.write_text(f"#!/bin/sh\necho I am {name}; exit 1\n")
            program.chmod(0o755)
        for grid, name in (("4x4", "2d"), ("4", "3d")):
            self.assertIn(f"| I am {name}",
                          self.call("run", "alfven-wave", "-n", grid, *CODE, code=3).stderr)

    def test_the_report_ranks_it_beside_ours(self):
        self.code(schemes={"slow": {"order": 2, "summary": "does <nothing> | at all",
                                    "options": {"fault": "creep"}}})
        self.suite({**WAVE, "scheme": "F6", "n": [8, 12]})
        self.call("verify", "mine.json", "--out", "r/ours")
        self.assertIsNone(self.document("report", "r")["ranking"])
        self.call(*VERIFY, "--out", "r/theirs")
        report = self.document("report", "r")
        tables = {table["name"]: table for table in report["tables"]}
        self.assertEqual(tables["ranking"]["rows"][0][2:4], ["F6", "mock/slow"])
        self.assertEqual(tables["scoreboard-mine"]["rows"], [["alfven-wave", "4", "4"]])
        page = (self.folder / report["ranking"]).read_text()
        for text in ("(figures/ranking.svg)", r"does &lt;nothing> \| at all"):
            self.assertIn(text, page)
        self.suite({**WAVE, "checks": [{"kind": "theory", "metric": "l2_error", "max": 1e-9}]})
        self.call(*VERIFY, "--out", "r/theirs", code=1)
        self.call("report", "r")
        self.assertRegex((self.folder / report["ranking"]).read_text(),
                         "(?s)it failed its suite.*Checks that failed")

    def test_what_it_does_not_support_is_not_run(self):
        self.code("cells")
        paper = {"kind": "paper", "metric": "l2_error", "relative": 1}
        self.suite({**WAVE, "scheme": "S4", "checks": [CONSERVED, paper]},
                   *({**WAVE, **change} for change in (
                       {"case": "damped-alfven-wave"}, {"case": "manufactured"}, {"n": "4x4x1"},
                       {"set": {"eos": "isothermal"}}, {"set": {"cfl": 0.1}})))
        verdict = self.document(*VERIFY)
        self.assertEqual((verdict["passed"], verdict["not_run"]), (1, 12))
        self.refused(*VERIFY, "--case", "manufactured", naming="a job cannot describe")
        self.refused(*RUN, *sets(viscosity=1), naming="does not list viscosity")

    def test_a_bad_code_file_is_refused_before_anything_runs(self):
        for keys, naming in (
                ({"command": "python3 solve.py"}, "not a shell line"),
                ({"command": ["{here}/mock.py"]}, "not executable"),
                ({"command": ["./absent"]}, "no program"), ({"schemes": {}}, "name a scheme"),
                ({"adapter": "athena+"}, "did you mean 'athena++'"), ({"name": "a/b"}, "slash"),
                ({"adapter": "idefix"}, "SECTION/KEY"), ({"timeout": "soon"}, "duration"),
                ({"supports": {"features": ["viscocity"]}}, "did you mean 'viscosity'")):
            self.code("none", **keys)
            self.refused(*RUN, naming=naming)
        self.code("none")
        self.refused(*RUN, "--scheme", "S4", naming="The choices are none")
        self.refused(*RUN, launcher=[MPIEXEC, "-n", "1"], naming="start mhdbench alone")
        self.assertFalse((self.folder / "out").exists())
