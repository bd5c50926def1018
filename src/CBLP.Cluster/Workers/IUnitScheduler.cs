using CBLP.Solver.Work;

namespace CBLP.Cluster.Workers;

/// <summary>Decides where and when one worker's units are run. What was posted still runs after it is disposed.</summary>
internal interface IUnitScheduler : IDisposable
{
    void Post(WorkUnit unit, Action run);
}
