namespace Grid.Grains;

/// <summary>
/// Chooses the cell that a free thread begins: the next one of the campaign that has had the least thread time, once its
/// memory is free. The pool's lock guards it.
/// </summary>
internal sealed class ReadyCells(long memoryBytes)
{
    private readonly Dictionary<Assignment, Share> shares = [];
    private readonly List<CellJob> running = [];

    public IReadOnlyList<CellJob> Running => running;

    public void Add(CellJob job)
    {
        // A newcomer starts level with the others, or it would have the silo to itself until it caught up.
        if (!shares.TryGetValue(job.Owner, out var share))
            shares[job.Owner] = share = new() { Seconds = shares.Count == 0 ? 0 : shares.Min(other => SecondsOf(other.Key)) };
        share.Queue.Enqueue(job);
    }

    public CellJob? TryBegin()
    {
        while (Neediest() is { } queue)
        {
            var job = queue.Peek();
            // Smaller cells do not overtake one that waits for memory, or it might wait for ever.
            if (job.IsWaiting && !Admits(job))
                return null;
            if (queue.Dequeue().TryBegin())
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
            share.Seconds += job.SecondsTaken;
    }

    public void Drop(Assignment assignment)
    {
        if (!shares.Remove(assignment, out var share))
            return;
        foreach (var job in share.Queue)
            job.Outcome.SetResult(null);
    }

    private bool Admits(CellJob next)
    {
        var needed = next.Case.MemoryBytes;
        foreach (var job in running)
        {
            needed += job.Case.MemoryBytes;
            if (next.Lease.Alone || job.Lease.Alone || needed > memoryBytes)
                return false;
        }
        return true;
    }

    private Queue<CellJob>? Neediest()
    {
        (Queue<CellJob>? Queue, double Seconds) best = (null, double.MaxValue);
        foreach (var (owner, share) in shares)
        {
            if (share.Queue.Count > 0 && (shares.Count == 1 ? 0 : SecondsOf(owner)) is var seconds && seconds < best.Seconds)
                best = (share.Queue, seconds);
        }
        return best.Queue;
    }

    private double SecondsOf(Assignment owner) => shares[owner].Seconds + running.Where(job => job.Owner == owner).Sum(job => job.SecondsRunning);

    private sealed class Share
    {
        public Queue<CellJob> Queue { get; } = [];

        public double Seconds { get; set; }
    }
}
