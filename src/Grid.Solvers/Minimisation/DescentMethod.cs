namespace Grid.Solvers;

/// <summary>The loop of every line-search method: search, move, test, turn.</summary>
/// <param name="rule">Makes the rule for the next direction.</param>
/// <param name="ruleVectors">The vectors that the rule takes.</param>
/// <param name="search">Makes the line search.</param>
/// <param name="restarts">When to start again from -g although nothing went wrong.</param>
/// <param name="safeguard">Whether -g replaces a direction that does not descend. If not, such a direction ends the run.</param>
internal sealed class DescentMethod(
    Func<Run, DirectionRule> rule,
    int ruleVectors,
    Func<LineSearch> search,
    Restarts restarts,
    bool safeguard) : Method
{
    public override int VectorCount => Line.VectorCount + ruleVectors;

    public override Solution Solve(Model model, Span<double> x, Run run) =>
        new Descent((Objective)model, run, rule(run), search(), restarts, safeguard).Solve(x);

    private sealed class Descent(
        Objective objective,
        Run run,
        DirectionRule rule,
        LineSearch search,
        Restarts restarts,
        bool safeguard)
    {
        private const double LeastCosine = 1e-10;

        private readonly Line line = new(objective, run);
        private double keptValue = double.PositiveInfinity,
            leastValue = double.PositiveInfinity,
            leastResidual = double.PositiveInfinity;
        private long sinceRestart, sinceProgress;

        private double Residual => run.Stop.Norm(line.Gradient, line.SquaredGradientNorm);

        public Solution Solve(Span<double> x)
        {
            line.StartAt(x);
            if (!double.IsFinite(line.Value) || !double.IsFinite(line.SquaredGradientNorm))
                return run.Finish(
                    run.Fail(Status.NonFinite, "f or its gradient is not finite at the start."),
                    line.Value,
                    Residual);

            Status status;
            try
            {
                status = Iterate(x);
            }
            catch (LimitException limit)
            {
                status = limit.Status;
                KeepLowest(x, line.Value);
            }
            if (status != Status.Converged && IsClearlyBelow(keptValue, line.Value))
            {
                var (value, residual) = Harness.Measure(objective, x, run.Stop, line.PreviousGradient);
                return run.Finish(status, value, residual);
            }
            line.Point.Span.CopyTo(x);
            return run.Finish(status, line.Value, Residual);
        }

        [MethodImpl(Lanes.Hot)]
        private Status Iterate(Span<double> best)
        {
            while (true)
            {
                var residual = Residual;
                if (run.Check(line.Value, residual) is { } status)
                    return status;
                if (restarts.AsCgDescent && HasStalled(residual))
                    return run.Fail(Status.LineSearchFailed, "Neither f nor the gradient improved in 2n + 1000 iterations.");
                if (!Turn())
                    return run.Fail(Status.NotDescent, "The direction does not descend, and the safeguard is off.");

                var failure = Search(best, afresh: run.Iterations == 0);
                if (failure is not null && !line.IsSteepestDescent)
                {
                    run.Resets++;
                    Restart();
                    failure = Search(best, afresh: true);
                }
                if (failure is not null)
                    return run.Fail(Status.LineSearchFailed, failure);

                line.Advance();
                run.Iterations++;
                sinceRestart++;
            }
        }

        [MethodImpl(Lanes.Hot)]
        private bool Turn()
        {
            if (run.Iterations == 0 || restarts.IsDue(line, search, sinceRestart))
            {
                Restart();
                return true;
            }
            var (slope, squaredNorm) = rule.Update(line, run.Iterations);
            if (double.IsFinite(slope) && slope < -LeastCosine * Math.Sqrt(line.SquaredGradientNorm) * Math.Sqrt(squaredNorm))
            {
                line.Aim(slope);
                return true;
            }
            if (safeguard)
            {
                run.Resets++;
                Restart();
            }
            return safeguard;
        }

        private void Restart()
        {
            line.AimDownhill();
            rule.Forget();
            search.NoteRestart();
            sinceRestart = 0;
        }

        [MethodImpl(Lanes.Hot)]
        private string? Search(Span<double> best, bool afresh)
        {
            var failure = search.Search(line, search.FirstTrial(line, afresh));
            KeepLowest(best, failure is null ? line.Last.Value : line.Value);
            return failure;
        }

        // The lowest point seen is written out only when the run is about to leave it behind, which is rare.
        [MethodImpl(Lanes.Hot)]
        private void KeepLowest(Span<double> best, double nextValue)
        {
            if (line.Lowest.Value < keptValue && IsClearlyBelow(line.Lowest.Value, nextValue))
            {
                Vectors.AddScaled(line.Point, line.Lowest.Step, line.Direction, best);
                keptValue = line.Lowest.Value;
            }
        }

        private bool HasStalled(double residual)
        {
            sinceProgress = line.Value < leastValue || residual < leastResidual ? 0 : sinceProgress + 1;
            (leastValue, leastResidual) = (Math.Min(leastValue, line.Value), Math.Min(leastResidual, residual));
            return sinceProgress > 2L * objective.Dimension + 1000;
        }

        // A point that is lower only by rounding error is no better, and usually has the larger gradient.
        private static bool IsClearlyBelow(double value, double other) => value < other - 1e-12 * Math.Abs(other);
    }
}
