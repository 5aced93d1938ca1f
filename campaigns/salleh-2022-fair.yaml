# The same with CG_DESCENT's method added, on the same line search.
name: salleh-2022-fair
extends: salleh-2022
solvers: [a1, a2, azprp, cg-descent]
