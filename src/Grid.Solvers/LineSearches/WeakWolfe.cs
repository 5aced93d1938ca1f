namespace Grid.Solvers;

/// <summary>The weak Wolfe conditions, met by doubling and then bisection.</summary>
internal sealed class WeakWolfe(double delta, double sigma, FirstTrialRule rule, bool roundingGuard)
    : ClassicSearch(rule, roundingGuard)
{
    [MethodImpl(Lanes.Hot)]
    public override string? Search(Line line, double step)
    {
        var (tooShort, tooLong) = (0.0, double.PositiveInfinity);
        for (var count = 0; count < MaxTrials; count++)
        {
            var trial = Try(line, step);
            if (!trial.IsFinite || trial.Value > delta * step * line.Slope)
                tooLong = step;
            else if (trial.Slope < sigma * line.Slope)
                tooShort = step;
            else
                return Accept(line);
            step = double.IsFinite(tooLong) ? (tooShort + tooLong) / 2 : 2 * step;
        }
        return double.IsFinite(tooLong)
            ? "No step met the weak Wolfe conditions in 60 trials."
            : "f still fell after 60 doublings of the step, so it is probably unbounded below.";
    }
}
