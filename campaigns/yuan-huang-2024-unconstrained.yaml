# Its Algorithm 2 on 50 functions.
name: yuan-huang-2024-unconstrained
description: The line search's parameters and the stop rule are ours. The paper prints only profiles for these runs.
solvers: [ehscg, mhs, ttprp, prp]
line_search: {use: weak-wolfe, delta: 1e-4, sigma: 0.1}
n: [12000, 30000, 300000]
stop: {tol: 1e-6, max_iterations: 1000}
problems:
  [extended-freudenstein-roth, extended-trigonometric, extended-beale, extended-penalty, raydan-1, raydan-2, diagonal-1,
   diagonal-2, diagonal-3, hager, generalized-tridiagonal-1, extended-tet, generalized-tridiagonal-2, diagonal-4,
   diagonal-5, extended-himmelblau, generalized-psc1, extended-psc1, extended-bd1, extended-cliff, extended-wood,
   extended-qp1, extended-qp2, quadratic-qf2, extended-ep1, extended-tridiagonal-2, arwhead, nondia, eg2, dixmaanb,
   dixmaanc, dixmaane, broyden-tridiagonal, edensch, vardim, liarwhd, diagonal-6, dixmaanf, dixmaang, dixmaanh,
   dixmaani, dixmaanj, dixmaank, dixmaanl, dixmaand, engval1, fletchcr, cosine, extended-denschnb, extended-denschnf]
