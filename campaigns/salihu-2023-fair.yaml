# The same with one line search for all, and CG_DESCENT's method added.
name: salihu-2023-fair
extends: salihu-2023
solvers: [nsdy, dy, idy, jyjll, ddy1, cg-descent]
line_search: {use: strong-wolfe, delta: 0.01, sigma: 0.1}
