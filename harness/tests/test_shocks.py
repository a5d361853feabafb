"""The cases with shocks, and H10, through the commands."""

import json
import sys

import h5py
import numpy as np

from support import GRID, SOURCE, ProgramTest, sets

SHARES = ["share_linear", "share_fifth_order", "share_first_order"]


class Shocks(ProgramTest):
    def test_they_default_to_h10_and_other_schemes_point_to_it(self):
        self.assertEqual(self.document("run", "shock-tube", "-n", "32")["config"]["scheme"], "H10")
        self.assertIn("H10", self.call("list", "rotor").stdout)
        self.assertIn("--scheme H10",
                      self.call("run", "shock-tube", "--scheme", "F10", code=3).stderr)

    def test_own_states_get_an_error_only_if_they_have_one_regular_solution(self):
        def run(**settings):
            done = self.call("run", "shock-tube", "-n", "128", "--json", *sets(**settings))
            return json.loads(done.stdout)["metrics"].get("l1_error_density"), done.stderr

        error, _ = run(bx=0.5, left_by=1, right_bz=0.7, right_vy=0.2, t_end=0.1)
        self.assertLess(error, 5e-3)
        for tube in ("vacuum", "rj4a", "rj4b", "rj4c", "rj4d"):
            self.assertIsNotNone(run(tube=tube)[0], tube)
        error, warning = run(tube="brio-wu")
        self.assertIsNone(error)
        self.assertIn("more than one solution", warning)

    def test_a_resumed_run_has_the_same_record_and_its_snapshot_the_levels(self):
        run = ["run", "blast", "-n", "26", *sets(blast="balsara-spicer", viscosity=0.05,
                                                 energy_flux="complete", snapshot_interval=1)]
        whole = self.document(*run, "--out", "whole")
        self.call(*run, "--out", "part", "--ranks", "4", *sets(max_steps=7))
        resumed = self.document("resume", "part", "--ranks", "2", *sets(max_steps=0))
        self.assertEqual(resumed["state_hash"], whole["state_hash"])
        self.assertEqual(resumed["metrics"], whole["metrics"])
        metrics = whole["metrics"]
        self.assertAlmostEqual(sum(metrics[name] for name in SHARES), 1)
        self.assertGreater(metrics["energy_added"], 0)
        self.assertAlmostEqual(metrics["energy_added"], metrics["energy_drift"], delta=1e-14)
        with h5py.File(self.folder / "whole/snapshot_0000.h5") as file:
            level = file[f"{GRID}/level"][0]
        self.assertEqual((level[13, 13], level[0, 0]), (1, 0))
        self.assertIn('Name="level"', (self.folder / "whole/snapshot_0000.xdmf").read_text())

    def test_the_measures_of_a_state_without_an_exact_solution(self):
        self.call("export", "orszag-tang", "-n", "128", "--out", "start.h5")
        with h5py.File(self.folder / "start.h5", "r+") as file:
            file["simulation_parameters"].attrs["current_time"] = 0.5
            density = file[f"{GRID}/density"]
            density[0, 5, 9] *= 1.25
            coarse = density[0].reshape(64, 2, 64, 2).mean((1, 3)).ravel()
            least = file[f"{GRID}/pressure"][()].min()
        text = (SOURCE / "cases/data/orszag_tang.inc").read_text().split("0.4.\n")[1]
        fine = np.array(text.replace(",", " ").split(), float)
        metrics = self.document("score", "orszag-tang", "start.h5")["metrics"]
        self.assertAlmostEqual(metrics["asymmetry"], 0.2)
        self.assertAlmostEqual(metrics["l1_distance"], np.abs(coarse - fine).mean())
        self.assertAlmostEqual(metrics["least_pressure"], least, delta=1e-3)
        shear = self.document("run", "kelvin-helmholtz", *sets(t_end=0))["metrics"]
        self.assertAlmostEqual(shear["mode_amplitude"], 0.01 * np.sinc(2 / 128), delta=1e-12)

    def test_standard_fails_a_code_that_does_not_conserve_or_has_wrong_speeds(self):
        suite = json.loads((SOURCE / "reference/suites/standard.json").read_text())
        tubes = next(group for group in suite["runs"] if group["case"] == "shock-tube")
        self.write("tubes.json", {"format": 1, "runs": [{**tubes, "set": {"tube": "sod"}}]})
        for fault, features, code in ((None, ["shocks"], 0), ("pressure", ["shocks"], 1),
                                      ("speed", ["shocks"], 1), (None, [], 2)):
            self.write("code.json", {
                "format": 1, "name": "tube",
                "command": [sys.executable, str(SOURCE / "harness/tests/tube_code.py")],
                "schemes": {"first": {"order": 1, "options": {"fault": fault}}},
                "supports": {"dimensions": [1], "boundaries": ["outflow"], "features": features}})
            self.call("verify", "tubes.json", "--code", "code.json", code=code)
