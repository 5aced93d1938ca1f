# The same with one line search for all, and CG_DESCENT's method added.
name: sabiu-2024-fair
extends: sabiu-2024
solvers: [dlbb, dl, dlhz, mdl3, mdl4, ejhj, mejhj, cg-descent]
line_search: {use: strong-wolfe, delta: 1e-4, sigma: 0.1}
