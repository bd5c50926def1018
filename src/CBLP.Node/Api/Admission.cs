using System.Threading.RateLimiting;
using CBLP.Cluster.Messages;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;

namespace CBLP.Node.Api;

/// <summary>
/// Bounds the memory of the requests that carry a problem or an export. A request waits before its body is read, which
/// costs nothing, and one that would wait too long is refused.
/// </summary>
internal sealed class Admission : IDisposable
{
    private const int Megabyte = 1 << 20;

    /// <summary>In megabytes. A body takes many times its size while it is read, so the largest go one by one.</summary>
    private readonly ConcurrencyLimiter _largeBodies = new(new() { PermitLimit = 96, QueueLimit = 512 });

    /// <summary>They have their own turns, so that a large upload on a slow line holds none of them up.</summary>
    private readonly ConcurrencyLimiter _smallBodies = new(new() { PermitLimit = 12, QueueLimit = 1024 });

    private readonly ConcurrencyLimiter _exports = new(new() { PermitLimit = 2, QueueLimit = 64 });

    /// <summary>The metadata of a route that writes an export.</summary>
    public static object OfExports { get; } = new();

    /// <exception cref="RefusedException">Too many are waiting.</exception>
    public async Task PassAsync(HttpContext http, RequestDelegate next)
    {
        using var turn = ShareOf(http) is var (limiter, permits)
            ? await limiter.AcquireAsync(permits, http.RequestAborted)
            : null;
        if (turn is { IsAcquired: false })
        {
            // A client that is still sending would see a broken connection, and not the answer.
            if (http.Request.Headers.Expect.Count == 0)
                await http.Request.Body.CopyToAsync(Stream.Null, http.RequestAborted);
            throw new RefusedException(RefusalKind.Unavailable, "this node is busy with large requests; try again");
        }

        await next(http);
    }

    public void Dispose() => Array.ForEach([_largeBodies, _smallBodies, _exports], limiter => limiter.Dispose());

    private (ConcurrencyLimiter Limiter, int Permits)? ShareOf(HttpContext http)
    {
        var route = http.GetEndpoint()?.Metadata;
        if (route?.Contains(OfExports) == true)
            return (_exports, 1);

        // A body that is over its limit is refused unread.
        var limit = route?.GetMetadata<IRequestSizeLimitMetadata>()?.MaxRequestBodySize;
        if (limit is not { } most || http.Request.ContentLength > most)
            return null;
        var megabytes = (int)((http.Request.ContentLength ?? most) / Megabyte);
        return megabytes == 0 ? (_smallBodies, 1) : (_largeBodies, megabytes);
    }
}
