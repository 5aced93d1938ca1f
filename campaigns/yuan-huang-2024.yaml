# Yuan and Huang 2024, Table 1: EHSCG against three projection methods, each with its own line search.
name: yuan-huang-2024
description: >-
  The parameters and the tolerance are fitted to the table, and the iteration limit is ours. Published rows are compared
  at n = 1000 and 10000.
solvers: [ehscg, mhs, ttprp, prp]
n: [1000, 5000, 10000, 50000]
stop: {tol: 1e-5, max_iterations: 300000}
published: builtin:yuan-huang-2024.csv
problems:
  [exponential-1, singular, logarithmic, trigexp-yh, strictly-convex-1, penalty-1, variable-dimensioned, tridiagonal,
   five-diagonal, seven-diagonal-yh, troesch-yh]
