namespace Grid.Solvers;

/// <summary>One search of <see cref="ApproximateWolfe"/>: expand until the slope turns, then shrink the bracket [a, b].</summary>
/// <remarks>
/// Under the ordinary Wolfe conditions the bracket is one of φ(t) - δ φ'(0) t. A value that was not asked for is NaN.
/// Departure from CG_DESCENT 6.8: <see cref="Contract"/> always interpolates between the current ends.
/// </remarks>
internal sealed class HagerZhangBracket(double delta, double sigma, double epsilon)
{
    private const int MaxTrials = 50;
    private const double MaxStep = 1e100;
    private const string NotFinite = "f or its gradient was not finite at the steps tried.";

    private Line line = null!;
    private Trial a, b;
    private double ceiling;
    private bool allowCubics, wasRepaired;
    private int raises;
    private string? failure;

    private enum Outcome { Bracketed, CeilingRaised, Ended }

    public bool IsApproximate { get; set; }

    /// <summary>Whether any search of the run has gone on after its first trial.</summary>
    public bool EverNeededBracket { get; private set; }

    private double Tilt => IsApproximate ? 0 : delta * line.Slope;

    public void Begin(Line line, bool allowCubics) =>
        (this.line, this.allowCubics, wasRepaired, ceiling) = (
            line,
            allowCubics,
            false,
            line.Value + epsilon * Math.Abs(line.Value));

    [MethodImpl(Lanes.Hot)]
    public string? Search(double step, bool isFitted)
    {
        var first = FirstFinite(step, value: isFitted, slope: true);
        if (double.IsNaN(first.Slope))
            return NotFinite;
        if (first.Value <= line.Value && IsAcceptable(first))
            return null;

        (EverNeededBracket, failure) = (true, null);
        (a, b) = (new Trial(0, line.Value, line.Slope).Tilted(Tilt), first.Tilted(Tilt));
        if (Expand() == Outcome.Bracketed)
            Shrink();
        return failure;
    }

    /// <summary>
    /// Evaluates at the step or, while the result is not finite, a share of the way from <paramref name="towards"/>.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public Trial FirstFinite(double step, bool value, bool slope, double towards = 0, double share = 0.1)
    {
        for (var count = 0; count < MaxTrials; count++, step = towards + share * (step - towards))
        {
            var trial = new Trial(step, double.NaN, slope ? line.SlopeAt(step) : double.NaN);
            if (value)
                trial = trial with { Value = line.ValueAt(step) };
            if (slope ? line.Last.IsFinite : double.IsFinite(trial.Value))
                return trial;
            wasRepaired = true;
        }
        return new Trial(step, double.NaN, double.NaN);
    }

    [MethodImpl(Lanes.Hot)]
    private bool IsAcceptable(Trial trial) =>
        trial.Slope >= sigma * line.Slope
        && (trial.Value - line.Value <= delta * trial.Step * line.Slope
            || (IsApproximate && trial.Value <= ceiling && trial.Slope <= (2 * delta - 1) * line.Slope));

    [MethodImpl(Lanes.Hot)]
    private Outcome Expand()
    {
        var (origin, growth) = (a, wasRepaired ? 1.3 : 5);
        for (var expansion = 1; b.Slope < 0; expansion++)
        {
            if (expansion == MaxTrials || b.Step > MaxStep)
                return Fail("The slope stayed negative however far the step grew, so f is probably unbounded below.");
            var old = a;
            b = b with { Value = line.ValueAt(b.Step) - Tilt * b.Step };
            if (b.Value > ceiling && Contract(b) is var outcome and not Outcome.CeilingRaised)
                return outcome;

            a = b;
            var step = growth * a.Step;
            if (expansion is 1 or 2 or 5 && a.Slope > old.Slope)
            {
                var isConcave =
                    expansion > 1 && (a.Slope - old.Slope) / (a.Step - old.Step) < (old.Slope - origin.Slope) / old.Step;
                var root = a.Step + (isConcave ? 1.05 : 1) * (Trial.Secant(old, a) - a.Step);
                step = Math.Max(step, Math.Min(root, 200 * a.Step));
            }
            else
            {
                growth *= 2;
            }
            b = FirstFinite(step, value: false, slope: true, towards: a.Step, share: 0.8).Tilted(Tilt);
        }
        return double.IsNaN(b.Slope) ? Fail(NotFinite) : Outcome.Bracketed;
    }

    // Trials come in threes: a cubic, a cubic through the end that moved and its old place, and a bisection if progress was slow.
    [MethodImpl(Lanes.Hot)]
    private Outcome Shrink()
    {
        var (oldA, oldB) = (a, b);
        for (var count = 0; count < MaxTrials; count++)
        {
            var step = Interpolate(a, b);
            if (count % 3 == 0)
                (oldA, oldB) = (a, b);
            else if (count % 3 == 1)
                step = Inside(line.Last.Step == a.Step ? Interpolate(oldA, a) : Interpolate(oldB, b)) ?? step;
            else if (b.Step - a.Step > 0.66 * (oldB.Step - oldA.Step))
                step = double.NaN;

            if (!TryInside(step, mayAccept: true, out var trial))
                return Outcome.Ended;
            if (trial.Slope >= 0)
                b = trial;
            else if (trial.Value <= ceiling)
                a = trial;
            else if (Contract(trial) == Outcome.Ended)
                return Outcome.Ended;
        }
        return Fail("No step met the approximate Wolfe conditions in 50 trials.");
    }

    /// <summary>Looks for a bracket between a and a point above the ceiling whose slope is negative.</summary>
    [MethodImpl(Lanes.Hot)]
    private Outcome Contract(Trial tooHigh)
    {
        var outerB = b;
        b = tooHigh;
        for (var count = 0; count < 10; count++)
        {
            if (!TryInside(count % 3 == 2 ? double.NaN : Interpolate(a, b), mayAccept: count > 0, out var trial))
                return Outcome.Ended;
            (a, b) = trial.Slope < 0 && trial.Value <= ceiling ? (trial, b) : (a, trial);
            if (trial.Slope >= 0)
                return Outcome.Bracketed;
        }
        if (++raises > 5)
            return Fail("f keeps rising where its slope is negative. The gradient may be wrong, or f noisy.");

        // The rise is taken for noise in f, and tolerated from now on.
        (a, b) = (tooHigh, outerB);
        ceiling = line.Value + 10 * (tooHigh.Value - line.Value);
        if (line.Value != 0)
            epsilon = (ceiling - line.Value) / Math.Abs(line.Value);
        return Outcome.CeilingRaised;
    }

    /// <summary>Evaluates the step, or the midpoint if the step is not inside [a, b]. False if that ends the search.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool TryInside(double step, bool mayAccept, out Trial tilted)
    {
        tilted = default;
        if ((Inside(step) ?? Inside(Trial.Midpoint(a, b))) is not { } inside)
        {
            failure = "The bracket shrank to a point. f may have a kink there, or the gradient may be wrong.";
            return false;
        }
        var trial = line.At(inside);
        tilted = trial.Tilted(Tilt);
        failure = trial.IsFinite ? null : NotFinite;
        return trial.IsFinite && !(mayAccept && inside == step && IsAcceptable(trial));
    }

    private double? Inside(double step) => Trial.IsBetween(step, a, b) ? step : null;

    [MethodImpl(Lanes.Hot)]
    private double Interpolate(Trial from, Trial to) =>
        allowCubics && Trial.Cubic(from, to) is var cubic and not double.NaN ? cubic : Trial.Secant(from, to);

    private Outcome Fail(string cause)
    {
        failure = cause;
        return Outcome.Ended;
    }
}
