- id: sd
  source: Cauchy, C. R. Acad. Sci. Paris 25 (1847) 536-538
  provenance: as printed
  direction: -g

- id: fr
  source: Fletcher and Reeves, Comput. J. 7 (1964) 149-154
  provenance: as printed
  beta: dot(g, g) / dot(gp, gp)

- id: prp
  source: Polak and Ribière 1969; Polyak 1969
  provenance: as printed
  beta: dot(g, y) / dot(gp, gp)

- id: prp+
  source: Gilbert and Nocedal, SIAM J. Optim. 2 (1992) 21-42
  provenance: as printed
  beta: max(dot(g, y) / dot(gp, gp), 0)

- id: hs
  source: Hestenes and Stiefel, J. Res. Nat. Bur. Standards 49 (1952) 409-436
  provenance: as printed
  beta: dot(g, y) / dot(d, y)

- id: ls
  source: Liu and Storey, J. Optim. Theory Appl. 69 (1991) 129-137
  provenance: as printed
  beta: -dot(g, y) / dot(gp, d)

- id: cd
  source: Fletcher, Practical Methods of Optimization (1987)
  provenance: as printed
  beta: -dot(g, g) / dot(gp, d)

- id: dy
  source: Dai and Yuan, SIAM J. Optim. 10 (1999) 177-182
  provenance: as printed
  beta: dot(g, g) / dot(d, y)

- id: dl
  source: Dai and Liao, Appl. Math. Optim. 43 (2001) 87-101
  provenance: as printed
  note: The default t is reconstructed.
  params: {t: 0.1}
  beta: (dot(g, y) - t * dot(g, s)) / dot(d, y)

- id: dl+
  source: Dai and Liao, Appl. Math. Optim. 43 (2001) 87-101
  provenance: as printed
  note: The default t is reconstructed.
  params: {t: 0.1}
  beta: max(dot(g, y) / dot(d, y), 0) - t * dot(g, s) / dot(d, y)

- id: dlhz
  source: Hager and Zhang, SIAM J. Optim. 16 (2005) 170-192
  provenance: derived
  note: Sabi'u et al. 2024 only name it. It is read as hz without the truncation.
  beta: (dot(g, y) - 2 * dot(y, y) * dot(g, d) / dot(d, y)) / dot(d, y)

- id: hz
  source: Hager and Zhang, SIAM J. Optim. 16 (2005) 170-192
  provenance: as printed
  note: The default eta is reconstructed.
  params: {eta: 0.01}
  let:
    untruncated: (dot(g, y) - 2 * dot(y, y) * dot(g, d) / dot(d, y)) / dot(d, y)
  beta: max(untruncated, -1 / (norm(d) * min(eta, norm(gp))))

- id: mdl3
  source: Babaie-Kafaki and Ghanbari 2015
  provenance: derived
  note: Sabi'u et al. 2024 describe it as dlbb with theta = 1.
  let:
    t: dot(s, y) / dot(s, s)
  beta: (dot(g, y) - t * dot(g, s)) / dot(d, y)

- id: mdl4
  source: Babaie-Kafaki and Ghanbari 2015
  provenance: reconstructed
  note: t is the limit for large n of the value that minimises the Frobenius condition number.
  let:
    t: sqrt(norm(y) * dot(s, y) / norm(s)^3)
  beta: (dot(g, y) - t * dot(g, s)) / dot(d, y)

- id: dlbb
  source: Sabi'u et al. 2024
  provenance: as printed
  note: The bounds lo and hi are reconstructed.
  params: {lo: 1e-10, hi: 1e10}
  let:
    theta: max(lo, min(min(dot(s, s) / dot(s, y), dot(s, y) / dot(y, y)), hi))
    t: theta * dot(s, y) / dot(s, s)
  beta: (dot(g, y) - t * dot(g, s)) / dot(d, y)

- id: dlbb+
  source: Sabi'u et al. 2024
  provenance: as printed
  note: The bounds lo and hi are reconstructed.
  params: {lo: 1e-10, hi: 1e10}
  let:
    theta: max(lo, min(min(dot(s, s) / dot(s, y), dot(s, y) / dot(y, y)), hi))
    t: theta * dot(s, y) / dot(s, s)
  beta: max(dot(g, y) / dot(d, y), 0) - t * dot(g, s) / dot(d, y)

