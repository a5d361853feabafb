"""The cases with gravity, conduction and scalars are right, and another code is told of their
physics, or else is not run."""

import json
import os
import re

import h5py
import numpy as np

from support import GRID, SOURCE, ProgramTest, sets
from test_adapters import dump_records
from test_code import CODE, CodeTest

FEATURES = ["gravity", "conduction", "scalars", "scalar-diffusion"]
LINE = {"mode_y": 0, "mode_z": 0}
FLOW = {"format": 1, "lower": [0], "upper": [1], "density": 4, "pressure": 1}


class Cases(ProgramTest):
    def test_our_schemes_converge_at_their_orders(self):
        """A short step leaves the error of space alone."""
        plane = {"mode_z": 0, "t_end": 0.05}
        # The error of F10 must stay above the square of the amplitude, and above round-off.
        linear = {**plane, "amplitude": 1e-7}
        for case, grids, settings in (
                ("falling-wave", (12, 18), plane),
                ("falling-wave", (24, 36), {**plane, "contrast": 0.2, "cfl": 0.02, "t_end": 0.01}),
                ("entropy-mode", (6, 8), linear), ("damped-sound", (6, 8), {**linear, "b0": 1.5}),
                ("dye-wave", (20, 30), {**plane, "diffusivity": 0.02}),
                ("dye-vortex", (48, 64), {"t_end": 0.1}),
                ("dye-vortex", (64, 96), {"t_end": 0.05, "diffusivity": 0.1})):
            metric = "l1_error_scalar_dye" if case.startswith("dye") else "l1_error"
            self.write("orders.json", {"format": 1, "runs": [
                {"case": case, "scheme": scheme, "n": [f"{n}x{n}" for n in grids],
                 "set": {"cfl": 0.1, **settings},
                 "checks": [{"kind": "theory", "order": metric, "min": least}]}
                for scheme, least in (("S4", 3.5), ("F10", 9))]})
            with self.subTest(case=case, **settings):
                self.call("verify", "orders.json", "--ranks", 1, "--jobs", 1)

    def test_the_linear_modes_have_the_rates_of_the_linearised_equations(self):
        k, flow, time = 2 * np.pi, 0.3, 0.1
        for case, gamma, rho, kappa, b in (("entropy-mode", 1.4, 2.5, 0.1, 0),
                                           ("entropy-mode", 4, 0.1, 0.003, 0),
                                           ("damped-sound", 1.4, 2.5, 0.1, 0),
                                           ("damped-sound", 5 / 3, 0.5, 2, 1.5)):
            # The variables are the relative change of the density, the velocity and the pressure.
            p, heat = 0.8 * rho, (gamma - 1) * kappa * k**2 / rho
            rates = np.linalg.eigvals([[0, -1j * k, 0], [-1j * k * b**2 / rho, 0, -1j * k / rho],
                                       [heat * p, -1j * k * gamma * p, -heat]])
            right = min(rates, key=lambda s: abs(s.imag) if case == "entropy-mode" else s.imag)
            settings = sets(**LINE, gamma=gamma, rho0=rho, conductivity=kappa, amplitude=1e-3,
                            **({"b0": b} if b else {}))
            modes = []
            for when in (0, time):
                self.call("export", case, "-n", "8x1", *settings, "--time", when, "--out",
                          f"{when}.h5", "--overwrite")
                with h5py.File(self.folder / f"{when}.h5") as file:
                    modes.append(np.fft.fft(file[f"{GRID}/density"][0, 0])[1])
            self.assertAlmostEqual(np.log(modes[1] / modes[0]) / time + 1j * k * flow, right, 9)


