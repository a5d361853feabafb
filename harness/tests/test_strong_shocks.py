"""H10 at slow, strong and weak shocks, and in cold flow."""

import h5py
import numpy as np

from support import GRID, ProgramTest, sets

# Cold gas streams freely: the particle from a is at x = a - t sin a. Newton's method finds a.
COLD_FLOW = {
    "format": 1, "lower": ["-pi"], "upper": ["pi"], "shocks": True, "exact": True,
    "set": {"t_end": 0.5},
    "let": {"a0": "x",
            **{f"a{i + 1}": f"a{i} - (a{i} - t * sin(a{i}) - x) / (1 - t * cos(a{i}))"
               for i in range(4)},
            "rho": "1 / (1 - t * cos(a4))"},
    "density": "rho", "pressure": "1e-8 * rho^gamma", "velocity": ["-sin(a4)", 0, 0]}

INFLOW = {
    "format": 1, "lower": [-1, -1], "upper": [1, 1], "shocks": True,
    "set": {"t_end": 0.3, "boundary_x": "outflow", "boundary_y": "outflow"},
    "let": {"r": "sqrt(x^2 + y^2)"},
    "density": 1, "pressure": 1e-6, "velocity": ["-x / r", "-y / r", 0]}

# A linearly polarised Alfvén wave of amplitude 0.1, which steepens into two weak shocks.
STEEPENING = {
    "format": 1, "lower": [0], "upper": ["2 * pi"], "shocks": True, "set": {"t_end": 120},
    "let": {"d": "cos(2 * x) / 300"},
    "density": "1 + d", "pressure": "0.15 * (1 + d)^gamma",
    "velocity": ["d", "-0.1 * cos(x)", 0], "field": [1, "0.1 * cos(x)", 0]}


class StrongShocks(ProgramTest):
    def metrics(self, case, cells, *options, **settings):
        return self.document("run", case, "-n", cells, *options,
                             *sets(series_interval=1000, **settings))["metrics"]

    def final(self, field, case, cells, **settings):
        """The metrics of a run, and a field at its end."""
        metrics = self.metrics(case, cells, "--out", "run", snapshot_interval=1000, **settings)
        with h5py.File(max((self.folder / "run").glob("snapshot_*.h5"))) as file:
            self.assertEqual(file["simulation_parameters"].attrs["current_time"], metrics["time"])
            return metrics, file[GRID][field][()].squeeze()

    def test_a_slow_shock_leaves_no_noise(self):
        metrics, density = self.final("density", "shock-tube", 512, tube="slow-shock")
        self.assertLess(metrics["l1_error_density"], 0.03)
        # The sharp start leaves one dip, which has drifted to x = 0.25. The shock is at 0.6.
        x = (np.arange(512) + 0.5) / 512
        self.assertLess(np.abs(density[(x < 0.59) & (abs(x - 0.25) > 0.02)] / 8 - 1).max(), 0.02)

    def test_the_error_of_colliding_cold_streams_falls_with_the_grid(self):
        errors = [self.metrics("shock-tube", n, tube="noh")["l1_error_density"]
                  for n in (256, 512, 1024)]
        self.assertLess(errors[1], 0.008)
        self.assertLess(errors[2], errors[0] / 3)

    def test_smooth_cold_flow_converges_as_well_as_with_plain_slopes(self):
        self.write("cold.json", COLD_FLOW)
        # The bounds are the errors of PLM with HLL.
        self.assertLess(self.metrics("cold.json", 48)["l1_error_density"], 2.8e-3)
        self.assertLess(self.metrics("cold.json", 384)["l1_error_density"], 1.1e-4)

    def test_cold_inflow_stays_smooth_ahead_of_its_shock(self):
        self.write("inflow.json", INFLOW)
        _, density = self.final("density", "inflow.json", 96)
        x = (np.arange(96) + 0.5) / 48 - 1
        radius = np.hypot(x, x[:, None])
        ahead = (radius > 0.18) & (radius < 0.5)
        self.assertLess(np.abs(density / (1 + 0.3 / radius) - 1)[ahead].max(), 0.02)

    def test_a_weak_shock_is_marked_and_does_not_ring(self):
        self.write("wave.json", STEEPENING)
        metrics, field = self.final("mag_field_y", "wave.json", 256)
        self.assertGreater(metrics["share_fifth_order"], 0)
        self.assertLess(np.abs(field).max(), 0.102)

    def test_a_barely_resolved_vortex_is_not_marked(self):
        for cells in (24, 32):
            metrics = self.metrics("vortex", cells, "--scheme", "H10", t_end=0.15)
            self.assertEqual(metrics["share_fifth_order"], 0)
