"""A case file's own measures, exact snapshot times, self-convergence, and formulas."""

import math
import shutil
import sys

import h5py
import numpy as np

from support import GRID, SOURCE, ProgramTest, sets

LINE = {"format": 1, "lower": [0], "upper": [1], "density": 1, "pressure": 1, "set": {"t_end": 1}}
# Its measures have closed forms at t = 0.
BOX = {"format": 1, "lower": [0, 0, 0], "upper": ["2 * pi"] * 3, "parameters": {"a": 0.3, "m": 2},
       "set": {"t_end": 0}, "let": {"weight": "cos(y)"},
       "density": "1 + a * cos(y)", "pressure": 2,
       "velocity": [0, 0, "0.5 * sin(2 * x + 1) * (1 + cos(z)) + 0.1 * cos(x - y + z) + 0.2"],
       "field": ["sin(z)", 0, 0],
       "measures": {"inverse": "pressure / density", "moment": "density * weight * a",
                    "field": "b_x^2 + b_y^2", "line": {"of": "velocity_z", "mode_x": "m"},
                    "plane": {"of": "velocity_z", "mode_x": 2, "mode_z": -1},
                    "point": {"of": "velocity_z", "mode_x": 1, "mode_y": -1, "mode_z": 1},
                    "mirrored": {"of": "velocity_z", "mode_x": 1, "mode_y": 1, "mode_z": 1},
                    "mean": {"of": "velocity_z", "mode_x": 0}}}
# A shear wave that viscosity damps at the rate 0.01 (2 pi)^2.
SHEAR = {**LINE, "velocity": [0, "1e-6 * sin(2 * pi * x)", 0], "parameters": {"start": 0.123},
         "set": {"t_end": 1, "viscosity": 0.01},
         "measures": {"wave": {"of": "velocity_y", "mode_x": 1},
                      "rate": {"growth_of": "wave", "from": "start", "to": 0.9},
                      "of_energy": {"growth_of": "kinetic_energy", "from": 0, "to": "t_end"},
                      "gain": {"amplification_of": "wave", "from": "start", "to": 0.777}}}
DAMPING = 0.01 * (2 * np.pi)**2


class OwnTest(ProgramTest):
    def run_of(self, case, *arguments, **changes):
        """Runs the case in the folder r, and returns its metrics and its messages."""
        done = self.call("run", self.write("case.json", {**case, **changes}), "--out", "r",
                         "--overwrite", *arguments)
        return self.read("r/result.json")["metrics"], done.stderr

    def series(self, folder="r"):
        return np.genfromtxt(self.folder / folder / "series.csv", delimiter=",", names=True)


