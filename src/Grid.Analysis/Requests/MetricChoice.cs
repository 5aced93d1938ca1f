namespace Grid.Analysis;

/// <summary>
/// A metric compares solvers only if each of their successes has a cost in it. Else it would change the solved set.
/// </summary>
internal static class MetricChoice
{
    /// <summary>The metrics that the words name or, without words, all that can be compared.</summary>
    public static List<Metric> Choose(ResultTable table, Selection selection, IReadOnlyList<string> words)
    {
        var (solvers, instances) = (selection.SolversOf(table), selection.InstancesOf(table));
        if (words.Count == 0)
            return Comparable() is { Count: > 0 } all
                ? all
                : throw new InputException(
                    "The solvers have no metric in common. Say with --metric what the files' costs measure.");
        List<Metric> metrics = [.. words.Select(word => Metric.Parse(word, table)).Distinct()];
        foreach (var metric in metrics)
        {
            if (metric == Metric.TrialEvaluations && table.Finished > 0 && !table.Metrics.Contains(metric))
                throw new InputException("Only equations have trial_evals, and these results have none. Try f_evals.");
            if (Lacking(metric) is { } gap)
            {
                throw new InputException(
                    $"{gap} has no {metric.Name}. "
                        + (
                            Comparable() is { Count: > 0 } others
                                ? $"Choose from {string.Join(", ", others.Select(other => other.Name))}."
                                : "Leave it out with --solver."));
            }
        }
        return metrics;

        List<Metric> Comparable()
        {
            var candidates = table.Metrics.Concat(
                table.ExtraColumns.Where(column => column == "cost").Select(column => Metric.Parse(column, table)));
            List<Metric> complete = [.. candidates.Where(metric => Lacking(metric) is null)];
            // Costs that are all zero are still costs.
            return complete.Count > 0 ? complete : [.. Metric.Standard.Where(metric => Lacking(metric) is null).Take(1)];
        }

        string? Lacking(Metric metric) =>
            solvers
                .SelectMany(s =>
                    instances
                        .Where(i => table.StatusOf(s, i) == Status.Converged && double.IsNaN(table.Value(s, i, metric)))
                        .Select(i =>
                            $"The result of {Sheet.Quote(table.Solvers[s].Name)} on {Sheet.Quote($"{table.Instances[i]}")}"))
                .FirstOrDefault();
    }
}
