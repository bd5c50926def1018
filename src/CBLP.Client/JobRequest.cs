using System.Security.Cryptography;
using System.Text.Json;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Solver;

namespace CBLP.Client;

/// <summary>A job on its way to a cluster.</summary>
internal sealed record JobRequest(Problem Problem, SolveOptions Options)
{
    public const int IdLength = 12;

    private const double LeastSeconds = 0.001;

    /// <summary>It is made here, so that a submission whose answer was lost can be sent again.</summary>
    public string Id { get; init; } = RandomNumberGenerator.GetHexString(IdLength, lowercase: true);

    /// <summary>Null unless it is a study. The problem is then that of the first case.</summary>
    public Study? Study { get; init; }

    /// <summary>Whether the latest job for the same problem goes on instead, if there is one.</summary>
    public bool Resume { get; init; }

    /// <summary>The time left to a command that waits. Without it, the time counts from the first work.</summary>
    public Func<TimeSpan?>? AwaitedFor { get; init; }

    /// <returns>The job that the cluster has made, or has resumed.</returns>
    public async Task<RemoteJobStatus> SendAsync(ApiConnection cluster, CancellationToken cancellation)
    {
        var problem = JsonElement.Parse(ProblemWriter.ToUtf8(Problem));
        var design = Options.From is { } from ? Design.Of(Problem, from) : null;

        var newerKeys = NewerKeys();
        Dictionary<string, object?> Body() =>
            new(newerKeys)
            {
                ["problem"] = problem,
                ["seconds"] = SecondsLeft(),
                ["units"] = Options.Units,
                ["stopAt"] = Options.StopAt,
                ["seed"] = Options.Seed,
                ["strategy"] = Options.Strategy,
                ["partition"] = Options.Partition?.ToString(),
                ["resume"] = Resume,
                ["from"] = design?.Placements(Problem).Select(AsSent),
            };

        // A wrong address is reported at once; only a cluster that is there is waited for.
        await cluster.FindNodeAsync(cancellation).ConfigureAwait(false);
        var path = $"{ApiConventions.JobPath(Id)}?awaited={AwaitedFor is not null}";
        Task<RemoteJobStatus> PutAsync() =>
            cluster.CallAsync<RemoteJobStatus>(new ApiRequest(HttpMethod.Put, path, Body()), cancellation);
        return await Retry.ThroughTakeoverAsync(PutAsync, cancellation).ConfigureAwait(false);
    }

    /// <summary>A node of the first release refuses the keys of the angle and the mount, even with no value.</summary>
    internal static object AsSent(Placement placement) =>
        placement is { Angle: null, Mount: null }
            ? new
            {
                placement.Id,
                placement.Shelf,
                placement.Center,
            }
            : placement;

    /// <summary>A node refuses a body with a key that it does not know, so these are sent only where they matter.</summary>
    private Dictionary<string, object?> NewerKeys()
    {
        var cases = Study
            ?.Cases.Select(one => new { one.Values, Problem = JsonElement.Parse(ProblemWriter.ToUtf8(one.Problem)) })
            .ToList();
        (string Key, object? Value)[] keys =
        [
            ("priority", Options.Priority == 0 ? null : Options.Priority),
            ("tags", Options.Tags.Count == 0 ? null : Options.Tags),
            ("alternatives", Options.Alternatives == 1 ? null : Options.Alternatives),
            ("study", Study is null ? null : new { Study.Keys, Cases = cases }),
        ];
        return keys.Where(key => key.Value is not null).ToDictionary();
    }

    private double? SecondsLeft()
    {
        var time = AwaitedFor is null ? Options.TimeLimit : AwaitedFor();
        return time is { } left ? Math.Max(LeastSeconds, left.TotalSeconds) : null;
    }
}
