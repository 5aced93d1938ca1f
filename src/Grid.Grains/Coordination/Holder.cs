namespace Grid.Grains;

/// <summary>What a schedule knows of one worker.</summary>
internal sealed class Holder(WorkerInfo worker, TimeSpan seen)
{
    public WorkerInfo Worker { get; set; } = worker;

    /// <summary>When it last reported, on the schedule's clock.</summary>
    public TimeSpan Seen { get; set; } = seen;

    /// <summary>Leased to it and not yet committed.</summary>
    public HashSet<int> Cells { get; set; } = [];

    public int Running { get; set; }

    public string? Refusal { get; set; }

    public string? StoreProblem { get; set; }

    /// <summary>Its idle threads for which the backlog had nothing.</summary>
    public int Hunger { get; set; }

    /// <summary>It gets no more cells, so that once it holds none it can run a suspect alone.</summary>
    public bool Draining { get; set; }
}
