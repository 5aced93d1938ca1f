namespace Grid.Solvers;

/// <summary>Finds a step along a line. An instance serves one run, and may learn from its earlier searches.</summary>
internal abstract class LineSearch
{
    /// <summary>Whether the latest step suggests starting again from steepest descent.</summary>
    public virtual bool AdvisesRestart => false;

    /// <summary>The step to try first. <paramref name="afresh"/> means that earlier steps are no guide.</summary>
    public abstract double FirstTrial(Line line, bool afresh);

    /// <summary>Returns null with the accepted step as the line's last trial, or else the cause of the failure.</summary>
    public abstract string? Search(Line line, double step);

    public virtual void NoteRestart() { }
}

internal enum FirstTrialRule
{
    /// <summary>1/|g| at first, then the step that repeats the previous first-order decrease.</summary>
    Slope,

    Unit,

    /// <summary>For directions that carry their own length: 1, but as <see cref="Slope"/> along -g.</summary>
    Scaled,
}

/// <summary>What the textbook searches share: the rule for the first trial, and a guard against rounding in f.</summary>
internal abstract class ClassicSearch(FirstTrialRule rule, bool roundingGuard) : LineSearch
{
    protected const int MaxTrials = 60;
    protected const double MaxStep = 1e20;
    protected const string Unbounded = "The step grew past 1e20, so f is probably unbounded below.";

    private double previousDecrease;

    [MethodImpl(Lanes.Hot)]
    public sealed override double FirstTrial(Line line, bool afresh)
    {
        if (rule == FirstTrialRule.Unit || (rule == FirstTrialRule.Scaled && !line.IsSteepestDescent))
            return 1;
        return Math.Clamp(afresh ? 1 / Math.Sqrt(line.SquaredGradientNorm) : previousDecrease / line.Slope, 1 / MaxStep, MaxStep);
    }

    [MethodImpl(Lanes.Hot)]
    protected string? Accept(Line line)
    {
        previousDecrease = line.Last.Step * line.Slope;
        return null;
    }

    /// <summary>A trial whose value is φ(t) - φ(0).</summary>
    [MethodImpl(Lanes.Hot)]
    protected Trial Try(Line line, double step)
    {
        var trial = line.At(step);
        return trial with { Value = Change(line, step, trial.Value) };
    }

    /// <summary>
    /// φ(t) - φ(0). Where that difference is mostly rounding error, the trapezoid rule on the slopes stands in.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    protected double Change(Line line, double step, double value) =>
        roundingGuard && Math.Abs(value - line.Value) < RoundingError(line.Value)
            ? step * (line.Slope + line.SlopeAt(step)) / 2
            : value - line.Value;

    public static double RoundingError(double value) => 1e-12 * (1 + Math.Abs(value));
}
