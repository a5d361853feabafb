"""Sources, boundaries, conduction and scalars, as case files give them."""

import json
import math

import h5py
import numpy as np

from support import GRID, SOURCE, ProgramTest, sets

EVERY_TERM = SOURCE / "examples/case-files/manufactured.json"
LINE = {"format": 1, "lower": [0], "upper": [1], "density": 1, "pressure": 1}
GIVEN = {"boundary_x": "given", "boundary_y": "given", "boundary_z": "given"}


class TermsTest(ProgramTest):
    def metrics(self, case, scheme, grid, **settings):
        return self.document("run", case, "--scheme", scheme, "-n", grid, "--ranks", 1, "--out",
                             "r", "--overwrite", *sets(**settings))["metrics"]

    def order(self, case, scheme, grids, metric="l2_error", ratio=2, **settings):
        coarse, fine = (self.metrics(case, scheme, grid, **settings)[metric] for grid in grids)
        return math.log(coarse / fine) / math.log(ratio)

    def last_snapshot(self):
        with h5py.File(max((self.folder / "r").glob("snapshot_*.h5"))) as file:
            return {name: data[0] for name, data in file[GRID].items()}


class BoundedScalars(TermsTest):
    def test_h10_does_not_clip_a_smooth_peak_in_a_fast_flow(self):
        for speed in (1, 4):
            found = self.order("dye-wave", "H10", ("4x64x4", "4x128x4"), "l1_error_scalar_dye",
                               mode_x=0, mode_z=0, speed=speed, t_end=0.3 / speed)
            self.assertGreater(found, 3.7, speed)


class Manufactured(TermsTest):
    def test_every_term_has_the_order_of_each_scheme(self):
        self.assertLessEqual(len(EVERY_TERM.read_text().splitlines()), 10)
        # On 16² cells H10 takes a single step, whose errors in space and time partly cancel.
        for scheme, order, n in (("S4", 4, 16), ("S6", 6, 16), ("F10", 4, 16), ("H10", 4, 24)):
            for boundaries in ({}, GIVEN):
                with self.subTest(scheme=scheme, **boundaries):
                    found = self.order(EVERY_TERM, scheme, (f"{n}^2", f"{2 * n}^2"), t_end=0.04,
                                       **boundaries)
                    self.assertGreater(found, order - 0.3)

    def test_so_it_has_in_3d(self):
        found = self.order(EVERY_TERM, "F6", (8, 16), t_end=0.02, boundary_z="given")
        self.assertGreater(found, 4)

    def test_a_given_boundary_keeps_order_10_in_time_and_space(self):
        found = self.order(EVERY_TERM, "S10", ("16^2", "24^2"), ratio=1.5, t_end=0.04,
                           weno_epsilon=1, **GIVEN)
        self.assertGreater(found, 9.5)

    def test_without_its_sources_the_flow_is_no_solution(self):
        plain = json.loads(EVERY_TERM.read_text()) | {"manufactured": False, "exact": True}
        self.assertGreater(self.metrics(self.write("plain.json", plain), "F10", "16^2")["l2_error"],
                           0.01)

    def test_each_function_and_operator_has_its_derivative(self):
        # One wrong value or derivative would leave an error that does not fall.
        terms = ["tan(s) + asin(s) + acos(s / 2) * atan(s) + atan2(s, 2 + s * s)",
                 "sinh(s) - cosh(s) * tanh(s) + asinh(s) + acosh(2 + s) + atanh(s) + erf(s)",
                 "log(2 + s) + ln(3 + s) * log2(2 - s) + log10(2 + s) + sqrt(1 + s) / exp(s)",
                 "(2 + s)^s + pow(2 - s, 1.5) - s^2 + 2^s^2 + -s^3 + s**2 + 1d-1 * s",
                 "abs(s - 2) + sign(s - 2) * s + min(s, 5, 3) * max(s, -1) + avg(s, 1) + sum(s, s)",
                 "mod(s + 7, 5) + wrap(s + 7, 5) + floor(s + 2.5) * s + rint(s + 3) * s",
                 "s > 1 ? 0 : s < 1 && s != 3 ? s == 4 || s >= 2 ? 1 : s * s : s <= 9"]
        for term in terms:
            case = LINE | {"manufactured": True, "set": {"t_end": 0.05, "conductivity": 0.01},
                           "let": {"s": "0.3 * sin(2 * pi * (x - t))"}, "velocity": [0.2, 0, 0],
                           "density": f"2 + 0.1 * ({term})"}
            with self.subTest(term):
                error = self.metrics(self.write("f.json", case), "F10", 64, cfl=0.2)["l2_error"]
                self.assertLess(error, 1e-9)

    def test_an_isothermal_gas_and_a_field_that_changes_along_a_line(self):
        case = {"format": 1, "lower": [0], "upper": [1], "manufactured": True,
                "set": {"t_end": 0.1, "eos": "isothermal", "resistivity": 0.01},
                "density": "1 + 0.3 * cos(2 * pi * x) * t", "velocity": ["t", "sin(2 * pi * x)", 0],
                "field": ["1 + t", "sin(2 * pi * (x + t))", 0], "potential": [0, "t * z", 0]}
        self.assertGreater(self.order(self.write("f.json", case), "S6", (24, 48)), 5.7)


