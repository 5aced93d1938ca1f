# Sabi'u et al. 2024: DLBB against six methods, each with the paper's line search.
name: sabiu-2024
description: >-
  The paper varies its starting points without printing them; ours are the standard ones, so several of its rows meet one
  of our cells. It does not count line-search evaluations, so only iterations are compared. Its problem "Test" could not
  be identified, and is skipped.
solvers:
  - dlbb
  - dl
  - dlhz
  - mdl3
  - mdl4
  - {use: [ejhj, mejhj], line_search: {use: strong-wolfe, delta: 1e-4, sigma: 0.99}}
line_search: {use: strong-wolfe, delta: 1e-4, sigma: 2e-4}
stop: {tol: 1e-6, max_iterations: 2000}
published: builtin:sabiu-2024.csv
problems:
  - {use: extended-penalty, n: [100, 10000, 20000]}
  - {use: extended-maratos, n: [2, 20]}
  - {use: diagonal-5, n: [10, 50000, 100000]}
  - {use: trecanni, n: 2}
  - {use: extended-qp1, n: [4, 100, 10000]}
  - {use: extended-qp2, n: [500, 50000, 100000]}
  - {use: quadratic-qf1, n: [10, 50]}
  - {use: quadratic-qf2, n: [50, 1000, 5000]}
  - {use: power, n: 2}
  - {use: zettl, n: 2}
  - {use: diagonal-2, n: [1000, 10000, 50000, 100000]}
  - {use: sum-squares, n: [1000, 2000, 5000]}
  - {use: shallow, n: [1000, 10000]}
  - {use: quartic, n: [100, 1000, 5000, 10000]}
  - {use: matyas, n: 2}
  - {use: diagonal-1, n: [10, 20]}
  - {use: hager, n: [10, 50, 100]}
  - {use: zirilli, n: 2}
  - {use: raydan-1, n: [50, 100]}
  - {use: raydan-2, n: [10, 100, 500]}
  - {use: fletchcr, n: [10, 100, 50000]}
  - {use: diagonal-3, n: [2, 10]}
  - {use: extended-denschnb, n: [100, 5000, 10000]}
  - {use: diagonal-6, n: [1000, 10000, 50000]}
  - {use: diagonal-4, n: [1000, 10000, 100000]}
  - {use: diagonal-7, n: [10, 50, 100]}
  - {use: diagonal-8, n: [100, 500]}
  - {use: diagonal-9, n: [2, 4]}
  - {use: extended-denschna, n: [3000, 15000]}
  - {use: extended-denschnc, n: [1000, 10000]}
  - {use: extended-bd1, n: [5000, 10000, 100000]}
  - {use: extended-himmelbh, n: [1000, 10000]}
  - {use: dqdrtic, n: [100, 1000, 10000]}
  - {use: quarticm, n: [1000, 10000]}
  - {use: linear-perturbed, n: [5000, 10000, 20000]}
  - {use: tridiagonal-white-holst, n: 2}
  - {use: engval1, n: [50, 100]}
  - {use: engval8, n: 4}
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
