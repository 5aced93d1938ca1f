namespace Grid.Problems.Sif;

/// <summary>Shares decoded problems between the cells of a process. Past its budget, those used longest ago are dropped.</summary>
internal sealed class StructureCache(long budgetBytes)
{
    private readonly Dictionary<string, Slot> slots = [];
    private long uses;

    public static StructureCache Shared { get; } = new(Math.Min(512L << 20, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8));

    /// <summary>Threads that ask for one key at once wait for a single decoding. A refusal is not kept.</summary>
    public SifStructure Get(string key, Func<SifStructure> decode)
    {
        Slot? slot;
        lock (slots)
        {
            if (!slots.TryGetValue(key, out slot))
                slots[key] = slot = new(new(decode));
            slot.LastUse = ++uses;
        }
        try
        {
            return slot.Structure.Value;
        }
        finally
        {
            lock (slots)
                Settle(key, slot);
        }
    }

    private void Settle(string key, Slot slot)
    {
        if (!slot.Structure.IsValueCreated)
            slots.Remove(key);
        if (!slot.Structure.IsValueCreated || slot.Bytes > 0)
            return;
        slot.Bytes = slot.Structure.Value.Bytes;
        var excess = slots.Values.Sum(held => held.Bytes) - budgetBytes;
        // The newest stays even if it is too large, or each of its cells would decode it again.
        foreach (var (oldKey, old) in slots.Where(pair => pair.Value != slot && pair.Value.Bytes > 0).OrderBy(pair => pair.Value.LastUse))
        {
            if (excess <= 0)
                return;
            excess -= old.Bytes;
            slots.Remove(oldKey);
        }
    }

    private sealed class Slot(Lazy<SifStructure> structure)
    {
        public Lazy<SifStructure> Structure => structure;

        public long LastUse { get; set; }

        public long Bytes { get; set; }
    }
}
