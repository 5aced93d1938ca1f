namespace Grid.Grains;

/// <summary>Keeps one run's profiles up to date as results are committed.</summary>
/// <remarks>Its answers are null if a later run has replaced this one.</remarks>
internal interface IAggregatorGrain : IGrainWithStringKey
{
    /// <summary>
    /// Takes committed cells, in any order and more than once. After a gap it reads the missing ones from the store.
    /// </summary>
    Task Add(CommittedBatch[] batches, bool afterGap);

    /// <summary>The solver that now ranks first by iterations, or null while nothing can be compared.</summary>
    Task<string?> Leader();

    Task<Overview?> Overview(ViewQuery query);

    Task<CellPage?> Cells(CellQuery query);

    /// <summary>Stores the finished run's <see cref="Snapshot"/>, and frees its memory.</summary>
    Task Seal();
}

[GenerateSerializer, Immutable]
internal sealed record CommittedBatch(CommittedCell[] Cells, string Cpu);
