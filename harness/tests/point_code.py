"""A finite-difference code of order 6 for ideal MHD, which holds point values.

It keeps b at the cells or as a potential, as its job says. Walls are mirror images in a
box of twice the length. Its step falls faster than its cells, so that RK4 keeps the order.
"""

import json

import h5py
import numpy as np

job = json.load(open("job.json"))
AXES = "xyz"
OTHER_AXES = ((1, 2), (2, 0), (0, 1))
GRID = "data/grid_0000000000"
WALLS = [axis for axis in range(3) if job["boundaries"][axis] == "wall"]
SPACINGS = [(high - low) / n for low, high, n in zip(job["lower"], job["upper"], job["n"])]


def slope(values, axis):
    def across(cells):
        return np.roll(values, -cells, 2 - axis) - np.roll(values, cells, 2 - axis)
    return (45 * across(1) - 9 * across(2) + across(3)) / (60 * SPACINGS[axis])


def curl(vector):
    return np.array([slope(vector[k], j) - slope(vector[j], k) for j, k in OTHER_AXES])


def doubled(values, odd_axes=()):
    for axis in WALLS:
        image = np.flip(values, 2 - axis) * (-1 if axis in odd_axes else 1)
        values = np.concatenate([values, image], 2 - axis)
    return values


def rate(state, mean_field):
    density, momentum, energy, field = state[0], state[1:4], state[4], state[5:]
    b = field if mean_field is None else mean_field[:, None, None, None] + curl(field)
    v = momentum / density
    magnetic = (b * b).sum(0) / 2
    total = (job["gamma"] - 1) * (energy - (momentum * v).sum(0) / 2 - magnetic) + magnetic
    change = np.zeros_like(state)
    for i in range(3):
        fluxes = [momentum[i],
                  *(momentum[j] * v[i] - b[j] * b[i] + (i == j) * total for j in range(3)),
                  (energy + total) * v[i] - b[i] * (v * b).sum(0)]
        change[:5] -= [slope(flux, i) for flux in fluxes]
    induction = np.cross(v, b, axis=0)
    change[5:] = curl(induction) if mean_field is None else induction
    return change


def main():
    potential = job["field"] == "potential"
    names = [f"{GRID}/density", *(f"{GRID}/momentum_{axis}" for axis in AXES), f"{GRID}/energy",
             *(f"potential/a_{axis}" if potential else f"{GRID}/mag_field_{axis}" for axis in AXES)]
    # The potential is an axial vector.
    odd = [(), (0,), (1,), (2,), (), *(OTHER_AXES if potential else ((0,), (1,), (2,)))]
    with h5py.File("initial.h5") as file:
        state = np.array([doubled(file[name][...], axes) for name, axes in zip(names, odd)])
        mean_field = file["potential"].attrs["mean_field"] if potential else None
    steps = int(job["t_end"] / min(SPACINGS) ** 1.5 * 4) + 1
    step = job["t_end"] / steps
    for _ in range(steps):
        first = rate(state, mean_field)
        second = rate(state + step / 2 * first, mean_field)
        third = rate(state + step / 2 * second, mean_field)
        fourth = rate(state + step * third, mean_field)
        state += step / 6 * (first + 2 * second + 2 * third + fourth)
    nx, ny, nz = job["n"]
    with h5py.File("final.h5", "w") as file:
        for name, values in zip(names, state):
            file[name] = values[:nz, :ny, :nx]
        if potential:
            file["potential"].attrs["mean_field"] = mean_field
        file.create_group("simulation_parameters").attrs["current_time"] = job["t_end"]


main()
