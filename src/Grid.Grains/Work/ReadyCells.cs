using System.Diagnostics;

namespace Grid.Grains;

/// <summary>
/// Chooses the cell that a free thread begins: the next one of the campaign that has had the least thread time, once its
/// memory is free. The pool's lock guards it.
/// </summary>
internal sealed class ReadyCells(long memoryBytes)
{
    /// <summary>
    /// Short cells are solved faster than they arrive, so a queue that has been empty only this long is still in use.
    /// </summary>
    public static readonly TimeSpan Lull = TimeSpan.FromSeconds(0.25);

    private static readonly TimeSpan Absence = TimeSpan.FromSeconds(10);

    private readonly Dictionary<Assignment, Share> shares = [];
    private readonly List<CellJob> running = [];

    public IReadOnlyList<CellJob> Running => running;

    /// <summary>While it is set, no other campaign begins a cell.</summary>
    public Assignment? Exclusive { get; set; }

    /// <summary>Whether free threads are of no use, because the next cell waits for memory.</summary>
    public bool IsShortOfMemory => Neediest(share => share.Queue.Count > 0) is { } share && !Admits(share.Queue.Peek());

    public bool IsShared => shares.Count > 1;

    public void Add(CellJob job)
    {
        var isNew = !shares.TryGetValue(job.Owner, out var share);
        share ??= shares[job.Owner] = new(job.Owner);
        // A campaign that has had no work here starts level with the others, or it would have the silo to itself until it
        // caught up.
        if ((isNew || !IsAtWork(share, Absence)) && Neediest(other => other != share && IsAtWork(other, Absence)) is { } level)
            share.Seconds = Math.Max(share.Seconds, SecondsOf(level));
        share.Queue.Enqueue(job);
    }

    public CellJob? TryBegin(bool isLastFreeThread)
    {
        while (Neediest(share => share.Queue.Count > 0) is { } share)
        {
            var job = share.Queue.Peek();
            // Smaller cells do not overtake one that waits for memory, or it might wait for ever.
            if (job.IsWaiting && (!Admits(job) || (isLastFreeThread && IsShared && IsOwedToAnother(share))))
                return null;
            if (share.Queue.Dequeue().TryBegin())
            {
                running.Add(job);
                return job;
            }
            job.Outcome.SetResult(null);
        }
        return null;
    }

    public void End(CellJob job)
    {
        running.Remove(job);
        if (shares.TryGetValue(job.Owner, out var share))
            (share.Seconds, share.LastEnded) = (share.Seconds + job.SecondsTaken, Stopwatch.GetTimestamp());
    }

    public void Drop(Assignment assignment)
    {
        if (Exclusive == assignment)
            Exclusive = null;
        if (!shares.Remove(assignment, out var share))
            return;
        foreach (var job in share.Queue)
            job.Outcome.SetResult(null);
    }

    private bool Admits(CellJob next)
    {
        var needed = next.Case.MemoryBytes;
        foreach (var job in running)
            needed += job.Case.MemoryBytes;
        return running.Count == 0 || needed <= memoryBytes;
    }

    private bool IsOwedToAnother(Share next) =>
        Neediest(share => share == next || (!IsRunning(share) && IsAtWork(share, Lull))) != next;

    private bool IsAtWork(Share share, TimeSpan within) =>
        share.Queue.Count > 0 || Stopwatch.GetElapsedTime(share.LastEnded) < within || IsRunning(share);

    private bool IsRunning(Share share) => running.Exists(job => job.Owner == share.Owner);

    private Share? Neediest(Func<Share, bool> counts)
    {
        (Share? Share, double Seconds) best = (null, double.MaxValue);
        foreach (var share in shares.Values)
        {
            if (
                (Exclusive ?? share.Owner) == share.Owner
                && counts(share)
                && (IsShared ? SecondsOf(share) : 0) is var seconds
                && seconds < best.Seconds)
                best = (share, seconds);
        }
        return best.Share;
    }

    private double SecondsOf(Share share) =>
        share.Seconds + running.Where(job => job.Owner == share.Owner).Sum(job => job.SecondsRunning);

    private sealed class Share(Assignment owner)
    {
        public Assignment Owner => owner;

        public Queue<CellJob> Queue { get; } = [];

        public double Seconds { get; set; }

        public long LastEnded { get; set; }
    }
}
