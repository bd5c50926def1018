using System.Threading.Channels;
using CBLP.Client;
using CBLP.Cluster.Messages;
using CBLP.Model;
using CBLP.Solver;

namespace CBLP.Node.Api;

/// <summary>A <see cref="RemoteJob"/> that reports as a job in this process would.</summary>
internal sealed class ClusterJob
{
    internal const int IdLength = JobRequest.IdLength;

    private readonly Channel<JobReport> _reports = Channel.CreateUnbounded<JobReport>();
    private readonly ApiConnection _cluster;
    private readonly DateTimeOffset? _deadline;
    private readonly JobWatcher _watcher;
    private long _unitsDone;

    private ClusterJob(ApiConnection cluster, string id, DateTimeOffset? deadline)
    {
        _cluster = cluster;
        _deadline = deadline;
        _watcher = new JobWatcher(Report, cause => Warn($"{cause}; trying again"));
        Id = id;
    }

    public string Id { get; }

    public ChannelReader<JobReport> Reports => _reports.Reader;

    /// <exception cref="RefusedException">The cluster does not take it.</exception>
    public static async Task<ClusterJob> SubmitAsync(
        ApiClient cluster,
        JobSpec spec,
        Strategy strategy,
        JobLimits limits,
        bool resume,
        Filing? filing = null
    )
    {
        TimeSpan? TimeLeft() => limits.TimeLeft(DateTimeOffset.Now);
        var options = new SolveOptions
        {
            Time = TimeLeft(),
            Units = limits.Units,
            StopAt = limits.StopAt,
            Seed = spec.Seed,
            Strategy = strategy,
            Partition = spec.Partition,
            From = spec.Design?.Placements(spec.Problem),
            Alternatives = spec.Alternatives,
            Priority = filing?.Priority ?? 0,
            Tags = filing?.Tags ?? [],
        };
        var request = new JobRequest(spec.Problem, options)
        {
            Resume = resume,
            Study = spec.Study,
            AwaitedFor = limits.HeldSince is null ? TimeLeft : null,
        };
        request = request with { Id = filing?.Id ?? request.Id };
        var status = await ApiJson.RefusingAsync(() => request.SendAsync(cluster.Connection, CancellationToken.None));
        var job = new ClusterJob(cluster.Connection, status.Id, limits.Deadline);
        if (resume && status.Id == request.Id)
            job.Warn("the cluster has no job for this problem, so a new one is started");
        else if (resume)
            job._reports.Writer.TryWrite(new JobRecovered(ProgressOf(status)));
        return job;
    }

    /// <summary>Cancels the job, which then ends with the best that it has.</summary>
    public void RequestStop() => _watcher.RequestStop();

    /// <summary>
    /// Starts the reports. Their reader gets a <see cref="RefusedException"/> if the job or the cluster is lost.
    /// </summary>
    public void Follow(Problem problem) =>
        FollowAsync(problem)
            .ContinueWith(ended => _reports.Writer.Complete(ended.Exception?.InnerException), TaskScheduler.Default);

    private static JobProgress ProgressOf(RemoteJobStatus status) =>
        new(status.Value, status.LowerBound, status.UnitsDone) { Cooled = status.Cooled };

    private async Task FollowAsync(Problem problem)
    {
        var job = new RemoteJob(_cluster, Id, problem) { Deadline = _deadline };
        var result = await ApiJson.RefusingAsync(() => job.PollAsync(_watcher, CancellationToken.None));
        _reports.Writer.TryWrite(new JobEnded(result, _unitsDone));
    }

    private void Report(RemoteJobStatus status)
    {
        _unitsDone = status.UnitsDone;
        _reports.Writer.TryWrite(ProgressOf(status));
        var warning = status.State switch
        {
            RemoteJobState.Paused => "an operator has paused the job",
            RemoteJobState.Failed => $"the job failed: {status.Note}",
            _ => status.HasEnded ? null : status.Note,
        };
        if (warning is not null)
            Warn(warning);
    }

    private void Warn(string message) => _reports.Writer.TryWrite(new JobWarning(message));
}

/// <summary>How a job is filed in a cluster's queue.</summary>
/// <param name="Id">Null for a random one.</param>
/// <param name="Priority">Higher goes first.</param>
/// <param name="Tags">Names to find it by.</param>
internal sealed record Filing(string? Id, int Priority, string[] Tags);
