using System.Collections.Concurrent;

namespace Grid.Formulas;

/// <summary>Compiles each formula once in a process, however many cells and threads ask for it.</summary>
internal static class CodeCache<T> where T : class
{
    // A silo may run for months, so the cache is bounded. Code in use stays alive through its users.
    private const int MaxEntries = 4096;

    private static readonly ConcurrentDictionary<string, Lazy<T>> Entries = [];

    public static T Get(string identity, int width, Func<T> compile)
    {
        if (Entries.Count >= MaxEntries)
            Entries.Clear();
        return Entries.GetOrAdd($"{width} {identity}", _ => new(compile)).Value;
    }
}
