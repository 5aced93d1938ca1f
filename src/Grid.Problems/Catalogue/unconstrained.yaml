# Functions to minimise. CatalogueFile reads only plain values of one line, without quotes or comments.
# The aliases are the names in Salihu et al. 2023, Sabi'u et al. 2024 and Yuan and Huang 2024.

- id: raydan-1
  aliases: [Raydan 1 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  f: sum(i = 1..n, (i/10)*(exp(x[i]) - x[i]))
  start: 1
  minimum: n(n+1)/20 at 0

- id: raydan-2
  aliases: [Raydan 2 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  f: sum(i = 1..n, exp(x[i]) - x[i])
  start: 1
  minimum: n at 0

- id: hager
  aliases: [Hager Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  f: sum(i = 1..n, exp(x[i]) - sqrt(i)*x[i])
  start: 1
  minimum: sum sqrt(i)(1 - ln(i)/2) at x[i] = ln(i)/2

- id: diagonal-1
  aliases: [Diagonal 1 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  f: sum(i = 1..n, exp(x[i]) - i*x[i])
  start: 1/n
  minimum: sum i(1 - ln i) at x[i] = ln i

- id: diagonal-2
  aliases: [Diagonal 2 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  f: sum(i = 1..n, exp(x[i]) - x[i]/i)
  start: 1/i
  minimum: sum (1 + ln i)/i at x[i] = -ln i

- id: diagonal-3
  aliases: [Diagonal 3 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  f: sum(i = 1..n, exp(x[i]) - i*sin(x[i]))
  start: 1
  minimum: many local minima

- id: diagonal-4
  aliases: [Diagonal 4 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (a^2 + 100*b^2)/2)
  start: 1
  minimum: 0 at 0

- id: diagonal-5
  aliases: [Diagonal 5 Function (MatrixRom)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source. The formula is log(exp(x) + exp(-x)), in a form that does not overflow.
  f: sum(i = 1..n, abs(x[i]) + log(1 + exp(-2*abs(x[i]))))
  start: 1.1
  minimum: n ln 2 at 0

- id: diagonal-6
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source. Copies differ in the constant and its sign.
  f: sum(i = 1..n, exp(x[i]) + 1 - x[i])
  start: 1
  minimum: 2n at 0

- id: diagonal-7
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  f: sum(i = 1..n, exp(x[i]) - 2*x[i] - x[i]^2)
  start: 1
  minimum: local -0.816848618898 n at 1.678347; unbounded

- id: diagonal-8
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  f: sum(i = 1..n, x[i]*exp(x[i]) - 2*x[i] - x[i]^2)
  start: 1
  minimum: local -n (ln 2)^2 at ln 2; unbounded

- id: diagonal-9
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source. One transcription starts at 1.5.
  dimensions: 2..
  f: sum(i = 1..n-1, exp(x[i]) - i*x[i]) + 10000*x[n]^2
  start: 1
  minimum: sum over i < n of i(1 - ln i) at x[i] = ln i, x[n] = 0

- id: quadratic-qf1
  aliases: [QUADRATIC FUNCTION 1]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  f: sum(i = 1..n, i*x[i]^2)/2 - x[n]
  start: 1
  minimum: -1/(2n) at x[n] = 1/n, others 0

- id: quadratic-qf2
  aliases: [QUADRATIC FUNCTION 2, A Quadratic Function QF2]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  f: sum(i = 1..n, i*(x[i]^2 - 1)^2)/2 - x[n]
  start: 0.5
  minimum: just below -1

- id: power
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source. CUTEst's POWER is another problem, a quartic.
  f: sum(i = 1..n, (i*x[i])^2)
  start: 1
  minimum: 0 at 0

- id: quartic
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source. Andrei calls it QUARTC. CUTEst's QUARTC is quarticm.
  f: sum(i = 1..n, (x[i] - 1)^4)
  start: 2
  minimum: 0 at 1

- id: quarticm
  suites: [unconstrained]
  source: Named in Sabi'u et al. 2024 and Salihu et al. 2023
  provenance: reconstructed
  note: Recalled from its name, and checked against no source. It equals CUTEst's QUARTC. That Sabi'u et al. ran this one is doubtful, since their counts are far lower.
  f: sum(i = 1..n, (x[i] - i)^4)
  start: 2
  minimum: 0 at x[i] = i

- id: linear-perturbed
  suites: [unconstrained]
  source: Named in Sabi'u et al. 2024 and Salihu et al. 2023
  provenance: reconstructed
  note: Recalled from its name, and checked against no source.
  f: sum(i = 1..n, i*x[i]^2 + x[i]/100)
  start: 2
  minimum: -sum 1/(40000 i) at x[i] = -1/(200 i)

- id: sum-squares
  aliases: [SUM OF SQUARES]
  suites: [unconstrained]
  source: Named in Sabi'u et al. 2024 and Salihu et al. 2023
  provenance: reconstructed
  note: Recalled from its name, and checked against no source. The start is ours.
  f: sum(i = 1..n, i*x[i]^2)
  start: 1
  minimum: 0 at 0

- id: extended-rosenbrock
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, 100*(b - a^2)^2 + (1 - a)^2)
  start: [-1.2, 1]
  minimum: 0 at 1

- id: extended-white-holst
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, 100*(b - a^3)^2 + (1 - a)^2)
  start: [-1.2, 1]
  minimum: 0 at 1

- id: extended-freudenstein-roth
  aliases: [Extended Freudenstein]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (-13 + a + ((5 - b)*b - 2)*b)^2 + (-29 + a + ((b + 1)*b - 14)*b)^2)
  start: [0.5, -2]
  minimum: 0 at (5, 4); the start leads to the local 48.9842536792 n/2

- id: extended-beale
  aliases: [Extended Beale Function U63 (MatrixRom)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (1.5 - a*(1 - b))^2 + (2.25 - a*(1 - b^2))^2 + (2.625 - a*(1 - b^3))^2)
  start: [1, 0.8]
  minimum: 0 at (3, 0.5)

- id: extended-maratos
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, a + 100*(a^2 + b^2 - 1)^2)
  start: [1.1, 0.1]
  minimum: -1.00062422070 n/2

- id: extended-himmelblau
  aliases: [Extended Himmelblau Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (a^2 + b - 11)^2 + (a + b^2 - 7)^2)
  start: 1
  minimum: 0 at (3, 2) and three other points

- id: extended-himmelbh
  aliases: [HIMMELBLAU, HIMMELBH]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's. CUTEst has n = 2 and starts at (0, 2). Reading HIMMELBLAU in Salihu et al. as this problem is ours.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, a^3 - 3*a + b^2 - 2*b + 2)
  start: 1.5
  minimum: local -n/2 at 1; unbounded

- id: extended-hiebert
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (a - 10)^2 + (a*b - 50000)^2)
  start: 0
  minimum: 0 at (10, 5000)

- id: extended-cliff
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, ((a - 3)/100)^2 - (a - b) + exp(20*(a - b)))
  start: [0, -1]
  minimum: 0.199786613678 n/2

- id: extended-tet
  aliases: [Extended Three Exponential Terms]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, exp(a + 3*b - 0.1) + exp(a - 3*b - 0.1) + exp(-a - 0.1))
  start: 0.1
  minimum: 2.55926669666 n/2

