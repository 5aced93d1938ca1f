using Grid.Campaigns;

namespace Grid.Grains;

internal sealed record WorkerSettings
{
    /// <summary>The silo's name in results.</summary>
    public required string SiloName { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>What the running cells may need together: by default 80% of the machine's or the container's memory.</summary>
    public long MemoryBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5 * 4;

    public Plugins Plugins { get; init; } = Plugins.None;

    /// <summary>At most this many cells a second get spans, so that tracing a large sweep stays cheap.</summary>
    public double TracedCellsPerSecond { get; init; } = 10;

    /// <summary>Null if a cell of the case fits, else a sentence that says why not.</summary>
    public string? RefuseMemory(CaseLayout @case) =>
        @case.MemoryBytes <= MemoryBytes
            ? null
            : $"{@case.Problem} at n = {@case.N} needs about {@case.MemoryBytes / 1e9:G3} GB, "
                + $"but silo {SiloName} admits {MemoryBytes / 1e9:G3} GB. "
                + "Lower n, or raise --memory.";
}