class Walls(TermsTest):
    def test_hartmann_flow_has_order_4_or_more(self):
        for scheme in ("S6", "F10"):
            self.assertGreater(self.order("hartmann", scheme, (48, 96), t_end=0.5), 4)

    def test_so_have_both_waves_of_the_atmosphere(self):
        for scheme in ("S6", "F10"):
            for branch in (1, -1):
                found = self.order("atmosphere", scheme, ("16x24", "32x48"), "wave_error",
                                   t_end=0.5, branch=branch)
                self.assertGreater(found, 4, (scheme, branch))

    def test_the_atmosphere_stays_at_rest_for_100_crossings(self):
        settings = {"amplitude": 0, "t_end": 100 / math.sqrt(5 / 3)}
        for scheme in ("S4", "F10", "H10"):
            coarse, fine = (self.metrics("atmosphere", scheme, f"1x{n}", **settings)
                            for n in (16, 32))
            self.assertLess(fine["max_error_momentum_y"], 1e-7)
            self.assertGreater(math.log2(coarse["max_error"] / fine["max_error"]), 4 - 0.3)
            self.assertLess(fine["mass_drift"], 1e-13)

    def test_an_ideal_gas_on_line_tied_walls_stays_quiet(self):
        case = {"format": 1, "lower": [0, 0], "upper": [0.6, 1], "density": 1, "pressure": 1,
                "set": {"t_end": 30, "boundary_y": "no-slip"}, "field": [0, 0.5, 0],
                "let": {"noise": "1e-6 * sin(1e4 * (x + 2.71 * y)^2)"},
                "velocity": ["noise", "noise", "noise"]}
        end = self.metrics(self.write("tied.json", case), "F10", "12x20")
        self.assertLess(end["kinetic_energy"], 1e-12)


class Inflow(TermsTest):
    def test_the_jet_stays_positive_and_symmetric(self):
        end = self.metrics("jet", "H10", "40x60", snapshot_interval=1)
        density = self.last_snapshot()["density"]
        self.assertGreater(end["least_pressure"], 0)
        self.assertLess(end["max_div_b"], 1e-13)
        self.assertEqual(end["energy_added"], 0)
        np.testing.assert_allclose(density, density[:, ::-1], rtol=1e-6)
        self.assertGreater(density[40:].max(), 1.4)

    def test_the_totals_change_by_what_flows_in(self):
        # The stream is supersonic, and its front does not reach the wall.
        case = LINE | {"shocks": True, "density": "x < 0 ? 2 : 1", "velocity": [5, 0, 0],
                       "scalars": {"dye": "x < 0"},
                       "set": {"t_end": 0.05, "boundary_x_lower": "given",
                               "boundary_x_upper": "outflow", "snapshot_interval": 1}}
        self.metrics(self.write("stream.json", case), "H10", 64)
        end = self.last_snapshot()
        # The first cell starts as a jump, which the scheme resolves only to a share of a cell.
        self.assertAlmostEqual(end["density"].mean(), 1 + 5 * 0.05, delta=0.05 / 64)
        self.assertAlmostEqual(end["scalar_dye"].mean(), 2 * 5 * 0.05, delta=0.1 / 64)
        self.assertGreaterEqual(end["concentration_dye"].min(), -1e-15)
        self.assertLessEqual(end["concentration_dye"].max(), 1 + 1e-14)

    def test_nohs_problem_converges(self):
        found = self.order("noh-inflow", "H10", (16, 32), "l1_error_density", t_end=1)
        self.assertGreater(found, 0.6)

    def test_a_run_resumes_to_the_same_bits_on_other_ranks(self):
        arguments = ("run", EVERY_TERM, "--scheme", "S6", "-n", "16^2", *sets(t_end=0.05, **GIVEN))
        whole = self.document(*arguments, "--ranks", 1, "--out", "whole")
        self.call(*arguments, "--ranks", 1, "--out", "part", *sets(max_steps=2))
        resumed = self.document("resume", "part", "--ranks", 2, *sets(max_steps=0))
        self.assertEqual(resumed["state_hash"], whole["state_hash"])


