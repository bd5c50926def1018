using System.Collections.Concurrent;
using CBLP.Cluster.Messages;
using CBLP.Ipopt;
using CBLP.Solver;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Workers;

/// <summary>What the workers of one process share.</summary>
/// <param name="run">Runs a unit on the calling thread.</param>
internal sealed class Workbench(Func<SolverProblem, WorkUnit, CancellationToken, Outcome> run)
{
    private readonly ConcurrentDictionary<string, WorkerView> _workers = new();

    public Workbench(IProgramSolver ipopt)
        : this((problem, unit, cancellation) => UnitRunner.Run(problem, unit, ipopt, cancellation)) { }

    public ProblemCache Problems { get; } = new();

    /// <summary>Each worker has a thread. A benchmark with thousands of workers in one process does without.</summary>
    public Func<IUnitScheduler> NewScheduler { get; init; } = () => new ComputeThread();

    public WorkerView this[string worker] => _workers.GetValueOrDefault(worker) ?? new WorkerView(worker, null, 0);

    public Outcome Run(RunUnit order, SolverProblem problem, CancellationToken cancellation)
    {
        var job = JobKeys.IdOf(order.JobKey);
        Update(order.Worker, view => view with { Job = job });
        try
        {
            return run(problem, order.Unit, cancellation);
        }
        finally
        {
            Update(order.Worker, view =>
                view with
                {
                    Job = view.Job == job ? null : view.Job,
                    UnitsDone = view.UnitsDone + 1,
                }
            );
        }
    }

    /// <summary>A worker that has set a unit aside runs two at once.</summary>
    private void Update(string worker, Func<WorkerView, WorkerView> change) =>
        _workers.AddOrUpdate(worker, _ => change(this[worker]), (_, view) => change(view));
}
