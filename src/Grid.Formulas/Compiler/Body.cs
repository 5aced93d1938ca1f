namespace Grid.Formulas;

/// <summary>Stores a value at the address that <c>Place</c> loads from, or adds it.</summary>
internal sealed record Store(Term Place, Term Value, bool Adds);

/// <summary>Adds A B, or A alone, to eight lanes. The k-th index of a pass goes to lane (Stride k + Offset) mod 8.</summary>
internal sealed record Accumulation(int Lanes, Term A, Term? B, int Stride = 1, int Offset = 0);

/// <summary>
/// A pass in the operations that the machine has at one vector width. A load here reads consecutive entries, from
/// stride k + offset + shift counted from 0, where k counts the pass's indices from 0.
/// </summary>
internal sealed class Body
{
    private readonly Pass pass;
    private readonly List<Term> loads;

    /// <param name="source">The pass.</param>
    /// <param name="lanesOfTotals">The slots that its sums accumulate in.</param>
    /// <param name="width">How many indices one run of the body covers.</param>
    public Body(Pass source, IReadOnlyList<int> lanesOfTotals, int width)
    {
        // Both widths get the same multiply-adds, since they are chosen before anything that depends on the width.
        pass = source.Select(Terms.Rewriter(ExpandPower)).Select(Terms.Rewriter(Contract));
        (Width, loads) = (width, Terms.InLoop(pass.Values).FindAll(term => term.Op == Op.Load));
        var lower = Terms.Rewriter(Lower);
        foreach (var (total, lanes) in pass.Totals.Zip(lanesOfTotals))
        {
            Accumulations.Add(total.Body.Op == Op.Multiply
                ? new(lanes, lower(total.Body.Args[0]), lower(total.Body.Args[1]))
                : new(lanes, lower(total.Body), null));
        }
        foreach (var write in pass.Writes)
            Add(write, [.. write.Values.Select(lower)]);
    }

    public int Width { get; }

    public Term FirstIndex => pass.First;

    public bool ChecksBounds => pass.IsRows && Width == 1;

    public List<Store> Stores { get; } = [];

    public List<Accumulation> Accumulations { get; } = [];

    /// <summary>Must hold in every lane, or else scalar code takes over: the arguments are in the functions' usual ranges.</summary>
    public HashSet<Term> Conditions { get; } = [];

    /// <summary>The entries that vector code reads at once, as loads of the pass that give the first of them.</summary>
    public HashSet<Term> Windows { get; } = [];

    public List<Term> Operations => field ??= Terms.InLoop(
        [.. Conditions, .. Accumulations.SelectMany(sum => new[] { sum.A, sum.B ?? sum.A }), .. Stores.Select(store => store.Value)]);

    /// <summary>Other strides would need gathers, which are no faster than scalar code.</summary>
    public static bool CanUseVectors(Pass pass) => !pass.IsShort
        && pass.Writes.All(write => write.IsDense && write.Place.Stride is 1 or 2 or 4)
        && Terms.InLoop(pass.Values).TrueForAll(term => term.Op != Op.Load || term.Stride is 1 or 2 or 4);

    private static Term ExpandPower(Term term) => term.Op == Op.Power ? Scalar.Power(term.Args[0], (int)term.Args[1].Value) : term;

    private static Term Contract(Term term)
    {
        if (term.Op is not (Op.Add or Op.Subtract) || !term.ByCall)
            return term;
        var (a, b, subtracts) = (term.Args[0], term.Args[1], term.Op == Op.Subtract);
        if (b is { Op: Op.Multiply, ByIndex: true, Args: [var p, var q] })
            return !subtracts ? Term.Fma(p, q, a) : q.ByIndex ? Term.Fma(-p, q, a) : Term.Fma(p, -q, a);
        return a is { Op: Op.Multiply, ByIndex: true } ? Term.Fma(a.Args[0], a.Args[1], subtracts ? -b : b) : term;
    }

