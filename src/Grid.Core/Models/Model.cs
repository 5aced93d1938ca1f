namespace Grid;

/// <summary>What a solver works on: an <see cref="Objective"/> or an <see cref="EquationSystem"/>.</summary>
/// <remarks>A model may keep scratch space, so only one thread uses it at a time.</remarks>
public abstract class Model
{
    private protected Model() { }

    /// <summary>The number of unknowns.</summary>
    public abstract int Dimension { get; }
}

internal enum ProblemKind
{
    Minimisation,
    Equations,

    /// <summary>Minimisation of a mean over samples, which stochastic methods can take too.</summary>
    FiniteSum,
}
