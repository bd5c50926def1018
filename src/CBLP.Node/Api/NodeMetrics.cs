using System.Diagnostics.Metrics;
using CBLP.Cluster.Messages;
using CBLP.Node.Operations;

namespace CBLP.Node.Api;

/// <summary>
/// What /metrics shows. Every node has its own workers' figures; those of the jobs come from the node that coordinates.
/// </summary>
internal sealed class NodeMetrics : IDisposable
{
    public const string Name = "cblp";

    /// <summary>About what a work unit takes.</summary>
    private const double UnitSeconds = 0.2;

    private readonly Meter _meter = new(Name);

    public NodeMetrics(NodeOperations operations, Func<int> ipoptFailures)
    {
        _meter.CreateObservableCounter(
            "cblp.units",
            () => operations.Node.Workers.Sum(worker => worker.UnitsDone),
            description: "Work units done on this node."
        );
        _meter.CreateObservableGauge(
            "cblp.workers",
            () => operations.Node.Workers.Count(),
            description: "This node's workers."
        );
        _meter.CreateObservableGauge(
            "cblp.workers.busy",
            () => operations.Node.Workers.Count(worker => worker.Job is not null),
            description: "Those that are running a unit."
        );
        _meter.CreateObservableCounter(
            "cblp.ipopt.failures",
            ipoptFailures,
            description: "IPOPT solves that crashed or hung on this node."
        );

        ImmutableArray<JobView>? Jobs() =>
            operations.Node is { IsCoordinating: true, Board: { } board } ? board.Active : null;
        IEnumerable<Measurement<int>> Count(Func<JobView, bool> counts) =>
            Jobs() is { } jobs ? [new(jobs.Count(counts))] : [];
        IEnumerable<Measurement<double>> Each(Func<JobView, double?> figure) =>
            (Jobs() ?? [])
                .Where(job => figure(job) is not null)
                .Select(job => new Measurement<double>(
                    figure(job)!.Value,
                    KeyValuePair.Create<string, object?>("id", job.Id)
                ));
        _meter.CreateObservableGauge(
            "cblp.jobs.running",
            () => Count(job => job.Workers > 0),
            description: "Jobs that have workers."
        );
        _meter.CreateObservableGauge(
            "cblp.jobs.waiting",
            () => Count(job => job.Workers == 0),
            description: "Jobs that wait for a worker."
        );
        _meter.CreateObservableGauge(
            "cblp.job.best_value",
            () => Each(job => job.Value),
            description: "The value of a job's incumbent."
        );
        _meter.CreateObservableGauge(
            "cblp.job.upper_bound",
            () => Each(job => job.UpperBound),
            description: "The most that a job's value can be, where more is better."
        );
        _meter.CreateObservableGauge(
            "cblp.job.units_waiting",
            () => Each(job => job.UnitsLeft),
            description: "Units still to be run, for a job that is limited by count."
        );
        MeasureQueue(() => operations.Node is { IsCoordinating: true, Board: { } board } ? board : null);
    }

    public void Dispose() => _meter.Dispose();

    private static double SecondsAskedBy(JobView job) =>
        Math.Min(job.SecondsLeft ?? double.MaxValue, UnitSeconds * job.UnitsLeft ?? double.MaxValue);

    private void MeasureQueue(Func<BoardStatus?> status)
    {
        static Measurement<double> Ended(long count, string state) =>
            new(count, KeyValuePair.Create<string, object?>("state", state));
        IEnumerable<Measurement<double>> Of(Func<BoardStatus, double> figure) =>
            status() is { } board ? [new(figure(board))] : [];

        _meter.CreateObservableCounter(
            "cblp.jobs.ended",
            () =>
                status()?.Totals is { } totals
                    ?
                    [
                        Ended(totals.Finished, "finished"),
                        Ended(totals.Cancelled, "cancelled"),
                        Ended(totals.Failed, "failed"),
                    ]
                    : Array.Empty<Measurement<double>>(),
            description: "Jobs that have ended, by their state."
        );
        _meter.CreateObservableCounter(
            "cblp.jobs.begun",
            () => Of(board => board.Totals.Begun),
            description: "Jobs that have got their first work."
        );
        _meter.CreateObservableCounter(
            "cblp.jobs.waited_seconds",
            () => Of(board => board.Totals.WaitedSeconds),
            description: "How long those were queued, all together."
        );
        _meter.CreateObservableGauge(
            "cblp.work.waiting_seconds",
            () =>
                Of(board =>
                    board.Active.Where(job => job.State is JobPhase.Queued or JobPhase.Running).Sum(SecondsAskedBy)
                ),
            description: "The time that queued and running jobs have yet to get."
        );
    }
}
