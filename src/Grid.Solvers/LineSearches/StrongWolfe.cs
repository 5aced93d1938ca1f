namespace Grid.Solvers;

/// <summary>Moré and Thuente, ACM Trans. Math. Software 20 (1994) 286-307.</summary>
/// <remarks>
/// Departures: the rounding guard, and a trial that is not finite moves nine tenths of the way back to the best step.
/// </remarks>
internal sealed class StrongWolfe(double delta, double sigma, FirstTrialRule rule, bool roundingGuard)
    : ClassicSearch(rule, roundingGuard)
{
    private const double Shrinkage = 0.66;

    private Trial best, other;
    private bool bracketed;

    [MethodImpl(Lanes.Hot)]
    public override string? Search(Line line, double step)
    {
        best = other = new Trial(0, 0, line.Slope);
        bracketed = false;
        var early = true;
        var (lastWidth, widthBefore) = (double.PositiveInfinity, double.PositiveInfinity);
        for (var count = 0; count < MaxTrials; count++)
        {
            var trial = Try(line, step);
            if (!trial.IsFinite)
            {
                step = best.Step + 0.1 * (step - best.Step);
                continue;
            }

            var decreases = trial.Value <= delta * step * line.Slope;
            if (decreases && Math.Abs(trial.Slope) <= sigma * -line.Slope)
                return Accept(line);
            early &= !(decreases && trial.Slope >= 0);
            step = NextStep(trial, tilt: early && !decreases && trial.Value <= best.Value ? delta * line.Slope : 0);

            if (bracketed)
            {
                var width = Math.Abs(other.Step - best.Step);
                if (width <= 1e-15 * Math.Max(best.Step, other.Step))
                    return "The bracket shrank to a point. f may have a kink there, or the gradient may be wrong or mostly rounding error.";
                if (!Trial.IsBetween(step, best, other) || width >= Shrinkage * widthBefore)
                    step = Trial.Midpoint(best, other);
                (widthBefore, lastWidth) = (lastWidth, width);
            }
            if (!(step <= MaxStep))
                return Unbounded;
        }
        return "No step met the strong Wolfe conditions in 60 trials.";
    }

    // The four cases of the paper's section 4, which also update the interval.
    [MethodImpl(Lanes.Hot)]
    private double NextStep(Trial trial, double tilt)
    {
        var (l, u, t) = (best.Tilted(tilt), other.Tilted(tilt), trial.Tilted(tilt));
        var far = bracketed ? u.Step : t.Step + 4 * (t.Step - l.Step);
        var cubic = Trial.Cubic(l, t);
        if (t.Value > l.Value)
        {
            (other, bracketed) = (trial, true);
            var quadratic = Trial.Quadratic(l, t);
            return Math.Abs(cubic - l.Step) < Math.Abs(quadratic - l.Step) ? cubic : (cubic + quadratic) / 2;
        }

        var secant = Trial.Secant(l, t);
        if (t.Slope * l.Slope < 0)
        {
            (other, best, bracketed) = (best, trial, true);
            return Math.Abs(cubic - t.Step) > Math.Abs(secant - t.Step) ? cubic : secant;
        }

        best = trial;
        if (Math.Abs(t.Slope) >= Math.Abs(l.Slope))
            return bracketed ? Trial.Cubic(t, u) : far;

        if (!((cubic - t.Step) * (t.Step - l.Step) > 0))
            cubic = far;
        var (nearer, farther) = Math.Abs(cubic - t.Step) < Math.Abs(secant - t.Step) ? (cubic, secant) : (secant, cubic);
        if (!bracketed)
            return Math.Min(Math.Max(farther, t.Step + 1.1 * (t.Step - l.Step)), far);
        var limit = t.Step + Shrinkage * (u.Step - t.Step);
        return t.Step > l.Step ? Math.Min(nearer, limit) : Math.Max(nearer, limit);
    }
}
