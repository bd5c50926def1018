using System.Collections.Concurrent;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Workers;

/// <summary>
/// A thread for long work. On Akka's pinned dispatcher, a stopping system would wait for a unit before recalling it.
/// </summary>
internal sealed class ComputeThread : IUnitScheduler
{
    private readonly BlockingCollection<Action> _work = [];

    public ComputeThread(string name = "cblp worker") => new Thread(Serve) { IsBackground = true, Name = name }.Start();

    public void Post(Action run) => _work.Add(run);

    public void Post(WorkUnit unit, Action run) => Post(run);

    /// <summary>The thread ends after what has been posted.</summary>
    public void Dispose() => _work.CompleteAdding();

    private void Serve()
    {
        foreach (var action in _work.GetConsumingEnumerable())
            action();
    }
}
