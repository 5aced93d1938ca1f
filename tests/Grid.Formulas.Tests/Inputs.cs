namespace Grid.Formulas.Tests;

internal static class Inputs
{
    public static readonly int[] Widths = [1, 2, 4, 8];

    /// <summary>A formula that starts on line 3, column 5 of a.yaml.</summary>
    public static TextNode Text(string formula) => new(formula, new("a.yaml", 3, 5));

    public static MapNode Map(string yaml) => Yaml.Parse(yaml, "a.yaml").AsMap("let");

    public static double[] Random(int n, int seed, double low = -1, double high = 1)
    {
        var random = new SeededRandom(seed);
        return [.. Enumerable.Range(0, n).Select(_ => low + (high - low) * random.NextDouble())];
    }
}
