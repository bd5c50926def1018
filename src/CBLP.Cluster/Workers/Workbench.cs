using System.Collections.Concurrent;
using CBLP.Cluster.Jobs;
using CBLP.Ipopt;

namespace CBLP.Cluster.Workers;

/// <summary>What the workers of one process share: IPOPT's helpers, and the problems, so that each travels to a process once.</summary>
internal sealed class Workbench(IProgramSolver ipopt)
{
    public IProgramSolver Ipopt { get; } = ipopt;

    public ConcurrentDictionary<string, JobSpec> Jobs { get; } = new();
}
