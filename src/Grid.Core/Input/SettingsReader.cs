namespace Grid;

/// <summary>Reads options with their defaults and limits, and notes each value that was used, in canonical form.</summary>
internal sealed class SettingsReader(MapNode map)
{
    private readonly List<string> resolved = [];

    /// <summary>A line <c>key: value</c> for each option read so far.</summary>
    public IReadOnlyList<string> Resolved => resolved;

    public Node? this[string key] => map[key];

    public double Between(string key, double standard, double above, double below) =>
        Number(key, standard, value => value > above && value < below, $"lie strictly between {above} and {below}");

    public double Positive(string key, double standard) => Number(key, standard, value => value > 0, "be positive");

    public double NonNegative(string key, double standard) => Number(key, standard, value => value >= 0, "not be negative");

    public int Integer(string key, int standard, int least, int most) =>
        Note(key, map[key]?.AsInteger(key, least, most) ?? standard);

    public bool Switch(string key, bool standard) =>
        Note(key, (map[key]?.AsSwitch(key) ?? standard) ? "true" : "false") == "true";

    public T Choice<T>(string key, T standard) where T : struct, Enum
    {
        var name = map[key]?.AsChoice(key, [.. Enum.GetNames<T>().Select(choice => choice.ToLowerInvariant())]);
        return Enum.Parse<T>(Note(key, name ?? standard.ToString().ToLowerInvariant()), ignoreCase: true);
    }

    public T Note<T>(string key, T value)
    {
        resolved.Add($"{key}: {value}");
        return value;
    }

    private double Number(string key, double standard, Func<double, bool> isAllowed, string rule)
    {
        var value = map[key]?.AsNumber(key) ?? standard;
        return isAllowed(value) ? Note(key, value) : throw map[key]!.Error($"{key} must {rule}, but got {value}.");
    }
}
