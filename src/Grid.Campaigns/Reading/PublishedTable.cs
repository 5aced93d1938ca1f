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
        var sheet = DelimitedText.Read(text, file);
        if (sheet.Rows.Where(row => !row.IsComment).ToList() is not [var header, .. var rows])
            return [];
        var columns = Array.ConvertAll(header.Cells, title => title.ToLowerInvariant());
        if (Required.Except(columns).FirstOrDefault() is { } missing)
            throw sheet.Error(header, $"the column '{missing}' is missing. The columns are solver, problem, n, iterations, evaluations, residual and cpu_s.");
        return rows.ConvertAll(row =>
        {
            if (row.Cells.Length < header.Width || row.Width > header.Width)
                throw sheet.Error(row, $"this row has {row.Cells.Length} fields, but the header has {header.Width}.");
            return new PublishedRow(
                Field("solver").AsText("solver"), Field("problem").AsText("problem"), Field("n").AsInteger("n", 1),
                Count("iterations"), Count("evaluations"), Number("residual"), Number("cpu_s"));

            TextNode Field(string column) => new(row[Array.IndexOf(columns, column)], new(file, row.Line));
            long? Count(string column) => Field(column) is { Text.Length: > 0 } field ? field.AsInteger(column, 0) : null;
            double? Number(string column) => Field(column) is { Text.Length: > 0 } field ? field.AsNumber(column) : null;
        });
    }
}