    private static Term[] Unzip(Term[] blocks) => blocks switch
    {
        [var a, var b] => [Term.Of(Op.Evens, a, b), Term.Of(Op.Odds, a, b)],
        [var a, var b, var c, var d] when (Unzip([a, b]), Unzip([c, d])) is var (front, back) =>
        [
            Term.Of(Op.Evens, front[0], back[0]), Term.Of(Op.Evens, front[1], back[1]),
            Term.Of(Op.Odds, front[0], back[0]), Term.Of(Op.Odds, front[1], back[1]),
        ],
        _ => blocks,
    };

    private static Term[] Zip(Term[] values) => values switch
    {
        [var a, var b] => [Term.Of(Op.ZipLower, a, b), Term.Of(Op.ZipUpper, a, b)],
        [var a, var b, var c, var d] when (Zip([a, c]), Zip([b, d])) is var (evens, odds) =>
            [.. Zip([evens[0], odds[0]]), .. Zip([evens[1], odds[1]])],
        _ => values,
    };

    private void Add(Write write, Term[] values)
    {
        var blocks = Width == 1 ? values : Zip(values);
        for (var k = 0; k < blocks.Length; k++)
        {
            var shift = write.Place.Shift + k * Width;
            Stores.Add(new(Address(write.Array, write.Place, shift), blocks[k], write.Adds));
            if (write.Array == Frame.Output && pass.SumsSlope)
                Accumulations.Add(new(Frame.Slope, blocks[k], Address(Frame.Direction, write.Place, shift), blocks.Length, k));
            if (write.Array == Frame.Output && pass.SumsSquares)
                Accumulations.Add(new(Frame.SquaredNorm, blocks[k], blocks[k], blocks.Length, k));
        }
    }

    private Term Lower(Term term) => term.Op == Op.Load ? Fetch(term) : term.IsElementary && Width > 1 ? Approximate(term) : term;

    private Term Address(int array, Term load, int shift) => Term.Load(array, load.Stride, pass.Origin(load), shift);

    private Term Block(Term load, int shift)
    {
        var block = Address(load.Number, load, shift);
        return pass.FormsPoint && load.Number == Frame.Point ? Layout.AlongLine(block) : block;
    }

    // Strided loads such as x[2i-1] and x[2i] share whole vectors, whose lanes are then dealt out.
    private Term Fetch(Term load)
    {
        if (Width == 1)
            return Block(load, load.Shift);
        var lowest = loads.Where(other => other.Stride == load.Stride && other.Args[0].Equals(load.Args[0])).Min(other => other.Shift);
        var lane = (load.Shift - lowest) % load.Stride;
        Windows.Add(Term.Load(load.Number, load.Stride, load.Args[0], load.Shift - lane));
        return Unzip([.. Enumerable.Range(0, load.Stride).Select(k => Block(load, load.Shift - lane + k * Width))])[lane];
    }

    private Term Approximate(Term term)
    {
        var x = term.Args[0];
        if (term.Op == Op.Pow)
        {
            var (power, isValid) = Approximations<Term>.Pow(x, term.Args[1]);
            Conditions.Add(isValid);
            return power;
        }
        if (term.Op is Op.Sin or Op.Cos)
        {
            Conditions.Add(Approximations<Term>.IsSmallAngle(x));
            var (sin, cos) = Approximations<Term>.SinCos(Approximations<Term>.ReduceByHalfPi(x));
            return term.Op == Op.Sin ? sin : cos;
        }
        if (term.Op is not (Op.Atan or Op.Tanh))
            Conditions.Add(term.Op == Op.Log ? Approximations<Term>.IsPositiveNormal(x) : Approximations<Term>.IsModerate(x));
        return term.Op switch
        {
            Op.Exp => Approximations<Term>.Exp(x),
            Op.Log => Approximations<Term>.Log(x),
            Op.Atan => Approximations<Term>.Atan(x),
            Op.Sinh => Approximations<Term>.Sinh(x),
            Op.Cosh => Approximations<Term>.Cosh(x),
            _ => Approximations<Term>.Tanh(x),
        };
    }
}