class OfOneState(OwnTest):
    def test_means_and_modes_have_their_closed_forms(self):
        metrics, _ = self.run_of(BOX, "--scheme", "F10", "-n", "24x20x16", "--ranks", 1)
        for name, value in {"inverse": 2 / 0.91**0.5, "moment": 0.045, "field": 0.5,
                            "line": 0.5 * 1.5**0.5, "plane": 0.25, "point": 0.1, "mirrored": 0,
                            "mean": 0.2}.items():
            self.assertAlmostEqual(metrics[name], value, delta=3e-6, msg=name)
            self.assertEqual(self.series()[name], metrics[name])

    def test_the_bits_do_not_depend_on_the_ranks(self):
        one, four = (self.run_of(BOX, "-n", "9x10x11", "--ranks", ranks, *sets(t_end=0.1))[0]
                     for ranks in (1, 4))
        self.assertEqual(one, four)

    def test_a_measure_reads_the_state_where_the_file_has_the_same_name(self):
        metrics, _ = self.run_of(LINE, "-n", 8, parameters={"density": 3},
                                 let={"pressure": "2 * density", "twice": "2 * pressure"},
                                 density="density + 1", pressure="pressure + 1",
                                 measures={"sum": "100 * density + 10 * pressure + twice / 12"})
        self.assertAlmostEqual(metrics["sum"], 471, delta=1e-11)

    def test_one_that_is_not_finite_does_not_end_the_run(self):
        metrics, messages = self.run_of(LINE, "-n", 8, measures={"root": "sqrt(0.5 - t)"})
        self.assertIn("root is left out", messages)
        self.assertEqual((metrics["time"], "root" in metrics), (1, False))
        self.assertAlmostEqual(self.series()["root"][0], 0.5**0.5, delta=1e-15)

    def test_no_built_in_name_may_be_taken(self):
        case = {**LINE, "field": [1, 0, 0], "scalars": {"dye": 1}, "exact": True, "shocks": True}
        metrics, _ = self.run_of(case, "-n", 16, *sets(t_end=0.01, series_errors="true"))
        names = {*metrics, *self.series().dtype.names}
        self.assertGreater(len(names), 50)
        for name in names:
            self.refused("list", self.write("case.json", {**LINE, "measures": {name: 1}}),
                         naming="built-in metric")

    def test_bad_measures_name_their_cause(self):
        rate = {"growth_of": "kinetic_energy", "from": 0, "to": 1}
        for measure, cause in (
                ("densty", "'density'"), ({"of": "density", "mode": 1}, "'mode_x'"),
                ({"of": "density", "mode_x": "2 * pi"}, "whole number"),
                ({"mode_x": 1}, "'of'"),
                ({**rate, "growth_of": "kinetic_enrgy"}, "'kinetic_energy'"),
                ({**rate, "growth_of": "magnetic_energy"}, "unknown column"),
                ({**rate, "from": 0.7, "to": 0.5}, "from < to"), ({**rate, "from": -1}, "0 <="),
                ({**rate, "to": "density"}, "unknown name"), ({**rate, "mode_x": 1}, "mode_x")):
            self.refused("run", self.write("case.json", {**LINE, "measures": {"m": measure}}),
                         naming=cause)
        self.refused("run", self.write("case.json", {**LINE, "measures": {"a.b": 1}}),
                     naming="begins with a letter")
        self.refused("run", self.write("case.json", SHEAR), *sets(boundary_x="wall"),
                     naming="periodic along x")
        self.assertFalse((self.folder / "out").exists())


class Growth(OwnTest):
    def test_rates_and_amplifications_of_a_damped_wave(self):
        metrics, messages = self.run_of(SHEAR, "--scheme", "F10", "-n", 32)
        self.assertNotIn("warning", messages)
        np.testing.assert_allclose(
            [metrics["rate"], metrics["of_energy"], metrics["gain"]],
            [-DAMPING, -2 * DAMPING, np.exp(-DAMPING * (0.777 - 0.123))], rtol=1e-6)
        self.assertLess(metrics["rate_misfit"], 1e-8)

    def test_the_rate_is_the_least_squares_slope_and_a_bend_is_reported(self):
        metrics, messages = self.run_of(LINE, "-n", 32, measures={
            "bent": "exp(t^3)", "rate": {"growth_of": "bent", "from": 0.25, "to": 1}})
        times = self.series()["time"]
        times = times[times >= 0.25]
        self.assertAlmostEqual(metrics["rate"], np.polyfit(times, times**3, 1)[0], delta=1e-12)
        self.assertIn("bent is not exponential from t = 0.25 to 1", messages)
        self.assertGreater(metrics["rate_misfit"], 0.05)

    def test_a_rate_that_cannot_be_had_is_left_out_with_the_reason(self):
        for arguments, changes, cause in (
                (("-n", 16, *sets(series_interval=1)), {}, "lower series_interval"),
                (("-n", 16, *sets(t_end=0.5)), {}, "raise t_end"),
                (("-n", 2), {}, "needs more than 2 cells"),
                (("-n", 16), {"velocity": [0, 0, 0]}, "must be positive")):
            metrics, messages = self.run_of(SHEAR, *arguments, **changes)
            self.assertIn(cause, messages)
            self.assertNotIn("rate", metrics)

    def test_a_resume_completes_the_window(self):
        whole, _ = self.run_of(SHEAR, "--scheme", "F10", "-n", 32)
        self.run_of(SHEAR, "--scheme", "F10", "-n", 32, *sets(max_steps=9))
        self.assertEqual(self.document("resume", "r")["metrics"], whole)
        self.run_of(SHEAR, "--scheme", "F10", "-n", 32, *sets(t_end=0.5))
        longer = self.document("resume", "r", *sets(t_end=1))["metrics"]
        self.assertAlmostEqual(longer["gain"], whole["gain"], delta=1e-8)

    def test_a_suite_checks_them(self):
        self.write("shear.json", SHEAR)
        for value, code in ((-DAMPING, 0), (-1.01 * DAMPING, 1)):
            self.write("suite.json", {"format": 1, "runs": [
                {"case": "shear.json", "scheme": "S6", "n": 32, "checks": [
                    {"kind": "theory", "metric": "rate", "value": value, "relative": 0.005},
                    {"kind": "theory", "metric": "series.wave[0]", "value": 1e-6,
                     "relative": 1e-5}]}]})
            self.call("verify", "suite.json", code=code)


