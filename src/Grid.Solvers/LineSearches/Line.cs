namespace Grid.Solvers;

/// <summary>φ(t) = f(x + t d), with the vectors behind it. It counts only what a search asks for, and never twice.</summary>
internal sealed class Line(Objective objective, Run run)
{
    public const int VectorCount = 5;

    private WorkVector point = run.Workspace.Take(), gradient = run.Workspace.Take();
    private WorkVector trialPoint = run.Workspace.Take(), trialGradient = run.Workspace.Take();
    private bool hasGradient, valueCounted, gradientCounted;

    public WorkVector Point => point;

    public WorkVector Gradient => gradient;

    /// <summary>After <see cref="Advance"/>, the gradient at the point that was left.</summary>
    public WorkVector PreviousGradient => trialGradient;

    public WorkVector Direction { get; } = run.Workspace.Take();

    /// <summary>φ(0).</summary>
    public double Value { get; private set; }

    /// <summary>φ'(0).</summary>
    public double Slope { get; private set; }

    public double SquaredGradientNorm { get; private set; }

    public bool IsSteepestDescent { get; private set; }

    /// <summary>The latest trial. A search that succeeds leaves the accepted one here.</summary>
    public Trial Last { get; private set; }

    /// <summary>The trial with the least value on this line.</summary>
    public Trial Lowest { get; private set; }

    public void StartAt(ReadOnlySpan<double> x)
    {
        x.CopyTo(point);
        run.Count(value: true, gradient: true);
        Value = objective.Evaluate(point, gradient);
        SquaredGradientNorm = Vectors.Dot(gradient, gradient);
        Aim(double.NaN);
    }

    /// <summary>Starts a line along <see cref="Direction"/>, which the caller has written.</summary>
    public void Aim(double slope)
    {
        (Slope, IsSteepestDescent) = (slope, false);
        (Last, Lowest) = (new Trial(double.NaN, Value, slope), new Trial(0, Value, slope));
    }

    public void AimDownhill()
    {
        Vectors.Scale(-1, gradient, Direction);
        Aim(-SquaredGradientNorm);
        IsSteepestDescent = true;
    }

    public Trial At(double step) => Evaluate(step, value: true, slope: true, computeSlope: true);

    /// <summary>The value alone. A search that will probably want the slope too says so, and saves a second pass.</summary>
    public double ValueAt(double step, bool slopeIsLikely = false) =>
        Evaluate(step, value: true, slope: false, slopeIsLikely).Value;

    public double SlopeAt(double step) => Evaluate(step, value: false, slope: true, computeSlope: true).Slope;

    /// <summary>Moves to the latest trial, whose slope must have been asked for.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Advance()
    {
        (point, trialPoint, gradient, trialGradient) = (trialPoint, point, trialGradient, gradient);
        Value = Last.Value;
        SquaredGradientNorm = Vectors.Dot(gradient, gradient);
        Lowest = Last with { Step = 0 };
    }

    [MethodImpl(Lanes.Hot)]
    private Trial Evaluate(double step, bool value, bool slope, bool computeSlope)
    {
        var isNew = step != Last.Step;
        if (isNew)
            hasGradient = valueCounted = gradientCounted = false;
        run.Count(value && !valueCounted, slope && !gradientCounted);
        (valueCounted, gradientCounted) = (valueCounted || value, gradientCounted || slope);

        if (computeSlope && !hasGradient)
        {
            var (f, p) = objective.EvaluateAlong(point, Direction, step, trialPoint, trialGradient);
            (Last, hasGradient) = (new Trial(step, f, p), true);
        }
        else if (isNew)
        {
            Vectors.AddScaled(point, step, Direction, trialPoint);
            Last = new Trial(step, objective.Value(trialPoint, trialGradient), double.NaN);
        }
        if (Last.Value < Lowest.Value && (hasGradient ? Last.IsFinite : double.IsFinite(Last.Value)))
            Lowest = Last;
        return Last;
    }
}
