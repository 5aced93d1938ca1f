"""The edge-preserving penalty and its gradient in NumPy. Arguments: a file with a picture and its mask, and their side."""
import json
import sys

import numpy as np
from timing import seconds_per_call

side = int(sys.argv[2])
picture, mask = np.fromfile(sys.argv[1], np.uint8).reshape(2, side, side)
v, unknown = picture.astype(float), np.flatnonzero(mask)
across, down = (mask[:, :-1] | mask[:, 1:]).astype(float), (mask[:-1] | mask[1:]).astype(float)


def penalty(u):
    v.ravel()[unknown] = u
    value, g = 0.0, np.zeros_like(v)
    for first, second, counted in ((np.s_[:, :-1], np.s_[:, 1:], across), (np.s_[:-1], np.s_[1:], down)):
        t = v[first] - v[second]
        root = np.sqrt(t * t + 1)
        value += np.vdot(root, counted)
        t /= root
        g[first] += t
        g[second] -= t
    return value, g.ravel()[unknown]


start = v.ravel()[unknown]
value, gradient = penalty(start)
print(json.dumps({"value": value, "squared_norm": gradient @ gradient, "seconds": seconds_per_call(lambda: penalty(start), 1)}))