class Scalars(OwnTest):
    DYE = {**LINE, "density": "2 + sin(2 * pi * x)", "velocity": [1, 0, 0],
           "scalars": {"dye": "0.5 + 0.25 * cos(2 * pi * x)", "Salt": 0.4},
           "measures": {"square": "dye^2 + salt"}}

    def test_concentrations_are_point_values_in_measures_and_averages_in_their_range(self):
        metrics, _ = self.run_of(self.DYE, "--scheme", "F10", "-n", 32, *sets(diffusivity=0.01))
        series = self.series()
        self.assertAlmostEqual(series["square"][0], 0.25 + 0.25**2 / 2 + 0.4, delta=1e-8)
        x = (np.arange(32 * 1000) + 0.5).reshape(32, -1) / 32000
        density = 2 + np.sin(2 * np.pi * x)
        dye = np.average(0.5 + 0.25 * np.cos(2 * np.pi * x), weights=density, axis=1)
        self.assertAlmostEqual(metrics["least_concentration"], dye.min(), delta=1e-8)
        self.assertAlmostEqual(metrics["most_concentration"], dye.max(), delta=1e-8)
        self.assertLess(series["most_concentration"][-1], 0.7)
        self.assertLess(series["scalar_drift"].max(), 1e-14)

    def test_h10_keeps_the_bounds_of_a_sharp_dye_in_its_measures(self):
        metrics, _ = self.run_of(self.DYE, "--scheme", "H10", "-n", 32, *sets(t_end=0.1),
                                 scalars={"dye": "x > 0.5"},
                                 measures={"outside": "max(0, -dye, dye - 1)", "mean": "dye"})
        self.assertLess(self.series()["outside"].max(), 1e-15)
        self.assertAlmostEqual(metrics["mean"], 0.5, delta=0.01)

    def test_inflow_changes_the_total_and_leaves_no_numerical_dissipation(self):
        metrics, _ = self.run_of(LINE, "--scheme", "F10", "-n", 32,
                                 *sets(boundary_x="given", t_end=0.25),
                                 velocity=[1, 0, 0], scalars={"dye": "2 + x - t"})
        self.assertAlmostEqual(metrics["scalar_drift"], 0.1, delta=1e-9)
        self.assertEqual(self.series()["scalar_drift"][-1], metrics["scalar_drift"])
        self.assertNotIn("numerical_dissipation", self.series().dtype.names)


