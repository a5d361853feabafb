"""The adapters write the input of public codes, and read their output."""

import re
from pathlib import Path

import h5py
import numpy as np

from support import DATA, GRID, sets
from test_code import CODE, RUN, CodeTest


class Adapters(CodeTest):
    """The mock binaries hand back what the real ones wrote for this run."""

    def run_with(self, adapter, options):
        self.write("my code/code.json", {
            "format": 1, "name": "peer", "adapter": adapter,
            "command": ["sh", "-c", 'cp "$0"/* .', str(DATA / "adapters" / adapter / "output")],
            "schemes": {"plm": {"order": 2, "options": options}}})
        self.metrics = self.document(*RUN, *sets(viscosity=0.01), "--out", "a")["metrics"]
        self.assertLess(max(self.metrics["max_div_b"], self.metrics["energy_drift"]), 1e-14)
        return self.folder / "a/adapter"

    def assert_scored(self, momentum_x, b_y):
        self.call("export", "alfven-wave", "-n", "4x5x6", "--time", "0.3", "--out", "end.h5")
        with h5py.File(self.folder / "end.h5") as end:
            for name, error in (("momentum_x", momentum_x - end[f"{GRID}/momentum_x"]),
                                ("b_y", b_y - end["face_fields/b_y"])):
                self.assertAlmostEqual(self.metrics[f"l1_error_{name}"], abs(error).mean(), 14)

    def test_athena(self):
        folder = self.run_with("athena++", {"time/xorder": "wenoz"})
        for line in ("xorder = wenoz", "tlim = 0.3", "nu_iso = 0.01", "nx2 = 5", "x1max = 3"):
            self.assertIn(line + "\n", (folder / "athinput").read_text())
        self.call("export", "alfven-wave", "-n", "4x5x6", "--out", "start.h5")
        with h5py.File(folder / "arrays.h5") as ours, h5py.File(self.folder / "start.h5") as start:
            np.testing.assert_array_equal(ours["cons"][2, 0], start[f"{GRID}/momentum_y"])
            np.testing.assert_array_equal(ours["b2"][0],
                                          start["face_fields/b_y"][()][:, range(-5, 1)])
        with h5py.File(DATA / "adapters/athena++/together.athdf") as file:
            fields = dict(zip(file.attrs["VariableNames"], file["hydro"][:, 0]))
        self.assert_scored(fields[b"mom1"], fields[b"B2"])

    def test_idefix(self):
        folder = self.run_with("idefix", {"Hydro/solver": "roe"})
        for line in ("solver roe", "X2-grid 1 0 5 u 1.5", "viscosity explicit constant 0.01"):
            self.assertIn(line + "\n", (folder / "idefix.ini").read_text())
        ours, theirs = (dump_records(folder / f"dump.000{i}.dmp") for i in (0, 1))
        self.assertEqual(list(ours)[:9], list(theirs)[:9])
        for name, values in ours.items():
            self.assertEqual((values.dtype, values.shape), (theirs[name].dtype, theirs[name].shape))
        self.call("export", "alfven-wave", "-n", "4x5x6", "--out", "start.h5")
        with h5py.File(self.folder / "start.h5") as start:
            np.testing.assert_array_equal(ours["Vs-BX3s"][:-1], start["face_fields/b_z"])
            np.testing.assert_allclose(ours["Vc-VX1"], start[f"{GRID}/velocity_x"], atol=1e-16)
        self.assert_scored(theirs["Vc-RHO"] * theirs["Vc-VX1"], theirs["Vs-BX2s"][:, :-1])

    def test_idefix_on_a_line(self):
        self.write("my code/code.json", {
            "format": 1, "name": "peer", "adapter": "idefix", "schemes": {"ppm": {"order": 2}},
            "command": ["sh", "-c", 'cp "$0"/* .', str(DATA / "adapters/idefix/line")],
            "supports": {"dimensions": [1], "boundaries": ["outflow"]}})
        self.call("run", "shock-tube", "-n", 8, *sets(tube="rj2a"), *CODE, "--out", "a")
        self.assertIn("X1-beg userdef\n", (self.folder / "a/adapter/idefix.ini").read_text())
        ours, theirs = (dump_records(self.folder / f"a/adapter/dump.000{i}.dmp") for i in (0, 1))
        self.assertEqual({name: values.shape for name, values in ours.items() if name[0] == "V"},
                         {name: values.shape for name, values in theirs.items() if name[0] == "V"})
        np.testing.assert_allclose(ours["Vc-BX2"][0, 0, [0, -1]] * np.sqrt(4 * np.pi), [3.6, 4])
        self.assertEqual(self.read("a/profile.json")["columns"]["b_y"], [*theirs["Vc-BX2"][0, 0]])

    def peer(self, adapter, command, **keys):
        self.write("my code/code.json", {
            "format": 1, "name": "peer", "adapter": adapter, "command": command,
            "schemes": {"s": {"order": 2}}, **keys})

    def test_a_code_is_never_judged_on_other_equations(self):
        flow = {"format": 1, "lower": [0], "upper": [1], "pressure": 1, "set": {"viscosity": 0.02}}
        for adapter in ("athena++", "athenak"):
            self.peer(adapter, ["sh", "-c", "grep -a nu_iso *; exit 1"])
            self.write("flow.json", {**flow, "density": 4})
            self.assertIn("nu_iso = 0.005", self.call("run", "flow.json", *CODE, code=3).stderr)
            self.write("flow.json", {**flow, "density": "4 + sin(2*pi*x)"})
            self.refused("run", "flow.json", *CODE, naming="viscosity is kinematic")
        self.peer("idefix", ["false"])
        wall = ["run", "general-wave", "-n", 8, *sets(boundary_y="wall"), *CODE]
        self.refused(*wall, naming="wall reverses the field")
        self.call(*wall, *sets(magnetic=False), code=3)

    def test_idefix_is_told_how_to_share_a_grid(self):
        self.peer("idefix", ["sh", "-c", 'echo {ranks} "$@"; exit 1', "sh"],
                  supports={"dimensions": 2})
        for grid, line in (("24x12", "2 -restart 0 -dec 1 2"), ("7x5", "1 -restart 0")):
            failed = self.call("run", "alfven-wave", "-n", grid, *CODE, "--ranks", 2, code=3)
            self.assertIn(f"| {line}\n", failed.stderr)

    def test_an_unknown_option_draws_a_warning(self):
        for adapter, wrong, right in (("athena++", "time/xoder", "time/xorder"),
                                      ("athenak", "fluid/reconstuct", "fluid/reconstruct"),
                                      ("idefix", "TimeIntegrator/cfl", "TimeIntegrator/CFL")):
            for option in (wrong, right):
                self.peer(adapter, ["false"], schemes={"s": {"order": 2, "options": {option: 1}}})
                warnings = re.findall("warning: .*", self.call(*RUN, code=3).stderr)
                self.assertEqual(len(warnings), option == wrong)
                self.assertTrue(all(right.split("/")[1] in warning for warning in warnings))