class Jobs(CodeTest):
    def able(self, features=FEATURES, boundaries=("periodic",), **keys):
        self.code("none", supports={"dimensions": [1, 2], "features": features,
                                    "boundaries": boundaries}, **keys)

    def flow(self, **keys):
        return ["run", self.write("flow.json", {**FLOW, **keys}), "-n", 8, *CODE, "--out", "a",
                "--overwrite"]

    def test_the_job_describes_each_term_and_each_needs_its_feature(self):
        run = self.flow(acceleration=[0.5, "-g", 0], parameters={"g": 2}, scalars={"b": 1, "a": 0},
                        set={"conductivity": 0.25, "diffusivity": 0.125})
        for feature in FEATURES:
            self.able([other for other in FEATURES if other != feature])
            self.refused(*run, naming=f"does not list {feature} under")
        self.able()
        self.call(*run)
        job = self.read("a/job.json")
        self.assertEqual([job[key] for key in ("acceleration", "conductivity", "diffusivity")],
                         [[0.5, -2, 0], 0.25, 0.125])
        self.assertCountEqual(job["scalars"], ["a", "b"])

    def test_what_a_job_cannot_describe_is_not_run(self):
        self.able(boundaries=["periodic", "given"])
        for keys, reason in (({"acceleration": ["sin(2 * pi * x)", 0, 0]}, "acceleration varies"),
                             ({"acceleration": [0, "t", 0]}, "acceleration varies"),
                             ({"heating": 1}, "a job cannot describe"),
                             ({"manufactured": True}, "a job cannot describe"),
                             ({"density": "2 + sin(x - t)", "velocity": [1, 0, 0], "exact": True,
                               "set": {"boundary_x": "given"}}, "given boundary changes")):
            self.refused(*self.flow(**keys), naming=reason)

    def test_two_ends_that_differ_reach_only_a_code_that_knows(self):
        run = self.flow(set={"boundary_x_lower": "no-slip", "boundary_x_upper": "outflow"})
        needed = ["no-slip", "outflow", "mixed"]
        for name in needed:
            self.able(boundaries=[other for other in needed if other != name])
            self.refused(*run, naming=f"does not list {name} under")
        self.able(boundaries=needed)
        self.call(*run)
        job = self.read("a/job.json")
        self.assertEqual([job[f"{end}boundaries"][0] for end in ("lower_", "upper_", "")], needed)

    def test_a_steady_given_state_comes_as_ghost_cells(self):
        run = self.flow(lower=[0, 0], upper=[1, 2], density="4 + x + y / 2", scalars={"dye": 0.5},
                        field=["x", "-y", 0], set={"boundary_x": "given", "boundary_y": "given"})
        self.able(boundaries=["given"])
        self.call(*run)
        across = np.arange(-4, 12)
        with h5py.File(self.folder / "a/given.h5") as file:
            self.assertCountEqual(file, ["x_lower", "x_upper", "y_lower", "y_upper"])
            for end, i, j in (("x_lower", across[:4], across), ("y_upper", across, across[-4:])):
                x, y = np.meshgrid((i + 0.5) / 8, (j + 0.5) / 4)
                density = 4 + x + y / 2
                for name, right in (("density", density), ("scalar_dye", density / 2),
                                    ("b_x", x - 1 / 16), ("b_y", 1 / 8 - y)):
                    np.testing.assert_allclose(file[end][name][0], right, atol=1e-13)
        self.able(boundaries=["given"], values="points")
        self.refused(*run, naming="only by averages")


