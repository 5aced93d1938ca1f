namespace Grid.Testing;

/// <summary>
/// Finds what a test needs from outside the repository. Without it the test is skipped, except in CI, where it fails.
/// </summary>
internal static class Needs
{
    public static string RepositoryRoot { get; } = FindRoot();

    /// <summary>A file or folder of third-party data, kept beside the checkout.</summary>
    public static string Shared(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", relativePath));
        return Path.Exists(path) ? path : Missing($"../shared/{relativePath}");
    }

    /// <summary>The full path of the first of these programs that is on PATH.</summary>
    public static string Program(params string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists)
            ?? Missing(names[0]);
    }

    public static string Missing(string what)
    {
        if (Environment.GetEnvironmentVariable("CI") == "true")
            Assert.Fail($"CI must provide {what}.");
        Assert.Skip($"Needs {what}.");
        return "";
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Grid.sln")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
