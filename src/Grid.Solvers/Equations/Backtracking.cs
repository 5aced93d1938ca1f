namespace Grid.Solvers;

internal enum TrialWeight
{
    Plain,

    /// <summary>|F(z)|, after Li and Li 2011.</summary>
    Norm,

    /// <summary>|F(z)| held within [0.001, 0.8], after Jian et al. 2022.</summary>
    Clamped,
}

/// <summary>The line search of the projection methods, with the relaxation of the projection that follows it.</summary>
internal sealed record Backtracking(TrialWeight Weight, double Rho, double Sigma, double Relaxation, double FirstTrial)
{
    public const double LeastStep = 1e-16;

    /// <summary>-F(z)'d ≥ σ a W |d|², at a finite F(z).</summary>
    [MethodImpl(Lanes.Hot)]
    public bool Accepts(double step, double slope, double squaredResidual, double squaredDirection)
    {
        var weight = Weight switch
        {
            TrialWeight.Plain => 1,
            TrialWeight.Norm => Math.Sqrt(squaredResidual),
            _ => Math.Max(0.001, Math.Min(0.8, Math.Sqrt(squaredResidual))),
        };
        return double.IsFinite(squaredResidual) && -slope >= Sigma * step * weight * squaredDirection;
    }
}
