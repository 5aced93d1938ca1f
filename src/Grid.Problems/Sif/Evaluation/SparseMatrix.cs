using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Grid.Problems.Sif;

/// <summary>
/// A sparse matrix stored as runs along rows, columns and diagonals, which SIF's loops make and vector lanes like.
/// The order of every sum follows from the entries alone, never from the CPU.
/// </summary>
internal sealed class SparseMatrix
{
    private const int LongRow = 64;

    private readonly List<Run> runs = [];
    private readonly double[] runValues;
    private readonly Entry[] singles;
    private readonly int rowCount, columnCount;

    /// <summary>Each step is 0 or 1. <c>First</c> is where the run's values start.</summary>
    private readonly record struct Run(int Row, int RowStep, int Column, int ColumnStep, int First, int Length);

    public SparseMatrix(ReadOnlySpan<Entry> entries, int rows, int columns)
    {
        (rowCount, columnCount) = (rows, columns);
        var (sorted, starts) = SortByRow(entries, rows);
        // Rows of middling length suit either order, depending on how the file's loops were nested.
        var (diagonals, rowwise) = (Order(sorted, starts, LongRow), Order(sorted, starts, Lanes.Count));
        var ordered = Cost(diagonals) <= Cost(rowwise) ? diagonals : rowwise;

        List<double> values = [];
        List<Entry> rest = [];
        foreach (var run in Runs(ordered))
        {
            if (run.Length == 1)
            {
                rest.Add(ordered[run.First]);
                continue;
            }
            runs.Add(run with { First = values.Count });
            foreach (var entry in ordered.AsSpan(run.First, run.Length))
                values.Add(entry.Value);
        }
        (runValues, singles) = ([.. values], [.. rest]);
    }

    public long Bytes => 24L * runs.Count + 8L * runValues.Length + 16L * singles.Length;

    public bool IsEmpty => runs.Count + singles.Length == 0;

    /// <summary>y += M x.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddProduct(ReadOnlySpan<double> x, Span<double> y)
    {
        foreach (ref readonly var run in CollectionsMarshal.AsSpan(runs))
            Add(runValues.AsSpan(run.First, run.Length), x[run.Column..], run.ColumnStep, y[run.Row..], run.RowStep);
        ref var source = ref MemoryMarshal.GetReference(x[..columnCount]);
        ref var target = ref MemoryMarshal.GetReference(y[..rowCount]);
        foreach (ref readonly var entry in singles.AsSpan())
            Unsafe.Add(ref target, entry.Row) += entry.Value * Unsafe.Add(ref source, entry.Column);
    }

    /// <summary>x += M' y.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTransposedProduct(ReadOnlySpan<double> y, Span<double> x)
    {
        foreach (ref readonly var run in CollectionsMarshal.AsSpan(runs))
            Add(runValues.AsSpan(run.First, run.Length), y[run.Row..], run.RowStep, x[run.Column..], run.ColumnStep);
        ref var source = ref MemoryMarshal.GetReference(y[..rowCount]);
        ref var target = ref MemoryMarshal.GetReference(x[..columnCount]);
        foreach (ref readonly var entry in singles.AsSpan())
            Unsafe.Add(ref target, entry.Column) += entry.Value * Unsafe.Add(ref source, entry.Row);
    }

    [MethodImpl(Lanes.Kernel)]
    private static void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> source, int sourceStep, Span<double> target, int targetStep)
    {
        var length = values.Length;
        if (targetStep == 0)
        {
            target[0] += Vectors.Dot(values, source[..length]);
            return;
        }
        target = target[..length];
        if (sourceStep == 0)
        {
            Vectors.AddScaled(target, source[0], values, target);
            return;
        }
        source = source[..length];
        nint i = 0;
        for (; i + Lanes.Count <= length; i += Lanes.Count)
            Lanes.Store(target, i, Lanes.MultiplyAdd(Lanes.Load(values, i), Lanes.Load(source, i), Lanes.Load(target, i)));
        for (var k = (int)i; k < length; k++)
            target[k] = Lanes.MultiplyAdd(values[k], source[k], target[k]);
    }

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
        for (var row = 0; row < rows; row++)
            keys.AsSpan(starts[row]..starts[row + 1]).Sort(sorted.AsSpan(starts[row]..starts[row + 1]));
        return (sorted, starts[..^1]);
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

    // In units of one entry handled alone.
    private static long Cost(Entry[] ordered) => Runs(ordered).Sum(run => run.Length == 1 ? 1L : 10 + run.Length / 6);

    /// <summary>Cuts the entries into runs that fill a vector at least, and single entries.</summary>
    private static IEnumerable<Run> Runs(Entry[] ordered)
    {
        (int, int) StepAfter(int k) => (ordered[k + 1].Row - ordered[k].Row, ordered[k + 1].Column - ordered[k].Column);

        for (int first = 0, length; first < ordered.Length; first += length)
        {
            var step = first + 1 < ordered.Length ? StepAfter(first) : default;
            length = 1;
            while (step is (1, 1) or (1, 0) or (0, 1) && first + length < ordered.Length && StepAfter(first + length - 1) == step)
                length++;
            if (length < Lanes.Count)
                length = 1;
            yield return new(ordered[first].Row, step.Item1, ordered[first].Column, step.Item2, first, length);
        }
    }
}
