# Its signal recovery and deblurring, on data that Grid generates.
name: ullah-2023-recovery
solvers: [smdfp, cgd, psgm, tprp]
problems:
  - {use: sparse-signal, seeds: 0..4}
  - {use: deblur, width: 256}
