"""Runs that start from a snapshot."""

import h5py
import numpy as np

from support import DATA, GRID, ProgramTest, sets

STORED = [f"{GRID}/{name}"
          for name in ("density", "momentum_x", "momentum_y", "momentum_z", "energy")]
FACES = [f"face_fields/b_{axis}" for axis in "xyz"]


class FromFile(ProgramTest):
    def fields(self, path, names=STORED + FACES):
        with h5py.File(self.folder / path) as file:
            return np.array([file[name] for name in names])

    def final(self, out, *arguments, **options):
        """The last snapshot of a run."""
        self.call("run", *arguments, *sets(snapshot_interval=1e9, **options), "--out", out)
        return max((self.folder / out).glob("snapshot_*.h5"))

    def plain(self, **changes):
        fields = {"density": 2.0, "velocity_x": 0.5, "velocity_y": 0.0, "velocity_z": 0.0,
                  "pressure": 3.0, **changes}
        with h5py.File(self.folder / "plain.h5", "w") as file:
            for name, value in fields.items():
                file[name if "/" in name else f"{GRID}/{name}"] = value * np.ones((4, 8))
            file.create_group("simulation_parameters").attrs.update(
                current_time=0, gamma=1.4, domain_left_edge=[0, 0], domain_right_edge=[2, 1])
        return ["from-file", *sets(file="plain.h5")]

    def test_a_continued_run_stays_within_the_truncation_error(self):
        for scheme in ("S4", "F10"):
            wave = ["alfven-wave", "-n", "16x8x8", "--scheme", scheme]
            half = self.final(f"half{scheme}", *wave, t_end=0.13)
            whole = self.fields(self.final(f"whole{scheme}", *wave, t_end=0.4))
            rest = self.fields(self.final(f"rest{scheme}", "from-file", "--scheme", scheme,
                                          "--ranks", 2, file=half, t_end=0.4))
            error = self.read(f"whole{scheme}/result.json")["metrics"]["l2_error"]
            self.assertLess(np.mean((rest - whole)**2)**0.5, error / 10)
            self.assertEqual(self.read(f"rest{scheme}/series.json")["columns"]["time"][0], 0.13)

    def test_a_forced_run_goes_on_with_the_same_force(self):
        forced = ["mhd-turbulence", "-n", 10, *sets(cooling=0, guide_field=0.2, cfl=1)]
        half = self.final("half", *forced, t_end=1)
        whole = self.fields(self.final("whole", *forced, t_end=2))
        rest = self.fields(self.final("rest", "from-file", file=half, t_end=2, cfl=1,
                                      kinetic_rate=1e-4, magnetic_rate=1e-4))
        self.assertLess(abs(rest - whole).max(), 0.03 * abs(whole - self.fields(half)).max())
        self.assertAlmostEqual(whole[7].mean(), 0.2, delta=1e-15)
        sound = self.read("whole/series.json")["columns"]["sound_speed"]
        self.assertAlmostEqual(sound[0], 1, delta=1e-15)

    def test_a_finer_grid_keeps_every_total_and_gains_no_divergence(self):
        start = self.final("coarse", "manufactured", "-n", "8x6x7", t_end=0.02)
        coarse = self.fields(start)
        hashes = set()
        for grid, ranks in (("16x12x14", 1), ("16x12x14", 3), ("12x7x7", 2)):
            out = f"{grid}-{ranks}"
            fine = self.fields(self.final(out, "from-file", "-n", grid, "--ranks", ranks,
                                          file=start, t_end=0.02))
            np.testing.assert_allclose(fine.mean((1, 2, 3)), coarse.mean((1, 2, 3)), atol=1e-15)
            result = self.read(f"{out}/result.json")
            self.assertLess(result["metrics"]["max_div_b"], 1e-14)
            hashes.add(result["state_hash"])
        self.assertEqual(len(hashes), 2)
        fine = self.fields("16x12x14-1/snapshot_0000.h5")[:5]
        np.testing.assert_allclose(fine.reshape(5, 7, 2, 6, 2, 8, 2).mean((2, 4, 6)), coarse[:5],
                                   rtol=0, atol=1e-14)
        self.refused("run", "from-file", *sets(file=start), "-n", 4, naming="8x6x7")

    def test_other_physics_keep_the_pressure(self):
        start = DATA / "format-1/alfven-wave/snapshot_0000.h5"
        common = ["from-file", "--scheme", "S2", *sets(file=start, t_end=0)]
        same, *others = (self.fields(self.final(out, *common, **physics), [f"{GRID}/pressure"])
                         for out, physics in (("same", {}), ("gamma", {"gamma": 1.2}),
                                              ("gas", {"magnetic": "no"})))
        np.testing.assert_allclose(others, [same, same], rtol=1e-14)
        self.assertNotIn("magnetic_energy", self.read("gas/result.json")["metrics"])

    def test_a_failed_run_leaves_a_state_from_which_h10_goes_on(self):
        errors = self.call("run", "shock-tube", "--scheme", "F10", "-n", 64, "--out", "bad",
                           *sets(tube="einfeldt"), code=3).stderr
        self.assertIn("last_sound.h5", errors)
        tube = ["from-file", *sets(file="bad/last_sound.h5", t_end=0.1)]
        result = self.document("run", *tube, "--scheme", "H10")
        self.assertEqual((result["config"]["boundary_x"], result["config"]["gamma"]),
                         ("outflow", 1.4))
        self.refused("run", *tube, "-n", 128, naming="periodic")
        self.refused("run", *tube, "--out", "bad", "--overwrite", naming="would remove")

    def test_the_plain_layout_starts_a_run(self):
        result = self.document("run", *self.plain(), *sets(t_end=0.1), "--out", "r")
        self.assertEqual(result["config"]["n"], [8, 4, 1])
        self.assertAlmostEqual(self.read("r/series.json")["columns"]["total_energy"][-1], 7.75)
        self.plain(density=1.0)
        self.refused("resume", "r", *sets(t_end=0.2), naming="has changed")

    def test_a_dry_run_takes_a_large_file_and_counts_from_its_time(self):
        grid = "26x4x4"  # Longer than the grid on which a step is timed.
        self.call("export", "alfven-wave", "-n", grid, "--time", 50, "--out", "late.h5")
        self.write("mine.json", {"format": 1, "runs": [
            {"case": "from-file", "scheme": "S2", "n": grid,
             "set": {"file": "late.h5", "t_end": [60, 70]},
             "checks": [{"kind": "theory", "metric": "time", "min": 0}]}]})
        (plan,) = self.document("verify", "mine.json", "--dry-run", "--ranks", 1)["tables"]
        shorter, longer = sorted(row[3] for row in plan["rows"])
        self.assertAlmostEqual(longer / shorter, 2, delta=0.05)

    def test_files_that_cannot_start_a_run_are_refused(self):
        step = np.repeat([1, 1.5], 4)
        faces = {"face_fields/b_x": step, "face_fields/b_y": 0.0, "face_fields/b_z": 0.0}
        self.refused("run", *self.plain(**faces), naming="divergence of up to 2,")
        diagonal = np.sin(np.pi / 2 * np.add.outer(np.arange(4), np.arange(8)))
        self.refused("run", *self.plain(mag_field_x=diagonal, mag_field_y=-diagonal,
                                        mag_field_z=0.0), naming="only at the cells")
        self.refused("run", *self.plain(pressure=-1.0), naming="pressure is not positive")
        sharp = self.plain(density=np.repeat([1, 1e-3], 4))
        self.refused("run", *sharp, "-n", 16, naming="interpolation=flat")
        self.call("run", *sharp, "-n", 16, "--scheme", "H10", *sets(interpolation="flat", t_end=0))
        self.refused("run", "from-file", naming="--set file=")
        self.refused("run", "from-file", *sets(file="absent.h5"), naming="absent.h5")
