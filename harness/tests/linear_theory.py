"""The growth of the built-in instabilities by linear theory, with nothing from the solver.

Each perturbation varies as exp(ikx), or as exp(ikz) in the dynamo. Gamma is 5/3.
"""

import numpy as np

GAMMA = 5 / 3


def fourier(points, length):
    """The points of a periodic line, and the matrix of its derivative. Their number is odd."""
    waves = 2j * np.pi * np.fft.fftfreq(points, length / points)
    derivative = np.fft.ifft(waves[:, None] * np.fft.fft(np.eye(points), axis=0), axis=0).real
    return np.arange(points) * length / points, derivative


def chebyshev(points, length):
    """The points between walls at ±length / 2, and the matrix of the derivative on them."""
    y = np.cos(np.pi * np.arange(points) / (points - 1)) * length / 2
    weights = (-1.0)**np.arange(points) * np.r_[2, np.ones(points - 2), 2]
    derivative = np.outer(weights, 1 / weights) / (y[:, None] - y + np.eye(points))
    return y, derivative - np.diag(derivative.sum(axis=1))


def growth_rates(matrix):
    """The real parts of the eigenvalues, largest first."""
    return np.sort(np.linalg.eigvals(matrix).real)[::-1]


def kelvin_helmholtz(k=5.577552, beta=5, points=255):
    """The modes of (v_x, v_y, p, A) whose v_y is even about y = 1, as the seed's is."""
    y, d = fourier(points, 2)
    flow = np.tanh((y - 0.5) / 0.05) - np.tanh((y - 1.5) / 0.05) - 1
    b, one, zero = np.sqrt(2 / beta), np.eye(points), np.zeros((points, points))
    carried = np.diag(-1j * k * flow)
    matrix = np.block([[carried, -np.diag(d @ flow), -1j * k * one, zero],
                       [zero, carried, -d, b * (k * k * one - d @ d)],
                       [-1j * k * GAMMA * one, -GAMMA * d, carried, zero],
                       [zero, -b * one, zero, carried]])
    mirror = one[-np.arange(points)]
    even, odd = (one + mirror)[:, :points // 2 + 1], (one - mirror)[:, 1:points // 2 + 1]
    basis = np.hstack([np.kron(np.eye(4)[:, [i]], part)
                       for i, part in enumerate((odd, even, odd, even))])
    basis /= np.linalg.norm(basis, axis=0)
    return growth_rates(basis.T @ matrix @ basis)


def parametric_decay(eta=0.2, beta=0.1, pump=4, mode=6):
    """The roots of the relation of Goldstein and Derby, in units of the pump's frequency."""
    k, w = mode / pump, np.polynomial.Polynomial([0, 1])
    relation = ((w**2 - beta * k**2) * (w - k) * ((w + k)**2 - 4)
                - (eta * k)**2 * (w**3 + k * w**2 - 3 * w + k))
    return pump * np.sort(relation.roots().imag)[::-1]


def roberts_dynamo(eta=0.125, k=0.55, points=15):
    """The induction equation of b_x and b_y, which b_z does not enter."""
    line, d = fourier(points, 2 * np.pi)
    x, y = (grid.ravel() for grid in np.meshgrid(line, line, indexing="ij"))
    dx, dy = np.kron(d, np.eye(points)), np.kron(np.eye(points), d)
    carried = (eta * (dx @ dx + dy @ dy) - np.cos(y)[:, None] * dx - np.sin(x)[:, None] * dy
               - np.diag(eta * k * k + 1j * k * (np.sin(y) + np.cos(x))))
    return growth_rates(np.block([[carried, np.diag(-np.sin(y))], [np.diag(np.cos(x)), carried]]))


def rayleigh_taylor(b=0, k=2 * np.pi, g=1, atwood=1 / 3, width=0.1, p0=2, points=72):
    """The compressible modes of (density, v_x, v_y, p, A), with v_y = 0 at the walls."""
    y, d = chebyshev(points, 1)
    p = p0 * np.exp(-g / p0 * (y + atwood * width * np.log(np.cosh(y / width))))
    rho = p / p0 * (1 + atwood * np.tanh(y / width))
    one, zero, per_mass = np.eye(points), np.zeros((points, points)), np.diag(1 / rho)
    inside = np.diag(np.r_[0, 1 / rho[1:-1], 0])
    return growth_rates(np.block([
        [zero, -1j * k * np.diag(rho), -d * rho, zero, zero],
        [zero, zero, zero, -1j * k * per_mass, zero],
        [-g * inside, zero, zero, -inside @ d, b * inside @ (k * k * one - d @ d)],
        [zero, -1j * k * GAMMA * np.diag(p), np.diag(g * rho) - GAMMA * p[:, None] * d, zero, zero],
        [zero, zero, -b * one, zero, zero]]))


def tearing(k=0.5, eta=0.002, mu=0.002, end=200, points=63, steps=4000):
    """The amplification of the root mean square of b_y, by the classical Runge-Kutta method.

    The sheet b = (sin y, 0, cos y) has the current -b. It decays, and heats the gas uniformly.
    The density of the perturbation does not act on the other variables.
    """
    y, d = fourier(points, 2 * np.pi)
    d = d.T.astype(complex)
    laplacian = d @ d - k * k * np.eye(points)
    sheet = np.array([np.sin(y), 0 * y, np.cos(y)])

    def cross(u, v):
        return u[[1, 2, 0]] * v[[2, 0, 1]] - u[[2, 0, 1]] * v[[1, 2, 0]]

    def curl(u):
        slope = u @ d
        return np.array([slope[2], -1j * k * u[2], 1j * k * u[1] - slope[0]])

    def rate(t, state):
        v, b, p = state[:3], state[3:6], state[6]
        field = np.exp(-eta * t) * sheet
        pressure = 1 + (GAMMA - 1) * (1 - np.exp(-2 * eta * t)) / 2
        current, expansion = curl(b), 1j * k * v[0] + v[1] @ d
        stress = mu * expansion / 3 - p
        change = np.empty_like(state)
        change[:3] = cross(current + b, field) + mu * v @ laplacian
        change[0] += 1j * k * stress
        change[1] += stress @ d
        change[3:6] = curl(cross(v, field) - eta * current)
        change[6] = (-2 * (GAMMA - 1) * eta * (field * current).sum(axis=0)
                     - GAMMA * pressure * expansion)
        return change

    state, dt = np.zeros((7, points), complex), end / steps
    state[4] = 1
    for t in np.arange(steps) * dt:
        first = rate(t, state)
        second = rate(t + dt / 2, state + dt / 2 * first)
        third = rate(t + dt / 2, state + dt / 2 * second)
        state = state + dt / 6 * (first + 2 * second + 2 * third + rate(t + dt, state + dt * third))
    return np.sqrt(np.mean(np.abs(state[4])**2))
