"""A number that is reported is right, and one that would not be is left out."""

import math
import unittest
from pathlib import Path

from support import PROGRAM, ProgramTest, sets


class Numbers(ProgramTest):
    def metrics(self, case, n, *options, **settings):
        return self.document("run", case, "-n", n, *options, *sets(**settings))["metrics"]

    def test_the_forcing_has_its_rate(self):
        for case, n, settings in (
                ("energy-sink", 12, {"solenoidal_weight": 0, "t_end": 20}),
                ("turbulence", 8, {"correlation_time": 1e20, "t_end": 2}),
                ("mhd-turbulence", 9, {"solenoidal_weight": 0.5, "kinetic_rate": 3e-3,
                                       "t_end": 9})):
            growth = self.metrics(case, n, cooling=0, **settings)["energy_growth"]
            self.assertAlmostEqual(growth, 1, delta=0.02)

    def test_turnovers_are_the_runs_own(self):
        found = self.metrics("energy-sink", 8, kinetic_rate=0.01, t_end=8, average_from=2)
        turnover = 1 / (2 * math.sqrt(2 * found["mean_kinetic_energy"]))
        self.assertAlmostEqual(found["turnover_times"], 8 / turnover)

    def test_a_value_that_is_not_finite_fails_the_run(self):
        self.call("run", "mhd-turbulence", "--scheme", "F6", "-n", "16", code=3,
                  *sets(magnetic_rate=10, cooling=0, t_end=0.05))
        failed = self.call("run", "calibration", "-n", "4", *sets(t_end=0, gamma=1e200), code=3)
        self.assertIn("sound_speed is not finite", failed.stderr)
        self.assertEqual(list(self.folder.rglob("result.json")), [])

    def test_nothing_is_formed_from_round_off(self):
        # A resistivity of 20 times the viscosity takes b to round-off while v still decays.
        found = self.metrics("decay", 12, resistivity=0.002)
        self.assertEqual(found.keys() & {"late_decay_v", "late_decay_b", "max_kinetic_to_magnetic"},
                         {"late_decay_v"})
        self.assertNotIn("energy_growth", self.metrics("energy-sink", 8, cooling=0, t_end=1e-15))
        self.assertLess(self.metrics("linear-wave", 6, amplitude=1e-17)["momentum_drift"], 1e-13)
        table = self.call("converge", "vortex", "-n", "6,8", *sets(t_end=0)).stdout
        self.assertNotIn("nan", table)
        self.assertIn("not above round-off", table)

    def test_an_order_does_not_count_axes_that_are_not_refined(self):
        (table,) = self.document("converge", "vortex", "-n", "8x8x2,16x16x2,16x32x4",
                                 *sets(t_end=0.1))["tables"]
        errors, orders = zip(*(row[2:4] for row in table["rows"]))
        for row in (1, 2):
            self.assertAlmostEqual(orders[row], math.log2(errors[row - 1] / errors[row]))

    @unittest.skipIf(b"__asan_init" in Path(PROGRAM).read_bytes(), "it adds memory of its own")
    def test_the_estimate_of_memory_holds_to_a_tenth(self):
        checks = [{"kind": "theory", "metric": "time", "min": 0}]
        self.write("mine.json", {"format": 1, "runs": [
            {"case": case, "scheme": scheme, "n": 64, "set": settings, "checks": checks}
            for case, scheme, settings in (
                ("vortex", ["S2", "S4", "F10"], {"max_steps": 1}),
                ("vortex", "S10", {"t_end": 0}),
                ("mhd-turbulence", "F6", {"max_steps": 1, "viscosity": 1e-6}))]})
        plan = self.document("verify", "mine.json", "--dry-run", "--ranks", "1")
        self.call("verify", "mine.json", "--ranks", "1", "--out", "runs")
        self.assertEqual(len(plan["tables"][0]["rows"]), 5)
        for name, *_, mebibytes, _ in plan["tables"][0]["rows"]:
            peak = self.read(f"runs/{name}/result.json")["cost"]["peak_bytes_per_cell"] * 64**3
            self.assertAlmostEqual(mebibytes * 2**20 / peak, 1, delta=0.1, msg=name)
