# Its minimum-variance portfolio of five stocks, from the paper's ten starts.
name: sabiu-2024-portfolio
solvers: [dlbb, dl, dlhz, mdl3, mdl4]
line_search: {use: strong-wolfe, delta: 1e-4, sigma: 2e-4}
stop: {tol: 1e-6}
problems:
  - {use: portfolio, start: paper}
