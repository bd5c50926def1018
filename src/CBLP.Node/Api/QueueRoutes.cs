using CBLP.Cluster.Messages;
using CBLP.Node.Operations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace CBLP.Node.Api;

/// <summary>The routes by which an operator finds jobs, orders them, and clears them away.</summary>
internal static class QueueRoutes
{
    private static readonly string[] SteeringKeys = ["tag", "state", "name", "olderThan", "dryRun"];

    public static void Map(RouteGroupBuilder api, NodeOperations node)
    {
        async Task<ImmutableArray<JobView>> ListAsync([AsParameters] JobQuery query, HttpContext http)
        {
            var page = await node.PageAsync(query, http.RequestAborted);
            if (page.HasMore)
                http.Response.Headers.Link = $"<jobs{query.Following(page.Jobs[^1]).ToUrl()}>; rel=\"next\"";
            return page.Jobs;
        }

        // A filter that is misspelled must not take in more jobs than were meant.
        Task<ImmutableArray<JobView>> SteerAsync(JobAction action, JobQuery query, bool? dryRun, HttpContext http) =>
            http.Request.Query.Keys.Except(SteeringKeys, StringComparer.OrdinalIgnoreCase).Any()
                ? throw new RefusedException(
                    RefusalKind.Invalid,
                    $"the query takes only {string.Join(", ", SteeringKeys)}"
                )
                : node.SteerAllAsync(query, action, dryRun ?? false, http.RequestAborted);

        var jobs = api.MapGroup("/jobs").WithTags("jobs");
        jobs.MapGet("", ListAsync)
            .WithSummary("The jobs that meet a filter, or all, oldest first.")
            .WithDescription("With a limit, the header Link has the address of the next page.");
        jobs.MapPost("/cancel", ([AsParameters] JobQuery query, bool? dryRun, HttpContext http) =>
                SteerAsync(JobAction.Cancel, query, dryRun, http)
            )
            .WithSummary("Ends the open jobs that meet a filter, and lists them. With dryRun=true it only lists them.");
        jobs.MapDelete("", ([AsParameters] JobQuery query, bool? dryRun, HttpContext http) =>
                SteerAsync(JobAction.Delete, query, dryRun, http)
            )
            .WithSummary(
                "Removes the ended jobs that meet a filter, and lists them. With dryRun=true it only lists them."
            );
        jobs.MapPatch("/{id}", node.LabelAsync).WithSummary("Sets a job's priority, its tags, or both.");
    }
}
