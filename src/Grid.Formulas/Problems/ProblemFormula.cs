namespace Grid.Formulas;

/// <summary>A checked objective or system, for any dimension. Threads share it.</summary>
internal abstract class ProblemFormula(Definitions definitions, Domain domain, string identity)
{
    public Definitions Definitions => definitions;

    public Domain Domain => domain;

    /// <summary>Canonical text of the computation, without the parameters' values.</summary>
    public string Identity => identity;

    /// <summary>The only dimension that the formula can be meant for, if there is one.</summary>
    public abstract int? OwnDimension { get; }

    protected abstract Scratch Scratch { get; }

    public long ScratchBytes(int n) => sizeof(double) * (long)Kernel.Calculator([Scratch.Size], definitions.Values)(n)[0];
}

/// <summary>The kernels of one formula at one vector width.</summary>
/// <param name="Tables">Runs once per model.</param>
/// <param name="AtPoint">Evaluates at a given point.</param>
/// <param name="AlongLine">Forms a trial point and evaluates there.</param>
internal sealed record ProblemKernels(Kernel Tables, Kernel AtPoint, Kernel AlongLine);
