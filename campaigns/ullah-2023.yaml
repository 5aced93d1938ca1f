# Ullah et al. 2023: SMDFP against two projection methods, on reconstructed problems.
name: ullah-2023
description: >-
  The paper's problems, starts, sizes and results were not available to us. These are common problems of its literature
  in its layout of eight problems and eight starts, so the results do not reproduce the paper's.
solvers: [smdfp, cgh, ghcgp]
n: [1000, 10000, 100000]
stop: {tol: 1e-6, max_iterations: 2000}
problems:
  - {use: exp-minus-one, starts: all}
  - {use: exp-plus-x, starts: all}
  - {use: cyclic-quadratic, starts: all}
  - {use: shifted-sine, starts: all}
  - {use: log-abs, starts: all}
  - {use: abs-sine, starts: all}
  - {use: exp-sin-cos, starts: all}
  - {use: bidiagonal-exp, starts: all}
