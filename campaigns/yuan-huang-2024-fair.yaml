# The same with EHSCG's line search for all, and DF-SANE added.
name: yuan-huang-2024-fair
extends: yuan-huang-2024
solvers: [ehscg, mhs, ttprp, prp, df-sane]
line_search: {use: backtracking, weight: norm, rho: 0.5, sigma: 0.01, relaxation: 1}
