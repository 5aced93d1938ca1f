namespace Grid.Problems;

/// <summary>Assets with the covariance of their returns and, if known, their mean returns.</summary>
internal sealed record Market(IReadOnlyList<string> Names, DenseMatrix Covariance, double[]? Means)
{
    public const int MaxAssets = 2000;

    /// <summary>Table 8 of Sabi'u et al. 2024, with the stocks in the order that the paper's objective implies.</summary>
    public static Market Paper { get; } = FromPaper();

    public long Bytes => 8L * Covariance.Values.Length;

    /// <summary>Simple returns between the dates on which every asset has a price, and their sample covariance.</summary>
    public static Market FromPrices(InputFile file)
    {
        var (names, prices) = PriceFile.Read(file);
        var (at, periods) = (new Location(file.Path), prices.Count - 1);
        CheckCount(names.Count, at);
        if (periods <= names.Count)
        {
            throw at.Error(
                $"the covariance is singular: {names.Count} assets need at least {names.Count + 2} dates with all their prices, "
                    + $"but there are {prices.Count}. Add dates or remove assets.");
        }

        var (deviations, means) = (new DenseMatrix(names.Count, periods), new double[names.Count]);
        var covariance = new DenseMatrix(names.Count, names.Count);
        for (var i = 0; i < names.Count; i++)
        {
            var returns = deviations[i];
            for (var t = 0; t < periods; t++)
                returns[t] = prices[t + 1][i] / prices[t][i] - 1;
            means[i] = Vectors.Sum(returns) / periods;
            foreach (ref var value in returns)
                value -= means[i];
            for (var j = 0; j <= i; j++)
                covariance[i][j] = covariance[j][i] = Vectors.Dot(returns, deviations[j]) / (periods - 1);
        }
        return new Market(names, covariance, means).Checked(at);
    }

    /// <summary>
    /// A header of names, then a row for each asset, which may start with its name and end with its mean return.
    /// </summary>
    public static Market FromCovariance(InputFile file)
    {
        var (sheet, at) = (Sheet.Read(file), new Location(file.Path));
        var rows = sheet.Rows.SkipWhile(row => !row.Cells.Any(Sheet.LooksNumeric)).ToList();
        CheckCount(rows.Count, at);
        var first = Sheet.LooksNumeric(rows[0].Cells[0]) ? 0 : 1;
        var header = sheet.Rows.TakeWhile(row => row != rows[0]).LastOrDefault()?.Cells;
        var hasMeans = header?[^1].ToLowerInvariant() is "mean" or "mu" or "μ" or "return";
        var width = first + rows.Count + (hasMeans ? 1 : 0);
        if (rows.Find(row => row.Cells.Length != width) is { } odd)
            throw odd.At.Error(
                $"a covariance table of {rows.Count} rows needs {width} cells in each, but this has {odd.Cells.Length}. "
                    + "Head a column of mean returns 'mean'.");

        var values = sheet.Numbers(rows, [.. Enumerable.Range(first, width - first)]);
        var names = rows.Select((row, i) => first == 1 ? row.Cells[0] : header?.ElementAtOrDefault(i) ?? $"asset {i + 1}")
            .ToList();
        var covariance = new DenseMatrix(rows.Count, rows.Count);
        for (var i = 0; i < rows.Count; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                // One triangle may be left empty.
                var (lower, upper) = (values[i][j], values[j][i]);
                if (
                    Math.Abs(lower - upper) > 1e-6 * Math.Sqrt(Math.Abs(values[i][i] * values[j][j]))
                    || (double.IsNaN(lower) && double.IsNaN(upper)))
                    throw rows[i]
                        .At.Error(
                            $"the covariance of {names[i]} and {names[j]} is missing, or differs from its mirror image. "
                                + "The table must be symmetric.");
                covariance[i][j] = covariance[j][i] = double.IsNaN(lower) ? upper : lower;
            }
        }
        if (hasMeans && values.FindIndex(row => double.IsNaN(row[^1])) is var gap and >= 0)
            throw rows[gap].At.Error($"the mean return of {names[gap]} is missing.");
        return new Market(names, covariance, hasMeans ? [.. values.Select(row => row[^1])] : null).Checked(at);
    }

    private static void CheckCount(int assets, Location at)
    {
        if (assets is < 2 or > MaxAssets)
            throw at.Error($"a portfolio needs from 2 to {MaxAssets} assets, but the file has {assets}.");
    }

    private Market Checked(Location at) => Covariance.FirstDependentRow() is not { } asset ? this : throw at.Error(
        $"the covariance is singular or indefinite: the returns of {Names[asset]} " +
        (Covariance[asset][asset] > 0 ? "follow from those of the assets before it" : "do not vary") + ". Remove that asset.");

    private static Market FromPaper()
    {
        var covariance = new DenseMatrix(5, 5);
        Vectors.Scale(
            1e-5,
            [39, 12, 8, 7, 10, 12, 59, 23, 26, 19, 8, 23, 96, 22, 22, 7, 26, 22, 118, 10, 10, 19, 22, 10, 51],
            covariance.Values);
        return new(["UNVR", "SMGR", "BRPT", "WSKT", "CPIN"], covariance, [135e-5, 93e-5, 145e-5, 90e-5, 29e-5]);
    }
}
