using CBLP.Cluster.Messages;
using CBLP.Formats;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace CBLP.Node.Api;

/// <summary>Every refusal is a problem detail of RFC 9457 that names its cause.</summary>
internal static class Faults
{
    private const string RetrySeconds = "2";

    /// <summary>A cause may quote the request, which may be far too long to be sent back.</summary>
    private const int LongestCause = 20_000;

    public static Task WriteAsync(HttpContext http, int status, string cause)
    {
        if (status == StatusCodes.Status503ServiceUnavailable)
            http.Response.Headers.RetryAfter = RetrySeconds;
        return Results.Problem(Quote.Shortened(cause, LongestCause), statusCode: status).ExecuteAsync(http);
    }

    public static async Task ReportAsync(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: >= 400 and var status })
            {
                await WriteAsync(
                    http,
                    status,
                    CauseOf(http, status) ?? "there is no such route; /openapi.json lists them"
                );
            }
        }
        catch (RefusedException refused)
        {
            await WriteAsync(
                http,
                Array.Find(ApiJson.Statuses, known => known.Kind == refused.Refusal.Kind).Status,
                refused.Message
            );
        }
        catch (OutOfMemoryException) when (!http.Response.HasStarted)
        {
            await WriteAsync(http, StatusCodes.Status503ServiceUnavailable, "this node has too little memory now");
        }
        catch (BadHttpRequestException bad)
        {
            await WriteAsync(http, bad.StatusCode, CauseOf(http, bad.StatusCode) ?? BindingFaults.CauseOf(bad));
        }
    }

    private static string? CauseOf(HttpContext http, int status) =>
        status switch
        {
            StatusCodes.Status413PayloadTooLarge => $"the request is over the limit of {MostBytes(http) >> 10:N0} KB",
            StatusCodes.Status415UnsupportedMediaType => "the body must be application/json",
            _ => null,
        };

    private static long? MostBytes(HttpContext http) =>
        http.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize;
}