class Adapted(CodeTest):
    def peer(self, adapter, features, script="exit 1", boundaries=("periodic",)):
        self.write("my code/code.json", {
            "format": 1, "name": "peer", "adapter": adapter, "command": ["sh", "-c", script],
            "schemes": {"s": {"order": 2}},
            **({"supports": {"dimensions": [1], "features": features, "boundaries": boundaries}}
               if features is not None else {})})

    def run_of(self, **keys):
        self.write("flow.json", {**FLOW, **keys})
        return ["run", "flow.json", "-n", 8, *CODE, "--out", "a", "--overwrite"]

    def deck(self, name):
        return (self.folder / "a/adapter" / name).read_bytes().decode(errors="ignore")

    def test_only_what_is_listed_and_can_be_passed_on_is_run(self):
        self.peer("athenak", None)
        self.refused(*self.run_of(acceleration=[1, 0, 0]), naming="does not list gravity")
        self.peer("athenak", ["gravity", "conduction"])
        self.refused(*self.run_of(acceleration=[1, 1, 0]), naming="along one axis")
        self.refused(*self.run_of(density="4 + sin(2 * pi * x)", set={"conductivity": 1}),
                     naming="grows with the density")
        for adapter, feature in (("athenak", "scalar-diffusion"), ("athena++", "scalars"),
                                 ("idefix", "gravity"), ("pencil", "gravity")):
            self.peer(adapter, [feature])
            self.refused(*self.run_of(), naming="cannot pass this on")
        self.peer("athenak", [], boundaries=["no-slip"])
        self.refused(*self.run_of(), naming="cannot pass this on")

    def test_each_code_gets_its_own_coefficients_and_both_ends(self):
        heat = {"conductivity": 0.5, "gamma": 2}
        ends = {**heat, "boundary_x_lower": "wall", "boundary_x_upper": "outflow"}
        fall = {"acceleration": [0, -3, 0], "set": ends}
        for adapter, name, keys, lines in (
                ("athenak", "start.rst", fall,
                 ["alpha_iso = 0.125", "<hydro_srcterms>", "const_accel_dir = 2",
                  "const_accel_val = -3", "ix1_bc = reflect", "ox1_bc = outflow"]),
                ("athena++", "athinput", fall,
                 ["kappa_iso = 0.125", "grav_acc2 = -3", "ix1_bc = reflecting",
                  "ox1_bc = outflow"]),
                ("idefix", "idefix.ini", {"set": ends},
                 ["TDiffusion explicit constant 0.5", "X1-beg reflective", "X1-end userdef"]),
                ("pencil", "run.in", {"set": heat}, ["hcond0 = 0.25"])):
            self.peer(adapter, ["conduction"] + ["gravity"] * (keys is fall), boundaries=(
                ["periodic"] if adapter == "pencil" else ["wall", "outflow", "mixed"]))
            self.call(*self.run_of(**keys), code=3)
            for line in lines:
                self.assertIn(line + "\n", self.deck(name))

    def test_scalars_go_in_and_come_back(self):
        """The mock binaries hand their input back."""
        run = self.run_of(field=[1, 2, 3], scalars={"dye": 0.25, "ink": 0.5}, exact=True,
                          set={"t_end": 0})
        self.peer("athenak", ["scalars"], "mkdir rst; cp start.rst rst/run.00000.rst")
        self.assertLess(self.document(*run)["metrics"]["max_error"], 1e-13)
        self.assertIn("nscalars = 2\n", self.deck("start.rst"))
        block = np.frombuffer((self.folder / "a/adapter/start.rst").read_bytes()[-8 * 169:], "f8")
        np.testing.assert_allclose(block[:7 * 14:14], [4, 0, 0, 0, 8.5, 1, 2], atol=1e-13)
        self.peer("idefix", ["scalars"], "cp dump.0000.dmp dump.0001.dmp")
        self.assertLess(self.document(*run)["metrics"]["max_error"], 1e-13)
        np.testing.assert_allclose(
            dump_records(self.folder / "a/adapter/dump.0000.dmp")["Vc-TR1"], 0.5)


class Example(ProgramTest):
    def setUp(self):
        super().setUp()
        code = json.loads((SOURCE / "examples/cpp-code/code.json").read_text())
        self.write("code.json", {**code, "command": [os.environ["CPP_EXAMPLE"]]})

    def test_it_passes_the_checks_of_each_term_on_a_line(self):
        suite = json.loads((SOURCE / "reference/suites/standard.json").read_text())
        cases = {"falling-wave", "entropy-mode", "damped-sound", "dye-wave", "hartmann"}
        lines = [group for group in suite["runs"] if group["case"] in cases
                 and re.fullmatch(r"\d+x1", group["n"]["2"][0])]
        checks = self.document("verify", self.write("lines.json", {"format": 1, "runs": lines}),
                               "--code", "code.json", "--scheme", "hlld")["checks"]
        self.assertEqual({check["case"] for check in checks if check["verdict"] == "pass"}, cases)


class Traits(ProgramTest):
    def test_a_case_file_in_a_thin_box_varies_along_its_length_alone(self):
        self.write("mine.json", {"format": 1, "runs": [
            {"case": "dye-wave", "scheme": "S2", "n": "4x12x4", "set": {"mode_x": 0, "mode_z": 0},
             "checks": [{"kind": "theory", "metric": "l1_error", "max": 0}]}]})
        (check,) = self.document("verify", "mine.json", code=1)["checks"]
        self.assertEqual({"x", "y", "z", "oblique"}.intersection(check["traits"]), {"y"})
