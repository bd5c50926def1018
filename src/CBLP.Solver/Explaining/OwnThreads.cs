namespace CBLP.Solver.Explaining;

/// <summary>Runs long work beside the thread pool, whose threads the timers need that end it.</summary>
internal static class OwnThreads
{
    public static Task<T> StartAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Each of so many threads takes steps until one says that there are no more.</summary>
    public static void Repeat(int threads, Func<bool> step)
    {
        bool Work()
        {
            while (step()) { }
            return true;
        }

        Task.WhenAll(Enumerable.Range(0, threads).Select(_ => StartAsync(Work))).GetAwaiter().GetResult();
    }
}
