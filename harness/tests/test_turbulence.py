"""The fast schemes damp little, yet enough to keep energy from piling up at the grid scale."""

import numpy as np

from support import ProgramTest, sets

CELLS = 16
TURNOVER_TIME = 1.67


def modes_in_shells():
    k = np.fft.fftfreq(CELLS, 1 / CELLS)
    size = np.sqrt(k[:, None, None]**2 + k[:, None]**2 + k**2)
    return np.bincount(np.rint(size).astype(int).ravel())


class PileUp(ProgramTest):
    def test_twenty_turnovers_at_mach_0_3(self):
        for case, scheme, rates in (
                ("turbulence", "F6", sets(kinetic_rate=0.015)),
                ("turbulence", "F10", sets(kinetic_rate=0.015)),
                ("mhd-turbulence", "F10", sets(kinetic_rate=0.035, magnetic_rate=0.035))):
            result = self.document(
                "run", case, "--scheme", scheme, "-n", CELLS, "--out", case + scheme, *rates,
                *sets(correlation_time=TURNOVER_TIME, t_end=20 * TURNOVER_TIME, average_from=5))
            self.assertAlmostEqual(result["metrics"]["mean_rms_mach"], 0.3, delta=0.05)
            spectra = self.read(f"{case}{scheme}/spectra.json")["columns"]
            for field in spectra.keys() - {"k"}:
                # A pile-up tends to equal energy in all modes, and Kolmogorov's falls as k^-11/3.
                energy = np.array(spectra[field][:9]) / modes_in_shells()[:9]
                slope = np.log(energy[8] / energy[6]) / np.log(8 / 6)
                self.assertLess(slope, -11 / 3, (case, scheme, field))