class SnapshotTimes(OwnTest):
    WAVE = {**LINE, "density": "1 + 0.1 * sin(2 * pi * (x - t))", "velocity": [1, 0, 0]}

    def snapshots(self):
        for path in sorted((self.folder / "r").glob("snapshot_*.h5")):
            with h5py.File(path) as file:
                yield (file["simulation_parameters"].attrs["current_time"].item(),
                       file[GRID]["density"][()].ravel())

    def test_each_holds_the_state_of_exactly_its_time(self):
        for scheme in ("F10", "S10", "H10"):
            self.run_of(self.WAVE, "--scheme", scheme, "-n", 32,
                        *sets(snapshot_times="0 0.0001, 1/3 0.7 1"))
            self.assertEqual([time for time, _ in self.snapshots()], [0, 1e-4, 1 / 3, 0.7, 1])
            for time, density in self.snapshots():
                wave = np.sinc(1 / 32) * np.sin(2 * np.pi * ((np.arange(32) + 0.5) / 32 - time))
                np.testing.assert_allclose(density, 1 + 0.1 * wave, rtol=0, atol=1e-6)

    def test_a_resume_neither_repeats_nor_misses_one(self):
        times = sets(snapshot_times="0.001 0.5")
        self.run_of(self.WAVE, "-n", 16, *times)
        whole = self.read("r/result.json")["state_hash"]
        for steps in (1, 2):
            self.run_of(self.WAVE, "-n", 16, *times, *sets(max_steps=steps))
            self.assertEqual(self.document("resume", "r")["state_hash"], whole)
            self.assertEqual([time for time, _ in self.snapshots()], [0.001, 0.5])
        messages = self.call("resume", "r", *sets(t_end=2, snapshot_times="0.7 1.5")).stderr
        self.assertIn("t = 0.7, which the run has passed", messages)
        self.assertEqual([time for time, _ in self.snapshots()], [0.001, 0.5, 1.5])

    def test_bad_times_name_their_cause(self):
        self.assertIn("has t = 3", self.run_of(self.WAVE, "-n", 8, *sets(snapshot_times="1 3"))[1])
        for times, cause in (("0.2 0.1", "does not come after"), ("-1", "negative"),
                             ("soon", "'soon'"), ("0,5", "one time or two")):
            self.refused("run", "case.json", "-n", 8, *sets(snapshot_times=times), "--out", "r",
                         "--overwrite", naming=cause)
        self.assertEqual([time for time, _ in self.snapshots()], [1])


class SelfConvergence(OwnTest):
    FLOW = {"format": 1, "lower": [0], "upper": ["2 * pi"], "set": {"t_end": 0.5},
            "density": "1 + 0.2 * sin(x)", "pressure": "1 + 0.1 * cos(x)",
            "velocity": ["0.5 + 0.2 * cos(x)", 0, 0], "field": [0.5, "0.2 * sin(x)", 0]}

    def rows(self, case, *arguments):
        tables = self.document("converge", self.write("flow.json", case), *arguments)["tables"]
        (table,) = [table for table in tables if table["name"].startswith("self-convergence")]
        return [dict(zip(table["columns"], row)) for row in table["rows"]]

    def test_any_ratio_of_grids_gives_the_order_of_the_scheme(self):
        # On a line, and with short steps, S4 has the order of WENO5.
        for scheme, order, grids, common in (("S4", 5, "32,48,64,128", [16, 16]),
                                             ("F6", 6, "128,192,256", [64])):
            rows = self.rows(self.FLOW, "--scheme", scheme, "-n", grids, *sets(cfl=0.1))
            self.assertEqual([row["common grid"] for row in rows], [f"{n}x1x1" for n in common])
            for row in rows:
                self.assertAlmostEqual(row["EOC of L1"], order, delta=0.25)
                self.assertAlmostEqual(row["EOC of L2"], order, delta=0.25)

    def test_averages_over_cells_and_faces_restrict_exactly(self):
        case = {**self.FLOW, "lower": [0, 0], "upper": ["2 * pi"] * 2, "set": {"t_end": 1e-16},
                "potential": [0, 0, "0.1 * sin(x + 2 * y)"]}
        (row,) = self.rows(case, "-n", "24x16,36x24,60x40")
        self.assertLess(max(row["L2 coarser"], row["L2 finer"]), 1e-14)
        self.assertEqual(row["EOC of L2"], "-")

    def test_grids_that_cannot_be_compared_are_named(self):
        self.write("flow.json", self.FLOW)
        for grids, cause in (("8,9,12", "no common divisor"), ("8,12", "Three grids")):
            self.assertIn(cause, self.call("converge", "flow.json", "-n", grids).stdout)

    def test_another_code_of_point_values(self):
        shutil.copy(SOURCE / "harness/tests/point_code.py", self.folder)
        self.write("code.json", {
            "format": 1, "name": "points", "command": [sys.executable, "{here}/point_code.py"],
            "values": "points", "field": "cells", "schemes": {"fd6": {"order": 6}},
            "supports": {"dimensions": [1], "boundaries": ["periodic"]}})
        for _ in ("made", "reused"):
            (row,) = self.rows(self.FLOW, "-n", "32,48,64", "--code", "code.json")
            self.assertAlmostEqual(row["EOC of L2"], 6, delta=0.3)


