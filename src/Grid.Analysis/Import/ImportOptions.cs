namespace Grid.Analysis;

/// <summary>What a solver's missing row means.</summary>
internal enum MissingRows
{
    /// <summary>A failure in other people's files, and a cell not yet run in Grid's own.</summary>
    ByOrigin,
    Failure,
    Skip,
}

/// <summary>What the user says about result files, where they do not speak for themselves.</summary>
internal sealed record ImportOptions
{
    /// <summary>Statuses that mean solved. Any other is then a failure.</summary>
    public IReadOnlyList<string> Success { get; init; } = [];

    /// <summary>Numbers or words that stand for a failure in place of a cost.</summary>
    public IReadOnlyList<string> Failure { get; init; } = [];

    /// <summary>An unknown status is a failure, not an error.</summary>
    public bool FreeFormat { get; init; }

    /// <summary>The metrics wanted. The first also says what a file's unnamed cost measures.</summary>
    public IReadOnlyList<string> Metrics { get; init; } = [];

    /// <summary>Names, in order, for the solvers that the files do not name.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>Columns by heading, or by position from 1.</summary>
    public IReadOnlyDictionary<Role, string> Columns { get; init; } = new Dictionary<Role, string>();

    /// <summary>The parts of a cell such as 12/30/0.05/1e-7.</summary>
    public IReadOnlyList<string> Fields { get; init; } = [];

    /// <summary>Read a column for each solver, whatever the headings look like.</summary>
    public bool Wide { get; init; }

    /// <summary>'.' or ','. Null to tell from the numbers.</summary>
    public char? DecimalMark { get; init; }

    public string? Sheet { get; init; }

    /// <summary>Rows that took this long or longer are dropped, as perprof-py drops them.</summary>
    public double MaxTime { get; init; } = double.PositiveInfinity;

    public MissingRows Missing { get; init; }

    /// <summary>The table's columns that the wanted metrics are kept in.</summary>
    public IEnumerable<string> MetricColumns => Metrics.Select(word => Metric.Find(word)?.Name ?? word);

    /// <summary>The column for a cost that its file does not name.</summary>
    public string CostColumn(string fallback = "cost") => MetricColumns.FirstOrDefault(fallback);
}
