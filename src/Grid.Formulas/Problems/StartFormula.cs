namespace Grid.Formulas;

/// <summary>A checked point: a formula in i and n, or a pattern that repeats. Threads share it.</summary>
internal sealed unsafe class StartFormula
{
    private readonly Term[] values;
    private readonly Definitions definitions;
    private readonly Func<int, double[]>? pattern;
    private Kernel? kernel;

    private StartFormula(Term[] values, Scope scope, Location location, Definitions definitions)
    {
        (this.values, this.definitions, Identity) = (values, definitions, Terms.Describe(values));
        Domain = new(values, scope, location, definitions, []);
        if (values[0] is { ByIndex: false, ByCall: false, Level: 0 })
            pattern = Kernel.Calculator(values, definitions.Values);
    }

    public string Identity { get; }

    public Domain Domain { get; }

    public static StartFormula Parse(Node start, Definitions definitions)
    {
        var scope = definitions.NewScope();
        Term[] values = start switch
        {
            ListNode { Items: [] } => throw start.Error("the start is an empty list. Give at least one number."),
            ListNode list => [.. list.Items.Select(item => definitions.ReadSetting(item, "an entry of a pattern"))],
            _ => [scope.Read(Scope.Text(start, "start"), "i")],
        };
        return new(values, scope, start.Location, definitions);
    }

    /// <summary>The point that a formula in i, n and the vector x0 gives.</summary>
    public static double[] Evaluate(TextNode formula, ReadOnlySpan<double> x0)
    {
        var (scope, point) = (Definitions.None.NewScope("x0"), new double[x0.Length]);
        new StartFormula([scope.Read(formula, "i")], scope, formula.Location, Definitions.None).Write(point, x0);
        return point;
    }

    public void Write(Span<double> point) => Write(point, []);

    private void Write(Span<double> point, ReadOnlySpan<double> x0)
    {
        Domain.Require(point.Length);
        if (pattern?.Invoke(point.Length) is { } period)
        {
            period.AsSpan(0, Math.Min(period.Length, point.Length)).CopyTo(point);
            for (var filled = period.Length; filled < point.Length; filled += Math.Min(filled, point.Length - filled))
                point[..Math.Min(filled, point.Length - filled)].CopyTo(point[filled..]);
            return;
        }

        // This runs once per cell, so vector code would not repay compiling it.
        kernel ??= CodeCache<Kernel>.Get($"{definitions.Settings} {Identity}", 1, () => new(
            [.. Pass.Schedule(values), new(1, Term.N, [], [Formulas.Write.Row(Frame.Output, values[0])]) { IsRows = true }],
            [], new Layout(definitions.Settings, 0), 1));
        fixed (double* frame = kernel.NewFrame(point.Length, definitions.Values), input = x0, output = point)
        {
            Frame.SetArray(frame, Frame.Point, input);
            Frame.SetArray(frame, Frame.Output, output);
            kernel.Run(frame);
            kernel.Loops[^1].Run(frame, 0, point.Length);
        }
    }
}
