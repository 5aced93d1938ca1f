using System.Globalization;
using System.Text.RegularExpressions;

namespace Grid.Problems;

/// <summary>Reads a table with a column of dates and a column of prices for each asset.</summary>
internal static partial class PriceFile
{
    // Each line is one way to read a file's dates. Separators have been made spaces.
    private static readonly string[][] Conventions =
    [
        ["d M yyyy", "d M yy", .. Unambiguous],
        ["M d yyyy", "M d yy", .. Unambiguous],
    ];

    private static string[] Unambiguous =>
        [
            "yyyy M d",
            "yyyyMMdd",
            "yyyy M",
            "d MMM yyyy",
            "d MMM yy",
            "d MMMM yyyy",
            "MMM d yyyy",
            "MMMM d yyyy",
            "yyyy MMM d",
            "MMM yyyy",
            "dddd MMMM d yyyy",
        ];

    /// <summary>The assets' names, and their prices in date order on the dates that have them all.</summary>
    public static (List<string> Names, List<double[]> Prices) Read(InputFile file)
    {
        var sheet = Sheet.Read(file);
        var first = sheet.Rows.FindIndex(row => DateColumn(row) >= 0);
        if (first < 0)
            throw new Location(file.Path).Error(
                "no row holds a date and then prices. Write rows like 2024-01-31,101.5,37.2 under a header of names.");

        var (body, dateColumn) = (sheet.Rows[first..], DateColumn(sheet.Rows[first]));
        var width = body[0].Cells.Length;
        if (body.Find(row => row.Cells.Length != width) is { } odd)
            throw odd.At.Error(
                $"this row has {odd.Cells.Length} cells, but the table has {width} columns. "
                    + "The file may be truncated, or a number may hold the delimiter.");

        int[] columns = [.. Enumerable.Range(0, width).Where(column => column != dateColumn && !IsRemark(body, column))];
        // Above the data there may also be a title, or a row of units. Only the names are all there and all different.
        var headers = sheet
            .Rows[..first]
            .FindAll(row => row.Cells.Length == width && columns.All(column => row.Cells[column].Length > 0));
        var header = headers.FindLast(row => columns.DistinctBy(column => row.Cells[column]).Count() == columns.Length)
            ?? headers.FirstOrDefault();
        var names = columns.Select((column, i) => header?.Cells[column] ?? $"asset {i + 1}").ToList();
        if (names.Intersect(["high", "low"], StringComparer.OrdinalIgnoreCase).Count() == 2)
            throw header!.At.Error(
                "these are the highs and lows of one asset. Give one column of closing prices for each asset.");

        var prices = sheet.Numbers(body, columns);
        foreach (var (row, values) in body.Zip(prices))
        {
            if (Array.FindIndex(values, price => price <= 0) is var asset and >= 0)
                throw row.At.Error(
                    $"the price of {names[asset]} is {values[asset]}, but prices must be positive. Leave a missing price empty.");
        }
        if (names.Where((_, asset) => prices.All(values => double.IsNaN(values[asset]))).FirstOrDefault() is { } unpriced)
            throw new Location(file.Path).Error($"{unpriced} has no prices. Remove its column.");
        return (names, [.. DateOrder(body, dateColumn).Select(row => prices[row]).Where(values => !values.Any(double.IsNaN))]);
    }

    // A price such as 2020.5 could pass for a date, so cells that are no numbers come first.
    private static int DateColumn(Sheet.Row row) => Enumerable.Range(0, row.Cells.Length)
        .Where(column => Conventions.Any(formats => ParseDate(row.Cells[column], formats) is not null))
        .Where(column => row.Cells.Where((_, other) => other != column).Any(Sheet.LooksNumeric))
        .OrderBy(column => Sheet.LooksNumeric(row.Cells[column]))
        .FirstOrDefault(-1);

    /// <summary>Whether a column holds only words, or is a first one that numbers the rows.</summary>
    private static bool IsRemark(List<Sheet.Row> body, int column) =>
        (body.Exists(row => !Sheet.IsGap(row.Cells[column])) && !body.Exists(row => row.Cells[column].Any(char.IsDigit)))
        || (
            column == 0
            && body[0].Cells[0] is "0" or "1"
            && body.Index().All(row => row.Item.Cells[0] == $"{row.Index + int.Parse(body[0].Cells[0])}"));

    private static int[] DateOrder(List<Sheet.Row> body, int column)
    {
        var readings = Conventions.Select(formats => body.ConvertAll(row => ParseDate(row.Cells[column], formats))).ToList();
        if (readings.Select(dates => dates.IndexOf(null)).ToList() is var failures && !failures.Contains(-1))
            throw body[failures.Max()]
                .At.Error(
                    $"'{Excerpt.Of(body[failures.Max()].Cells[column])}' is not a date like those above it. "
                        + "Write dates as 2024-01-31.");
        readings.RemoveAll(dates => dates.Contains(null));
        if (
            Enumerable.Range(0, body.Count).GroupBy(row => readings[0][row]).FirstOrDefault(rows => rows.Count() > 1)?.ToList()
            is [var once, var again, ..])
            throw body[again].At.Error($"this date is also on line {body[once].At.Line}. Keep one row for each date.");

        // Where day and month could be swapped, the reading that leaves the file in order is the right one.
        var orders = readings.ConvertAll(dates => Enumerable.Range(0, body.Count).OrderBy(row => dates[row]).ToArray());
        var sorted = orders.FindAll(order => order.Zip(order.Skip(1)).All(pair => Math.Abs(pair.First - pair.Second) == 1));
        var plausible = sorted.Count > 0 ? sorted : orders;
        return plausible[0].SequenceEqual(plausible[^1])
            ? plausible[0]
            : throw body[0]
                .At.Error(
                    "these dates could be day first or month first, and their order depends on it. Write them as 2024-01-31.");
    }

    private static DateTime? ParseDate(string cell, string[] formats)
    {
        var time = TimeOfDay().Match(cell);
        var day = Separators().Replace(time.Success ? cell[..time.Index] : cell, " ").Trim();
        return DateTime.TryParseExact(day, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
                + (
                    TimeOnly.TryParse(time.Groups[1].Value, CultureInfo.InvariantCulture, out var clock)
                        ? clock.ToTimeSpan()
                        : default)
            : null;
    }

    [GeneratedRegex(@"[ T]([0-9]{1,2}:[0-9]{2}(:[0-9]{2})?( [AP]M)?)")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"[-/.,\s\u2010-\u2015]+")]
    private static partial Regex Separators();
}
