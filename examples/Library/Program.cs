using Grid;
using Grid.Formulas;
using Grid.Solvers;

// A formula: Grid derives its gradient and compiles both to vector code.
var rosenbrock = Formula.Objective("sum(i = 1..n-1, 100 * (x[i+1] - x[i]^2)^2 + (1 - x[i])^2)", n: 2);
var first = Solver.Named("cg-descent").Minimize(rosenbrock, [-1.2, 1]);
Console.WriteLine($"{first.Status} at ({first.X[0]:F4}, {first.X[1]:F4})");

// A delegate that gives its own gradient, and a solver as a campaign file would write it.
var solver = Solver.Parse("{use: dl, t: 0.5, line_search: weak-wolfe}");
var second = solver.Minimize(
    (x, gradient) =>
    {
        gradient[0] = Math.Exp(x[0]) - 2;
        return Math.Exp(x[0]) - 2 * x[0];
    },
    start: [0],
    new StopRule { Tolerance = 1e-9 });
Console.WriteLine($"{second.Status} at {second.X[0]:F6}");
