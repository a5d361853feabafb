"""The suite "standard" passes the example code, and fails it with each of these faults."""

import shutil
import sys

from support import SOURCE, ProgramTest

CODE = ["--code", "code/code.json"]


class Example(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(SOURCE / "examples/python-code", self.folder / "code")
        self.edit("code/code.json",
                  lambda code: code.update(command=[sys.executable, *code["command"][1:]]))
        self.source = (self.folder / "code/solve.py").read_text()

    def plant(self, right, wrong):
        self.assertEqual(self.source.count(right), 1)
        (self.folder / "code/solve.py").write_text(self.source.replace(right, wrong))

    def part(self, case, **settings):
        """The groups of the suite with this case and these settings, as a suite of its own."""
        shutil.copy(SOURCE / "reference/suites/standard.json", self.folder)
        suite = self.read("standard.json")
        del suite["must_cover"]
        suite["runs"] = [{**group, "set": {**group["set"], **settings}} for group in suite["runs"]
                         if group["case"] == case and isinstance(group["set"], dict)
                         and group["set"].get("axis") == settings["axis"]]
        return self.write("standard.json", suite)

    def failures(self, suite, code=1):
        checks = self.document("verify", suite, *CODE, code=code)["checks"]
        return {check["kind"] for check in checks if check["verdict"] == "fail"}

    def test_it_passes_along_an_axis_and_its_report_has_no_part_of_the_paper(self):
        self.call("verify", self.part("linear-wave", axis="x"), *CODE)
        figures = self.document("report", "out")["figures"]
        self.assertEqual({name.split("-")[0] for name in figures}, {"convergence", "work"})
        self.assertFalse((self.folder / "out/tables/not-run.md").exists())

    def test_faults_of_the_waves(self):
        suite = self.part("linear-wave", axis="y", wave="fast")
        for right, wrong in (
                ("state = (state + guess + dt * rate_of_change(guess, setup)) / 2", "pass"),
                ('job["gamma"]', "1.4"),
                ("flux[1:4] -= b[axis] * b", "flux[1:4] -= 1.02 * b[axis] * b"),
                ("below(w, axis)) / 2", "below(w, axis)) / 2 * (0.95 if axis == 1 else 1)")):
            self.plant(right, wrong)
            self.assertEqual(self.failures(suite), {"theory"}, wrong)
        self.plant('job["t_end"]', '0.99 * job["t_end"]')
        self.assertEqual(self.failures(suite, code=3), {"theory", "regression"})

    def test_a_tension_that_is_two_per_cent_off_shows_at_first_order_too(self):
        suite = self.part("linear-wave", axis="y")
        self.edit("code/code.json", lambda code: code["schemes"]["plm"].update(order=1))
        self.plant("below(w, axis)) / 2", "below(w, axis)) * 0")
        self.call("verify", suite, *CODE)
        self.source = (self.folder / "code/solve.py").read_text()
        self.plant("flux[1:4] -= b[axis] * b", "flux[1:4] -= 1.02 * b[axis] * b")
        self.assertIn("the speed of the wave", self.call("verify", suite, *CODE, code=1).stdout)

    def test_its_energy_flux_is_complete(self):
        wave = {"case": "general-wave", "n": ["32x4x4", "64x4x4"],
                "set": [{"axis": "x", term: 0.05} for term in ("viscosity", "resistivity")],
                "checks": [{"kind": "theory", "order": "relative_error", "shortfall": 0.3}]}
        self.call("verify", self.write("wave.json", {"format": 1, "runs": [wave]}), *CODE)

    def test_a_wrong_viscosity(self):
        self.plant("return setup.viscosity * force", "return 1.1 * setup.viscosity * force")
        self.assertEqual(self.failures(self.part("damped-alfven-wave", axis="y")), {"theory"})

    def test_after_accept_a_small_change_fails_too(self):
        suite = self.part("linear-wave", axis="z", wave="alfven")
        self.assertEqual(self.document("verify", suite, *CODE)["not_run"], 4)
        self.call("accept", suite, *CODE, "--reason", "First values")
        self.assertTrue((self.folder / "code/reference/regression/standard.json").exists())
        self.assertEqual(self.document("verify", suite, *CODE)["not_run"], 0)
        self.plant("below(on_j, i)) / 4", "below(on_j, i)) / 4 * 1.001")
        self.assertIn("regression", self.failures(suite))
