# Its image restoration, on pictures that Grid draws. Give 'image' to use your own.
name: sabiu-2024-denoise
solvers: [dlbb, ejhj, mejhj, cg-descent, dk]
line_search: strong-wolfe
problems:
  - {use: denoise, width: 512, colour: [false, true], noise: [0.4, 0.8]}
