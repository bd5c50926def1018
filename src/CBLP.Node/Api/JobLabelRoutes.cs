using CBLP.Cluster.Messages;
using CBLP.Formats.Report;
using CBLP.Node.Operations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace CBLP.Node.Api;

/// <summary>The routes by which a person tells one job from another.</summary>
internal static class JobLabelRoutes
{
    public static void Map(RouteGroupBuilder api, NodeOperations node)
    {
        var job = api.MapGroup("/jobs/{id}").WithTags("jobs");
        job.MapGet("/summary", async (string id, CancellationToken cancellation) =>
                JobSummary.Of(await node.ReadAsync(id, cancellation))
            )
            .WithSummary("The figure that its report leads with, and the job that it was changed from.");
        job.MapPut("/name", (string id, NewName body, CancellationToken cancellation) =>
                node.Node.AskAsync<JobView>(new RenameJob(id, Checked(body.Name)), cancellation)
            )
            .WithSummary("Renames it, in the list and in its result, report and exports.");
    }

    private static string Checked(string? name) =>
        name?.Trim() is { Length: > 0 and <= Labels.LongestName } trimmed
            ? trimmed
            : throw new RefusedException(RefusalKind.Invalid, $"a name must have 1 to {Labels.LongestName} characters");
}

internal sealed record NewName(string? Name);

/// <summary>What tells a job from others, beside its name.</summary>
/// <param name="Figure">The one that its report leads with; null while it has no layout.</param>
/// <param name="Parent">Null unless it was made by changing another job.</param>
internal sealed record JobSummary(NamedFigure? Figure, ParentJob? Parent)
{
    /// <summary>How many layouts can be picked by their numbers: its cases, or the best and its alternatives.</summary>
    public int Layouts { get; init; }

    /// <summary>Whether it has no layout, and could be asked for the most that fits instead.</summary>
    public bool CouldChoose { get; init; }

    internal static JobSummary Of(StoredJob job)
    {
        var result = job.State.ToResult(job.Obstacle);
        if (result.Best is null)
        {
            return new JobSummary(null, job.State.Spec.Parent)
            {
                Layouts = result.Cases.Length,
                CouldChoose = result.Study is null && LeftOutSection.CouldChoose(result.Problem),
            };
        }

        var (name, text) = new Headlines(new Subject(result)).Leading;
        return new JobSummary(new NamedFigure(name, text), job.State.Spec.Parent) { Layouts = result.Variants.Length };
    }
}

/// <param name="Name">Such as "Outer diameter".</param>
/// <param name="Text">Its number, with its unit if the problem states one.</param>
internal sealed record NamedFigure(string Name, string Text);
