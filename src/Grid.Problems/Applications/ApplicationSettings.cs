namespace Grid.Problems;

/// <summary>
/// One combination of an application's settings. It notes the values and files that were read, for names and keys.
/// </summary>
internal sealed class ApplicationSettings(MapNode entry, InputFiles files)
{
    private const long MaxFileBytes = 512L << 20;

    private readonly List<(string Key, InputFile File)> opened = [];

    public MapNode Entry => entry;

    public SettingsReader Values { get; } = new(entry);

    /// <summary>
    /// The file that a key names, if the entry has that key. It must then have none of the keys that it replaces.
    /// </summary>
    public InputFile? File(string key, params string[] replaces)
    {
        if (entry[key] is not { } path)
            return null;
        if (replaces.FirstOrDefault(other => entry[other] is not null) is { } clash)
            throw entry[clash]!.Error($"'{clash}' has no effect together with '{key}'. Remove one.");
        opened.Add((key, files.Open(path.AsText(key), path.Location, MaxFileBytes)));
        return opened[^1].File;
    }

    /// <summary>A name that tells the entry from others, such as <c>denoise-camera[noise=0.3]</c>.</summary>
    public string Label(string id)
    {
        var stems = opened
            .Take(1)
            .Select(input => Path.GetFileName(input.File.Path))
            .Select(name =>
                Path.GetFileNameWithoutExtension(
                    name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] + ".txt" : name));
        var written = entry
            .Without([.. opened.Select(input => input.Key)])
            .Entries.Select(pair => $"{pair.Key.Text}={pair.Value.AsText(pair.Key.Text)}");
        return new Sweep.Variant(entry, [.. written]).Label(string.Join('-', stems.Prepend(id)));
    }

    public string Describe(string id, Func<InputFile, string> show) =>
        string.Join('\n', [$"use: {id}", .. opened.Select(input => $"{input.Key}: {show(input.File)}"), .. Values.Resolved]);
}
