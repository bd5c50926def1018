using System.Collections.Concurrent;

namespace CBLP.Benchmarks.Simulation;

internal static class Cores
{
    /// <summary>Each item on the next core that is free, with the results in order.</summary>
    public static TResult[] Map<T, TResult>(T[] items, Func<T, TResult> work) =>
        [
            .. Partitioner
                .Create(items.AsEnumerable(), EnumerablePartitionerOptions.NoBuffering)
                .AsParallel()
                .AsOrdered()
                .Select(work),
        ];
}