- id: extended-psc1
  aliases: [Extended PSC1 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (a^2 + b^2 + a*b)^2 + sin(a)^2 + cos(b)^2)
  start: [3, 0.1]
  minimum: 0.773199056493 n/2

- id: extended-bd1
  aliases: [EXTENDED BLOCK DIAGONAL 1, Extended Block-Diagonal, Extended Block Diagonal BD1 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (a^2 + b^2 - 2)^2 + (exp(a - 1) - b)^2)
  start: 0.1
  minimum: 0 at 1

- id: extended-ep1
  aliases: [Extended EP1 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (exp(a - b) - 5)^2 + (a - b)^2*(a - b - 11)^2)
  start: 1.5
  minimum: local 15.8635257630 n/2

- id: extended-tridiagonal-1
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (a + b - 3)^2 + (a - b + 1)^4)
  start: 2
  minimum: 0 at (1, 2)

- id: extended-denschna
  aliases: [DENSCHN A]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's. The start is CUTEst's.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, a^4 + (a + b)^2 + (exp(b) - 1)^2)
  start: 1
  minimum: 0 at 0

- id: extended-denschnb
  aliases: [Extended DENSCHNB (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (a - 2)^2 + (a - 2)^2*b^2 + (b + 1)^2)
  start: 1
  minimum: 0 at (2, -1)

- id: extended-denschnc
  aliases: [DENSCHN C]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's. The start is CUTEst's.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (a^2 + b^2 - 2)^2 + (exp(a - 1) + b^3 - 2)^2)
  start: [2, 3]
  minimum: 0 at 1

