namespace Grid.Formulas;

/// <summary>Gives each scalar term a slot in the frame, and records the instructions that fill it.</summary>
/// <param name="settings">How many settings there are, n included.</param>
/// <param name="arguments">How many arguments each call has.</param>
/// <param name="alongLine">Whether the point is line start + step direction, and not yet stored.</param>
internal sealed class Layout(int settings, int arguments, bool alongLine = false)
{
    private readonly Dictionary<Term, int> slots = [];
    private readonly List<double> initial = [.. new double[Frame.Inputs + settings + arguments]];
    private readonly List<Tape.Instruction> perCell = [], perCall = [];

    /// <summary>The step along a line, which is a fused trial's only argument.</summary>
    public static Term Step { get; } = Term.Argument(0);

    /// <summary>A new frame, with the constants in place.</summary>
    public double[] Template => [.. initial];

    /// <summary>Computes all that depends on the settings alone.</summary>
    public Tape SetUp => new([.. perCell]);

    /// <summary>What a load of the point gives in a fused trial.</summary>
    public static Term AlongLine(Term load) => Term.Fma(
        Step, Term.Load(Frame.Direction, load.Stride, load.Args[0], load.Shift),
            Term.Load(Frame.LineStart, load.Stride, load.Args[0], load.Shift));

    public int Reserve(int count)
    {
        initial.AddRange(new double[count]);
        return initial.Count - count;
    }

    public int Slot(Term scalar)
    {
        foreach (var term in Terms.InOrder([scalar], term => term.Op is not (Op.Sum or Op.Load) && !slots.ContainsKey(term)))
        {
            if (!slots.ContainsKey(term))
                slots[term] = Place(term);
        }
        return slots[scalar];
    }

    /// <summary>The instructions for the terms that got their slots since the last tape was taken.</summary>
    public Tape TakeTape()
    {
        var tape = new Tape([.. perCall]);
        perCall.Clear();
        return tape;
    }

    private int Place(Term term)
    {
        if (term.Op is Op.Setting or Op.Argument)
            return Frame.Inputs + term.Number + (term.Op == Op.Argument ? settings : 0);
        if (alongLine && term is { Op: Op.Load, Number: Frame.Point })
            return Slot(AlongLine(term));

        var (slot, args) = (Reserve(1), term.Args);
        if (term.IsConstant)
            initial[slot] = term.Value;
        else if (term.Op == Op.Load)
            perCall.Add(new(Op.Load, slot, Slot(args[0] + term.Shift), term.Number, 0));
        else if (term.Op is not (Op.Sum or Op.Carry))
            (term.ByCall || term.Level > 0 ? perCall : perCell).Add(
                new(term.Op, slot, slots[args[0]], slots[args[args.Length > 1 ? 1 : 0]], slots[args[^1]]));
        return slot;
    }
}
