"""Snapshots, read back by h5py and yt and compared with the exact Alfvén wave."""

import xml.etree.ElementTree as ElementTree

import h5py
import numpy as np
import yt

from support import DATA, GRID, ProgramTest, sets

CELLS = np.array([12, 10, 7])
BOX = np.array([3, 1.5, 1.5])
DIRECTION = np.array([1, 2, 2]) / 3
ACROSS = np.array([-2, 1, 0]) / np.sqrt(5)


def wave(axis, position, averaged):
    """One component of the field across the wave, averaged along some axes."""
    phase = 2 * np.pi * sum(n * x for n, x in zip(DIRECTION, position))
    value = ACROSS[axis] * np.sin(phase) + np.cross(DIRECTION, ACROSS)[axis] * np.cos(phase)
    return 0.1 * value * np.prod(np.sinc(1 / CELLS[averaged]))


class Snapshots(ProgramTest):
    def setUp(self):
        super().setUp()
        yt.set_log_level("error")
        self.call("run", "alfven-wave", "-n", "12x10x7", "--ranks", "4", "--out", "dé jà",
                  *sets(t_end=0.3, snapshot_interval=0.15))
        self.run_folder = self.folder / "dé jà"
        self.first = self.run_folder / "snapshot_0000.h5"

    def test_h5py(self):
        for path in (self.first, DATA / "format-1/alfven-wave/snapshot_0000.h5"):
            with h5py.File(path) as file:
                z, y, x = np.meshgrid(*[(np.arange(n) + 0.5) * side / n
                                        for n, side in zip(CELLS[::-1], BOX[::-1])], indexing="ij")
                np.testing.assert_allclose(file[f"{GRID}/momentum_z"],
                                           -wave(2, (x, y, z), [0, 1, 2]), rtol=0, atol=1e-14)
                np.testing.assert_allclose(file["face_fields/b_y"],
                                           2 / 3 + wave(1, (x, y - 0.075, z), [0, 2]),
                                           rtol=0, atol=1e-14)

    def test_yt(self):
        for path in (self.first, DATA / "format-1/alfven-wave/snapshot_0000.h5"):
            dataset = yt.load(str(path))
            np.testing.assert_array_equal(dataset.domain_dimensions, CELLS)
            cells = dataset.all_data()
            position = [cells["index", axis].d for axis in "xyz"]
            np.testing.assert_allclose(cells["gas", "velocity_x"].d,
                                       -wave(0, position, [0, 1, 2]), rtol=0, atol=1e-14)
            np.testing.assert_allclose(cells["gas", "magnetic_energy_density"].d, 0.505, rtol=2e-3)
            self.assertEqual(dataset.slice("z", 0.7)["gas", "density"].size, 120)
        cells = yt.load(str(self.first)).all_data()
        np.testing.assert_allclose(cells["gdf", "sound_speed"].d**2,
                                   cells["gas", "pressure"].d * 5 / 3)
        np.testing.assert_allclose(cells["gdf", "mach_number"].d * cells["gdf", "sound_speed"].d,
                                   cells["gas", "velocity_magnitude"].d)
        self.assertEqual(yt.load(str(self.run_folder / "snapshot_0002.h5")).current_time.d, 0.3)

    def test_the_xdmf_series_points_at_every_dataset(self):
        root = ElementTree.parse(self.run_folder / "snapshots.xdmf").getroot()
        self.assertEqual(len(root.findall(".//Time")), 3)
        self.assertEqual(root.find(".//Topology").get("Dimensions"), "8 11 13")
        for item in root.iter("DataItem"):
            name, dataset = item.text.split(":")
            with h5py.File(self.run_folder / name) as file:
                self.assertEqual(" ".join(map(str, file[dataset].shape)), item.get("Dimensions"))
