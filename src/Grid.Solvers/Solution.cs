namespace Grid.Solvers;

/// <summary>How a run ended and what it cost. After a failure it describes the best point that was found.</summary>
public sealed record Solution
{
    internal Solution() { }

    /// <summary>How the run ended.</summary>
    public Status Status { get; internal init; }

    /// <summary>The point that a <see cref="Solver"/> found.</summary>
    public IReadOnlyList<double> X { get; internal init; } = [];

    /// <summary>The accepted steps.</summary>
    public int Iterations { get; internal init; }

    /// <summary>The values of f, or of F, that the method asked for.</summary>
    public long FunctionEvaluations { get; internal init; }

    /// <summary>The gradients that the method asked for.</summary>
    public long GradientEvaluations { get; internal init; }

    /// <summary>For equations, the first evaluation and the line search's trials: NG in the literature.</summary>
    public long? TrialEvaluations { get; internal init; }

    /// <summary>How often the safeguard or a failed search replaced the direction by steepest descent.</summary>
    public int Resets { get; internal init; }

    /// <summary>f at the point. NaN for equations that have no objective.</summary>
    public double F { get; internal init; } = double.NaN;

    /// <summary>The norm of the gradient, or of F, at the point.</summary>
    public double Residual { get; internal init; } = double.NaN;

    /// <summary>What the status does not say, such as why a search failed.</summary>
    public string? Message { get; internal init; }

    internal HistoryPoint[] History { get; init; } = [];

    /// <summary>The one stop that cannot be checked from the final point alone.</summary>
    internal bool StoppedByRelativeChange { get; init; }

    /// <summary>CPU time that went into a stochastic method's loss curve, and is no part of the method's cost.</summary>
    internal double UntimedSeconds { get; init; }
}
