"""The messages of the linear schemes against the model of docs/performance.md."""

import math

from support import ProgramTest, sets

STAGES = {"F10": 4, "H10": 10}


def traffic(scheme, cells, split):
    """The messages and bytes that a rank sends for a right-hand side, if y and z are split."""
    nx, ny, nz = (cells // parts for parts in split)

    def exchange(fields, depth, messages, x_corners=0, y_corners=0):
        return 2 * messages, 16 * fields * depth * (nx + 2 * x_corners) * (nz + ny + 2 * y_corners)

    def pieces(layers, faces):
        return math.ceil(layers / min(max(4096 // faces, 1), layers))
    every = [exchange(3, 6, 2, 6, 6), exchange(8, 6, 16), exchange(1, 1, 2, 1, 1),
             exchange(5, 5, pieces(ny, nx * nz) + pieces(nz, nx * ny)),
             exchange(3, 6, 6, 0, 6), exchange(5, 4, 10, 0, 4)]
    if scheme == "H10":
        every.append(exchange(8, 4, 2, 4, 4))
    inner, last = exchange(5, 6, 2, 0, 6), exchange(8, 6, 4, 6, 6)
    share = 1 / STAGES[scheme]
    return [sum(part[i] for part in every) + (1 - share) * inner[i] + share * last[i]
            for i in (0, 1)]


class Traffic(ProgramTest):
    def test_on_8_ranks(self):
        cells, ranks = 32, 8
        for scheme in STAGES:
            cost = self.document("run", "alfven-wave", "--scheme", scheme, "-n", cells, "--ranks",
                                 ranks, *sets(max_steps=1, checkpoint_seconds=0))["cost"]
            messages, size = traffic(scheme, cells, cost["split"])
            self.assertAlmostEqual(cost["halo_messages_per_rhs"] / ranks, messages)
            self.assertAlmostEqual(cost["halo_bytes_per_rhs"] / ranks, size, delta=1e-3)
