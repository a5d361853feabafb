"""The values of the suite "measures" follow from the formulas of its case, here with NumPy."""

import json
import math
import unittest
from fractions import Fraction
from functools import cache

import numpy as np

from support import SOURCE

BOX = (2, 1, 1)
GAMMA = 5 / 3
START_UP_STEPS = {"S6": 4, "S8": 10}


def fields(x, y, z, t):
    """Density, momentum, energy and b, as eight rows."""
    x, y, z = np.broadcast_arrays(np.pi * x, 2 * np.pi * y, 2 * np.pi * z)
    sin, cos = np.sin, np.cos
    return np.array([
        1 + 0.2 * cos(x) - 0.1 * t,
        0.3 + 0.2 * sin(y) + 0.05 * t,
        -0.2 + 0.1 * cos(x + z) - 0.1 * t,
        0.1 + (0.15 + 0.2 * t) * sin(x + y + z) + 0.2 * t,
        2 + 0.3 * sin(z) + 0.5 * t,
        0.4 + 0.1 * sin(x) - 0.02 * sin(2 * x) + (0.1 + t - 0.9 * t * t) * cos(z),
        -0.3 + 0.05 * sin(y),
        0.2 + 0.08 * sin(z) + 0.1 * cos(x + 2 * y)])


class Truth:
    def __init__(self, group):
        self.set = group["set"]
        self.n = [int(side) for side in group["n"].split("x")]
        self.spacing = np.divide(BOX, self.n)
        self.isothermal = self.set.get("eos") == "isothermal"
        self.second_order = group["scheme"] == "S2"
        interval = Fraction(str(self.set["series_interval"]))
        self.steps = sorted({min(math.ceil(row * interval * 64), 64) for row in range(65)})
        self.times = np.array(self.steps) / 64

    def points(self, t):
        return fields(*np.ix_(*[(np.arange(n) + 0.5) * d for n, d in zip(self.n, self.spacing)]), t)

    @cache
    def stored(self, t):
        """Averages over cells, and for b over lower faces, from the modes on a finer grid."""
        samples = fields(*np.ix_(*[np.arange(8) * side / 8 for side in BOX]), t)
        modes, k = np.fft.fftn(samples, axes=(1, 2, 3)) / 8**3, np.fft.fftfreq(8, 1 / 8)

        def waves(axis, on_face):
            n = self.n[axis]
            lower = np.exp(2j * np.pi * np.outer(np.arange(n), k) / n)
            return lower if on_face else lower * np.exp(1j * np.pi * k / n) * np.sinc(k / n)
        return np.array([np.einsum("abc,ia,jb,kc->ijk", modes[row], optimize=True,
                                   *[waves(axis, row == 5 + axis) for axis in range(3)]).real
                         for row in range(8)])

    def centres(self, t):
        if not self.second_order:
            return self.points(t)
        q = self.stored(t).copy()
        q[5:] = [(q[5 + axis] + np.roll(q[5 + axis], -1, axis)) / 2 for axis in range(3)]
        return q

    def row(self, t):
        q, stored = self.centres(t), self.stored(t)
        v, b = q[1:4] / q[0], q[5:]
        kinetic, magnetic = q[0] * (v * v).sum(0) / 2, (b * b).sum(0) / 2
        c2 = 1 if self.isothermal else GAMMA * (GAMMA - 1) * (q[4] - kinetic - magnetic) / q[0]
        div = sum((np.roll(stored[5 + i], -1, i) - stored[5 + i]) / self.spacing[i]
                  for i in range(3))
        change = (stored - self.stored(0))**2
        return {"kinetic_energy": kinetic.mean(), "magnetic_energy": magnetic.mean(),
                "total_energy": (kinetic + magnetic if self.isothermal else q[4]).mean(),
                "sound_speed": np.mean(c2**0.5), "rms_mach": np.mean((v * v).sum(0) / c2)**0.5,
                "cross_helicity": (v * b).sum(0).mean(),
                "max_b": np.linalg.norm(stored[5:], axis=0).max(),
                "div_b": abs(div).max() * self.spacing.min(),
                "l2_change": (np.delete(change, 4, 0) if self.isothermal else change).mean()**0.5,
                "l2_change_v": change[1:4].mean()**0.5, "l2_change_b": change[5:].mean()**0.5}

    def derivatives(self, t):
        """The columns that take derivatives, here by complex steps."""
        place = np.ix_(*[(np.arange(n) + 0.5) * d for n, d in zip(self.n, self.spacing)])
        moved = [fields(*[x + 1e-30j * (i == axis) for i, x in enumerate(place)], t)
                 for axis in range(3)]

        def curl(vector):
            slopes = [vector(q).imag / 1e-30 for q in moved]
            return np.array([slopes[i - 2][i - 1] - slopes[i - 1][i - 2] for i in range(3)])
        q = self.points(t)
        v, omega, j = q[1:4] / q[0], curl(lambda q: q[1:4] / q[0]), curl(lambda q: q[5:])
        heat = q[4] - (q[0] * v * v + q[5:]**2).sum(0) / 2
        return {"enstrophy": (omega**2).sum(0).mean() / 2, "least_density": q[0].min(),
                "mean_square_current": (j**2).sum(0).mean(),
                "least_pressure": (GAMMA - 1) * heat.min()}

    def spectrum(self, vector):
        power = (abs(np.fft.fftn(vector, axes=(1, 2, 3)) / vector[0].size)**2).sum(0) / 2
        k = np.ix_(*[np.fft.fftfreq(n, 1 / n) * max(BOX) / side for n, side in zip(self.n, BOX)])
        return np.bincount(np.rint(np.sqrt(sum(x * x for x in k))).astype(int).ravel(),
                           power.ravel())

    def values(self):
        rows = [self.row(t) for t in self.times]
        series = {name: np.array([row[name] for row in rows]) for name in rows[0]}
        series["div_b"] /= np.maximum.accumulate(series["max_b"])
        settled = self.times >= self.set["average_from"]
        states = [self.centres(t) for t in self.times[settled]]
        spectra = {"velocity": np.mean([self.spectrum(q[1:4] / q[0]) for q in states], 0),
                   "magnetic": np.mean([self.spectrum(q[5:]) for q in states], 0)}
        plane = self.centres(1)[..., self.n[2] // 2].transpose(0, 2, 1).reshape(8, -1)
        y, x = np.divmod(np.arange(plane.shape[1]), self.n[0])
        files = {"series": {"time": self.times, "step": self.steps, **series},
                 "spectra": {"k": range(len(spectra["velocity"])), **spectra},
                 "slice": {"x": (x + 0.5) * self.spacing[0], "y": (y + 0.5) * self.spacing[1],
                           "density": plane[0],
                           "kinetic_energy": (plane[1:4]**2).sum(0) / 2 / plane[0],
                           "magnetic_energy": (plane[5:]**2).sum(0) / 2}}
        values = {f"{file}.{name}[{index}]": value
                  for file, columns in files.items() for name, column in columns.items()
                  for index, value in [*enumerate(column), ("last", column[-1])]}
        values.update({f"series.{name}[last]": value
                       for name, value in self.derivatives(1).items()})
        values.update({name: rows[-1][name] for name in rows[-1]}, time=1, mass_drift=0.1,
                      energy_drift=0.25, max_div_b=series["div_b"].max(),
                      momentum_drift=math.hypot(0.05, 0.1, 0.2)
                      / np.linalg.norm(self.stored(1)[1:4], axis=0).mean(),
                      sound_speed_deviation=abs(series["sound_speed"] - 1).max())
        change = abs(self.stored(1) - self.stored(0))
        values.update(l1_change=change.mean(), max_change=change.max(),
                      l1_change_momentum_z=change[3].mean(), max_change_b_x=change[5].max(),
                      l2_change_momentum_z=np.mean(change[3]**2)**0.5)
        for name in ("kinetic_energy", "magnetic_energy", "rms_mach"):
            samples = series[name][settled]
            batches = samples[len(samples) % 8:].reshape(8, -1).mean(1)
            values[f"mean_{name}"] = samples.mean()
            values[f"mean_{name}_error"] = batches.std(ddof=1) / 8**0.5
        values["turnover_times"] = 2 * (2 * values["mean_kinetic_energy"])**0.5
        values["turnover_time"] = 1 / values["turnover_times"]
        turbulent = values["mean_kinetic_energy"] + values["mean_magnetic_energy"]
        sound = np.sqrt(1 + GAMMA * (GAMMA - 1) * (0.4 * self.times - turbulent))
        mach = (2 * values["mean_kinetic_energy"])**0.5 / sound
        return {**values, "energy_growth": 0.5 / 0.4,
                "sound_speed_estimate_deviation":
                    abs(series["sound_speed"] / sound - 1)[settled].max(),
                "mach_to_estimate": (series["rms_mach"] / mach)[settled].mean()}


def steps_by_the_rule(group):
    """The number of steps by docs/method.md, if the limit changes once, after the first step."""
    first, later = (Fraction(group["set"][name]) for name in ("first_step", "later_step"))
    left = 1 / first - 1
    if group["scheme"] not in START_UP_STEPS:
        return 1 + math.ceil(left * first / later)
    anew = left * first / (0.98 * later)
    grows = later > 1.1 * first and left - anew > 2 * START_UP_STEPS[group["scheme"]]
    return 1 + (math.ceil(anew) if grows or first > 1.02 * later else int(left))


class Measures(unittest.TestCase):
    def test_every_value_of_the_suite_follows_from_the_formulas_and_is_not_zero(self):
        for group in json.loads((SOURCE / "reference/suites/measures.json").read_text())["runs"]:
            truth = ({"series.step[last]": steps_by_the_rule(group), "time": 1}
                     if "later_step" in group["set"] else Truth(group).values())
            for check in group["checks"]:
                self.assertAlmostEqual(check["value"] / truth[check["metric"]], 1, places=9,
                                       msg=check)
