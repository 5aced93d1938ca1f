using System.Text.RegularExpressions;
using CsvHelper;

namespace Grid.Problems;

/// <summary>A table of text as spreadsheets save it: any common delimiter, and a decimal point or comma.</summary>
internal sealed partial class Sheet(List<Sheet.Row> rows, char delimiter)
{
    private static readonly HashSet<string> Gaps = new(
        ["", "-", ".", "na", "n/a", "#n/a", "nan", "null", "none"],
        StringComparer.OrdinalIgnoreCase);

    /// <summary>The rows that hold anything, apart from comments.</summary>
    public List<Row> Rows => rows;

    public static Sheet Read(InputFile file)
    {
        var content = file.Read();
        if (content is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new Location(file.Path).Error("this is a workbook or an archive, not text. Save the sheet as CSV.");
        var text = TextFile.Decode(content);
        var lines = text.Split('\n', 200, StringSplitOptions.RemoveEmptyEntries)
            .Take(199)
            .Where(line => !line.StartsWith('#'))
            .ToList();
        var delimiter = "\t;|".FirstOrDefault(mark => 2 * lines.Count(line => line.TrimEnd().Contains(mark)) > lines.Count, ',');
        var rows = Split(text, delimiter, file.Path);
        // Spreadsheets pad every row to the widest that was ever used.
        var width = rows.Select(row => Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1).DefaultIfEmpty().Max();
        return new([.. rows.Select(row => row with { Cells = [.. row.Cells.Take(width)] })], delimiter);
    }

    public static bool IsGap(string cell) => Gaps.Contains(cell);

    public static bool LooksNumeric(string cell) => WithPoint().IsMatch(Bare(cell)) || WithComma().IsMatch(Bare(cell));

    /// <summary>The numbers in some columns of some rows, with NaN for a gap. All must use one decimal mark.</summary>
    public List<double[]> Numbers(List<Row> body, int[] columns)
    {
        // Most cells fit one convention only. If none does, as with 8.100 alone, a semicolon suggests the decimal comma.
        var votes = body.Sum(row =>
            columns
                .Select(column => Bare(row.Cells[column]))
                .Sum(cell => (WithComma().IsMatch(cell) ? 1 : 0) - (WithPoint().IsMatch(cell) ? 1 : 0)));
        var hasComma = votes > 0 || (votes == 0 && delimiter == ';');
        return body.ConvertAll(row => Array.ConvertAll(columns, column =>
            {
                var cell = Bare(row.Cells[column]);
                if (IsGap(cell))
                    return double.NaN;
                if (
                    (hasComma ? WithComma() : WithPoint()).IsMatch(cell)
                    && double.Parse(hasComma ? cell.Replace(".", "").Replace(',', '.') : cell.Replace(",", "")) is var value
                    && double.IsFinite(value))
                    return value;
                throw row.At.Error(
                    $"'{Excerpt.Of(row.Cells[column])}' in column {column + 1} is not a number with a decimal "
                        + $"{(hasComma ? "comma" : "point")}, as the others are.");
            }));
    }

    private static List<Row> Split(string text, char delimiter, string path)
    {
        using var reader = CsvReader.Create(new StringReader(text), new()
        {
            Separator = delimiter,
            HasHeader = false,
            TrackLineNumbers = true,
            TrimWhitespace = true,
            WhitespaceCharacters = " ",
            MaxRecordSize = 1 << 20,
        });
        var (rows, at) = (new List<Row>(), new Location(path));
        try
        {
            while (reader.Read())
            {
                at = at with { Line = (int)reader.LineNumber };
                var cells = Array.ConvertAll(reader.Current.ToArray(), cell => cell.Trim());
                if (
                    cells.Any(cell => cell.Length > 0)
                    && cells[0] is not ['#' or '`', ..]
                    && !cells[0].StartsWith("sep=", StringComparison.Ordinal))
                    rows.Add(new(cells, at));
            }
        }
        catch (CsvFormatException)
        {
            throw (at with { Line = at.Line + 1 }).Error(
                "this row is longer than 1 MB. Look for a quotation mark that is never closed.");
        }
        return rows;
    }

    private static string Bare(string cell) => Decoration().Replace(cell, "").Replace('\u2212', '-');

    [GeneratedRegex(@"[\s'’\p{Sc}]|^Rp")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^[-+]?(([1-9][0-9]{0,2}(,[0-9]{3})+|[0-9]+)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[-+]?(([1-9][0-9]{0,2}(\.[0-9]{3})+|[0-9]+)(,[0-9]*)?|,[0-9]+)([eE][-+]?[0-9]+)?$")]
    private static partial Regex WithComma();

    internal sealed record Row(string[] Cells, Location At);
}
