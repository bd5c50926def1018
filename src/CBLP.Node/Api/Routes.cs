using System.Text.Json;
using CBLP.Cluster.Messages;
using CBLP.Formats.Json;
using CBLP.Node.Operations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace CBLP.Node.Api;

internal static class Routes
{
    public const int MostSubmissionMegabytes = 64;

    private const string Json = "application/json";

    public static void Map(IEndpointRouteBuilder app, NodeOperations node)
    {
        app.MapGet("/health/live", () => "live").WithSummary("Answers while the process does. Needs no token.");
        app.MapGet("/health/ready", () =>
                node.Node.Unreadiness is { } cause
                    ? throw new RefusedException(RefusalKind.Unavailable, cause)
                    : "ready"
            )
            .WithSummary("200 once the node can take work, and otherwise 503 with the reason. Needs no token.");

        var api = app.MapGroup("/v1")
            .ProducesProblem(400)
            .ProducesProblem(401)
            .ProducesProblem(404)
            .ProducesProblem(409)
            .ProducesProblem(503);
        MapJobs(api.MapGroup("/jobs").WithTags("jobs"), node);
        api.MapGet("/local-jobs", node.LocalJobsAsync)
            .WithTags("jobs")
            .WithSummary("Under `cblp serve`, the latest jobs of `cblp solve` on its store. They can only be read.");
        UploadRoutes.Map(api, node);
        JobLabelRoutes.Map(api, node);
        QueueRoutes.Map(api, node);
        VariantRoutes.Map(api, node);
        ChangeRoutes.Map(api, node);
        MapCluster(api.MapGroup("").WithTags("cluster"), node);
    }

    private static void MapJobs(RouteGroupBuilder jobs, NodeOperations node)
    {
        Task<JobView> SubmitAsync(string id, Submission submission, bool? awaited, HttpContext http)
        {
            var isAwaited = awaited ?? IsFromFirstRelease(id, http.Request);
            return node.SubmitAsync(id, submission with { IsAwaited = isAwaited }, http.RequestAborted);
        }

        Task<JobView> ExtendAsync(
            string id,
            Extension more,
            [FromHeader(Name = ApiJson.IdempotencyHeader)] string? key,
            CancellationToken cancellation
        ) => node.SteerAsync(id, JobAction.Extend, more with { IdempotencyKey = key }, cancellation);

        jobs.MapPut("/{id}", SubmitAsync)
            .WithMetadata(new RequestSizeLimitAttribute(MostSubmissionMegabytes << 20))
            .WithSummary("Submits a job under an id of your choice. Sent again, it makes no second job.")
            .WithDescription("Its time counts from its first work, or with awaited=true from now.");
        jobs.MapGet("/{id}", node.JobAsync).WithSummary("Where a job stands.");
        jobs.MapGet("/{id}/problem", async (string id, CancellationToken cancellation) =>
                Results.Bytes(await node.ProblemAsync(id, cancellation), Json)
            )
            .Produces<JsonElement>()
            .WithSummary("Its problem, as a problem file.");
        jobs.MapGet("/{id}/result", async (string id, CancellationToken cancellation) =>
                Results.Bytes(await node.ResultAsync(id, cancellation), Json)
            )
            .Produces<JsonElement>()
            .WithSummary("Its best result so far, as a result file.");
        jobs.MapGet("/{id}/exports/{format}", async (string id, string format, int? layout, HttpContext http) =>
                Downloads.Of(
                    layout is null ? id : $"{id}-{layout}",
                    VariantRoutes.Pick(await ShownResults.OfAsync(node, id, http.RequestAborted), layout),
                    format,
                    http
                )
            )
            .WithMetadata(Admission.OfExports)
            .Produces<Stream>(contentType: "application/octet-stream")
            .WithSummary("That result as a report or an export: html, svg, csv, xlsx, dxf, glb or step.")
            .WithDescription("With layout=N, one of its alternatives or of its cases, counted from 1.");
        foreach (
            var (action, summary) in new[]
            {
                (JobAction.Pause, "Stops its work and its clock."),
                (JobAction.Resume, "Goes on after a pause."),
                (JobAction.Cancel, "Ends it, and keeps its result."),
            }
        )
        {
            jobs.MapPost($"/{{id}}/{ResultWriter.Spelled(action)}", (string id, CancellationToken cancellation) =>
                    node.SteerAsync(id, action, null, cancellation)
                )
                .WithSummary(summary);
        }

        jobs.MapPost("/{id}/extend", ExtendAsync)
            .WithSummary("Gives it more time or units. A job that has ended runs again.")
            .WithDescription($"Sent again with the same {ApiJson.IdempotencyHeader}, it adds nothing more.");
        jobs.MapDelete("/{id}", (string id, CancellationToken cancellation) =>
                node.SteerAsync(id, JobAction.Delete, null, cancellation)
            )
            .WithSummary("Removes a job that has ended, with its result.");
    }

    /// <summary>
    /// The <c>solve --cluster</c> of the first release does not say that it waits. It is known by its ids, and by
    /// sending no user agent.
    /// </summary>
    private static bool IsFromFirstRelease(string id, HttpRequest request) =>
        request.Headers.UserAgent.Count == 0 && id.Length == ClusterJob.IdLength && id.All(char.IsAsciiHexDigitLower);

    private static void MapCluster(RouteGroupBuilder api, NodeOperations node)
    {
        api.MapGet("/cluster", node.ClusterAsync).WithSummary("The members, as this node sees them.");
        api.MapPost("/cluster/leave", node.LeaveAsync)
            .WithSummary("Has a member leave in good order. Its process ends.");
        api.MapPost("/cluster/down", node.DownAsync).WithSummary("Removes a member at once.");
        api.MapGet("/regions", node.RegionsAsync).WithSummary("The shard regions, with their shards.");
        api.MapGet("/workers", node.WorkersAsync).WithSummary("The workers that can be given work.");
        api.MapGet("/actors", node.ActorsAsync).WithSummary("The paths of this node's actors.");
        api.MapGet("/log", (CancellationToken cancellation, long after = 0) => node.LogAsync(after, cancellation))
            .WithSummary("This node's latest log entries, after a given number.");
    }
}
