using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Formats.Exports;
using CBLP.Model;
using CBLP.Node.Operations;
using CBLP.Node.Uploads;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace CBLP.Node.Api;

/// <summary>The routes by which a job's layout is compared with another, edited by hand, and mended.</summary>
internal static class ChangeRoutes
{
    private const int MostEditBytes = 2 << 20;

    public static void Map(RouteGroupBuilder api, NodeOperations node)
    {
        async Task<Result> ResultOfAsync(string id, CancellationToken cancellation) =>
            (await node.StoredResultAsync(id, cancellation)).Result;

        async Task<IResult> DiffAsync(string id, string format, string from, HttpContext http)
        {
            var write =
                ChangeExports.Find($".{format}") is { } known && format.All(char.IsAsciiLetter)
                    ? known
                    : throw new RefusedException(
                        RefusalKind.NotFound,
                        $"there is no format {Quote.Of(format)}; they are html and csv"
                    );
            var (earlier, later) = (
                await ResultOfAsync(from, http.RequestAborted),
                await ResultOfAsync(id, http.RequestAborted)
            );
            Array.ForEach([earlier, later], result => HandEdits.LayoutOf(result));
            return Downloads.Of(id, later.With(earlier: earlier), write, $"-changes.{format.ToLowerInvariant()}", http);
        }

        async Task<JobView> MendAsync(string id, Mending mending, CancellationToken cancellation)
        {
            var from = mending.From ?? throw new RefusedException(RefusalKind.Invalid, "from: must be the id of a job");
            var edits = new HandEdits(await ResultOfAsync(from, cancellation), mending.Moved);
            var submit = Submissions.Checked(id, new Submission(default, mending.Seconds), () => edits.ToSpec(from));
            return await node.Node.AskAsync<JobView>(submit, cancellation);
        }

        var job = api.MapGroup("/jobs/{id}").WithTags("jobs");
        job.MapGet("/diff/{format}", DiffAsync)
            .WithMetadata(Admission.OfExports)
            .Produces<Stream>(contentType: "application/octet-stream")
            .WithSummary("How its layout differs from that of the job `from`, as html or csv.");
        job.MapGet("/plan", async (string id, CancellationToken cancellation) =>
                EditablePlan.Of(await ResultOfAsync(id, cancellation))
            )
            .WithSummary("Its layout from above, as outlines to be edited.");
        job.MapPost("/checks", async (string id, Edits body, CancellationToken cancellation) =>
                new HandEdits(await ResultOfAsync(id, cancellation), body.Moved).Check()
            )
            .WithMetadata(new RequestSizeLimitAttribute(MostEditBytes))
            .WithSummary("The rules that its layout would break with some objects moved. It stores nothing.");
        job.MapPut("/mending", MendAsync)
            .WithMetadata(new RequestSizeLimitAttribute(MostEditBytes))
            .WithSummary(
                "Submits a job that pins moved objects in the layout of another, and moves as few others as can be."
            );
    }
}

/// <param name="Moved">The objects that are not where the job has them.</param>
internal sealed record Edits(Edit?[]? Moved);

/// <param name="From">The id of the job whose layout was edited.</param>
/// <param name="Moved">The objects to pin.</param>
/// <param name="Seconds">The new job's time; 10 by default.</param>
internal sealed record Mending(string? From, Edit?[]? Moved, double? Seconds = null);
