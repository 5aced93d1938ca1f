using Grid.Analysis;
using Grid.Storage;

namespace Grid.Grains;

/// <summary>It builds its table from the store when it is first asked, so a run that nobody watches does not pay for one.</summary>
internal sealed class AggregatorGrain(Store store) : Grain, IAggregatorGrain
{
    private ResultTable? table;

    public Task Add(CommittedBatch[] batches, bool afterGap)
    {
        if (afterGap)
            table = null;
        if (table is null)
            return Task.CompletedTask;
        foreach (var batch in batches)
        {
            foreach (var cell in batch.Cells)
                table.Add(cell.Cell % table.Solvers.Count, cell.Cell / table.Solvers.Count, cell.ToResult(batch.Cpu));
        }
        return Task.CompletedTask;
    }

    public async Task<string?> Leader() =>
        await Table() is { Solvers.Count: > 1 } results
        && new Ranking(Metric.Iterations, results.Solvers, results.SummaryOf(Metric.Iterations)) is { Instances: > 0 } ranking
            ? ranking.Rows[0].Solver.Label
            : null;

    private async Task<ResultTable?> Table()
    {
        var run = RunId.Parse(this.GetPrimaryKeyString());
        return table ??= await Task.Run(() => run.FindIn(store) is { } record ? store.Results.Table(store.Campaigns.LayoutOf(record)) : null);
    }
}
