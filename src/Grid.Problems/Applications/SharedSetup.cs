namespace Grid.Problems;

/// <summary>Set-up that cells share, made once in a process. Past a budget, what was used longest ago is dropped.</summary>
internal static class SharedSetup
{
    private const int MaxEntries = 256;

    private static readonly long BudgetBytes = Math.Min(1L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8);
    private static readonly OrderedDictionary<string, Lazy<(object Value, long Bytes)>> Entries = [];

    /// <summary>
    /// Threads that ask for one key at once wait for a single <paramref name="create"/>. A failure is not kept.
    /// </summary>
    public static T Get<T>(string key, Func<T> create, Func<T, long> bytes) where T : class
    {
        Lazy<(object Value, long Bytes)>? entry;
        lock (Entries)
        {
            if (!Entries.Remove(key, out entry))
                entry = new(() => create() is var value ? (value, bytes(value)) : default);
            Entries.Add(key, entry);
        }
        try
        {
            return (T)entry.Value.Value;
        }
        finally
        {
            lock (Entries)
                Trim(key, keep: entry.IsValueCreated);
        }
    }

    private static void Trim(string latest, bool keep)
    {
        if (!keep)
            Entries.Remove(latest);
        while (
            Entries.Count > MaxEntries
            || (Entries.Count > 1 && Entries.Values.Sum(entry => entry.IsValueCreated ? entry.Value.Bytes : 0) > BudgetBytes))
            Entries.RemoveAt(0);
    }
}
