using Grid;
using Grid.Solvers;

namespace Plugin;

/// <summary>Gradient steps with momentum, and no line search.</summary>
public sealed class HeavyBall : CustomSolver
{
    public override string Name => "heavy-ball";

    public override IReadOnlyDictionary<string, double> Parameters =>
        new Dictionary<string, double> { ["step"] = 0.1, ["momentum"] = 0.5 };

    public override Status Solve(SolverRun run, Span<double> x)
    {
        var (step, momentum) = (run.Parameters["step"], run.Parameters["momentum"]);
        var (gradient, velocity) = (new double[x.Length], new double[x.Length]);
        while (true)
        {
            if (run.Check(run.Evaluate(x, gradient), gradient) is { } status)
                return status;
            for (var i = 0; i < x.Length; i++)
                x[i] += velocity[i] = momentum * velocity[i] - step * gradient[i];
        }
    }
}
