"""Grids in 1D and 2D, and boundaries, through the commands and their files."""

import sys

import h5py
import numpy as np
import yt

from support import GRID, SOURCE, ProgramTest, sets

# A field that leaves through two faces of the box, and through the corner between them.
OPEN = ["alfven-wave", "-n", "14x12", *sets(boundary_x="outflow", boundary_y="outflow")]


def divergence(file):
    b_x, b_y = (file[f"face_fields/b_{axis}"][0] for axis in "xy")
    dx, dy = (np.diff(file[f"face_positions/{axis}"])[0] for axis in "xy")
    return np.abs(np.diff(b_x, axis=1) / dx + np.diff(b_y, axis=0) / dy).max()


class Grids(ProgramTest):
    def test_a_number_counts_along_the_axes_of_the_case(self):
        for case, size, cells in (("pulse", "32", [32, 1, 1]), ("pulse", "4^3", [4, 4, 4]),
                                  ("vortex", "8²", [8, 8, 1]), ("vortex", "8x6", [8, 6, 1])):
            result = self.document("run", case, "-n", size, *sets(t_end=0))
            self.assertEqual(result["config"]["n"], cells)
        self.assertEqual(sorted(path.name for path in self.folder.glob("out/pulse*")),
                         ["pulse-S4-32-t_end=0", "pulse-S4-4x4x4-t_end=0"])
        self.refused("run", "vortex", "-n", "8,6", naming="256x128")

    def test_forms_of_different_dimensions_get_tables_of_their_own(self):
        tables = self.document("converge", "alfven-wave", "-n", "8x8,16x16,8,16",
                               *sets(t_end=0.1))["tables"]
        self.assertEqual(sorted([row[1] for row in table["rows"]] for table in tables),
                         [["8x8x1", "16x16x1"], ["8³", "16³"]])

    def test_a_plane_gives_the_same_errors_across_any_axis(self):
        errors = [self.document("run", "damped-alfven-wave", "-n", size,
                                *sets(t_end=0.2))["metrics"]["l2_error_b"]
                  for size in ("16x12x1", "1x16x12", "16x1x12")]
        np.testing.assert_allclose(errors, errors[0], rtol=1e-9)

    def test_what_cannot_work_is_refused_and_what_misleads_draws_a_warning(self):
        wall = sets(boundary_x="wall")
        self.refused("run", "energy-sink", "-n", "8x8", *wall, naming="forcing needs a periodic")
        self.refused("run", "pulse", *sets(spectra=True), naming="a spectrum needs a periodic")
        self.refused("run", "alfven-wave", "-n", "8x8", *wall, naming="b_x reaches")
        self.refused("run", "pulse", *wall, naming="magnetic=false")
        pulse = ["pulse", "-n", 64, *sets(magnetic=False)]
        mixed = sets(boundary_x_lower="wall", boundary_x_upper="outflow")
        for arguments, naming in ((OPEN, "that of a periodic box"),
                                  (["vortex", "-n", "8x1"], "plane of x and y"),
                                  (["alfven-wave", "-n", "8x8", *sets(axis="z")], "averages it"),
                                  (["vortex", "-n", "8x8", *sets(boundary_z="wall")], "no effect"),
                                  ([*pulse, *sets(boundary_x="no-slip")], "at both ends"),
                                  ([*pulse, *sets(boundary_x_upper="wall")], "at both ends"),
                                  (["general-wave", "-n", "32x1", *mixed], "between walls alone")):
            self.assertIn(naming, self.call("run", *arguments, *sets(t_end=0)).stderr)


class Files(ProgramTest):
    def test_a_checkpoint_keeps_the_upper_faces_on_other_ranks(self):
        run = ["run", *OPEN, "--scheme", "S6", *sets(t_end=0.3)]
        whole = self.document(*run, "--out", "whole")
        self.call(*run, "--ranks", "4", "--out", "part", *sets(max_steps=3))
        resumed = self.document("resume", "part", "--ranks", "3", *sets(max_steps=0))
        self.assertEqual(resumed["state_hash"], whole["state_hash"])

    def test_a_snapshot_holds_the_upper_faces_and_scores_as_its_run(self):
        own = self.document("run", *OPEN, "--ranks", "2", "--out", "run",
                            *sets(t_end=0.3, snapshot_interval=0.3))
        last = self.folder / "run/snapshot_0001.h5"
        yt.set_log_level("error")
        self.assertEqual(tuple(yt.load(last).periodicity), (False, False, True))

        def score():
            return self.document("score", OPEN[0], last, *OPEN[3:], "--overwrite")

        self.assertEqual(score()["state_hash"], own["state_hash"])
        with h5py.File(last, "r+") as file:
            self.assertEqual(file["face_fields/b_x"].shape, (1, 12, 15))
            self.assertLess(divergence(file), 1e-13)
            file["face_fields/b_x"][0, 3, -1] += 0.01
        self.assertGreater(score()["metrics"]["max_div_b"], 1e-3)
        # As a 2D code might write it: plain matrices, and the lower faces alone.
        with h5py.File(last, "r+") as file:
            for group in ("face_fields", GRID):
                for name in list(file[group]):
                    file[group][name] = file[group].pop(name)[0, :12, :14]
        metrics = score()["metrics"]
        self.assertEqual(metrics["l2_error"], own["metrics"]["l2_error"])
        self.assertLess(metrics["max_div_b"], 1e-14)

    def test_export_gives_the_exact_upper_faces_but_for_the_corner(self):
        self.assertIn("outflow", self.call("export", *OPEN, "--out", "open.h5").stdout)
        self.call("export", *OPEN[:3], "--out", "periodic.h5")
        with h5py.File(self.folder / "open.h5") as file, \
                h5py.File(self.folder / "periodic.h5") as periodic:
            self.assertLess(divergence(file), 1e-13)
            np.testing.assert_allclose(file["face_fields/b_x"][0, :-1, -1],
                                       periodic["face_fields/b_x"][0, :-1, 0], rtol=0, atol=1e-14)

    def test_another_code_is_told_the_boundaries_if_it_has_them(self):
        def code(**supports):
            return ["--code", self.write("code.json", {
                "format": 1, "name": "mock", "schemes": {"none": {"order": 2}},
                "command": [sys.executable, str(SOURCE / "harness/tests/mock_code.py")],
                "supports": supports})]

        run = ["run", "pulse", "-n", "64", "--out", "job"]
        self.refused(*run, *code(), naming="does not list 1D grids")
        self.refused(*run, *code(dimensions=[1]), naming="does not list outflow")
        result = self.document(*run, *code(dimensions=[1], boundaries=["outflow"]))
        self.assertEqual(self.read("job/job.json")["boundaries"],
                         ["outflow", "periodic", "periodic"])
        self.assertAlmostEqual(result["metrics"]["reflected"], 1, delta=0.05)  # It never left.
