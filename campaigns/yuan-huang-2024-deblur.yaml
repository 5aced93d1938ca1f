# Its image restoration, read as the l1 model that it states, on pictures that Grid draws.
name: yuan-huang-2024-deblur
solvers: [ehscg, mhs, ttprp, prp]
line_search: {use: backtracking, weight: plain, rho: 0.5, sigma: 1e-4, first_trial: 0.5}
problems:
  - {use: deblur, width: 256, colour: [false, true]}
