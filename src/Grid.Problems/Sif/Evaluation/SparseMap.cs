using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Grid.Problems.Sif;

/// <summary>Entries whose places advance by fixed steps. Their values start at <c>First</c>, or are all the one there.</summary>
internal readonly record struct Run(
    int Row,
    int RowStep,
    int Column,
    int ColumnStep,
    int Length,
    int First,
    bool IsUniform = false)
{
    /// <summary>No earlier run writes its rows, so a product need neither clear nor read them.</summary>
    public bool IsFirstToWrite { get; init; }

    public bool IsDense => (RowStep, ColumnStep) is (1, 1) or (1, 0) or (0, 1);

    public Run Transposed => new(Column, ColumnStep, Row, RowStep, Length, First, IsUniform);
}

/// <summary>
/// Multiplies by a sparse matrix or by its transpose. The order of every sum follows from the entries, never from the CPU.
/// </summary>
internal sealed unsafe class SparseMap
{
    private readonly Run[] runs;
    private readonly double[] values;
    private readonly Entry[] singles;
    private readonly int rows, columns;
    private readonly (int First, int Length)[] unwritten;

    public SparseMap(IEnumerable<Run> runs, double[] values, Entry[] singles, int rows, int columns)
    {
        (this.runs, this.values, this.singles, this.rows, this.columns) = ([.. runs], values, singles, rows, columns);
        var (isTouched, next) = (new bool[rows], 0);
        foreach (ref var run in this.runs.AsSpan())
        {
            run = run with
            {
                IsFirstToWrite = run is { IsDense: true, RowStep: 1 } && !isTouched.AsSpan(run.Row, run.Length).Contains(true),
            };
            for (var k = 0; k < run.Length; k++)
                isTouched[run.Row + k * run.RowStep] = true;
        }
        List<(int, int)> gaps = [];
        foreach (var run in this.runs.Where(run => run.IsFirstToWrite).OrderBy(run => run.Row).Append(new(rows, 1, 0, 1, 0, 0)))
        {
            if (run.Row > next)
                gaps.Add((next, run.Row - next));
            next = run.Row + run.Length;
        }
        unwritten = [.. gaps];
    }

    public long Bytes => 40L * runs.Length + 8L * values.Length + 16L * singles.Length;

    public bool IsZero => runs.Length + singles.Length == 0;

    /// <summary>y = M x.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Write(ReadOnlySpan<double> x, Span<double> y)
    {
        foreach (var (first, length) in unwritten)
            y.Slice(first, length).Clear();
        Apply(x, y, overwrite: true);
    }

    /// <summary>y += M x.</summary>
    public void Add(ReadOnlySpan<double> x, Span<double> y) => Apply(x, y, overwrite: false);

    [MethodImpl(Lanes.Kernel)]
    private void Apply(ReadOnlySpan<double> x, Span<double> y, bool overwrite)
    {
        fixed (double* source = x[..columns], target = y[..rows], all = values)
        {
            foreach (ref readonly var run in runs.AsSpan())
            {
                if (!run.IsDense)
                    AddStrided(run, all + run.First, source + run.Column, target + run.Row);
                else if (run.RowStep == 1)
                    AddDense(run, all + run.First, source + run.Column, target + run.Row, overwrite && run.IsFirstToWrite);
                else if (run.IsUniform)
                    target[run.Row] += all[run.First] * Vectors.Sum(x.Slice(run.Column, run.Length));
                else
                    target[run.Row] += Vectors.Dot(values.AsSpan(run.First, run.Length), x.Slice(run.Column, run.Length));
            }
            foreach (ref readonly var entry in singles.AsSpan())
                target[entry.Row] += entry.Value * source[entry.Column];
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void AddStrided(in Run run, double* value, double* source, double* target)
    {
        nint valueStep = run.IsUniform ? 0 : 1, sourceStep = run.ColumnStep, targetStep = run.RowStep;
        for (var left = run.Length; left > 0; left--, value += valueStep, source += sourceStep, target += targetStep)
            *target += *value * *source;
    }

    // An operand that stands still is read from a block of copies, so that one loop serves every kind of run.
    [MethodImpl(Lanes.Kernel), SkipLocalsInit]
    private static void AddDense(in Run run, double* value, double* source, double* target, bool overwrite)
    {
        Vector512<double> sameValue = Vector512.Create(*value), sameSource = Vector512.Create(*source), zero = default;
        nint valueStep = run.IsUniform ? 0 : 1, sourceStep = run.ColumnStep, addendStep = overwrite ? 0 : 1, left = run.Length;
        var addend = overwrite ? (double*)&zero : target;
        value = run.IsUniform ? (double*)&sameValue : value;
        source = sourceStep == 0 ? (double*)&sameSource : source;
        for (; left >= Lanes.Count; left -= Lanes.Count, target += Lanes.Count)
        {
            Lanes.MultiplyAdd(Vector512.Load(value), Vector512.Load(source), Vector512.Load(addend)).Store(target);
            value += valueStep * Lanes.Count;
            source += sourceStep * Lanes.Count;
            addend += addendStep * Lanes.Count;
        }
        for (nint k = 0; k < left; k++)
            target[k] = Lanes.MultiplyAdd(value[k], source[k], addend[k]);
    }
}
