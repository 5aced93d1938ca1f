namespace Grid;

/// <summary>When a solver stops.</summary>
public sealed record StopRule
{
    /// <summary>The run has converged when the norm of the gradient, or of F, is at most this.</summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>Whether that norm is the largest absolute entry, and not the Euclidean norm.</summary>
    public bool MaxNorm { get; init; }

    /// <summary>The most accepted steps.</summary>
    public int MaxIterations { get; init; } = 2000;

    /// <summary>The most evaluations of f, or of F.</summary>
    public long MaxEvaluations { get; init; } = long.MaxValue;

    /// <summary>The most CPU seconds of the solving thread.</summary>
    public double MaxSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>If positive, the run has also converged when one iteration changes f by at most this share of f.</summary>
    public double RelativeChange { get; init; }

    /// <summary>The run has also converged once f is at most this.</summary>
    public double TargetValue { get; init; } = double.NegativeInfinity;
}
