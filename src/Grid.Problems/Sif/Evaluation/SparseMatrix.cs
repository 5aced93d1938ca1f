namespace Grid.Problems.Sif;

/// <summary>
/// A sparse matrix cut into runs along rows, columns and diagonals, which SIF's loops make and vector lanes like.
/// </summary>
internal sealed class SparseMatrix
{
    private const int LongRow = 64;

    public SparseMatrix(ReadOnlySpan<Entry> entries, int rows, int columns)
    {
        var (sorted, starts) = SortByRow(entries, rows);
        // Rows of middling length suit either order, depending on how the file's loops were nested.
        var (diagonals, rowwise) = (Order(sorted, starts, LongRow), Order(sorted, starts, Lanes.Count));
        var ordered = Cost(diagonals) <= Cost(rowwise) ? diagonals : rowwise;

        var (runs, values, singles) = (new List<Run>(), new List<double>(), new List<Entry>());
        foreach (var run in Runs(ordered))
        {
            if (run.Length == 1)
            {
                singles.Add(ordered[run.First]);
                continue;
            }
            var own = new ArraySegment<Entry>(ordered, run.First, run.Length).Select(entry => entry.Value);
            runs.Add(run with { First = values.Count, IsUniform = own.All(value => value == ordered[run.First].Value) });
            values.AddRange(runs[^1].IsUniform ? own.Take(1) : own);
        }
        double[] shared = [.. values];
        Product = new(runs, shared, [.. singles], rows, columns);
        Transposed = new(runs.Select(run => run.Transposed), shared,
            [.. singles.Select(entry => new Entry(entry.Column, entry.Row, entry.Value))], columns, rows);
    }

    public SparseMap Product { get; }

    public SparseMap Transposed { get; }

    public long Bytes => Product.Bytes + Transposed.Bytes;

    /// <summary>Entries at one place become one.</summary>
    private static (Entry[] Sorted, int[] Starts) SortByRow(ReadOnlySpan<Entry> entries, int rows)
    {
        var starts = new int[rows + 2];
        foreach (var entry in entries)
            starts[entry.Row + 2]++;
        for (var row = 2; row < starts.Length; row++)
            starts[row] += starts[row - 1];
        var (sorted, keys) = (new Entry[entries.Length], new long[entries.Length]);
        foreach (var entry in entries)
        {
            var place = starts[entry.Row + 1]++;
            (sorted[place], keys[place]) = (entry, ((long)entry.Column << 32) + place);
        }
        var count = 0;
        for (var row = 0; row < rows; row++)
        {
            var own = sorted.AsSpan(starts[row]..starts[row + 1]);
            keys.AsSpan(starts[row], own.Length).Sort(own);
            starts[row] = count;
            foreach (var entry in own)
            {
                var repeats = count > starts[row] && sorted[count - 1].Column == entry.Column;
                sorted[repeats ? count - 1 : count++] = repeats
                    ? entry with
                    {
                        Value = sorted[count - 1].Value + entry.Value,
                    }
                    : entry;
            }
        }
        starts[rows] = count;
        return (sorted[..count], starts[..^1]);
    }

    /// <summary>Long rows one by one; then the first entry of each other row, the second of each, and so on.</summary>
    private static Entry[] Order(Entry[] sorted, int[] starts, int longRow)
    {
        var (ordered, count) = (new Entry[sorted.Length], 0);
        List<int> shortRows = [];
        for (var row = 0; row < starts.Length - 1; row++)
        {
            var entries = sorted.AsSpan(starts[row]..starts[row + 1]);
            if (entries.Length >= longRow)
            {
                entries.CopyTo(ordered.AsSpan(count));
                count += entries.Length;
            }
            else if (entries.Length > 0)
            {
                shortRows.Add(row);
            }
        }
        for (var k = 0; shortRows.Count > 0; k++)
        {
            foreach (var row in shortRows)
                ordered[count++] = sorted[starts[row] + k];
            shortRows.RemoveAll(row => starts[row] + k + 1 == starts[row + 1]);
        }
        return ordered;
    }

    // Roughly in cycles.
    private static long Cost(Entry[] ordered) =>
        Runs(ordered).Sum(run => run.Length == 1 ? 2L : 20 + (run.IsDense ? run.Length / 4 : run.Length));

    /// <summary>Cuts the entries into runs that fill a vector at least, and single entries.</summary>
    private static IEnumerable<Run> Runs(Entry[] ordered)
    {
        (int, int) StepAfter(int k) => (ordered[k + 1].Row - ordered[k].Row, ordered[k + 1].Column - ordered[k].Column);

        for (int first = 0, length; first < ordered.Length; first += length)
        {
            var step = first + 1 < ordered.Length ? StepAfter(first) : default;
            length = 1;
            while (first + length < ordered.Length && StepAfter(first + length - 1) == step)
                length++;
            if (length < Lanes.Count)
                length = 1;
            yield return new(ordered[first].Row, step.Item1, ordered[first].Column, step.Item2, length, first);
        }
    }
}
