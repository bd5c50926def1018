using CBLP.Formats;
using CBLP.Formats.Files;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Solver;

namespace CBLP.Client;

/// <summary>Sends jobs to a cluster, or to <c>cblp serve</c>. One client serves many jobs and threads.</summary>
public sealed class ClusterClient : IDisposable
{
    private readonly ApiConnection _cluster;

    /// <summary>A client, which does not connect until it is used.</summary>
    /// <param name="nodes">The <c>--api</c> addresses of some nodes. When one is away, the next is used.</param>
    /// <param name="token">The cluster's API token, if it has one.</param>
    /// <param name="caFile">A PEM file with the only CA to trust; by default the system's are trusted.</param>
    /// <exception cref="ArgumentException">An address or the token is malformed.</exception>
    /// <exception cref="BadFileException">The CA's file cannot be read, or holds no certificate.</exception>
    public ClusterClient(IEnumerable<Uri> nodes, string? token = null, string? caFile = null)
    {
        Uri[] addresses = [.. nodes];
        if (addresses.Length == 0 || !addresses.All(IsNodeAddress))
            throw new ArgumentException("Give each node as http://HOST:PORT or https://HOST:PORT.", nameof(nodes));
        if (caFile is not null && addresses.Any(node => node.Scheme != Uri.UriSchemeHttps))
            throw new ArgumentException("With a CA, each address must start with https://.", nameof(nodes));

        // A token that is read from a file ends in a line break.
        token = string.IsNullOrWhiteSpace(token) ? null : token.Trim();
        if (token.AsSpan().ContainsAnyExceptInRange('!', '~'))
            throw new ArgumentException("A token has only ASCII characters, and no space.", nameof(token));
        var authority = caFile is null ? null : BadFileException.Guard(() => new Authority(caFile));
        _cluster = new ApiConnection(addresses, token, authority);
    }

    /// <summary>Starts a job, and returns once the cluster has stored it.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">By default 10 s. The time counts from the job's first work.</param>
    /// <param name="cancellation">Ends the call. The cluster may have taken the job by then.</param>
    /// <exception cref="ArgumentException">An option is out of range, or does not fit the problem.</exception>
    /// <exception cref="ClusterException">No node answers, or the cluster does not take the job.</exception>
    public async Task<RemoteJob> SubmitAsync(
        Problem problem,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new SolveOptions();
        SolveOptions.Check(options, problem);
        return await SendAsync(new JobRequest(problem, options), cancellation).ConfigureAwait(false);
    }

    /// <summary>Submits a study as one job, whose result has the <see cref="Result.Cases"/>.</summary>
    /// <param name="study">The study.</param>
    /// <param name="options">The time and the units are those for each case.</param>
    /// <param name="cancellation">Gives up the request.</param>
    /// <exception cref="ArgumentException">An option is out of range, or does not go with a study.</exception>
    /// <exception cref="ClusterException">The cluster does not take it.</exception>
    public Task<RemoteJob> SubmitStudyAsync(
        Study study,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var whole = SolveOptions.ForWhole(options ?? new SolveOptions(), study);
        return SendAsync(new JobRequest(study.Cases[0].Problem, whole) { Study = study }, cancellation);
    }

    /// <summary>A job that the cluster already has, whoever sent it.</summary>
    /// <exception cref="ClusterException">No node answers, or there is no such job.</exception>
    public async Task<RemoteJob> FindJobAsync(string id, CancellationToken cancellation = default)
    {
        var request = new ApiRequest(HttpMethod.Get, $"{ApiConventions.JobPath(id)}/problem");
        await _cluster.FindNodeAsync(cancellation).ConfigureAwait(false);
        var answer = await Retry
            .ThroughTakeoverAsync(() => _cluster.SendAsync(request, cancellation), cancellation)
            .ConfigureAwait(false);
        var file = new InputFile($"the problem of job {id}", answer);
        return new RemoteJob(_cluster, id, ClusterException.Guard(() => ProblemReader.Read(file)));
    }

    /// <summary>Closes its connections. Its jobs go on, but can no longer be reached through it.</summary>
    public void Dispose() => _cluster.Dispose();

    private async Task<RemoteJob> SendAsync(JobRequest request, CancellationToken cancellation)
    {
        var status = await request.SendAsync(_cluster, cancellation).ConfigureAwait(false);
        return new RemoteJob(_cluster, status.Id, request.Problem)
        {
            Deadline = DateTimeOffset.Now + request.Options.TimeLimit,
            Provenance = request.Options.RecordOf(request.Problem),
        };
    }

    private static bool IsNodeAddress(Uri address) =>
        address is { IsAbsoluteUri: true, Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Port: > 0 };
}
