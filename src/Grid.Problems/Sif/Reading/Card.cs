using System.Globalization;
using System.Text.RegularExpressions;

namespace Grid.Problems.Sif;

/// <summary>One line of a SIF file. Its fields are cut by column, and text between them is dropped.</summary>
internal sealed partial record Card(string Text, Location Location)
{
    public const int LastColumn = 65, MaxLength = 160;
    public const string Default = "'DEFAULT'";

    /// <summary>The columns that count, up to any comment.</summary>
    public string Fields => Cut(1, OpensComment(15) ? 14 : OpensComment(40) ? 39 : LastColumn);

    public string Code => Cut(2, 3).Trim();

    public string F2 => Cut(5, 14);

    public string F3 => Field(15, 24);

    public string F5 => Field(40, 49);

    public double F4 => Number(Field(25, 36));

    public double F6 => Number(Field(50, 61));

    public bool HasF4 => Field(25, 36).Length > 0;

    public bool HasF6 => Field(50, 61).Length > 0;

    public string Expression => Cut(25, LastColumn);

    /// <summary>Whether the user may replace this parameter's value.</summary>
    public bool IsSetting => Code is "IE" or "RE" && Cut(40, LastColumn).StartsWith("$-PARAMETER", StringComparison.Ordinal);

    /// <summary>What a setting's card says after <c>$-PARAMETER</c>.</summary>
    public string Remark => Cut(51, MaxLength).Trim();

    public bool HasIndexedNames => Code is ['X' or 'Z' or 'A', ..];

    /// <summary>Whether the card's one value is the real parameter that F5 names.</summary>
    public bool TakesParameter => Code is ['Z', ..];

    public InputException Error(string cause) => Location.Error(cause);

    public InputException Unknown(string section) =>
        Error(
            $"{section} has no card with {(Code.Length == 0 ? "a blank code" : $"the code '{Code}'")}. "
                + "The code goes in columns 2 and 3.");

    public string Required(string field, string what, int column) =>
        field.Length > 0 ? field : throw Error($"this card needs {what}, starting in column {column}.");

    private string Cut(int first, int last) =>
        first > Text.Length ? "" : Text.AsSpan(first - 1, Math.Min(last, Text.Length) - first + 1).TrimEnd(' ').ToString();

    private string Field(int first, int last) => OpensComment(15) || (first >= 40 && OpensComment(40)) ? "" : Cut(first, last);

    private bool OpensComment(int column) => Text.Length >= column && Text[column - 1] == '$';

    private double Number(string field)
    {
        if (field.Length == 0)
            return 0;
        var parts = FortranNumber().Match(field.Replace(" ", ""));
        var exponent = parts.Groups["exponent"] is { Success: true } given ? given.Value : "0";
        return
            parts.Success
            && double.Parse($"{parts.Groups["digits"]}e{exponent}", CultureInfo.InvariantCulture) is var value
            && double.IsFinite(value)
            ? value
            : throw Error($"'{field.Trim()}' is not a number. Numbers go in columns 25 to 36 and 50 to 61.");
    }

    [GeneratedRegex(@"^(?<digits>[+-]?([0-9]+\.?[0-9]*|\.[0-9]+))([EeDd](?<exponent>[+-]?[0-9]+)|(?<exponent>[+-][0-9]+))?$")]
    private static partial Regex FortranNumber();
}
