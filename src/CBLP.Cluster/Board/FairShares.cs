namespace CBLP.Cluster.Board;

/// <summary>Decides which jobs get workers in a turn, and how many.</summary>
internal static class FairShares
{
    /// <summary>
    /// A job that has just begun is not crowded by queued ones for this long. So short jobs run one after another, each
    /// for its whole time, and a long one holds up the queue only briefly.
    /// </summary>
    internal static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(5);

    /// <summary>A waiting command is served first for this many turns at most, as it may never get a layout.</summary>
    internal const int MostUrgentTurns = 10;

    /// <summary>
    /// The jobs that share the workers: all whose clocks run, and the oldest of the others while there is room. Of those,
    /// only jobs of the highest priority that any job has are let in, and they wait for no job of a lower one.
    /// </summary>
    public static List<Attempt> Admit(IEnumerable<Attempt> attempts, int workers, DateTimeOffset now)
    {
        var jobs = InOrder(attempts).ToList();
        var highest = jobs.FirstOrDefault()?.Record.Priority;
        var room = workers - jobs.Count(job => job.Record.Priority == highest && now - job.BegunAt < HeadStart);
        var queue = jobs.Where(job => job is { BegunAt: null, Limits.HeldSince: not null }).ToList();
        var admitted = queue.Where(job => job.Record.Priority == highest).Take(room);
        return [.. jobs.Except(queue.Except(admitted))];
    }

    /// <summary>The order in which queued jobs begin.</summary>
    public static IEnumerable<Attempt> InOrder(IEnumerable<Attempt> attempts) =>
        attempts.OrderByDescending(job => job.Record.Priority).ThenBy(job => job.Record.Submitted);

    /// <summary>
    /// An equal block of workers for each job, which keeps its problem on few nodes. Those left over go first to
    /// commands that wait for a layout, then by priority, and then to the jobs that have gone longest without one.
    /// </summary>
    public static Dictionary<Attempt, List<string>> Deal(ImmutableArray<string> workers, List<Attempt> jobs)
    {
        if (jobs.Count == 0)
            return [];
        var each = workers.Length / jobs.Count;
        var shares = jobs.Index().ToDictionary(job => job.Item, job => workers.Slice(job.Index * each, each).ToList());
        var claims = jobs.OrderByDescending(IsUrgent)
            .ThenByDescending(job => job.Record.Priority)
            .ThenBy(job => job.PlaceInLine);
        foreach (var (job, spare) in claims.Zip(workers.Skip(jobs.Count * each)))
            shares[job].Add(spare);
        return shares;
    }

    /// <summary>Notes what each job that was admitted has had.</summary>
    public static void EndTurn(List<Attempt> jobs)
    {
        var each = jobs.Count == 0 ? 0 : jobs.Sum(job => job.Workers.Count) / jobs.Count;
        var last = jobs.Select(job => job.PlaceInLine).DefaultIfEmpty().Max();
        foreach (var job in jobs.Where(job => job.Workers.Count > 0).OrderBy(job => job.PlaceInLine))
        {
            job.TurnsServed++;
            if (job.Workers.Count > each)
                job.PlaceInLine = ++last;
        }
    }

    private static bool IsUrgent(Attempt job) =>
        job is { Record.IsAwaited: true, Standing: not { Value: not null }, TurnsServed: < MostUrgentTurns };
}
