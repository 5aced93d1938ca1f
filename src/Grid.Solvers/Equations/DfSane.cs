namespace Grid.Solvers;

/// <summary>La Cruz, Martínez and Raydan, Math. Comp. 75 (2006) 1429-1448, with the constants of SciPy 1.10.</summary>
/// <remarks>
/// It ignores the constraint set. Departure: the search gives up once its steps on both sides fall below 1e-16.
/// </remarks>
internal sealed class DfSane(int memory) : Method
{
    private const double Gamma = 1e-4, LargestScale = 1e10;

    public override int VectorCount => Iterates.VectorCount;

    public override Solution Solve(Model model, Span<double> x, Run run)
    {
        var iterates = new Iterates((EquationSystem)model, run);
        return iterates.Solve(x, best => Iterate(iterates, run, best));
    }

    [MethodImpl(Lanes.Hot)]
    private Status Iterate(Iterates at, Run run, Span<double> best)
    {
        var recent = new RecentValues(memory);
        var (scale, first) = (1.0, at.SquaredNorm);
        while (true)
        {
            if (at.Check() is { } status)
                return status;
            var f = at.SquaredNorm;
            recent.Add(f);
            var bar = recent.Largest + first / ((1.0 + run.Iterations) * (1.0 + run.Iterations));

            // The trials are x + a d and x - a d in turn, with d = -scale F and a separate a for each side.
            var (a, otherA, factor) = (1.0, 1.0, -scale);
            while (true)
            {
                if (Math.Max(a, otherA) < Backtracking.LeastStep)
                    return run.Fail(Status.LineSearchFailed, "No step down to 1e-16 was accepted on either side.");
                var (_, trial) = at.Try(a * factor, at.Residual, at.OtherResidual);
                if (trial <= bar - Gamma * a * a * f)
                {
                    at.Advance(trial, best);
                    break;
                }
                var shorter = a * a * f / (trial + (2 * a - 1) * f);
                (a, otherA, factor) = (otherA, double.IsNaN(shorter) ? 0.1 * a : Math.Clamp(shorter, 0.1 * a, 0.5 * a), -factor);
            }
            scale = SpectralScale(at);
        }
    }

    // s's / s'y, kept within bounds. s and y take the places of the previous point and residual.
    private static double SpectralScale(Iterates at)
    {
        Span<double> s = at.OtherPoint, y = at.OtherResidual;
        Vectors.AddScaled(at.Point, -1, s, s);
        Vectors.AddScaled(at.Residual, -1, y, y);
        var (sy, ss) = Vectors.DotAndSquaredNorm(s, y);
        var scale = ss / sy;
        return double.IsNaN(scale) ? LargestScale
            : Math.Abs(scale) < 1 / LargestScale ? 1 / LargestScale
            : Math.Clamp(scale, -LargestScale, LargestScale);
    }
}
