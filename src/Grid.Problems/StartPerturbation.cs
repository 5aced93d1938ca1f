namespace Grid.Problems;

internal static class StartPerturbation
{
    private const double Size = 0.1;

    /// <summary>
    /// Moves each entry by up to a tenth of max(1, |entry|), the same way for every solver. Seed 0 moves nothing.
    /// </summary>
    public static void Apply(Span<double> x, int seed)
    {
        if (seed == 0)
            return;
        var random = new SeededRandom(seed);
        foreach (ref var value in x)
            value += Size * Math.Max(1, Math.Abs(value)) * (2 * random.NextDouble() - 1);
    }
}
