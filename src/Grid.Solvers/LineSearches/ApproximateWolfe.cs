namespace Grid.Solvers;

/// <summary>Hager and Zhang, SIAM J. Optim. 16 (2005) 170-192, with the constants and first trial of CG_DESCENT 6.8.</summary>
/// <remarks>
/// This class keeps what the search learns during a run, and <see cref="HagerZhangBracket"/> searches one line.
/// The ordinary Wolfe conditions are used until f has nearly settled, and the approximate ones from then on.
/// </remarks>
internal sealed class ApproximateWolfe(double delta, double sigma, double epsilon) : LineSearch
{
    private readonly HagerZhangBracket bracket = new(delta, sigma, epsilon);
    private double previousStep, previousValue, previousSlope, startValue = double.NaN;
    private double weight, averageSize;
    private int quadraticSteps, age;
    private bool isQuadratic, advisesRestart;

    public override bool AdvisesRestart => advisesRestart;

    public override void NoteRestart() => age = quadraticSteps = 0;

    [MethodImpl(Lanes.Hot)]
    public override double FirstTrial(Line line, bool afresh)
    {
        if (afresh)
        {
            var (size, f) = (Vectors.MaxNorm(line.Point), Math.Abs(line.Value));
            previousStep = size > 0 ? 0.01 * size / Vectors.MaxNorm(line.Gradient) : f > 0 ? 2 * f / line.SquaredGradientNorm : 1;
            (previousValue, previousSlope) = (2 * line.Value, -2 * f / previousStep);
            if (double.IsNaN(startValue))
                startValue = line.Value;
        }
        return 2 * previousStep;
    }

    [MethodImpl(Lanes.Hot)]
    public override string? Search(Line line, double step)
    {
        var size = Math.Abs(line.Value);
        var change = size == 0 ? 1 : Math.Abs(line.Value - previousValue) / size;
        bracket.Begin(line, allowCubics: change >= 1e-12);
        var fitted = isQuadratic ? FitSlope(line, step)
            : change > 1e-12 && size >= 1e-30 * Math.Abs(startValue) ? FitValue(line, step)
            : null;
        weight = 0.7 * weight + 1;
        averageSize += (size - averageSize) / weight;

        var failure = bracket.Search(fitted ?? step, isFitted: fitted is not null);
        if (failure is not null && !bracket.IsApproximate)
        {
            bracket.IsApproximate = true;
            failure = bracket.Search(fitted ?? step, isFitted: fitted is not null);
        }
        if (failure is null)
            Learn(line, line.Last);
        return failure;
    }

    [MethodImpl(Lanes.Hot)]
    private double? FitSlope(Line line, double step)
    {
        var trial = bracket.FirstFinite(step, value: false, slope: true);
        return trial.Slope > line.Slope ? Trial.Secant(new Trial(0, line.Value, line.Slope), trial) : null;
    }

    [MethodImpl(Lanes.Hot)]
    private double? FitValue(Line line, double step)
    {
        var (probe, value, _) = bracket.FirstFinite(
            step * Math.Clamp(previousSlope / (2 * line.Slope), 0.1, 10),
            value: true,
            slope: false);
        var curvature = 2 * ((value - line.Value) / probe - line.Slope);
        if (!(curvature > 0))
            return null;
        var minimiser = -line.Slope * probe / curvature;
        return value >= line.Value ? Math.Max(minimiser, 1e-10 * probe) : minimiser;
    }

    [MethodImpl(Lanes.Hot)]
    private void Learn(Line line, Trial accepted)
    {
        (previousStep, previousValue, previousSlope) = (accepted.Step, line.Value, line.Slope);
        var change = accepted.Value - line.Value;
        // On a quadratic the trapezoid rule is exact, so this is twice the change.
        var predicted = accepted.Step * (accepted.Slope + line.Slope);
        var looksQuadratic =
            Math.Abs(predicted) <= 1e-12 * Math.Min(averageSize, 1) || Math.Abs(2 * change / predicted - 1) <= 1e-8;
        (age, quadraticSteps) = (age + 1, looksQuadratic ? quadraticSteps + 1 : 0);

        var becameQuadratic = quadraticSteps == Math.Min(line.Point.Span.Length, 6);
        isQuadratic |= becameQuadratic;
        advisesRestart = becameQuadratic && quadraticSteps != age;
        if (!bracket.IsApproximate && Math.Abs(change) < 1e-3 * averageSize)
        {
            bracket.IsApproximate = true;
            advisesRestart |= bracket.EverNeededBracket;
        }
    }
}