- id: dk
  source: Dai and Kou, SIAM J. Optim. 23 (2013) 296-320
  provenance: derived
  note: It follows PETSc's version, without the authors' own line search and restarts.
  params: {eta: 0.5}
  beta: max((dot(g, y) - dot(y, y) * dot(g, d) / dot(d, y)) / dot(d, y), eta * dot(g, d) / dot(d, d))

- id: wyl
  source: Wei, Yao and Liu 2006
  provenance: as printed
  beta: (dot(g, g) - norm(g) / norm(gp) * dot(g, gp)) / dot(gp, gp)

- id: dprp
  source: Dai and Wen 2012
  provenance: as printed
  note: The default m is reconstructed.
  params: {m: 2}
  beta: (dot(g, g) - norm(g) / norm(gp) * abs(dot(g, gp))) / (m * abs(dot(g, d)) + dot(gp, gp))

- id: dhs
  source: Dai and Wen 2012
  provenance: derived
  note: Salleh et al. 2022 print it without the first abs, which is restored. The default m is reconstructed.
  params: {m: 2}
  beta: (dot(g, g) - norm(g) / norm(gp) * abs(dot(g, gp))) / (m * abs(dot(g, d)) + dot(d, y))

- id: pkt
  source: Kaelo, Mtagulwa and Thuto 2020
  provenance: as printed
  let:
    overlap: if(dot(g, gp) < dot(g, g), max(dot(g, gp), 0), 0)
  beta: (dot(g, g) - overlap) / max(dot(d, y), -dot(gp, d))

- id: azprp
  source: Alhawarat et al. 2017
  provenance: as printed
  let:
    mu: norm(s) / norm(y)
    top: dot(g, g) - mu * abs(dot(g, gp))
  beta: if(top > 0, top / dot(gp, gp), 0)

- id: a1
  source: Salleh et al. 2022
  provenance: as printed
  note: The paper gives no m, so its default is reconstructed. Descent needs m > 1.
  params: {m: 2}
  let:
    mu: norm(s) / norm(y)
    top: dot(g, g) - mu * abs(dot(g, gp))
  beta: if(top > 0, top / (m * abs(dot(g, d)) + dot(gp, gp)), -mu * dot(g, s) / dot(d, y))

- id: a2
  source: Salleh et al. 2022
  provenance: as printed
  note: The paper gives no m, so its default is reconstructed. Descent needs m > 1.
  params: {m: 2}
  let:
    mu: norm(s) / norm(y)
    top: dot(g, g) - mu * abs(dot(g, gp))
  beta: if(top > 0, top / (m * abs(dot(g, d)) + dot(d, y)), -mu * dot(g, s) / dot(d, y))

- id: idy
  source: Jiang and Jian 2019
  provenance: as printed
  beta: abs(dot(g, d)) / (-dot(gp, d)) * dot(g, g) / dot(d, y)

- id: ddy1
  source: Zhu, Zhang and Wang 2020
  provenance: as printed
  note: The paper's two cases are merged.
  params: {mu1: 0.4}
  beta: (dot(g, g) - mu1 * dot(g, d)^2 * abs(dot(g, gp)) / (norm(g) * norm(gp) * dot(d, d))) / dot(d, y)

- id: jyjll
  source: Jian et al. 2020
  provenance: as printed
  let:
    theta: 1 + abs(dot(g, d)) / (-dot(gp, d))
    b: (dot(g, g) - dot(g, d)^2 / dot(d, d)) / max(dot(gp, gp), dot(d, y))
  direction: -theta * g + b * d

- id: nsdy
  source: Salihu et al. 2023
  provenance: as printed
  note: The denominator is signed in eq. 2.16 and absolute in eq. 2.14. Despite the paper's theorem, it may not descend.
  params: {t: 1.2}
  choices:
    denominator:
      signed: if(abs(dot(g, y)) > dot(d, y), dot(g, y), dot(d, y))
      abs: max(abs(dot(g, y)), dot(d, y))
  direction: -(t * dot(g, s) + dot(g, g)) / denominator * g + dot(g, g) / dot(d, y) * d

