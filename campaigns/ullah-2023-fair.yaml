# The same with one line search for all, and DF-SANE added.
name: ullah-2023-fair
extends: ullah-2023
solvers: [smdfp, cgh, ghcgp, df-sane]
line_search: {use: backtracking, weight: norm, rho: 0.5, sigma: 1e-4, relaxation: 1.5}
