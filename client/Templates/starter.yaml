# Every solver runs on every problem, at every n and seed. 'grid list' shows what is built in.
name: my-study

solvers:
  - prp+
  - hz
  - {use: dl, t: [0.1, 1]}        # a list sweeps a parameter
  - name: mine                    # your own method: d = -g + beta * d
    params: {t: 0.1}
    beta: max(0, dot(g, y) / dot(d, y)) - t * dot(g, s) / dot(d, y)

problems:
  - raydan-1
  - extended-rosenbrock
  - engval1
  - {use: hager, n: [10, 50]}     # its own dimensions
  - name: chain                   # your own problem: Grid derives the gradient
    f: sum(i = 1..n-1, 4 * (x[i+1] - x[i]^2)^2 + (1 - x[i])^2)
    start: [-1.2, 1]

n: [120, 1200]
seeds: 0..2                       # seed 0 is the standard start, and the others perturb it
line_search: {use: strong-wolfe, delta: 1e-4, sigma: 0.1}
stop: {tol: 1e-6, norm: 2, max_iterations: 2000}