- id: ejhj
  source: Aminifard and Babaie-Kafaki 2022
  provenance: stand-in
  note: The published formula is unknown to us. This is our Dai-Liao extension of the hybrid of Jian, Han and Jiang 2015.
  params: {t: 0.1}
  let:
    top: dot(g, g) - max(0, norm(g) / norm(gp) * dot(g, gp))
  beta: (top - t * dot(g, s)) / max(dot(gp, gp), dot(d, y))

- id: mejhj
  source: Aminifard and Babaie-Kafaki 2022
  provenance: stand-in
  note: The published formula is unknown to us. This is our descent form of the hybrid of Jian, Han and Jiang 2015.
  params: {nu: 2}
  let:
    hybrid: (dot(g, g) - max(0, norm(g) / norm(gp) * dot(g, gp))) / max(dot(gp, gp), dot(d, y))
  beta: hybrid - nu * hybrid^2 * dot(g, d) / dot(g, g)

- id: nprp2
  source: Mousavi et al. 2023
  provenance: stand-in
  note: The published formula is unknown to us. This is the NPRP of Zhang 2009.
  beta: (dot(g, g) - norm(g) / norm(gp) * abs(dot(g, gp))) / dot(gp, gp)

- id: ttprp
  source: Wu, Li and Yuan 2018; Zhang, Zhou and Li 2006
  provenance: reconstructed
  note: The three-term PRP of Zhang, Zhou and Li. Wu, Li and Yuan may use the WYL difference.
  choices:
    difference:
      y: y
      wyl: g - norm(g) / norm(gp) * gp
  direction: -g + (dot(g, difference) * d - dot(g, d) * difference) / dot(gp, gp)

- id: mhs
  source: Hu, Wu and Yuan 2020
  provenance: as printed
  note: The default tau1 is derived; tau2 and tau3 are reconstructed.
  params: {tau1: 1.5, tau2: 0.001, tau3: 0.6666666666666666}
  direction: -tau1 * g + (dot(g, y) * d - dot(g, d) * y) / max(tau2 * norm(d) * norm(y), tau3 * abs(dot(d, y)))

- id: ehscg
  source: Yuan and Huang, Electron. Res. Arch. 32 (2024) 6175, Algorithm 2
  provenance: as printed
  note: It uses the true norm of h, not the paper's expansion. vartheta and tau1 are derived; tau2 and tau3 are reconstructed.
  params: {vartheta: 0.8, tau1: 1.5, tau2: 0.001, tau3: 0.6666666666666666}
  let:
    h: -tau1 * g + (dot(g, y) * d - dot(g, d) * y) / max(tau2 * norm(d) * norm(y), tau3 * abs(dot(d, y)))
  direction: -g + vartheta * norm(g) / norm(h) * h

- id: bb
  source: Barzilai and Borwein 1988; Raydan 1997
  provenance: as printed
  note: The safeguards on lambda are reconstructed.
  let:
    lambda: if(dot(s, y) > 0, max(1e-10, min(dot(s, s) / dot(s, y), 1e10)), 1 / norm(g))
  direction: -lambda * g
  line_search: {use: nonmonotone-armijo, first_trial: scaled}

- id: cg-descent
  source: Hager and Zhang 2005, 2013; CG_DESCENT 6.8 with memory 0
  provenance: as printed
  beta: max((dot(g, y) - dot(y, y) * dot(g, d) / dot(d, y)) / dot(d, y), 0.4 * dot(gp, d) / dot(d, d))
  line_search: approximate-wolfe
  restart: cg-descent

- id: lbfgs
  source: Liu and Nocedal, Math. Program. 45 (1989) 503-528
  provenance: reconstructed
  note: The textbook two-loop recursion.
  loop: lbfgs
  memory: 11
  line_search: {use: strong-wolfe, delta: 1e-4, sigma: 0.9, first_trial: scaled}
