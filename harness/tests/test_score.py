"""export and score, against NumPy and against files that Athena++ wrote.

data/athena holds its output for the vortex at t = 0.1, on 12 x 8 x 8 cells in six blocks.
"""

import shutil

import h5py
import numpy as np

from support import DATA, ProgramTest, sets

GRID = "data/grid_0000000000"
CONSERVED = DATA / "athena/conserved.athdf"


def gaussian_means(edges, centre):
    """The means of exp(-1.75 x²) and of x times it between the edges, in the periodic box."""
    nodes, weights = np.polynomial.legendre.leggauss(40)
    x = edges[:-1, None] + np.diff(edges)[:, None] * (nodes + 1) / 2
    x = (x - centre + 5) % 10 - 5
    return [np.exp(-1.75 * x * x) * x**power @ weights / 2 for power in (0, 1)]


def vortex_field(edges, time):
    """The volume averages of b, from the formula."""
    (hx, xhx), (hy, yhy), (hz, _) = map(gaussian_means, edges, (time, time, 2 * time))
    size = np.exp(1.75) / (2 * np.pi)
    b_x = -size * np.einsum("k,j,i->kji", hz, yhy, hx)
    return np.array([b_x, size * np.einsum("k,j,i->kji", hz, hy, xhx), 0 * b_x])


class ScoreTest(ProgramTest):
    def changed(self, source, change):
        shutil.copyfile(self.folder / source, self.folder / "changed.h5")
        with h5py.File(self.folder / "changed.h5", "r+") as file:
            change(file)
        return "changed.h5"


class Export(ScoreTest):
    def test_the_field_at_the_cells_is_the_exact_average(self):
        name = self.document("export", "vortex", "-n", "12x10x7")["file"]
        with h5py.File(self.folder / name) as file:
            exact = vortex_field([file[f"face_positions/{axis}"][:] for axis in "xyz"], 0)
            found = [file[f"{GRID}/mag_field_{axis}"] for axis in "xyz"]
            np.testing.assert_allclose(found, exact, rtol=0, atol=1e-14)
        self.refused("export", "vortex", "-n", "12x10x7", naming="--overwrite")
        self.refused("export", "vortex", "-n", "20000", naming="GiB")

    def test_an_exported_state_has_no_error_wherever_b_stands(self):
        for case in ("vortex", "alfven-wave"):
            self.call("export", case, "-n", "9x8x7", "--out", "a b/start.h5", "--overwrite")
            cells = self.changed("a b/start.h5", lambda file: file.pop("face_fields"))
            for name, place in (("a b/start.h5", "faces"), (cells, "cells")):
                result = self.document("score", case, name)
                self.assertEqual(result["scored"]["b"], place)
                self.assertEqual(result["metrics"]["l2_error"], 0)
                self.assertEqual(result["metrics"].get("energy_loss", 0), 0)


class Snapshot(ScoreTest):
    def setUp(self):
        super().setUp()
        self.own = self.document("run", "vortex", "-n", "8x9x10", "--out", "own",
                                 *sets(t_end=0.1, snapshot_interval=0.1, pressure=100))
        self.final = "own/snapshot_0001.h5"

    def test_our_own_snapshot_gets_the_metrics_of_its_run(self):
        result = self.document("score", "vortex", self.final, *sets(pressure=100))
        self.assertEqual(result["state_hash"], self.own["state_hash"])
        self.assertEqual(result["changed"], ["t_end", "pressure"])
        for name in ("l2_error", "energy_loss", "l2_error_b", "energy_drift"):
            self.assertEqual(result["metrics"][name], self.own["metrics"][name])

    def test_what_does_not_fit_is_refused(self):
        def spoil(file):
            file[f"{GRID}/energy"][3, 2, 1] = np.nan

        def all_faces(file):
            del file["face_fields/b_x"]
            file["face_fields/b_x"] = np.zeros((10, 9, 9))

        for change, naming in (
                (spoil, "energy is not finite in cell (1, 2, 3)"),
                (all_faces, "the lower one"),
                (lambda file: file[GRID].pop("energy"), "no energy"),
                (lambda file: file.pop("simulation_parameters"), "current_time"),
                (lambda file: file.pop("data"), "neither")):
            self.refused("score", "vortex", self.changed(self.final, change), naming=naming)
        self.refused("score", "vortex", "own/result.json", naming="not HDF5")
        self.refused("score", "alfven-wave", self.final, naming="its box is")
        self.refused("score", "turbulence", self.final, naming="exact solution")
        self.refused("score", "vortex", self.final, *sets(t_end=1), naming="holds t = 0.1")
        self.refused("score", "vortex", self.final, *sets(cfl=1), naming="our own solver")
        self.refused("score", "vortex", self.final, "--name", "s4", naming="our own scheme")
        self.refused("score", "vortex", self.final, "--out", "own", naming="--overwrite")
        self.assertFalse((self.folder / "out").exists())


class Athena(ScoreTest):
    def test_the_error_of_b_is_that_against_volume_averages(self):
        with h5py.File(CONSERVED) as file:
            edges = zip(*(file[f"x{i}f"] for i in "123"))
            errors = [file["B"][:, n] - vortex_field(block, 0.1) for n, block in enumerate(edges)]
        result = self.document("score", "vortex", CONSERVED)
        self.assertEqual((result["config"]["scheme"], result["config"]["n"]),
                         ("Athena++", [12, 8, 8]))
        self.assertAlmostEqual(result["metrics"]["l2_error_b"], np.sqrt(np.mean(np.square(errors))),
                               places=13)
        self.assertLess(result["metrics"]["energy_drift"], 1e-14)
        self.assertIn("volume averages", self.call("score", "vortex", CONSERVED).stdout)

    def test_primitive_variables_in_single_precision_give_the_same(self):
        single = self.document("score", "vortex", DATA / "athena/primitive-single.athdf")
        double = self.document("score", "vortex", CONSERVED)
        self.assertEqual(single["scored"]["precision"], "single")
        self.assertEqual(single["config"], double["config"])
        self.assertAlmostEqual(single["metrics"]["l2_error"], double["metrics"]["l2_error"],
                               places=5)

    def test_grids_that_are_not_uniform_are_refused(self):
        def refine(file):
            file["Levels"][0] = 1

        def repeat(file):
            file["LogicalLocations"][0] = file["LogicalLocations"][1]

        for change, naming in (
                (refine, "refinement"), (repeat, "do not tile"),
                (lambda file: file.attrs.modify("MeshBlockSize", [10, 10, 14]), "ghost_zones"),
                (lambda file: file.attrs.modify("RootGridX2", [-5, 5, 1.1]), "x2rat")):
            self.refused("score", "vortex", self.changed(CONSERVED, change), naming=naming)

    def test_with_its_time_it_joins_compare_and_the_report(self):
        self.call("score", "vortex", CONSERVED, "--core-seconds", "2m", "--out", "r/theirs")
        runs = self.document("converge", "vortex", "--scheme", "F6", "-n", "16,24",
                             "--out", "r/ours", *sets(t_end=0.1))["runs"]
        table, = self.document("compare", "r/theirs", "r/ours")["tables"]
        row = dict(zip(table["columns"], *table["rows"]))
        self.assertLessEqual(row["its error"], row["L2 error"])
        self.assertIn(row["times as fast"], [120 / run["cost"]["core_seconds"] for run in runs])
        self.call("report", "r")
        self.assertIn("Athena++", next(self.folder.glob("r/figures/work-precision*")).read_text())
        self.assertIn("volume averages", (self.folder / "r/tables/time-to-accuracy.md").read_text())
