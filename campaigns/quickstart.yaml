# Eight methods on the whole unconstrained catalogue, in a few seconds.
name: quickstart
solvers: [fr, prp+, dy, hz, dlbb, a1, cg-descent, lbfgs]
problems:
  - {suite: unconstrained}
n: [12, 120]
seeds: 0..2
stop: {tol: 1e-6, max_iterations: 2000}
