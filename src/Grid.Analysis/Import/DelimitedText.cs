using System.Text.RegularExpressions;
using CsvHelper;

namespace Grid.Analysis;

/// <summary>Splits text at tabs, semicolons, bars, commas or runs of spaces, whichever its lines show.</summary>
internal static partial class DelimitedText
{
    private const int SampleLines = 60;

    public static Sheet Read(string text, string file)
    {
        var separator = Separator(text);
        return new(
            file,
            Path.GetFileNameWithoutExtension(file),
            separator == ' ' ? AtSpaces(text, file) : At(separator, text, file))
        {
            Separator = separator,
        };
    }

    public static IEnumerable<string> Lines(string text)
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine() is { } line)
            yield return line;
    }

    public static IEnumerable<Row> AtSpaces(string text, string file)
    {
        foreach (var (index, line) in Lines(text).Index())
        {
            var isComment = IsComment(line.TrimStart());
            var words = isComment ? line.TrimStart().TrimStart('#', '%').Replace(',', ' ') : line;
            var cells = words.Split((char[]?)null, Sheet.MaxColumns + 1, StringSplitOptions.RemoveEmptyEntries);
            if (cells.Length > Sheet.MaxColumns)
                throw Sheet.TooWide(file, index + 1);
            if (cells.Length > 0)
                yield return new(index + 1, Array.ConvertAll(cells, cell => cell.Trim('"')), isComment);
        }
    }

    private static IEnumerable<Row> At(char separator, string text, string file)
    {
        using var reader = CsvReader.Create(new StringReader(text), new()
        {
            Separator = separator,
            HasHeader = false,
            TrackLineNumbers = true,
            TrimWhitespace = true,
            WhitespaceCharacters = " ",
            MaxRecordSize = 1 << 20,
        });
        for (var line = 0; Advance(line);)
        {
            line = (int)reader.LineNumber;
            if (reader.FieldCount > Sheet.MaxColumns)
                throw Sheet.TooWide(file, line);
            if (reader.RawRecord.Contains((byte)'\n') && reader.RawRecord.Count((byte)'"') % 2 == 1)
                throw new Location(file, line).Error("a quotation mark opens here and is never closed. Close it or remove it.");
            var cells = Array.ConvertAll(reader.Current.ToArray(), cell => cell.Trim());
            var isComment = reader.RawRecord is not [(byte)'"', ..] && IsComment(cells[0]);
            if (isComment)
                cells[0] = cells[0].TrimStart('#', '%').Trim();
            var isMarkdownRule = separator == '|' && cells.All(cell => cell.Trim('-', ':') == "" && cell != "-");
            if (!isMarkdownRule && cells.Any(cell => cell.Length > 0))
                yield return new(line, cells, isComment);
        }

        bool Advance(int line)
        {
            try
            {
                return reader.Read();
            }
            catch (CsvFormatException)
            {
                throw new Location(file, line + 1).Error(
                    "this row is longer than 1 MB. Look for a quotation mark that is never closed.");
            }
        }
    }

    private static char Separator(string text)
    {
        List<string> lines =
        [
            .. Lines(text)
                .Select(line => line.TrimStart(' '))
                .Where(line => line.Trim().Length > 0 && !IsComment(line))
                .Take(SampleLines)
                .Select(line => Quoted().Replace(line[..Math.Min(line.Length, 10_000)], "q")),
        ];
        if (
            text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && Lines(text).First() is [_, _, _, _, (',' or ';' or '\t' or '|') and var stated])
            return stated;
        var separator = "\t;|,".FirstOrDefault(candidate => 2 * lines.Count(line => line.Contains(candidate)) > lines.Count, ' ');
        var commasAreDecimal = lines.All(line => line.Trim().Contains(' ') && !DecimalComma().Replace(line, "").Contains(','));
        return separator == ',' && commasAreDecimal ? ' ' : separator;
    }

    // A spreadsheet's #N/A is a cell, and a code fence or Excel's sep= line is as good as a comment.
    private static bool IsComment(string start) => start is ['#' or '%' or '`' or 's' or 'S', ..] && Comment().IsMatch(start);

    [GeneratedRegex("^(#(?!N/A|DIV/0|NUM!|VALUE!|REF!)|%|```|sep=)", RegexOptions.IgnoreCase)]
    private static partial Regex Comment();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"(?<=^| )[-+]?\d+,\d+([eE][-+]?\d+)?(?= |$)")]
    private static partial Regex DecimalComma();
}