class Formulas(TermsTest):
    def test_the_curl_keeps_its_derivatives_along_an_inactive_axis(self):
        case = LINE | {"lower": [0, 0], "upper": [1, 1], "potential": [0, "-z/2", "y/2"]}
        end = self.metrics(self.write("half.json", case), "S4", 8, t_end=0.01)
        self.assertAlmostEqual(end["magnetic_energy"], 0.5, delta=1e-12)

    def test_an_isothermal_gas_takes_no_other_pressure(self):
        case = LINE | {"density": "1 + x", "pressure": "4 * (1 + x)"}
        self.refused("run", self.write("hot.json", case | {"set": {"eos": "isothermal"}}),
                     naming="leave the pressure out")
        done = self.call("export", self.write("either.json", case), "--set", "eos=isothermal",
                         "--out", "start.h5")
        self.assertIn("ignores the file's pressure", done.stderr)

    def test_a_feature_that_the_averages_miss_draws_a_warning(self):
        for radius, warns in ((0.001, True), (0.1, False)):
            case = {"format": 1, "lower": [-0.5, -0.5], "upper": [0.5, 0.5], "shocks": True,
                    "density": 1, "pressure": f"x^2 + y^2 < {radius}^2 ? 1e6 : 1e-5"}
            done = self.call("run", self.write("bomb.json", case), "-n", 32, "--overwrite",
                             *sets(t_end=0))
            self.assertEqual("pressure is not resolved" in done.stderr, warns)

    def test_a_parameter_of_the_files_own_stays_its_own(self):
        case = LINE | {"pressure": "1 + 0.1 * sin(2 * pi * x)", "set": {"t_end": 0.05}}
        own = case | {"parameters": {"conductivity": 0.1}}
        common = case | {"set": {"t_end": 0.05, "conductivity": 0.1}}
        plain, named, conducting = (
            self.metrics(self.write("c.json", file), "S4", 16)["kinetic_energy"]
            for file in (case, own, common))
        self.assertEqual(named, plain)
        self.assertLess(conducting, 0.9 * plain)

    def test_bad_terms_are_refused(self):
        for change, naming in (
                ({"acceleration": [0, -1]}, "three components"),
                ({"acceleration": ["log(x - 0.5)", 0, 0]}, "acceleration x is not a number"),
                ({"heating": 1, "set": {"eos": "isothermal"}}, "no energy to heat"),
                ({"scalars": ["x"]}, "a name and a formula"),
                ({"scalars": {"pressure": 1}}, "a variable of the gas"),
                ({"scalars": dict.fromkeys("abcde", 1)}, "at most 4"),
                ({"set": {"boundary_x_lower": "wall"}}, "only one end along x"),
                ({"density": "1 - x / 1.01", "set": {"boundary_x": "given"}}, "beyond a given")):
            with self.subTest(naming):
                self.refused("run", self.write("bad.json", LINE | change), naming=naming)
        self.refused("run", "vortex", "--set", "boundary_x=given", naming="gives no state")
