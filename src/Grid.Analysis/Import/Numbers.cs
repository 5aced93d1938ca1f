using System.Globalization;
using System.Text.RegularExpressions;

namespace Grid.Analysis;

/// <summary>
/// Reads one sheet's numbers. Whether 1,234 is above a thousand is told from the sheet's other numbers, or asked.
/// </summary>
internal sealed partial class Numbers(Sheet sheet, ImportOptions options)
{
    private const char Mixed = '?';

    private static readonly HashSet<string> FailureWords = new(
        [
            "nan", "-nan", "inf", "+inf", "-inf", "infinity", "-infinity", "∞", "na", "n/a", "null", "none", "missing",
            "f", "fail", "failed", "failure", "-", "--", "---", "–", "—", "*", "**", "***",
            "#n/a", "#div/0!", "#num!", "#value!",
        ],
        StringComparer.OrdinalIgnoreCase);

    private readonly HashSet<double> sentinels = [.. options.Failure.Select(word => Plain(word) ?? double.NaN)];
    private readonly Lazy<char?> decimalMark = new(() => options.DecimalMark ?? InferMark(sheet));

    public static bool IsNumber(string cell) => (Plain(cell) ?? Marked(cell, '.') ?? Marked(cell, ',')) is not null;

    /// <summary>Whether the cell is a word or sign that people write for a failed run.</summary>
    public bool IsFailureWord(string cell) =>
        FailureWords.Contains(cell) || options.Failure.Contains(cell, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the user named this value with --failure.</summary>
    public bool IsSentinel(double value) => !double.IsNaN(value) && sentinels.Contains(value);

    /// <summary>Null for anything but a finite number.</summary>
    public double? Read(string cell, Row row)
    {
        if (Plain(cell) is { } plain && !MayBeThousands(cell))
            return plain;
        var (withPoint, withComma) = (Marked(cell, '.'), Marked(cell, ','));
        if (withPoint is null || withComma is null || withPoint == withComma)
            return withPoint ?? withComma;
        return decimalMark.Value switch
        {
            '.' => withPoint,
            ',' => withComma,
            null when cell.Contains('.') && sheet.Separator != ';' => withPoint,
            _ => throw sheet.Error(
                row,
                $"{Sheet.Quote(cell)} may mean {withPoint} or {withComma}. Say which with --decimal point or --decimal comma."),
        };
    }

    public static bool MayBeThousands(string cell) => cell is [not '0', .., '.', _, _, _] && cell.Length <= 8;

    private static double? Plain(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>The cell's value if this is its decimal mark, with thousands in groups of three and Fortran's D for E.</summary>
    private static double? Marked(string cell, char mark)
    {
        cell = cell.Replace('−', '-');
        if (cell.Length > 40 || !(mark == '.' ? WithPoint() : WithComma()).IsMatch(cell))
            return null;
        return Plain(
            string.Concat(
                cell.Select(c =>
                    c == mark ? "."
                    : c is 'd' or 'D' ? "e"
                    : char.IsAsciiLetterOrDigit(c) || c == '-' ? $"{c}"
                    : "")));
    }

    private static char? InferMark(Sheet sheet)
    {
        var (point, comma) = (false, false);
        foreach (var cell in sheet.Rows.Where(row => !row.IsComment).SelectMany(row => row.Cells))
        {
            foreach (var part in cell.Contains(',') || !point && cell.Contains('.') ? cell.Split('/') : [])
            {
                var (withPoint, withComma) = (Marked(part, '.') is not null, Marked(part, ',') is not null);
                (point, comma) = (point || withPoint && !withComma, comma || withComma && !withPoint);
            }
        }
        return point && comma ? Mixed : point ? '.' : comma ? ',' : null;
    }

    [GeneratedRegex(@"^[-+]?([1-9][0-9]{0,2}([,'\p{Zs}][0-9]{3})+(\.[0-9]*)?|[0-9]*(\.[0-9]*)?([eEdD][-+]?[0-9]+)?)$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[-+]?([1-9][0-9]{0,2}([.'\p{Zs}][0-9]{3})+(,[0-9]*)?|[0-9]*(,[0-9]*)?([eEdD][-+]?[0-9]+)?)$")]
    private static partial Regex WithComma();
}