- id: extended-denschnf
  aliases: [DENSCHN F, Extended DENSCHNF (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (2*(a + b)^2 + (a - b)^2 - 8)^2 + (5*a^2 + (b - 3)^2 - 9)^2)
  start: [2, 0]
  minimum: 0 at 1

- id: shallow
  suites: [unconstrained]
  source: Named in Sabi'u et al. 2024 and Salihu et al. 2023
  provenance: reconstructed
  note: Recalled from its name, and checked against no source. The start is ours.
  dimensions: 2k
  let:
    a: x[2*i-1]
    b: x[2*i]
  f: sum(i = 1..n/2, (a^2 - b)^2 + (1 - a)^2)
  start: -2
  minimum: 0 at 1

- id: extended-powell
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's. It equals CUTEst's POWELLSG.
  dimensions: 4k
  let:
    a: x[4*i-3]
    b: x[4*i-2]
    c: x[4*i-1]
    d: x[4*i]
  f: sum(i = 1..n/4, (a + 10*b)^2 + 5*(c - d)^2 + (b - 2*c)^4 + 10*(a - d)^4)
  start: [3, -1, 0, 1]
  minimum: 0 at 0

- id: extended-wood
  aliases: [Extended Wood Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's. It equals CUTEst's WOODS.
  dimensions: 4k
  let:
    a: x[4*i-3]
    b: x[4*i-2]
    c: x[4*i-1]
    d: x[4*i]
  f: sum(i = 1..n/4, 100*(a^2 - b)^2 + (a - 1)^2 + 90*(c^2 - d)^2 + (1 - c)^2 + 10.1*((b - 1)^2 + (d - 1)^2) + 19.8*(b - 1)*(d - 1))
  start: [-3, -1]
  minimum: 0 at 1

- id: generalized-tridiagonal-1
  aliases: [Generalized Tridiagonal-1 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2..
  f: sum(i = 1..n-1, (x[i] + x[i+1] - 3)^2 + (x[i] - x[i+1] + 1)^4)
  start: 2
  minimum: 9.21046806378 for n = 12

- id: extended-tridiagonal-2
  aliases: [Extended Tridiagonal-2 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2..
  f: sum(i = 1..n-1, (x[i]*x[i+1] - 1)^2 + 0.1*(x[i] + 1)*(x[i+1] + 1))
  start: 1
  minimum: 4.28702035960 for n = 12

- id: generalized-tridiagonal-2
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: derived
  note: Slips in the only transcription are repaired, and the last residual counts once.
  dimensions: 3..
  f: ((5 - 3*x[1] - x[1]^2)*x[1] - 3*x[2] + 1)^2 + sum(i = 2..n-1, ((5 - 3*x[i] - x[i]^2)*x[i] - x[i-1] - 3*x[i+1] + 1)^2) + ((5 - 3*x[n] - x[n]^2)*x[n] - x[n-1] + 1)^2
  start: -1
  minimum: 0; also local minima

- id: broyden-tridiagonal
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: derived
  note: Slips in the only transcription are repaired, and the last residual counts once. Unlike in CUTEst's BROYDN3DLS, the first residual has no x[2] and no constant.
  dimensions: 3..
  f: (3*x[1] - 2*x[1]^2)^2 + sum(i = 2..n-1, (3*x[i] - 2*x[i]^2 - x[i-1] - 2*x[i+1] + 1)^2) + (3*x[n] - 2*x[n]^2 - x[n-1] + 1)^2
  start: -1
  minimum: 0; also local minima

- id: generalized-psc1
  aliases: [Generalized PSC1 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source. One transcription has cos(x[i+1]), which is another problem.
  dimensions: 2..
  f: sum(i = 1..n-1, (x[i]^2 + x[i+1]^2 + x[i]*x[i+1])^2 + sin(x[i])^2 + cos(x[i])^2)
  start: [3, 0.1]
  minimum: n - 1 at 0

- id: tridiagonal-white-holst
  aliases: [TWH]
  suites: [unconstrained]
  source: Named in Sabi'u et al. 2024 and Salihu et al. 2023
  provenance: reconstructed
  note: Recalled from its name, and checked against no source. Reading TWH in Salihu et al. as this problem is ours.
  dimensions: 2..
  f: sum(i = 1..n-1, 4*(x[i+1] - x[i]^3)^2 + (1 - x[i])^2)
  start: [-1.2, 1]
  minimum: 0 at 1

- id: fletchcr
  aliases: [FLETCHCER, FLETCHCR (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source. CUTEst's FLETCHCR is another problem, the chained Rosenbrock function.
  dimensions: 2..
  f: sum(i = 1..n-1, 100*(x[i+1] - x[i] + 1 - x[i]^2)^2)
  start: 0
  minimum: 0 along a curve through 1

- id: engval1
  aliases: [ENGVAL1 (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 2..
  f: sum(i = 1..n-1, (x[i]^2 + x[i+1]^2)^2 - 4*x[i] + 3)
  start: 2
  minimum: 11.3977141605 for n = 12

- id: engval8
  suites: [unconstrained]
  source: Named in Sabi'u et al. 2024 and Salihu et al. 2023
  provenance: reconstructed
  note: Recalled from its name, and checked against no source.
  dimensions: 2..
  f: sum(i = 1..n-1, (x[i]^2 + x[i+1]^2)^2 - (7 - 8*x[i]))
  start: 2
  minimum: -131.434349310 for n = 12

- id: edensch
  aliases: [EDENSCH Function (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's. CUTEst starts at 8.
  dimensions: 2..
  f: 16 + sum(i = 1..n-1, (x[i] - 2)^4 + (x[i]*x[i+1] - 2*x[i+1])^2 + (x[i+1] + 1)^2)
  start: 0
  minimum: 75.2845924651 for n = 12

- id: cosine
  aliases: [COSINE (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 2..
  f: sum(i = 1..n-1, cos(x[i]^2 - x[i+1]/2))
  start: 1
  minimum: -(n - 1)

- id: dqdrtic
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 3..
  f: sum(i = 1..n-2, x[i]^2 + 100*x[i+1]^2 + 100*x[i+2]^2)
  start: 3
  minimum: 0 at 0

- id: arwhead
  aliases: [ARWHEAD (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 2..
  f: sum(i = 1..n-1, (x[i]^2 + x[n]^2)^2 - 4*x[i] + 3)
  start: 1
  minimum: 0 at (1, ..., 1, 0)

- id: nondia
  aliases: [NONDIA (Shanno-78) (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 2..
  f: (x[1] - 1)^2 + sum(i = 2..n, 100*(x[1] - x[i-1]^2)^2)
  start: -1
  minimum: 0 at 1 (x[n] is free)

- id: liarwhd
  aliases: [LIARWHD (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  f: sum(i = 1..n, 4*(x[i]^2 - x[1])^2 + (x[i] - 1)^2)
  start: 4
  minimum: 0 at 1

- id: eg2
  aliases: [EG2 (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's. CUTEst starts at 0.
  dimensions: 2..
  f: sum(i = 1..n-1, sin(x[1] + x[i]^2 - 1)) + sin(x[n]^2)/2
  start: 1
  minimum: at least -(n - 1/2); many local minima

- id: extended-penalty
  aliases: [Extended Penalty Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source. It is not CUTEst's PENALTY1, which weights the first sum.
  dimensions: 2..
  f: sum(i = 1..n-1, (x[i] - 1)^2) + (sum(i = 1..n, x[i]^2) - 0.25)^2
  start: i
  minimum: 5.83362548355 for n = 12

- id: extended-qp1
  aliases: [QUADRATIC PENALTY 1, Extended quadratic penalty QP1, Extended Quadratic Penalty QP1 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2..
  f: sum(i = 1..n-1, (x[i]^2 - 2)^2) + (sum(i = 1..n, x[i]^2) - 0.5)^2
  start: 1
  minimum: 38.5208333333 for n = 12

- id: extended-qp2
  aliases: [QUADRATIC PENALTY 2, Extended quadratic penalty QP2, Extended Quadratic Penalty QP2 Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source.
  dimensions: 2..
  f: sum(i = 1..n-1, (x[i]^2 - sin(x[i]))^2) + (sum(i = 1..n, x[i]^2) - 100)^2
  start: 1
  minimum: 0

- id: extended-trigonometric
  aliases: [Extended Trigonometric Function]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Read in public transcriptions of the source. Moré, Garbow and Hillstrom start at 1/n.
  f: sum(i = 1..n, (n - sum(j = 1..n, cos(x[j])) + i*(1 - cos(x[i])) - sin(x[i]))^2)
  start: 0.2
  minimum: 0 at 0; also local minima

- id: vardim
  aliases: [VARDIM Function (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  f: sum(i = 1..n, (x[i] - 1)^2) + sum(i = 1..n, i*(x[i] - 1))^2 + sum(i = 1..n, i*(x[i] - 1))^4
  start: 1 - i/n
  minimum: 0 at 1

- id: dixmaanb
  aliases: [DIXMAANB (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's. One transcription weights the last sum by i/n. This form is CUTEst's.
  dimensions: 3k
  f: 1 + sum(i = 1..n, x[i]^2) + 0.0625*sum(i = 1..n-1, x[i]^2*(x[i+1] + x[i+1]^2)^2) + 0.0625*sum(i = 1..2*n/3, x[i]^2*x[i+n/3]^4) + 0.0625*sum(i = 1..n/3, x[i]*x[i+2*n/3])
  start: 2
  minimum: 1 at 0

- id: dixmaanc
  aliases: [DIXMAANC (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 3k
  f: 1 + sum(i = 1..n, x[i]^2) + 0.125*sum(i = 1..n-1, x[i]^2*(x[i+1] + x[i+1]^2)^2) + 0.125*sum(i = 1..2*n/3, x[i]^2*x[i+n/3]^4) + 0.125*sum(i = 1..n/3, x[i]*x[i+2*n/3])
  start: 2
  minimum: 1 at 0

- id: dixmaand
  aliases: [DIXMAAND (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 3k
  f: 1 + sum(i = 1..n, x[i]^2) + 0.26*sum(i = 1..n-1, x[i]^2*(x[i+1] + x[i+1]^2)^2) + 0.26*sum(i = 1..2*n/3, x[i]^2*x[i+n/3]^4) + 0.26*sum(i = 1..n/3, x[i]*x[i+2*n/3])
  start: 2
  minimum: 1 at 0

- id: dixmaane
  aliases: [DIXMAANE (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 3k
  f: 1 + sum(i = 1..n, x[i]^2*(i/n)) + 0.125*sum(i = 1..2*n/3, x[i]^2*x[i+n/3]^4) + 0.125*sum(i = 1..n/3, x[i]*x[i+2*n/3]*(i/n))
  start: 2
  minimum: 1 at 0

- id: dixmaanf
  aliases: [DIXMAANF (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 3k
  f: 1 + sum(i = 1..n, x[i]^2*(i/n)) + 0.0625*sum(i = 1..n-1, x[i]^2*(x[i+1] + x[i+1]^2)^2) + 0.0625*sum(i = 1..2*n/3, x[i]^2*x[i+n/3]^4) + 0.0625*sum(i = 1..n/3, x[i]*x[i+2*n/3]*(i/n))
  start: 2
  minimum: 1 at 0

- id: dixmaang
  aliases: [DIXMAANG (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 3k
  f: 1 + sum(i = 1..n, x[i]^2*(i/n)) + 0.125*sum(i = 1..n-1, x[i]^2*(x[i+1] + x[i+1]^2)^2) + 0.125*sum(i = 1..2*n/3, x[i]^2*x[i+n/3]^4) + 0.125*sum(i = 1..n/3, x[i]*x[i+2*n/3]*(i/n))
  start: 2
  minimum: 1 at 0

- id: dixmaanh
  aliases: [DIXMAANH (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 3k
  f: 1 + sum(i = 1..n, x[i]^2*(i/n)) + 0.26*sum(i = 1..n-1, x[i]^2*(x[i+1] + x[i+1]^2)^2) + 0.26*sum(i = 1..2*n/3, x[i]^2*x[i+n/3]^4) + 0.26*sum(i = 1..n/3, x[i]*x[i+2*n/3]*(i/n))
  start: 2
  minimum: 1 at 0

- id: dixmaani
  aliases: [DIXMAANI (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 3k
  f: 1 + sum(i = 1..n, x[i]^2*(i/n)^2) + 0.125*sum(i = 1..2*n/3, x[i]^2*x[i+n/3]^4) + 0.125*sum(i = 1..n/3, x[i]*x[i+2*n/3]*(i/n)^2)
  start: 2
  minimum: 1 at 0

- id: dixmaanj
  aliases: [DIXMAANJ (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 3k
  f: 1 + sum(i = 1..n, x[i]^2*(i/n)^2) + 0.0625*sum(i = 1..n-1, x[i]^2*(x[i+1] + x[i+1]^2)^2) + 0.0625*sum(i = 1..2*n/3, x[i]^2*x[i+n/3]^4) + 0.0625*sum(i = 1..n/3, x[i]*x[i+2*n/3]*(i/n)^2)
  start: 2
  minimum: 1 at 0

- id: dixmaank
  aliases: [DIXMAANK (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 3k
  f: 1 + sum(i = 1..n, x[i]^2*(i/n)^2) + 0.125*sum(i = 1..n-1, x[i]^2*(x[i+1] + x[i+1]^2)^2) + 0.125*sum(i = 1..2*n/3, x[i]^2*x[i+n/3]^4) + 0.125*sum(i = 1..n/3, x[i]*x[i+2*n/3]*(i/n)^2)
  start: 2
  minimum: 1 at 0

- id: dixmaanl
  aliases: [DIXMAANL (CUTE)]
  suites: [unconstrained]
  source: Andrei, Adv. Model. Optim. 10 (2008) 147-161
  provenance: as printed
  note: Its values agree with CUTEst's.
  dimensions: 3k
  f: 1 + sum(i = 1..n, x[i]^2*(i/n)^2) + 0.26*sum(i = 1..n-1, x[i]^2*(x[i+1] + x[i+1]^2)^2) + 0.26*sum(i = 1..2*n/3, x[i]^2*x[i+n/3]^4) + 0.26*sum(i = 1..n/3, x[i]*x[i+2*n/3]*(i/n)^2)
  start: 2
  minimum: 1 at 0

- id: trecanni
  suites: [unconstrained]
  source: Jamil and Yang, Int. J. Math. Model. Numer. Optim. 4 (2013) 150-194
  provenance: as printed
  note: Read in public transcriptions of the source. The start is ours.
  dimensions: 2
  f: x[1]^4 + 4*x[1]^3 + 4*x[1]^2 + x[2]^2
  start: [1, 2]
  minimum: 0 at (0, 0), (-2, 0)

- id: zettl
  suites: [unconstrained]
  source: Jamil and Yang, Int. J. Math. Model. Numer. Optim. 4 (2013) 150-194
  provenance: as printed
  note: Read in public transcriptions of the source. The start is ours.
  dimensions: 2
  f: (x[1]^2 + x[2]^2 - 2*x[1])^2 + x[1]/4
  start: [-1, 2]
  minimum: -0.00379123722047 at (-0.029896, 0)

- id: matyas
  suites: [unconstrained]
  source: Jamil and Yang, Int. J. Math. Model. Numer. Optim. 4 (2013) 150-194
  provenance: as printed
  note: Read in public transcriptions of the source. The start is ours.
  dimensions: 2
  f: 0.26*(x[1]^2 + x[2]^2) - 0.48*x[1]*x[2]
  start: [1, 2]
  minimum: 0 at 0

- id: zirilli
  aliases: [Zirilli or Aluffi-Pentini's]
  suites: [unconstrained]
  source: Jamil and Yang, Int. J. Math. Model. Numer. Optim. 4 (2013) 150-194
  provenance: as printed
  note: Read in public transcriptions of the source. The start is ours.
  dimensions: 2
  f: x[1]^4/4 - x[1]^2/2 + x[1]/10 + x[2]^2/2
  start: [-1, 1]
  minimum: -0.352386073800 at (-1.046681, 0)

- id: six-hump-camel
  aliases: [SIX HUMP]
  suites: [unconstrained]
  source: Jamil and Yang, Int. J. Math. Model. Numer. Optim. 4 (2013) 150-194
  provenance: as printed
  note: Read in public transcriptions of the source. The start is ours.
  dimensions: 2
  f: (4 - 2.1*x[1]^2 + x[1]^4/3)*x[1]^2 + x[1]*x[2] + (4*x[2]^2 - 4)*x[2]^2
  start: [-1, 2]
  minimum: -1.03162845349 at +-(0.089842, -0.712656)

- id: three-hump-camel
  aliases: [THUMP, Three hump]
  suites: [unconstrained]
  source: Jamil and Yang, Int. J. Math. Model. Numer. Optim. 4 (2013) 150-194
  provenance: as printed
  note: Read in public transcriptions of the source. The start is ours. Reading THUMP in Salihu et al. as this problem is ours.
  dimensions: 2
  f: 2*x[1]^2 - 1.05*x[1]^4 + x[1]^6/6 + x[1]*x[2] + x[2]^2
  start: [-1, 2]
  minimum: 0 at 0; local 0.298638442237

- id: price-4
  suites: [unconstrained]
  source: Jamil and Yang, Int. J. Math. Model. Numer. Optim. 4 (2013) 150-194
  provenance: as printed
  note: Read in public transcriptions of the source. The start is ours.
  dimensions: 2
  f: (2*x[1]^3*x[2] - x[2]^3)^2 + (6*x[1] - x[2]^2 + x[2])^2
  start: [1, 2]
  minimum: 0 at (0, 0), (2, 4), (1.464, -2.506)

- id: rotated-ellipse
  suites: [unconstrained]
  source: Jamil and Yang, Int. J. Math. Model. Numer. Optim. 4 (2013) 150-194
  provenance: as printed
  note: Read in public transcriptions of the source. The start is ours. The papers do not say whether they ran this or Rotated Ellipse 2.
  dimensions: 2
  f: 7*x[1]^2 - 6*sqrt(3)*x[1]*x[2] + 13*x[2]^2
  start: [1, 2]
  minimum: 0 at 0

- id: el-attar-vidyasagar-dutta
  suites: [unconstrained]
  source: Jamil and Yang, Int. J. Math. Model. Numer. Optim. 4 (2013) 150-194
  provenance: as printed
  note: Read in public transcriptions of the source. The start is ours.
  dimensions: 2
  f: (x[1]^2 + x[2] - 10)^2 + (x[1] + x[2]^2 - 7)^2 + (x[1]^2 + x[2]^3 - 1)^2
  start: [3, -2]
  minimum: 1.71278035486 at (3.409187, -2.171433)
