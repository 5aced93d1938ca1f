# Its signal recovery and deblurring, on data that Grid generates.
name: ullah-2023-recovery
description: The first trial step of 0.5 is ours. From 1 the methods stall, and the stop rule fires far from the minimum.
solvers:
  - {use: [smdfp, cgd, psgm, tprp], line_search: {first_trial: 0.5}}
problems:
  - {use: sparse-signal, seeds: 0..4}
  - {use: deblur, width: 256}
