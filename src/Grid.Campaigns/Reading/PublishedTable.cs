using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Grid.Analysis;

namespace Grid.Campaigns;

/// <summary>A paper's printed results, which the report sets beside ours.</summary>
internal static class PublishedTable
{
    private const long MaxBytes = 16 << 20;

    private static readonly string[] Required = ["solver", "problem", "n", "iterations"];

    /// <summary>The checked text of the file that the <c>published</c> key names.</summary>
    public static string Load(Node path, InputFiles files)
    {
        var file = files.Open(path.AsText("published"), path.Location, MaxBytes);
        var text = TextFile.Decode(file.Read());
        return Parse(text, file.Path).Count > 0 ? text : throw path.Error($"{file.Path} has no rows.");
    }

    public static List<PublishedRow> Parse(string text, string file)
    {
        using var csv = new CsvReader(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            AllowComments = true,
            DetectDelimiter = true,
            TrimOptions = TrimOptions.Trim,
            PrepareHeaderForMatch = header => header.Header.ToLowerInvariant(),
            MissingFieldFound = null,
            BadDataFound = null,
        });
        List<PublishedRow> rows = [];
        if (!csv.Read() || !csv.ReadHeader())
            return rows;
        if (Required.FirstOrDefault(column => !csv.HeaderRecord!.Contains(column, StringComparer.OrdinalIgnoreCase)) is { } missing)
            throw Here().Error($"the column '{missing}' is missing. The columns are solver, problem, n, iterations, evaluations, residual and cpu_s.");
        while (csv.Read())
        {
            if (csv.Parser.Count != csv.HeaderRecord!.Length)
                throw Here().Error($"this row has {csv.Parser.Count} fields, but the header has {csv.HeaderRecord.Length}.");
            rows.Add(new(
                Field("solver").AsText("solver"), Field("problem").AsText("problem"), Field("n").AsInteger("n", 1),
                (long?)Number("iterations"), (long?)Number("evaluations"), Number("residual"), Number("cpu_s")));
        }
        return rows;

        Location Here() => new(file, csv.Parser.RawRow);
        TextNode Field(string column) => new(csv.GetField(column) ?? "", Here());
        double? Number(string column) => Field(column) is { Text.Length: > 0 } field ? field.AsNumber(column) : null;
    }
}
