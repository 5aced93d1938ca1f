namespace Grid.Problems;

/// <summary>
/// A problem that is no formula. Derive from this in a plugin, with a public constructor that takes no arguments.
/// </summary>
/// <remarks>One instance serves many cells at once. Each cell gets its own model from <see cref="Create"/>.</remarks>
public abstract class CustomProblem
{
    /// <summary>The id by which a campaign uses the problem.</summary>
    public abstract string Name { get; }

    /// <summary>A citation, which reports show beside the problem.</summary>
    public virtual string Source => "";

    /// <summary>
    /// Whether <see cref="Create"/> returns an <see cref="EquationSystem"/>, and not an <see cref="Objective"/>.
    /// </summary>
    public virtual bool IsEquations => false;

    /// <summary>The problem's only dimension, or null if the campaign chooses it.</summary>
    public virtual int? FixedDimension => null;

    /// <summary>The parameters that a campaign may set or sweep, with their defaults.</summary>
    public virtual IReadOnlyDictionary<string, double> Parameters => new Dictionary<string, double>();

    /// <summary>Makes the model of one cell, with n unknowns and the parameters that the campaign set.</summary>
    public abstract Model Create(int n, IReadOnlyDictionary<string, double> parameters);

    /// <summary>Writes the standard start. Seeds other than 0 perturb it.</summary>
    public abstract void WriteStart(Span<double> x);
}
