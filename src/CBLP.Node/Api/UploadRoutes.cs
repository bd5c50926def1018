using System.Threading.RateLimiting;
using CBLP.Cluster.Messages;
using CBLP.Formats;
using CBLP.Node.Operations;
using CBLP.Node.Uploads;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace CBLP.Node.Api;

/// <summary>The routes that take a user's files as they are. Nothing of an upload is written to a disk.</summary>
internal static class UploadRoutes
{
    private const int MostBytes = Routes.MostSubmissionMegabytes << 20;

    private static readonly FormOptions FormLimits = new() { MemoryBufferThreshold = MostBytes, ValueCountLimit = 32 };

    /// <summary>A large table takes many times its size in memory while it is read.</summary>
    private static readonly ConcurrencyLimiter Readers = new(new() { PermitLimit = 2, QueueLimit = 64 });

    public static void Map(RouteGroupBuilder api, NodeOperations node)
    {
        var uploads = api.MapGroup("")
            .WithTags("jobs")
            .WithMetadata(new RequestSizeLimitAttribute(MostBytes))
            .WithDescription(
                $"The body is multipart/form-data, with one or two fields named {Upload.FileField}, "
                    + $"and any of {string.Join(", ", Upload.TextFields)}."
            );
        uploads
            .MapPost("/readings", (HttpRequest request, CancellationToken cancellation) =>
                WithUploadAsync(request, upload => UploadedJobs.ReadAsync(node, upload, cancellation))
            )
            .WithSummary("How a table or a problem file is read, with all its faults. It stores nothing.");
        uploads
            .MapPut("/jobs/{id}/files", (string id, HttpRequest request, CancellationToken cancellation) =>
                WithUploadAsync(request, upload => UploadedJobs.SubmitAsync(node, id, upload, cancellation))
            )
            .WithSummary("Submits a job as a table or a problem file. Sent again, it makes no second job.");
    }

    public static async Task<T> WithUploadAsync<T>(HttpRequest request, Func<Upload, Task<T>> use)
    {
        var cancellation = request.HttpContext.RequestAborted;
        var form = await ReadFormAsync(request, cancellation);
        using var turn = await Readers.AcquireAsync(1, cancellation);
        if (!turn.IsAcquired)
            throw new RefusedException(RefusalKind.Unavailable, "this node has too many uploads to read");
        var fields = form.SelectMany(field => field.Value, (field, text) => (field.Key, text ?? ""));
        return await use(new Upload([.. form.Files.Select(Read)], fields, cancellation));
    }

    private static async Task<IFormCollection> ReadFormAsync(HttpRequest request, CancellationToken cancellation)
    {
        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
            throw new RefusedException(RefusalKind.Invalid, "the body must be multipart/form-data");
        try
        {
            return await request.ReadFormAsync(FormLimits, cancellation);
        }
        catch (Exception fault) when (fault is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new RefusedException(RefusalKind.Invalid, $"the form cannot be read: {fault.Message.Trim()}");
        }
    }

    /// <summary>The name is only a label, and is never opened.</summary>
    private static InputFile Read(IFormFile file)
    {
        var bytes = new byte[file.Length];
        using var content = file.OpenReadStream();
        content.ReadExactly(bytes);
        return new InputFile(Labels.Name(file.FileName.Split('/', '\\')[^1]), bytes);
    }
}
