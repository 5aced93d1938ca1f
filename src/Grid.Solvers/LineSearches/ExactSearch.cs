namespace Grid.Solvers;

/// <summary>A local minimiser along the line: a root of the slope, by secant steps with every third a bisection.</summary>
internal sealed class ExactSearch(double tolerance, FirstTrialRule rule, bool roundingGuard) : ClassicSearch(rule, roundingGuard)
{
    [MethodImpl(Lanes.Hot)]
    public override string? Search(Line line, double step)
    {
        var (lower, upper) = (new Trial(0, 0, line.Slope), new Trial(double.PositiveInfinity, double.NaN, double.NaN));
        for (int count = 0, sinceBracket = 0; count < 200; count++)
        {
            var trial = Try(line, step);
            var noHigher = trial.IsFinite && trial.Value <= 0;
            if (noHigher && Math.Abs(trial.Slope) <= tolerance * -line.Slope)
                return Accept(line);
            (lower, upper) = noHigher && trial.Slope < 0 ? (trial, upper) : (lower, trial);

            if (!double.IsFinite(upper.Step))
            {
                if ((step *= 4) > MaxStep)
                    return Unbounded;
                continue;
            }
            if (upper.Step - lower.Step <= 1e-14 * upper.Step)
                return noHigher ? Accept(line) : "The bracket shrank to a point at which f is no lower.";
            step = Trial.Secant(lower, upper);
            if (++sinceBracket % 3 == 0 || !Trial.IsBetween(step, lower, upper))
                step = Trial.Midpoint(lower, upper);
        }
        return "No minimiser along the line was found in 200 trials.";
    }
}
