namespace Grid.Campaigns;

/// <summary>The campaigns that ship inside the tool, and the tables that they name.</summary>
internal static class BuiltInCampaigns
{
    private const string Prefix = "campaigns/", Extension = ".yaml";

    public static IReadOnlyList<string> Names => [.. typeof(BuiltInCampaigns).Assembly.GetManifestResourceNames()
        .Where(name => name.EndsWith(Extension, StringComparison.Ordinal))
        .Select(name => name[Prefix.Length..^Extension.Length])
        .OrderBy(name => name != "quickstart")
        .ThenBy(name => name.Replace("-fair", "-"), StringComparer.Ordinal)];

    public static string? Text(string name) =>
        File(name.ToLowerInvariant() + Extension) is { } bytes ? TextFile.Decode(bytes) : null;

    /// <summary>Each campaign opens with a comment line that says what it is.</summary>
    public static string Summary(string name) => Text(name)!.Split('\n')[0].TrimStart('#', ' ');

    public static byte[]? File(string name)
    {
        using var stream = typeof(BuiltInCampaigns).Assembly.GetManifestResourceStream(Prefix + name);
        if (stream is null)
            return null;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
