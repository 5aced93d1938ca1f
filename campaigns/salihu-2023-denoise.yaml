# Its image restoration, on pictures that Grid draws. Give 'image' to use your own.
name: salihu-2023-denoise
solvers: [nsdy, dy, idy, jyjll, ddy1]
line_search: strong-wolfe
problems:
  - {use: denoise, width: [256, 512], noise: [0.3, 0.5, 0.8]}
