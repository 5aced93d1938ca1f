"""SciPy's CG on twelve problems in NumPy. Arguments: n and the most iterations. Prints the seconds for each evaluation."""
import json
import sys

import numpy as np
from scipy.optimize import minimize
from timing import seconds_per_call

n, iterations = int(sys.argv[1]), int(sys.argv[2])
i = np.arange(1.0, n + 1)
tenths, inverses, shares = i / 10, 1 / i, i / n


def raydan_1(x):
    e = np.exp(x)
    return tenths @ (e - x), tenths * (e - 1)


def diagonal_2(x):
    e = np.exp(x)
    return e.sum() - x @ inverses, e - inverses


def quadratic_qf2(x):
    t = x * x - 1
    weighted = i * t
    g = 2 * weighted * x
    g[-1] -= 1
    return weighted @ t / 2 - x[-1], g


def extended_rosenbrock(x):
    a, g = x[::2], np.empty_like(x)
    t, u = x[1::2] - a * a, 1 - a
    g[::2], g[1::2] = -400 * a * t - 2 * u, 200 * t
    return 100 * (t @ t) + u @ u, g


def extended_powell(x):
    a, b, c, d, g = x[::4], x[1::4], x[2::4], x[3::4], np.empty_like(x)
    p, q, r, s = a + 10 * b, c - d, b - 2 * c, a - d
    r3, s3 = r * r * r, s * s * s
    g[::4], g[1::4], g[2::4], g[3::4] = 2 * p + 40 * s3, 20 * p + 4 * r3, 10 * q - 8 * r3, -10 * q - 40 * s3
    return p @ p + 5 * (q @ q) + r3 @ r + 10 * (s3 @ s), g


def chained(first, second):
    g = np.empty(len(first) + 1)
    g[:-1], g[-1] = first, 0
    g[1:] += second
    return g


def engval1(x):
    squares = x * x
    t = squares[:-1] + squares[1:]
    g = 4 * x * chained(t, t)
    g[:-1] -= 4
    return t @ t - 4 * x[:-1].sum() + 3 * (n - 1), g


def fletchcr(x):
    a = x[:-1]
    t = x[1:] - a + 1 - a * a
    return 100 * (t @ t), chained(t * (-200 - 400 * a), 200 * t)


def cosine(x):
    t = x[:-1] * x[:-1] - x[1:] / 2
    s = np.sin(t)
    return np.cos(t).sum(), chained(-2 * x[:-1] * s, s / 2)


def dixmaane(x):
    m, g = n // 3, 2 * shares * x
    a, b = x[:2 * m], x[m:]
    b2 = b * b
    ab2, weighted = a * b2, 0.125 * shares[:m] * x[:m]
    f = 1 + g @ x / 2 + 0.125 * (ab2 @ ab2) + weighted @ x[2 * m:]
    g[:2 * m] += 0.25 * ab2 * b2
    g[m:] += 0.5 * ab2 * a * b
    g[:m] += 0.125 * shares[:m] * x[2 * m:]
    g[2 * m:] += weighted
    return f, g


def liarwhd(x):
    t, u = x * x - x[0], x - 1
    g = 16 * t * x + 2 * u
    g[0] -= 8 * t.sum()
    return 4 * (t @ t) + u @ u, g


def extended_qp1(x):
    t, excess = x[:-1] * x[:-1] - 2, x @ x - 0.5
    g = 4 * excess * x
    g[:-1] += 4 * t * x[:-1]
    return t @ t + excess * excess, g


def extended_trigonometric(x):
    c, s = np.cos(x), np.sin(x)
    t = n - c.sum() + i * (1 - c) - s
    return t @ t, 2 * (t * (i * s - c) + t.sum() * s)


STARTS = {
    raydan_1: 1, diagonal_2: inverses, quadratic_qf2: 0.5, extended_rosenbrock: [-1.2, 1], extended_powell: [3, -1, 0, 1], engval1: 2,
    fletchcr: 0, cosine: 1, dixmaane: 2, liarwhd: 4, extended_qp1: 1, extended_trigonometric: 0.2,
}


def measure(objective, start):
    def solve():
        return minimize(objective, start, jac=True, method="CG", options={"gtol": 1e-6, "norm": 2, "maxiter": iterations})

    value, gradient = objective(start)
    return {"value": value, "squared_norm": gradient @ gradient, "seconds": seconds_per_call(solve, 0.3) / solve().nfev}


print(json.dumps({f.__name__.replace("_", "-"): measure(f, np.resize(np.array(start, float), n)) for f, start in STARTS.items()}))
