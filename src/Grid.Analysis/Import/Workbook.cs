using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Grid.Analysis;

/// <summary>Reads the visible worksheets of an xlsx or xls file.</summary>
internal static class Workbook
{
    private const long MaxUnpackedBytes = 256 << 20, MaxCells = 20_000_000;

    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheet that the user chose, or else all that hold a table of numbers.</summary>
    public static List<Sheet> Read(byte[] bytes, string file, string? only, List<string> notices)
    {
        List<(string Name, List<Row> Rows)> sheets;
        try
        {
            sheets = Worksheets(bytes, file);
        }
        // The reader reports damage with exceptions of many types.
        catch (Exception e) when (e is not InputException)
        {
            throw new Location(file).Error(
                "this is no readable Excel workbook. Save it again as xlsx or CSV, without a password.");
        }
        var notes = sheets.FindAll(sheet => only is null && !sheet.Rows.Any(row => row.Filled > 1 && WideLayout.HasNumber(row)));
        if (notes.Count > 0 && notes.Count < sheets.Count)
        {
            notices.Add(
                $"{file}: left out for having no table of numbers: "
                    + $"{Words.List(notes.Select(sheet => Sheet.Quote(sheet.Name)))}.");
            sheets.RemoveAll(notes.Contains);
        }
        if (sheets.Count == 0)
            throw new Location(file, 1).Error("the workbook is empty.");
        var chosen = sheets.FindAll(sheet => only is null || sheet.Name.Equals(only, StringComparison.OrdinalIgnoreCase));
        if (chosen.Count == 0)
            throw new Location(file).Error(
                $"there is no sheet '{only}'. Choose from {Words.List(sheets.Select(sheet => sheet.Name), 20)}.");
        return sheets is [var single]
            ? [new(file, Path.GetFileNameWithoutExtension(file), single.Rows)]
            : chosen.ConvertAll(sheet => new Sheet($"{file}[{sheet.Name}]", sheet.Name, sheet.Rows));
    }

    private static List<(string, List<Row>)> Worksheets(byte[] bytes, string file)
    {
        if (bytes[0] == 'P')
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            if (zip.Entries.Sum(entry => entry.Length) > MaxUnpackedBytes)
                throw TooLarge();
        }
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        var (sheets, cells) = (new List<(string, List<Row>)>(), 0L);
        do
        {
            var rows = new List<Row>();
            for (var line = 1; reader.VisibleState is null or "visible" && reader.Read(); line++)
            {
                if ((cells += reader.FieldCount + 1) > MaxCells)
                    throw TooLarge();
                var row = new Row(
                    line,
                    [.. Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader.GetValue(column)))]);
                if (row.Width > Sheet.MaxColumns)
                    throw Sheet.TooWide(file, line);
                if (row.Filled > 0)
                    rows.Add(
                        row[0].StartsWith('#') ? new(line, [row[0].TrimStart('#', ' '), .. row.Cells[1..]], IsComment: true) : row);
            }
            if (rows.Count > 0)
                sheets.Add((reader.Name, rows));
        }
        while (reader.NextResult());
        return sheets;

        InputException TooLarge() =>
            new Location(file).Error(
                $"the workbook holds more than {MaxUnpackedBytes >> 20} MB or {MaxCells:N0} cells, which is the limit. "
                    + "Save it as CSV.");
    }

    // A cell that holds the number 1.234 is not ambiguous, as one that holds that text is.
    private static string Text(object? value) =>
        value is double number && Numbers.MayBeThousands($"{number}") ? $"{number}0" : value?.ToString()?.Trim() ?? "";
}
