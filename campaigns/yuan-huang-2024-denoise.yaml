# Its image restoration, read as salt-and-pepper removal, on pictures that Grid draws.
name: yuan-huang-2024-denoise
solvers: [ehscg, mhs, ttprp, nprp2]
line_search: {use: weak-wolfe, delta: 1e-4, sigma: 0.1}
problems:
  - {use: denoise, width: 512, colour: [false, true], noise: [0.3, 0.7]}
