"""A first-order code for gas in a tube, with Rusanov's flux, and with a fault if it is told so."""

import json

import h5py
import numpy as np

job = json.load(open("job.json"))
fault, gamma = job["options"].get("fault"), job["gamma"]
NAMES = [f"data/grid_0000000000/{name}" for name in ("density", "momentum_x", "energy")]
with h5py.File("initial.h5") as file:
    state = np.array([file[name][0, 0] for name in NAMES])
spacing, time = (job["upper"][0] - job["lower"][0]) / job["n"][0], 0
while time < job["t_end"]:
    density, momentum, energy = padded = np.pad(state, ((0, 0), (1, 1)), "edge")
    v = momentum / density
    p = (gamma - 1) * (energy - momentum * v / 2)
    speed = abs(v) + np.sqrt(gamma * p / density)
    speed = np.maximum(speed[1:], speed[:-1])
    dt = min(0.9 * spacing / speed.max(), job["t_end"] - time)
    flux = np.array([momentum, momentum * v + p, (energy + p) * v])
    if fault == "speed":
        flux *= 1.05
    change = np.diff(flux[:, 1:] + flux[:, :-1] - speed * np.diff(padded)) / 2
    state = state - dt / spacing * change
    if fault == "pressure":  # Advances p in place of the energy, which fails only at shocks.
        rate = v * np.gradient(p) + gamma * p * np.gradient(v)
        p = p[1:-1] - dt / spacing * (rate[1:-1] - np.diff(speed * np.diff(p)) / 2)
        state[2] = p / (gamma - 1) + state[1]**2 / state[0] / 2
    time += dt
with h5py.File("final.h5", "w") as file:
    for name, values in zip(NAMES, state):
        file[name] = values
    for axis in "yz":
        file[f"data/grid_0000000000/momentum_{axis}"] = 0 * state[0]
    file.create_group("simulation_parameters").attrs["current_time"] = time
