- id: ehscg
  source: Yuan and Huang, Electron. Res. Arch. 32 (2024) 6175, Algorithm 1
  provenance: fitted
  note: The direction is as printed, with lost signs restored. The parameters are fitted to the paper's Table 1.
  params: {vartheta: 0.8, tau1: 1, tau2: 5400, tau3: 1000}
  let:
    h: -tau1 * g + (dot(g, y) * d - dot(g, d) * y) / max(tau2 * norm(d) * norm(y), tau3 * abs(dot(d, y)))
  direction: -g + vartheta * norm(g) / norm(h) * h
  line_search: {use: backtracking, weight: norm, rho: 0.5, sigma: 0.01, relaxation: 1}

- id: mhs
  source: Hu, Wu and Yuan 2020
  provenance: fitted
  note: The direction is eq. 2.7 of Yuan and Huang 2024, with lost signs restored. The parameters are fitted to their Table 1.
  params: {tau1: 1.5, tau2: 1, tau3: 1000}
  direction: -tau1 * g + (dot(g, y) * d - dot(g, d) * y) / max(tau2 * norm(d) * norm(y), tau3 * abs(dot(d, y)))
  line_search: {use: backtracking, weight: norm, rho: 0.5, sigma: 0.5, relaxation: 1}

- id: ttprp
  source: Wu, Li and Yuan 2018
  provenance: fitted
  note: The direction and the parameters are fitted to Table 1 of Yuan and Huang 2024.
  direction: -g + (dot(g, y) * d - dot(g, d) * y) / dot(gp, gp)
  line_search: {use: backtracking, weight: norm, rho: 0.97, sigma: 0.925, relaxation: 1}

- id: prp
  source: Polak and Ribière 1969; Polyak 1969
  provenance: fitted
  note: The direction and the parameters are fitted to Table 1 of Yuan and Huang 2024. It may not descend.
  beta: dot(g, y) / dot(gp, gp)
  line_search: {use: backtracking, weight: norm, rho: 0.97, sigma: 0.925, relaxation: 1}

- id: smdfp
  source: Ullah et al., Mathematics 11 (2023) 1221
  provenance: derived
  note: The direction is derived from the paper's prose. The parameters are reconstructed.
  direction: -g + dot(y, g) / dot(y, y) * y - dot(s, g) / dot(s, s) * s
  line_search: {use: backtracking, weight: norm, rho: 0.5, sigma: 1e-4, relaxation: 1.5}

- id: ghcgp
  source: Yin, Jian and Jiang 2021
  provenance: reconstructed
  note: It follows the same group's later code (Jian, Yin, Tang and Han 2022), without the inertial step.
  params: {mu: 3}
  let:
    top: dot(g, g) - max(0, norm(g) / norm(gp) * dot(g, gp))
  beta: top / max(max(dot(g, g), mu * norm(d) * norm(g)), dot(d, y))
  line_search: {use: backtracking, weight: clamped, rho: 0.5, sigma: 1, relaxation: 1.5}

- id: cgd
  source: Xiao and Zhu 2013
  provenance: reconstructed
  let:
    u: y + (alpha * norm(gp) + max(0, -dot(y, d) / dot(d, d))) * d
  beta: (dot(g, u) - 2 * dot(g, d) * dot(u, u) / dot(d, u)) / dot(d, u)
  line_search: {use: backtracking, weight: plain, rho: 0.5, sigma: 1e-4, relaxation: 1}

- id: tprp
  source: Ibrahim et al. 2021
  provenance: stand-in
  note: The published formula is unknown to us. This follows only its idea, a three-term PRP direction.
  params: {mu: 1.4}
  direction: -g + (dot(g, y) * d - dot(g, d) * y) / max(mu * norm(d) * norm(y), dot(gp, gp))
  line_search: {use: backtracking, weight: plain, rho: 0.5, sigma: 1e-4, relaxation: 1}

- id: psgm
  source: Awwal et al. 2021
  provenance: stand-in
  note: The published formula is unknown to us. This follows only its idea, a spectral Perry direction.
  params: {r: 0.01}
  let:
    p: alpha * d
    u: gz - gp + r * p
    lambda: if(dot(p, u) > 0, dot(p, p) / dot(p, u), 1)
    b: if(dot(p, u) > 0, (lambda * dot(g, u) - dot(g, p)) / dot(d, u), 0)
  direction: -lambda * g + b * (d - dot(g, d) / dot(g, g) * g)
  line_search: {use: backtracking, weight: plain, rho: 0.5, sigma: 1e-4, relaxation: 1}

- id: cgh
  source: Halilu et al. 2021
  provenance: stand-in
  note: The published formula is unknown to us. This follows only its idea, a scalar Jacobian estimate with an enlarged step.
  params: {r: 0.01, t: 1.2}
  let:
    p: alpha * d
    u: gz - gp + r * p
    theta: if(dot(p, u) > 0, t, 1)
    b: if(dot(p, u) > 0, (1 - dot(p, u) / dot(u, u)) * dot(g, u) / dot(d, u), 0)
  direction: -theta * g + b * (d - dot(g, d) / dot(g, g) * g)
  line_search: {use: backtracking, weight: plain, rho: 0.5, sigma: 1e-4, relaxation: 1}

- id: residual
  source: Solodov and Svaiter 1998, with the residual as the direction
  provenance: ours
  note: A control, which shows what a direction formula adds.
  direction: -g
  line_search: {use: backtracking, weight: norm, rho: 0.5, sigma: 1e-4, relaxation: 1.5}

- id: df-sane
  source: La Cruz, Martínez and Raydan, Math. Comp. 75 (2006) 1429-1448
  provenance: as printed
  note: As in SciPy 1.10. It ignores the constraint set, so an answer outside the set does not count as converged.
  loop: df-sane
  memory: 10
