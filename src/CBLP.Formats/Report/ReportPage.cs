using System.Net;
using System.Security.Cryptography;
using System.Text;
using CBLP.Model;

namespace CBLP.Formats.Report;

/// <summary>
/// A page that has all that it needs. Its policy lets no other script run and nothing be fetched from elsewhere.
/// </summary>
internal static class ReportPage
{
    private static readonly string[] ScriptNames = ["plotly.js", "solid.js", "parts.js", "report.js"];

    /// <summary>What brings a report to life, in this order.</summary>
    public static IEnumerable<string> Scripts => ScriptNames.Select(name => Embedded.Text(name).Replace("\r\n", "\n"));

    public static void Write(Stream stream, Result result) =>
        Write(stream, result.Problem.Name, ReportBody.Html(result), result.Study is null ? Scripts : Scripts.Skip(1));

    /// <summary>
    /// How a result differs from its <see cref="Result.Earlier"/>. It has no chart, and so does without their library.
    /// </summary>
    public static void WriteChanges(Stream stream, Result result) =>
        Write(stream, result.Problem.Name, ReportBody.HtmlOfChanges(result), Scripts.Skip(1));

    private static void Write(Stream stream, string title, string report, IEnumerable<string> library)
    {
        string[] scripts = [.. library, "showReport(document.querySelector('.report'));"];
        var hashes = scripts.Select(text =>
            $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'"
        );
        var scriptTags = string.Concat(scripts.Select(text => $"<script>{text}</script>"));
        var body = $"<main>{report}</main>\n{scriptTags}";
        stream.Write(Encoding.UTF8.GetBytes(Html(title, "", string.Join(' ', hashes), body)));
    }

    /// <summary>An empty page in the report's style, which a module from its own origin fills.</summary>
    /// <param name="title">Plain text.</param>
    /// <param name="style">Follows report.css.</param>
    /// <param name="module">Its address.</param>
    public static string AroundModule(string title, string style, string module)
    {
        const string Main = "<main><noscript>This page needs JavaScript.</noscript></main>";
        return Html(title, style, "'self'", $"""{Main}<script type="module" src="{module}"></script>""");
    }

    private static string Html(string title, string style, string scriptSources, string body)
    {
        var policy =
            "default-src 'none'; connect-src 'self'; img-src data: blob:; style-src 'unsafe-inline'; "
            + $"script-src {scriptSources}";
        return $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <link rel="icon" href="data:,">
            <title>{WebUtility.HtmlEncode(Markup.Legal(title))}</title>
            <style>{Embedded.Text("report.css")}{style}</style>
            {body}
            </html>

            """;
    }
}
