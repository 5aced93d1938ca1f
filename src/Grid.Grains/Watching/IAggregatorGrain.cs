namespace Grid.Grains;

/// <summary>Keeps one run's profiles up to date as results are committed.</summary>
internal interface IAggregatorGrain : IGrainWithStringKey
{
    /// <summary>Takes committed cells, in any order and more than once. After a gap it rebuilds from the results table.</summary>
    Task Add(CommittedBatch[] batches, bool afterGap);

    /// <summary>The solver that now ranks first by iterations, or null while nothing can be compared.</summary>
    Task<string?> Leader();
}

[GenerateSerializer, Immutable]
internal sealed record CommittedBatch(CommittedCell[] Cells, string Cpu);
