namespace Grid.Campaigns;

/// <summary>A campaign as the user gave it, with everything that must be stored for silos to run it.</summary>
internal sealed record Submission(CampaignLayout Layout, CampaignSource Source, IReadOnlyDictionary<string, byte[]> ContentByHash)
{
    public const int MaxFileBytes = 4 << 20;

    /// <summary>Reads a campaign file, or the built-in campaign of that name.</summary>
    public static Submission Load(string fileOrName, string? sifFolder, Plugins plugins, Action<string>? notice = null)
    {
        if (!File.Exists(fileOrName))
        {
            if (BuiltInCampaigns.Text(fileOrName) is { } builtIn)
                return Read(builtIn, fileOrName.ToLowerInvariant(), new LocalInputs("", sifFolder), plugins);
            if (!Path.HasExtension(fileOrName) && !Directory.Exists(fileOrName))
            {
                var hint = Spelling.Hint(fileOrName, BuiltInCampaigns.Names);
                throw new InputException($"'{fileOrName}' is neither a file nor a built-in campaign."
                    + (File.Exists($"{fileOrName}.yaml") ? $" Did you mean '{fileOrName}.yaml'?" : hint)
                    + " 'grid list campaigns' shows the built-in ones, and 'grid init' writes a file to start from.");
            }
        }
        var content = TextFile.ReadBytes(fileOrName, MaxFileBytes);
        if (TextFile.UnicodeOf(content) is null)
            notice?.Invoke($"{fileOrName} is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8.");
        return Read(
            TextFile.Decode(content),
            fileOrName,
            new LocalInputs(Path.GetDirectoryName(fileOrName) ?? "", sifFolder),
            plugins);
    }

    public static Submission Read(string text, string file, LocalInputs inputs, Plugins plugins) =>
        new(CampaignReader.Read(text, file, inputs, plugins).Layout, inputs.SourceOf(file, text), inputs.ContentByHash);
}
