# Its nonconvex classifiers, on generated samples. Give 'data' to use a LIBSVM file.
name: yuan-huang-2024-classifiers
description: The new directions are up to 1.8 times as long as the gradient, so the baselines also run with such a step.
solvers:
  - {use: sgd, step: [0.1, 0.18]}
  - mscgn
  - {use: svrg, step: [0.04, 0.072]}
  - msdscgn
problems: [svm, erm]
seeds: 0..2
