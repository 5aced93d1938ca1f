name: plugin-example
solvers:
  - prp+
  - {use: heavy-ball, momentum: [0, 0.5]}
problems:
  - {use: ring, stiffness: [0.5, 2]}
  - raydan-2
n: 100