class Formulas(OwnTest):
    def values(self, *formulas):
        """Evaluates each formula with A = 0.5: as a constant, which muParser folds, and varying."""
        measures = {f"{kind}{i}": text.replace("A", a) for i, text in enumerate(formulas)
                    for kind, a in (("folded", "a"), ("varying", "(a + 0 * density)"))}
        metrics, _ = self.run_of(LINE, "-n", 2, *sets(t_end=0), parameters={"a": 0.5},
                                 measures=measures)
        for i in range(len(formulas)):
            self.assertEqual(metrics[f"folded{i}"], metrics[f"varying{i}"], formulas[i])
        return [metrics[f"folded{i}"] for i in range(len(formulas))]

    def test_any_number_but_0_is_true(self):
        truths = {"A && 1": 1, "1 && A": 1, "0 || A": 1, "A || 0": 1, "A && 0": 0, "-A && A": 1,
                  "1e30 * A && 1": 1, "A - 0.5 || 0": 0, "0 && A || A": 1, "A || A && 0": 1,
                  "max(1 && A, 0 || A / 2) + 1": 2, "1 && A ? A : 3": 0.5, "0 ? 2 : 1 && A": 1,
                  "A ? 1 && A : 7": 1, "A == 0.5 && A < 1": 1, "1 && (A) * (A && A)": 1}
        self.assertEqual(dict(zip(truths, self.values(*truths))), truths)

    def test_inverse_hyperbolic_functions_neither_cancel_nor_overflow(self):
        np.testing.assert_allclose(
            self.values("asinh(-6e8 * A)", "asinh(2e-20 * A)", "asinh(2e200 * A)",
                        "acosh(2e200 * A)", "atanh(2e-20 * A)"),
            [-np.log(6e8), 1e-20, np.log(2e200), np.log(2e200), 1e-20], rtol=1e-13)

    def test_where_they_were_right_they_keep_their_bits(self):
        numbers = np.arange(1, 40) / 64
        self.assertEqual(self.values(*(f"asinh({2 * x} * A)" for x in numbers)),
                         [math.log(x + math.sqrt(x * x + 1)) for x in numbers])

    def test_a_superscript_is_one_number(self):
        self.assertEqual(self.values("A²³", "A⁻¹ * 3", "A¹⁰ + A⁴", "2 * A² * 3"),
                         [0.5**23, 6, 0.5**10 + 0.5**4, 1.5])

    def test_the_rest_is_refused(self):
        for changes, cause in (
                ({"density": "2 + x² ³"}, "add brackets"),
                ({"density": "2 + x²^3"}, "add brackets"),
                ({"density": "1 + rnd()"}, "unknown name 'rnd'"),
                ({"let": {"f": "a" * 100000}}, "a formula may have 20000"),
                ({"let": {"f": "a" * 15000}}, "may have 64"), ({"let": {"f" * 100000: 1}}, "64"),
                ({"parameters": {"f": "1" * 100000}}, "a formula may have 20000")):
            errors = self.call("run", self.write("case.json", {**LINE, **changes}), code=2).stderr
            self.assertIn(cause, errors)
            self.assertLess(len(errors), 1000)
        self.assertEqual(self.values("0.5" + "0" * 19000), [0.5])
