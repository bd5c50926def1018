using System.Net;
using System.Net.Http.Headers;
using System.Text;
using CBLP.Node.Settings;
using Microsoft.AspNetCore.Http;

namespace CBLP.Node.Api;

/// <summary>Who may use the API. It comes before any body is read, and only the health routes pass unasked.</summary>
internal sealed class Gate(NodeSettings settings)
{
    public Task PassAsync(HttpContext http, RequestDelegate next)
    {
        var request = http.Request;
        (http.Response.Headers.XContentTypeOptions, http.Response.Headers.CacheControl) = ("nosniff", "no-store");

        // In a frame, another page could lead its reader to click this one's buttons.
        http.Response.Headers.XFrameOptions = "DENY";
        if (request.Path.Value is "/health/live" or "/health/ready")
            return next(http);
        if (HasUnexpectedHost(request))
        {
            return Faults.WriteAsync(
                http,
                StatusCodes.Status403Forbidden,
                "with no token, a node on loopback answers only to its IP address and to localhost"
            );
        }

        if (IsFromAnotherOrigin(request))
        {
            return Faults.WriteAsync(
                http,
                StatusCodes.Status403Forbidden,
                "a web page from another origin may not use this node"
            );
        }

        if (settings.Token is not { } token || (OfferedToken(request) is { } offered && token.Matches(offered)))
            return next(http);

        // A browser asks its user for a password when it sees Basic.
        http.Response.Headers.WWWAuthenticate = new([
            "Bearer",
            "Basic realm=\"cblp: any name, and the token as the password\"",
        ]);
        return Faults.WriteAsync(http, StatusCodes.Status401Unauthorized, "the API token is missing or wrong");
    }

    private static string? OfferedToken(HttpRequest request)
    {
        if (
            !AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header)
            || header.Parameter is not { } text
        )
        {
            return null;
        }

        if (header.Scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase))
            return text;
        var bytes = new byte[text.Length];
        return
            header.Scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
            && Convert.TryFromBase64String(text, bytes, out var length)
            ? Encoding.UTF8.GetString(bytes, 0, length).Split(':', 2)[^1]
            : null;
    }

    /// <summary>
    /// A page whose own name has been made to resolve to this machine is of the same origin to the browser, but its
    /// Host gives it away. It cannot have the token, so with one a proxy may pass on any name.
    /// </summary>
    private bool HasUnexpectedHost(HttpRequest request) =>
        settings.Token is null
        && IPAddress.IsLoopback(settings.Api.Address)
        && !request.Host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        && !IPAddress.TryParse(request.Host.Host, out _);

    private static bool IsFromAnotherOrigin(HttpRequest request)
    {
        // A browser knows best, whatever a proxy makes of the Host. It says so only over HTTPS and on loopback.
        var site = request.Headers["Sec-Fetch-Site"];
        if (site == "same-origin")
            return false;
        if (request.Headers.Origin is [{ } origin, ..])
            return site is ["cross-site" or "same-site"] || !IsOwn(origin, request);

        // Following a link here is harmless, as the other page sees nothing of the answer.
        return site is ["cross-site" or "same-site"]
            && !(HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document");
    }

    /// <summary>A proxy may drop the Host's port, or add its own. Then it is not that of this node.</summary>
    private static bool IsOwn(string origin, HttpRequest request)
    {
        if (!Uri.TryCreate(origin, UriKind.Absolute, out var page))
            return false;
        if (!Uri.TryCreate($"{page.Scheme}://{request.Host}", UriKind.Absolute, out var asked))
            return false;
        var isProxied = (request.Host.Port ?? (request.IsHttps ? 443 : 80)) != request.HttpContext.Connection.LocalPort;
        return page.IdnHost == asked.IdnHost
            && (page.Port == asked.Port || (isProxied && (request.Host.Port is null || page.IsDefaultPort)));
    }
}
