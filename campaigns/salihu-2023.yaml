# Salihu et al. 2023: NSDY against four methods, each with the paper's line search.
name: salihu-2023
description: >-
  The paper prints no starting points, first trial step, iteration limit or safeguard. Ours are the standard starts, a
  unit trial, 2000 iterations and the descent safeguard. Its problem "TEST" could not be identified, and is skipped.
solvers:
  - {use: nsdy, line_search: {use: strong-wolfe, delta: 1e-3, sigma: 0.9, first_trial: unit}}
  - dy
  - idy
  - jyjll
  - ddy1
line_search: {use: weak-wolfe, delta: 0.01, sigma: 0.1, first_trial: unit}
stop: {tol: 1e-6, max_iterations: 2000}
problems:
  - {use: extended-penalty, n: [100, 10000, 20000]}
  - {use: extended-maratos, n: 2}
  - {use: diagonal-5, n: [10, 50000, 100000]}
  - {use: trecanni, n: 2}
  - {use: extended-qp1, n: [4, 100, 1000]}
  - {use: extended-qp2, n: [10, 100, 500]}
  - {use: quadratic-qf1, n: [10, 100]}
  - {use: quadratic-qf2, n: [50, 1000, 5000]}
  - {use: power, n: 2}
  - {use: zettl, n: 2}
  - {use: diagonal-2, n: [1000, 10000, 50000]}
  - {use: sum-squares, n: [100, 2000, 5000]}
  - {use: shallow, n: 1000}
  - {use: quartic, n: [100, 1000, 5000, 10000]}
  - {use: matyas, n: 2}
  - {use: diagonal-1, n: [10, 100]}
  - {use: hager, n: [300, 500, 1000, 5000]}
  - {use: zirilli, n: 2}
  - {use: raydan-1, n: [10, 50, 100]}
  - {use: raydan-2, n: [10000, 50000, 100000]}
  - {use: fletchcr, n: [10, 1000, 50000]}
  - {use: diagonal-3, n: [2, 10]}
  - {use: extended-denschnb, n: [100, 5000, 10000]}
  - {use: diagonal-6, n: [5000, 10000, 50000]}
  - {use: diagonal-4, n: [1000, 10000, 100000]}
  - {use: diagonal-7, n: [10, 100]}
  - {use: diagonal-8, n: [100, 500]}
  - {use: diagonal-9, n: [10, 100]}
  - {use: extended-denschna, n: [3000, 15000]}
  - {use: extended-denschnc, n: [1000, 10000]}
  - {use: extended-bd1, n: [10, 100, 1000]}
  - {use: extended-himmelbh, n: [1000, 10000, 50000]}
  - {use: dqdrtic, n: [10, 100, 1000, 10000]}
  - {use: quarticm, n: [1000, 10000]}
  - {use: linear-perturbed, n: [5000, 10000, 20000]}
  - {use: tridiagonal-white-holst, n: 2}
  - {use: engval1, n: 2}
  - {use: engval8, n: [2, 4]}
  - {use: extended-denschnf, n: [1000, 10000, 50000]}
  - {use: arwhead, n: [10, 100, 500]}
  - {use: six-hump-camel, n: 2}
  - {use: price-4, n: 2}
  - {use: extended-himmelblau, n: [500, 1000, 2000]}
  - {use: rotated-ellipse, n: 2}
  - {use: el-attar-vidyasagar-dutta, n: 2}
  - {use: extended-hiebert, n: 2}
  - {use: extended-tridiagonal-1, n: [100, 500]}
  - {use: three-hump-camel, n: 2}
