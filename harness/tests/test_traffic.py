"""The halo messages of the linear schemes against the model of docs/performance.md."""

import math
from typing import NamedTuple

from support import ProgramTest, sets

# The order in space, and the stages of a step.
SCHEMES = {"F6": (6, 4), "F10": (10, 4), "H10": (10, 10)}
GAS, FIELD = 5, 3  # The numbers of variables.
SENSOR_REACH = 4
FACES_IN_A_PIECE = 4096


class Exchange(NamedTuple):
    """A row of the model's table."""
    fields: int
    depth: int
    messages: float  # To each neighbour.
    corners: str = ""  # The axes along which the halo includes its corners.
    frequency: float = 1  # The share of the right-hand sides that make this exchange.

    def bytes_sent(self, block):
        """Counts all four neighbours. Only those along z get the corners along y."""
        nx, ny, nz = block
        x, y = (2 * self.depth * (axis in self.corners) for axis in "xy")
        return 2 * 8 * self.fields * self.depth * (nx + x) * (nz + ny + y)


def exchanges(scheme, block):
    """The rows of the table for ideal MHD, if y and z are split."""
    order, stages = SCHEMES[scheme]
    # The interpolation to a face takes order + 2 points. The transformation between averages and
    # point values takes order - 1.
    to_faces, to_averages = (order + 2) // 2, (order - 1) // 2
    nx, ny, nz = block
    pieces = [math.ceil(planes / max(FACES_IN_A_PIECE // faces, 1))
              for planes, faces in ((ny, nx * nz), (nz, nx * ny))]
    rows = {
        "b on the faces": Exchange(FIELD, to_faces, 1, "xy"),
        "point values": Exchange(GAS + FIELD, to_faces, GAS + FIELD),
        "signal speed for the edges": Exchange(1, 1, 1, "xy"),
        "point fluxes": Exchange(GAS, order // 2, sum(pieces) / 2),
        "electric field at the centres": Exchange(FIELD, to_faces, FIELD, "y"),
        "rates at the centres": Exchange(GAS, to_averages, GAS, "y"),
        "gas in an inner stage": Exchange(GAS, to_faces, 1, "y", 1 - 1 / stages),
        "gas and cell averages of b": Exchange(GAS + FIELD, to_faces, 2, "xy", 1 / stages)}
    if scheme == "H10":
        rows["primitives for the shock sensor"] = Exchange(GAS + FIELD, SENSOR_REACH, 1, "xy")
    return rows.values()


class Traffic(ProgramTest):
    def test_on_8_ranks(self):
        cells, ranks, neighbours = 32, 8, 4
        for scheme in SCHEMES:
            with self.subTest(scheme):
                cost = self.document("run", "alfven-wave", "--scheme", scheme, "-n", cells,
                                     "--ranks", ranks,
                                     *sets(max_steps=1, checkpoint_seconds=0))["cost"]
                self.assertEqual([parts > 1 for parts in cost["split"]], [False, True, True])
                block = [cells // parts for parts in cost["split"]]
                rows = exchanges(scheme, block)
                self.assertAlmostEqual(
                    cost["halo_messages_per_rhs"] / ranks,
                    neighbours * sum(row.frequency * row.messages for row in rows))
                self.assertAlmostEqual(cost["halo_bytes_per_rhs"] / ranks,
                                       sum(row.frequency * row.bytes_sent(block) for row in rows),
                                       delta=1e-3)
