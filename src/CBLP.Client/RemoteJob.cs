using CBLP.Formats;
using CBLP.Formats.Files;
using CBLP.Model;

namespace CBLP.Client;

/// <summary>
/// A job on a cluster. It runs on whether or not this program does. Each call throws a <see cref="ClusterException"/>
/// if the cluster refuses it or stays away. A cancellation token ends only the call, and never the job.
/// </summary>
public sealed class RemoteJob
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.2);

    /// <summary>How long a cluster that is lost is waited for, once the job's time is up.</summary>
    private static readonly TimeSpan EndPatience = TimeSpan.FromMinutes(2);

    private readonly ApiConnection _cluster;
    private readonly string _path;
    private readonly Problem _problem;

    internal RemoteJob(ApiConnection cluster, string id, Problem problem)
    {
        _cluster = cluster;
        _path = ApiConventions.JobPath(id);
        _problem = problem;
        Id = id;
    }

    /// <summary>Its name on the cluster, for <see cref="ClusterClient.FindJobAsync"/> and the console.</summary>
    public string Id { get; }

    /// <summary>When its time is up, if it starts at once.</summary>
    internal DateTimeOffset? Deadline { get; init; }

    /// <summary>What it was made from, which only the program that sent it knows.</summary>
    internal Provenance? Provenance { get; init; }

    /// <summary>Where it stands now.</summary>
    public Task<RemoteJobStatus> GetStatusAsync(CancellationToken cancellation = default) =>
        Retry.ThroughTakeoverAsync(() => ShowAsync(cancellation), cancellation);

    /// <summary>Its best result so far, verified in this process.</summary>
    public Task<Result> FetchAsync(CancellationToken cancellation = default) =>
        Retry.ThroughTakeoverAsync(() => ReadResultAsync(cancellation), cancellation);

    /// <summary>Ends it early. It keeps its best layout, and one that has ended stays as it is.</summary>
    public Task StopAsync(CancellationToken cancellation = default) =>
        Retry.ThroughTakeoverAsync(() => CancelAsync(cancellation), cancellation);

    /// <summary>
    /// Waits until it has ended, and fetches its result. A cluster that is lost is waited for until two minutes after
    /// the job's time is up.
    /// </summary>
    /// <param name="progress">Hears when the state, the value, a bound or the note changes.</param>
    /// <param name="cancellation">Ends the wait, while the job goes on.</param>
    public Task<Result> FollowAsync(
        IProgress<RemoteJobStatus>? progress = null,
        CancellationToken cancellation = default
    )
    {
        (RemoteJobState, double?, double, double?, string?)? reported = null;
        void ReportChange(RemoteJobStatus status)
        {
            var news = (status.State, status.Value, status.LowerBound, status.UpperBound, status.Note);
            if (!news.Equals(reported))
                progress?.Report(status);
            reported = news;
        }

        return PollAsync(new JobWatcher(ReportChange), cancellation);
    }

    internal async Task<Result> PollAsync(JobWatcher watcher, CancellationToken cancellation)
    {
        Task<RemoteJobStatus> AskAsync() =>
            watcher.StopRequested is null ? ShowAsync(cancellation) : CancelAsync(cancellation);
        while (true)
        {
            var status = await OutlastAsync(AskAsync, watcher, cancellation).ConfigureAwait(false);
            watcher.Answered(status);
            if (status.HasEnded)
                break;
            await Task.Delay(PollInterval, cancellation).ConfigureAwait(false);
        }

        return await OutlastAsync(() => ReadResultAsync(cancellation), watcher, cancellation).ConfigureAwait(false);
    }

    private Task<RemoteJobStatus> ShowAsync(CancellationToken cancellation) =>
        _cluster.CallAsync<RemoteJobStatus>(new ApiRequest(HttpMethod.Get, _path), cancellation);

    private Task<RemoteJobStatus> CancelAsync(CancellationToken cancellation) =>
        _cluster.CallAsync<RemoteJobStatus>(new ApiRequest(HttpMethod.Post, $"{_path}/cancel"), cancellation);

    private async Task<Result> ReadResultAsync(CancellationToken cancellation)
    {
        var request = new ApiRequest(HttpMethod.Get, $"{_path}/result");
        var answer = await _cluster.SendAsync(request, cancellation).ConfigureAwait(false);
        var file = new InputFile($"the result of job {Id}", answer);
        return ClusterException.Guard(() => ResultFile.Verified(file, _problem)).With(Provenance);
    }

    /// <summary>Repeats a call through an outage, for as long as the job may still be running.</summary>
    private async Task<T> OutlastAsync<T>(Func<Task<T>> call, JobWatcher watcher, CancellationToken cancellation)
    {
        var lastAnswer = DateTimeOffset.Now;
        var end = Deadline > lastAnswer ? Deadline.Value : lastAnswer;
        bool MayRepeat() => DateTimeOffset.Now < (watcher.StopRequested + Retry.Takeover ?? end + EndPatience);
        try
        {
            return await Retry.WhileUnavailableAsync(call, MayRepeat, watcher.Lost, cancellation).ConfigureAwait(false);
        }
        catch (ClusterException refused) when (refused.Failure == ClusterFailure.Unavailable)
        {
            throw new ClusterException(
                ClusterFailure.Unavailable,
                $"{refused.Message}. The job stays on the cluster, "
                    + $"and `job result --id {Id}` in the console gets its result"
            );
        }
    }
}
