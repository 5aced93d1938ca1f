namespace Grid.Solvers;

/// <summary>
/// An algorithm with all its settings chosen. It is shared between threads, so a run keeps its state elsewhere.
/// </summary>
internal abstract class Method
{
    /// <summary>How many vectors of the problem's length a run takes from its workspace.</summary>
    public abstract int VectorCount { get; }

    /// <summary>Starts from x and leaves the answer there.</summary>
    public abstract Solution Solve(Model model, Span<double> x, Run run);
}
