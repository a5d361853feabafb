"""R10 against the Fourier analysis of its stencils, and its place in suites."""

import math

import numpy as np

from support import ProgramTest, sets


def predicted_speed_error(cells, sharpening):
    """With s = sin(kΔ/2), each stencil is the start of a power series in s²."""
    half = math.pi / cells
    terms = [math.comb(2 * n, n) * (math.sin(half) / 2)**(2 * n) for n in range(6)]
    to_points = sum(term / (2 * n + 1) for n, term in enumerate(terms[:5]))
    to_faces = math.cos(half) * (sum(terms) + sharpening * terms[5])
    to_averages = np.polyval([-27859 / 1814400, -367 / 15120, -17 / 360, -1 / 6, 1],
                             math.sin(half)**2)
    derivative = to_points * math.sin(half) / half
    return to_points * to_faces * derivative * to_averages - 1


class Tuned(ProgramTest):
    def wave(self, scheme, cells):
        return self.document("run", "linear-wave", "--scheme", scheme, "-n", f"{cells}x1",
                             *sets(wave="entropy", cfl=0.05, t_end=0.25))["metrics"]

    def test_short_waves_move_and_decay_as_its_stencils_predict(self):
        for cells in (4, 5, 6):
            plain, tuned = self.wave("F10", cells), self.wave("R10", cells)
            for found, sharpening in ((plain, 0), (tuned, 1)):
                expected = predicted_speed_error(cells, sharpening)
                self.assertAlmostEqual(found["speed_error"] / expected, 1, delta=0.01, msg=cells)
            self.assertAlmostEqual(tuned["damping_rate"] / plain["damping_rate"], 0.2,
                                   delta=0.005)

    def test_it_beats_f10_on_a_coarse_vortex(self):
        plain, tuned = (self.document("run", "vortex", "--scheme", scheme, "-n", "32x32",
                                      "--ranks", 1)["metrics"]["l2_error"]
                        for scheme in ("F10", "R10"))
        self.assertLess(tuned, plain / 2)

    def test_at_an_outflow_it_takes_the_stencils_of_f10_and_says_so(self):
        pulse = ["run", "pulse", "-n", 128, *sets(magnetic=False, cfl=0.8), "--scheme"]
        self.assertIn("takes the stencils of F10", self.call(*pulse, "R10").stderr)
        plain, tuned = (self.document(*pulse, scheme) for scheme in ("F10", "R10"))
        self.assertEqual(tuned["state_hash"], plain["state_hash"])
        self.assertLess(tuned["metrics"]["reflected"], 0.01)

    def test_it_takes_no_other_flux(self):
        self.refused("run", "vortex", "--scheme", "R10", *sets(flux="rusanov"),
                     naming="choose F10")

    def test_long_steps_reach_the_same_error_in_fewer_stages(self):
        usual, long = (self.document("run", "vortex", "--scheme", "R10", "-n", "32x32", "--ranks",
                                     1, *sets(integrator=name)) for name in ("rk4", "rk4-long"))
        self.assertLess(8 * long["cost"]["steps"], 0.84 * 4 * usual["cost"]["steps"])
        self.assertAlmostEqual(long["metrics"]["l2_error"] / usual["metrics"]["l2_error"], 1,
                               delta=0.02)

    def test_long_steps_are_those_of_f10_where_the_stencils_keep_their_full_damping(self):
        def steps(scheme, *problem):
            return self.document("run", *problem, "--scheme", scheme, "--ranks", 1,
                                 *sets(integrator="rk4-long"))["cost"]["steps"]

        outflow = ["pulse", "-n", 128]
        self.assertEqual(steps("R10", *outflow), steps("F10", *outflow))
        # The scalars' step follows the flow alone, and F10's the flow and the sound together.
        dye = ["dye-wave", "-n", "32x1", *sets(mode_y=0, mode_z=0, speed=200, t_end=0.1)]
        self.assertGreater(steps("R10", *dye), 0.9 * steps("F10", *dye))

    def test_a_suite_without_schemes_runs_it_only_on_request(self):
        self.write("mine.json", {"format": 1, "runs": [
            {"case": "vortex", "n": 8,
             "checks": [{"kind": "theory", "metric": "time", "min": 0}]}]})
        plan = self.call("verify", "mine.json", "--dry-run").stdout
        self.assertIn("10 runs", plan)
        self.assertNotIn("R10", plan)
        self.assertIn("vortex-R10-8",
                      self.call("verify", "mine.json", "--dry-run", "--scheme", "R10").stdout)
