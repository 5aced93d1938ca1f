"""One backtracking trial in NumPy on each problem of Yuan and Huang 2024. Arguments: n and the step."""
import json
import sys

import numpy as np
from timing import seconds_per_call

n, step = int(sys.argv[1]), float(sys.argv[2])
i = np.arange(1.0, n + 1)
thirds = i / 3


def exponential_1(x):
    f = i * (np.exp(x - 1) - x)
    f[0] += x[0] - 1
    return f


def singular(x):
    squares = x * x
    f = squares * (thirds * x - 0.5)
    f[:-1] += 0.5 * squares[1:]
    f[0] += 0.5 * squares[0]
    return f


def logarithmic(x):
    return np.log(x + 1) - x / n


def trigexp_yh(x):
    a, b, f = x[:-1], x[1:], np.empty_like(x)
    difference = a - b
    f[:-1] = a * (4 + 3 * a * a) + 2 * b + np.sin(difference) * np.sin(a + b) - 8
    f[1:-1] -= a[:-1] * np.exp(difference[:-1])
    f[0] += 3 - 4 * x[0]
    f[-1] = -x[-1] * np.exp(difference[-1]) + 4 * x[-1] - 3
    return f


def strictly_convex_1(x):
    return np.exp(x) - 1


def penalty_1(x):
    f = np.sqrt(1e-5) * (x - 1)
    f[-1] = x @ x / (4 * n) - 0.25
    return f


def variable_dimensioned(x):
    f = x - 1
    f[-2] = i[:-2] @ f[:-2]
    f[-1] = f[-2] * f[-2]
    return f


def banded(x):
    squares, f = x * x, np.empty_like(x)
    forward = x[:-1] - squares[1:]
    f[0], f[1:] = 0, x[1:] * (2 - 8 * forward) - 2
    f[:-1] += 4 * forward
    return f, forward, squares


def tridiagonal(x):
    return banded(x)[0]


def five_diagonal(x):
    f, forward, _ = banded(x)
    f[:-2] += forward[1:]
    f[2:] -= forward[:-1]
    return f


def seven_diagonal_yh(x):
    f, _, squares = banded(x)
    difference = squares - x
    f[1:] += squares[:-1]
    f[:-1] += x[1:]
    f[2:] += difference[:-2]
    f[:-2] -= difference[2:]
    f[3:] -= x[:-3]
    f[:-3] -= squares[3:]
    f[-3] = 0
    return f


def troesch_yh(x):
    f = 2 * x + 10 / (n + 1) ** 2 * np.sinh(10 * x)
    f[1:] -= x[:-1]
    f[:-1] -= x[1:]
    return f


point, direction = 0.5 + 0.1 * np.sin(i), np.cos(i)


def measure(system):
    def trial():
        f = system(point + step * direction)
        return f @ direction, f @ f

    return dict(zip(("slope", "squared_norm"), trial()), seconds=seconds_per_call(trial))


SYSTEMS = [
    exponential_1, singular, logarithmic, trigexp_yh, strictly_convex_1, penalty_1, variable_dimensioned, tridiagonal, five_diagonal,
    seven_diagonal_yh, troesch_yh,
]
print(json.dumps({system.__name__.replace("_", "-"): measure(system) for system in SYSTEMS}))
