"""Codes that hold point values, a potential or single precision are judged in their own terms."""

import sys
from pathlib import Path

import h5py
import numpy as np

from support import GRID
from test_declarations import after
from test_gate import MOCK, WAVE, GateTest

POINT_CODE = [sys.executable, str(Path(__file__).with_name("point_code.py"))]
SIXTH_ORDER = [{"kind": "theory", "order": "l1_error", "shortfall": 0.5}]
VORTEX = {"case": "vortex", "n": ["96x96", "128x128"], "set": {"t_end": 0.1, "pressure": 1},
          "checks": SIXTH_ORDER}
SMALL_WAVE = {"case": "general-wave", "n": ["64x1", "128x1"], "checks": [
    {"kind": "theory", "order": "relative_error", "shortfall": 0.8, "floor": 2e-6},
    {"kind": "theory", "metric": "speed_error", "min": -0.005, "max": 0.005},
    {"kind": "theory", "metric": "energy_drift", "max": 1e-12}]}


class PointValues(GateTest):
    def points(self, field, command=POINT_CODE, **keys):
        return self.code(field, command, order=6, values="points", field=field, **keys)

    def test_a_code_of_order_six_shows_it(self):
        suite = self.suite(
            VORTEX,
            {"case": "alfven-wave", "n": [12, 18], "set": {"t_end": 0.1}, "checks": SIXTH_ORDER},
            {"case": "general-wave", "n": ["8x8", "12x12"], "checks": SIXTH_ORDER,
             "set": {"boundary_x": "wall", "boundary_y": "wall", "t_end": 1}},
            {"case": "general-wave", "n": "16x16", "checks": [
                {"kind": "theory", "metric": "speed_error", "min": -1e-4, "max": 1e-4},
                {"kind": "theory", "metric": ["mass_drift", "energy_drift"], "max": 1e-14}]})
        for field in ("cells", "potential"):
            self.call("verify", suite, *self.points(field), "--jobs", 2)

    def test_one_that_does_not_say_so_gets_a_hint(self):
        code = self.code("silent", POINT_CODE, order=6, field="cells")
        self.assertRegex(self.call("verify", self.suite(VORTEX), *code, code=1).stdout,
                         '^Most orders that fail are near 2.*"values": "points"')

    def test_a_file_holds_the_formulas_at_the_centres(self):
        case = self.write("flow.json", {
            "format": 1, "lower": [0], "upper": [1], "density": "1 + x^2", "pressure": "2 + x^3",
            "field": [0.5, 0, 0], "potential": [0, "x^3", 0], "set": {"boundary_x": "outflow"}})
        x = (np.arange(8) + 0.5) / 8
        for field in ("faces", "cells", "potential"):
            run = self.document("run", case, "-n", 8, *self.points(field, MOCK), "--out", field)
            self.assertEqual((run["scored"]["values"], run["scored"]["b"]), ("points", field))
            self.assertLess(run["scored"]["change"], 1e-15)
            with h5py.File(self.folder / field / "initial.h5") as file:
                for name, values in (("density", 1 + x**2), ("pressure", 2 + x**3),
                                     ("mag_field_x", 0.5), ("mag_field_z", 3 * x**2)):
                    np.testing.assert_allclose(file[GRID][name][0, 0], values, atol=1e-12)
                self.assertEqual("face_fields" in file, field == "faces")
                if field == "faces":
                    np.testing.assert_array_equal(file["face_fields/b_x"][0, 0], [0.5] * 9)
                if field == "potential":
                    np.testing.assert_allclose(file["potential/a_y"][0, 0], x**3)
                    self.assertEqual([*file["potential"].attrs["mean_field"]], [0.5, 0, 0])

    def test_doing_nothing_fails(self):
        for field in ("faces", "cells", "potential"):
            failed = self.call("verify", "standard", "--case", "rotor,orszag-tang", "--max-n", 64,
                               *self.points(field, MOCK), code=1)
            self.assertIn("handed back its initial state", failed.stdout)

    def test_what_cannot_be_given_or_read_is_named(self):
        flow = {"format": 1, "lower": [0], "upper": [1], "density": 1, "pressure": 1}
        for field in ({"field": [0, "sin(2*pi*x)", 0]}, {"potential": [0, "x", 0]}):
            self.refused("run", self.write("flow.json", {**flow, **field}),
                         *self.points("potential", MOCK), naming="the case has none")
        code = self.points("potential", MOCK, collect=after("del file['potential/a_y']"))
        self.assertIn("must write /potential/a_x",
                      self.call("run", "alfven-wave", "-n", 8, *code, code=3).stderr)
        self.refused("run", "blast", *self.sound(field="potential"), naming='"values": "points"')
        self.refused("run", "blast", *self.sound(values="point"), naming="points")
        self.refused("run", "blast", *self.sound(adapter="idefix", values="points"),
                     naming="an adapter knows")


class SinglePrecision(GateTest):
    ROUND = ("[field.write_direct(field[...].astype('f4')) "
             "for group in (grid, file['face_fields']) for field in group.values()]")

    def test_bounds_and_amplitudes_follow(self):
        suite = self.suite(SMALL_WAVE)
        self.call("verify", suite, *self.sound(collect=after(self.ROUND)), code=1)
        self.call("verify", suite, *self.sound(collect=after(self.ROUND), precision="single"))

    def test_a_wrong_or_idle_code_still_fails(self):
        slow = ["sed", "-i", 's/"gamma": 1.4/"gamma": 1.45/', "job.json"]
        self.call("verify", self.suite(SMALL_WAVE), *self.sound(prepare=slow, precision="single"),
                  code=1)
        suite = self.write("idle-suite.json", {"format": 1, "must_evolve": True, "runs": [WAVE]})
        code = self.code("idle", MOCK, collect=after(self.ROUND), precision="single")
        self.assertIn("handed back", self.call("verify", suite, *code, code=1).stdout)
