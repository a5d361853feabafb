"""export and score, against NumPy and against files that Athena++ wrote.

data/athena holds its output for the vortex at t = 0.1, on 12 x 8 x 8 cells in six blocks.
"""

import shutil

import h5py
import numpy as np

from support import DATA, GRID, ProgramTest, sets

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

    def test_it_is_the_exact_solution_at_any_time_and_names_its_problem(self):
        self.call("export", "vortex", "-n", "12x10x7", "--time", "0.7", "--out", "e.h5",
                  *sets(pressure=50))
        with h5py.File(self.folder / "e.h5") as file:
            exact = vortex_field([file[f"face_positions/{axis}"][:] for axis in "xyz"], 0.7)
            np.testing.assert_allclose(file[f"{GRID}/mag_field_x"], exact[0], rtol=0, atol=1e-14)
        metrics = self.document("score", "vortex", "e.h5", *sets(pressure=50))["metrics"]
        self.assertEqual((metrics["time"], metrics["max_error"]), (0.7, 0))
        self.refused("score", "vortex", "e.h5", naming="it says pressure = 50, not 360")
        self.call("export", "alfven-wave", "-n", "4", "--out", "a.h5")
        self.refused("score", "linear-wave", "a.h5", naming="it says case = alfven-wave")
        self.refused("export", "turbulence", "--time", "1", naming="no exact solution")

    def test_doing_nothing_for_a_period_draws_a_warning(self):
        self.call("export", "alfven-wave", "-n", "6", "--out", "a.h5")
        for time, warned in ((1, True), (0.3, False)):
            name = self.changed("a.h5", lambda file: file["simulation_parameters"].attrs.modify(
                "current_time", time))
            self.assertEqual("doing nothing" in self.call("score", "alfven-wave", name).stderr,
                             warned)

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

    def test_the_norms_of_each_variable(self):
        self.call("export", "vortex", "-n", "8x9x10", "--time", "0.1", "--out", "exact.h5",
                  *sets(pressure=100))
        names = {name: f"{GRID}/{name}"
                 for name in ("density", "momentum_x", "momentum_y", "momentum_z", "energy")}
        names.update({f"b_{axis}": f"face_fields/b_{axis}" for axis in "xyz"})
        with h5py.File(self.folder / self.final) as ours, h5py.File(self.folder / "exact.h5") as to:
            errors = {f"_{name}": abs(ours[path][()] - to[path]) for name, path in names.items()}
        errors[""] = np.array(list(errors.values()))
        for name, error in errors.items():
            found = [self.own["metrics"][f"{norm}_error{name}"] for norm in ("l1", "l2", "max")]
            np.testing.assert_allclose(found, [error.mean(), np.mean(error**2)**0.5, error.max()],
                                       rtol=1e-12)

    def test_a_file_that_says_nothing_of_itself_is_doubted_by_its_drifts(self):
        def with_ghosts(file):
            del file["simulation_parameters"], file["face_fields"]
            file.create_group("simulation_parameters").attrs["current_time"] = 0.1
            for name, values in list(file[GRID].items()):
                padded = np.pad(values, 2, "wrap")
                del file[GRID][name]
                file[GRID][name] = padded
        score = ["score", "vortex", *sets(pressure=100)]
        self.assertEqual(self.call(*score, self.final).stderr, "")
        self.assertIn("has ghost cells",
                      self.call(*score, self.changed(self.final, with_ghosts)).stderr)

    def test_what_does_not_fit_is_refused(self):
        def spoil(file):
            file[f"{GRID}/energy"][3, 2, 1] = np.nan

        def put(name, value):
            return lambda file: file[name].__setitem__((3, 2, 1), value)

        def attribute(name, value):
            return lambda file: file["simulation_parameters"].attrs.modify(name, value)

        def stored(**how):
            return lambda file: (file[GRID].pop("density"),
                                 file[GRID].create_dataset("density", **how))

        def too_many_faces(file):
            del file["face_fields/b_x"]
            file["face_fields/b_x"] = np.zeros((10, 10, 9))

        for change, naming in (
                (spoil, "energy is not finite in cell (1, 2, 3)"),
                (put(f"{GRID}/density", 0), "density is not positive (0) in cell (1, 2, 3)"),
                (put(f"{GRID}/energy", 1), "pressure is not positive"),
                (attribute("gamma", 1.4), "it says gamma = 1.4"),
                (attribute("num_ghost_zones", 2), "without ghost cells"),
                (stored(shape=(10, 9, 8), dtype="u2"), "rescaled"),
                (stored(data=np.ones((10, 9, 8)), compression="lzf"), "compressed with lzf"),
                (stored(shape=(10**5,) * 3, dtype="f8", chunks=(8, 8, 8)), "GiB"),
                (too_many_faces, "the lower one"),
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

    def test_the_names_of_athenak_and_of_older_versions(self):
        expected = self.document("score", "vortex", CONSERVED)
        for names in ("dens mom1 mom2 mom3 ener bcc1 bcc2 bcc3",
                      "dens Etot mom1 mom2 mom3 B1 B2 B3"):
            def rename(file):
                old = [name.decode() for name in file.attrs["VariableNames"]]
                same = {"ener": "Etot"}
                order = [old.index(same.get(name, name)) for name in names.split()[:5]]
                file["cons"][...] = file["cons"][()][order]
                file.attrs["VariableNames"] = names.split()
            result = self.document("score", "vortex", self.changed(CONSERVED, rename))
            self.assertEqual(result["metrics"], expected["metrics"])

    def test_faces_are_used_from_a_second_file_or_the_same(self):
        cells, faces = sorted((DATA / "adapters/athena++/output").iterdir())
        score = ["score", "alfven-wave", *sets(viscosity=0.01)]
        apart = self.document(*score, cells, faces)
        self.assertEqual(apart["scored"]["b"], "faces")
        together = self.document(*score, DATA / "adapters/athena++/together.athdf")
        self.assertEqual(together["state_hash"], apart["state_hash"])
        self.refused(*score, cells, CONSERVED, naming="another grid or time")

    def test_two_versions_of_a_code_are_judged_as_one_on_request(self):
        for name, file in (("v24", CONSERVED), ("v25", DATA / "athena/primitive-single.athdf"),
                           ("v26", CONSERVED)):
            self.call("score", "vortex", file, "--name", name, "--core-seconds", 1, "--out", name)
        self.assertIn("add --same-code", self.call("compare", "v24", "v25").stderr)
        self.call("compare", "v24", "v25", "--same-code", code=1)
        self.assertIn("PASS", self.call("compare", "v24", "v26", "--same-code").stdout)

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

    def test_a_file_without_its_mesh_is_refused_with_that_cause(self):
        self.refused("score", "vortex", DATA / "athena/without-mesh.athdf",
                     naming="mesh_data = true")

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
