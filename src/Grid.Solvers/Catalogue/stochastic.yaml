- id: sgd
  source: Robbins and Monro, Ann. Math. Statist. 22 (1951) 400-407
  provenance: reconstructed
  note: The batch size and the steps are our choice.
  loop: sgd
  direction: -g

- id: svrg
  source: Johnson and Zhang, NIPS 26 (2013) 315-323
  provenance: reconstructed
  note: The batch size and the step are our choice.
  loop: svrg
  direction: -g

- id: mscgn
  source: Yuan and Huang, Electron. Res. Arch. 32 (2024) 6175
  provenance: reconstructed
  note: SGD with the direction of ehscg. The algorithm and its parameters are reconstructed.
  loop: sgd
  params: {vartheta: 0.8, tau1: 1.5, tau2: 0.001, tau3: 0.6666666666666666}
  let:
    bottom: max(tau2 * norm(d) * norm(y), tau3 * abs(dot(d, y)))
    h: -tau1 * g + if(bottom > 0, 1 / bottom, 0) * (dot(g, y) * d - dot(g, d) * y)
  direction: -g + vartheta * norm(g) / norm(h) * h

- id: msdscgn
  source: Yuan and Huang, Electron. Res. Arch. 32 (2024) 6175
  provenance: reconstructed
  note: SVRG with the direction of ehscg. The algorithm and its parameters are reconstructed.
  loop: svrg
  params: {vartheta: 0.8, tau1: 1.5, tau2: 0.001, tau3: 0.6666666666666666}
  let:
    bottom: max(tau2 * norm(d) * norm(y), tau3 * abs(dot(d, y)))
    h: -tau1 * g + if(bottom > 0, 1 / bottom, 0) * (dot(g, y) * d - dot(g, d) * y)
  direction: -g + vartheta * norm(g) / norm(h) * h