class Restarts(CodeTest):
    """The mock binaries keep the adapter's file, and hand back one that the real code wrote. The
    real code's error is far below the wave's amplitude of 0.1."""

    def run_with(self, adapter, grid, path, change="", code=0, **settings):
        """Returns the process, the bytes of the adapter's file, and those of the real code's."""
        real = DATA / "adapters" / adapter / Path(path).name
        script = (f'cp start.rst ours || cp {path} ours; mkdir -p rst; cp "$0" {path}; {change}')
        order = {"space": 6, "time": 3} if adapter == "pencil" else 2
        self.write("my code/code.json", {
            "format": 1, "name": "peer", "adapter": adapter, "schemes": {"s": {"order": order}},
            "command": ["sh", "-c", script, str(real)]})
        done = self.call("run", "alfven-wave", "-n", grid, *sets(t_end=0.3, **settings), *CODE,
                         "--out", "a", "--overwrite", code=code)
        return done, (self.folder / "a/adapter/ours").read_bytes(), real.read_bytes()

    def test_athenak(self):
        _, ours, theirs = self.run_with("athenak", "16x8", "rst/run.00000.rst")
        metrics = self.read("a/result.json")["metrics"]
        self.assertLess(metrics["l1_error"], 0.01)
        self.assertLess(max(metrics["max_div_b"], metrics["energy_drift"]), 1e-14)
        ours, theirs = (data.partition(b"<par_end>\n")[2] for data in (ours, theirs))
        self.assertEqual(len(ours), len(theirs))

    def test_a_run_without_the_energy_fluxes_of_the_code_draws_a_warning(self):
        for flux in ("paper", "complete"):
            done, _, _ = self.run_with("athenak", "16x8", "rst/run.00000.rst", viscosity=1e-6,
                                       energy_flux=flux)
            self.assertEqual("energy_flux=complete" in done.stderr, flux == "paper")

    def test_pencil(self):
        _, ours, theirs = self.run_with("pencil", "8x1", "data/proc0/var.dat")
        self.assertLess(self.read("a/result.json")["metrics"]["l1_error"], 0.002)
        end = 4 + int.from_bytes(theirs[:4], "little") + 4
        self.assertEqual(ours[:4], theirs[:4])
        ours, theirs = (np.frombuffer(data, "f8", 14, end + 4 + 8) for data in (ours, theirs))
        np.testing.assert_allclose(ours, theirs, atol=1e-15)  # The coordinates along x.

    def test_pencils_courant_number_sets_its_steps(self):
        def start(courant, code=3):
            self.write("pencil.json", {
                "format": 1, "name": "peer", "adapter": "pencil", "command": ["false"],
                "schemes": {"fd": {"order": 6, "options": {"run_pars/cdt": courant}}}})
            return self.call("run", "linear-wave", "-n", "8x1", "--code", "pencil.json", "--out",
                             courant, "--set", "t_end=1", code=code)
        # With c² = 1 and b² = 13/4, the fastest signal crosses 8 √(17/4) = 16.5 cells.
        for courant, steps in ((1, 17), (2, 9)):
            start(courant)
            self.assertIn(f" nt = {steps}\n",
                          (self.folder / f"{courant}/adapter/run.in").read_text())
        self.assertIn("positive Courant number", start(0, code=2).stderr)

    def test_pencil_starts_half_of_the_uniform_growth_of_its_potential_below_zero(self):
        self.write("flow.json", {"format": 1, "lower": [0], "upper": [1], "density": 2,
                                 "pressure": 1, "velocity": [3, 0, 0], "field": [0, 1, 0]})
        self.write("my code/code.json", {"format": 1, "name": "peer", "adapter": "pencil",
                                         "schemes": {"s": {"order": 6}}, "command": ["false"]})
        self.call("run", "flow.json", "-n", 8, *sets(t_end=0.5), *CODE, "--out", "a", code=3)
        values = np.fromfile(self.folder / "a/adapter/data/proc0/var.dat", "f8", 8 * 14 * 7 * 7,
                             offset=4)
        np.testing.assert_allclose(values.reshape(8, -1)[7], -0.75)

    def test_a_file_that_does_not_fit_fails_the_run(self):
        restart, snapshot = "rst/run.00000.rst", "data/proc0/var.dat"
        for adapter, grid, path, change, cause in (
                ("athenak", "8x16", restart, "", "the indices of the grid are not as"),
                ("athenak", "16x8", restart, f"echo more >>{restart}", "the length is not as"),
                ("athenak", "16x8", restart, f"truncate -s 100 {restart}", "cut short"),
                ("pencil", "9x1", snapshot, "", "does not hold eight variables"),
                ("pencil", "8x1", snapshot, f"truncate -s 100 {snapshot}", "cut short")):
            self.assertIn(cause, self.run_with(adapter, grid, path, change, code=3)[0].stderr)


def dump_records(path):
    records = {}
    with open(path, "rb") as file:
        file.seek(128)
        while "eof" not in records:
            name = file.read(16).split(b"\0")[0].decode()
            kind, rank = np.fromfile(file, "i4", 2)
            shape = np.fromfile(file, "i4", rank)[::-1]
            records[name] = np.fromfile(file, "dfi?"[kind], shape.prod()).reshape(shape)
    return records
