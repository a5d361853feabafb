"""A second-order MHD code for a periodic box, written to be read.

It has linear reconstruction, Rusanov's flux, constrained transport (Balsara and Spicer 1999) and
Heun's method. mhdbench starts it in a folder with job.json and initial.h5, and scores final.h5.

Fields are indexed [variable, x, y, z]. Whatever lives on faces or edges belongs to a cell's lower
ones. The magnetic pressure is b²/2.
"""

import json
from dataclasses import dataclass

import h5py
import numpy as np
import numpy.typing as npt

Field = npt.NDArray[np.float64]

CELLS = [f"data/grid_0000000000/{name}"
         for name in ("density", "momentum_x", "momentum_y", "momentum_z", "energy")]
FACES = [f"face_fields/b_{axis}" for axis in "xyz"]
AXES = range(3)


@dataclass
class Setup:
    spacing: Field
    gamma: float
    viscosity: float
    resistivity: float


def above(field: Field, axis: int) -> Field:
    return np.roll(field, -1, axis - 3)


def below(field: Field, axis: int) -> Field:
    return np.roll(field, 1, axis - 3)


def dot(first: Field, second: Field) -> Field:
    return first[0] * second[0] + first[1] * second[1] + first[2] * second[2]


def primitives(state: Field, setup: Setup) -> Field:
    """Density, velocity, pressure and b at the cells, from the conserved fluid and b on faces."""
    v = state[1:4] / state[0]
    b = np.array([(state[5 + axis] + above(state[5 + axis], axis)) / 2 for axis in AXES])
    pressure = (setup.gamma - 1) * (state[4] - dot(state[1:4], v) / 2 - dot(b, b) / 2)
    return np.array([state[0], *v, pressure, *b])


def signal_speed(w: Field, axis: int, setup: Setup) -> Field:
    return abs(w[1 + axis]) + np.sqrt((setup.gamma * w[4] + dot(w[5:], w[5:])) / w[0])


def conserved_and_flux(w: Field, axis: int, setup: Setup) -> tuple[Field, Field]:
    density, v, pressure, b = w[0], w[1:4], w[4], w[5:]
    momentum = density * v
    magnetic_pressure = dot(b, b) / 2
    energy = pressure / (setup.gamma - 1) + dot(momentum, v) / 2 + magnetic_pressure
    conserved = np.array([density, *momentum, energy, *b])
    flux = conserved * v[axis]
    flux[1 + axis] += pressure + magnetic_pressure
    flux[1:4] -= b[axis] * b
    flux[4] += (pressure + magnetic_pressure) * v[axis] - b[axis] * dot(v, b)
    flux[5:] -= b[axis] * v
    return conserved, flux


def ideal_flux(w: Field, normal_field: Field, axis: int, setup: Setup) -> Field:
    slope = (above(w, axis) - below(w, axis)) / 2  # The flows are smooth, so it needs no limiter.
    left, right = below(w + slope / 2, axis), w - slope / 2
    left[5 + axis] = right[5 + axis] = normal_field
    u_left, f_left = conserved_and_flux(left, axis, setup)
    u_right, f_right = conserved_and_flux(right, axis, setup)
    speed = np.maximum(signal_speed(left, axis, setup), signal_speed(right, axis, setup))
    return (f_left + f_right - speed * (u_right - u_left)) / 2


def derivative(field: Field, axis: int, setup: Setup) -> Field:
    return (above(field, axis) - below(field, axis)) / (2 * setup.spacing[axis])


def gradient(field: Field, setup: Setup) -> Field:
    return np.array([derivative(field, axis, setup) for axis in AXES])


def dissipative_power(v: Field, b: Field, setup: Setup) -> Field:
    """The total energy that viscous work and the resistive Poynting flux bring to a cell."""
    dv, db = gradient(v, setup), gradient(b, setup)
    power = np.zeros_like(v[0])
    for i in AXES:
        work = dot(v, dv[i] + dv[:, i]) - 2 / 3 * v[i] * np.trace(dv)
        poynting = dot(b, db[i] - db[:, i])
        power += derivative(setup.viscosity * work + setup.resistivity * poynting, i, setup)
    return power


def viscous_force(v: Field, setup: Setup) -> Field:
    """μ (∇²v + ∇∇·v / 3)."""
    force = gradient(np.trace(gradient(v, setup)), setup) / 3
    for axis in AXES:
        force += (above(v, axis) - 2 * v + below(v, axis)) / setup.spacing[axis]**2
    return setup.viscosity * force


def rate_of_change(state: Field, setup: Setup) -> Field:
    w, b, d = primitives(state, setup), state[5:], setup.spacing
    fluxes = [ideal_flux(w, b[axis], axis, setup) for axis in AXES]
    rate = np.zeros_like(state)
    for axis in AXES:
        rate[:5] -= (above(fluxes[axis][:5], axis) - fluxes[axis][:5]) / d[axis]
    if setup.viscosity:
        rate[1:4] += viscous_force(w[1:4], setup)
    if setup.viscosity or setup.resistivity:
        rate[4] += dissipative_power(w[1:4], w[5:], setup)
    for i, j in ((0, 1), (1, 2), (2, 0)):
        # The electric field on the edge between the faces i and j, and then ∂b/∂t = −∇×E.
        on_i, on_j = -fluxes[i][5 + j], fluxes[j][5 + i]
        electric = (on_i + below(on_i, j) + on_j + below(on_j, i)) / 4
        current = (b[j] - below(b[j], i)) / d[i] - (b[i] - below(b[i], j)) / d[j]
        electric += setup.resistivity * current
        rate[5 + i] -= (above(electric, j) - electric) / d[j]
        rate[5 + j] += (above(electric, i) - electric) / d[i]
    return rate


def stable_step(state: Field, setup: Setup) -> float:
    w = primitives(state, setup)
    diffusivity = max(4 / 3 * setup.viscosity / w[0].min(), setup.resistivity)
    return 1 / sum(float(signal_speed(w, axis, setup).max() / d + 2 * diffusivity / d**2)
                   for axis, d in enumerate(setup.spacing))


def main() -> None:
    with open("job.json") as text:
        job = json.load(text)
    spacing = np.subtract(job["upper"], job["lower"]) / job["n"]
    setup = Setup(spacing, job["gamma"], job["viscosity"], job["resistivity"])
    state = np.zeros((8, *job["n"]))
    with h5py.File("initial.h5") as file:  # Its arrays are indexed [z, y, x].
        for variable, name in zip(state, CELLS + FACES * job["magnetic"]):
            variable[...] = file[name][()].T

    time, end = 0.0, job["t_end"]
    while time < end:
        dt = min(float(job["options"]["cfl"]) * stable_step(state, setup), end - time)
        guess = state + dt * rate_of_change(state, setup)
        state = (state + guess + dt * rate_of_change(guess, setup)) / 2
        time += dt

    with h5py.File("final.h5", "w") as file:
        for variable, name in zip(state, CELLS + FACES):
            file[name] = variable.T
        file.create_group("simulation_parameters").attrs["current_time"] = time


if __name__ == "__main__":
    main()
