using CBLP.Formats;
using CBLP.Formats.Report;
using CBLP.Node.Operations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace CBLP.Node.Api;

/// <summary>The page at the root of the API, where jobs are started, watched and fetched.</summary>
internal static class LivePage
{
    private const string Html = "text/html; charset=utf-8";
    private const string JavaScript = "text/javascript; charset=utf-8";

    private static readonly Lazy<string> Page = new(() =>
        ReportPage.AroundModule("CBLP Cluster", Text("page/page.css"), "page/main.js")
    );

    /// <summary>By their addresses, which for a module is its path in the folder Page.</summary>
    private static readonly Lazy<Dictionary<string, string>> Scripts = new(() =>
        typeof(LivePage)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".js", StringComparison.Ordinal))
            .Select(name => (Address: name.Replace('\\', '/'), Text: Text(name)))
            .Append(("page/form/described.js", RuleForm.Module))
            .Append(("page/report-scripts.js", string.Join(";\n", ReportPage.Scripts)))
            .ToDictionary()
    );

    public static void Map(IEndpointRouteBuilder app, NodeOperations node)
    {
        app.MapGet("/", () => Results.Text(Page.Value, Html)).ExcludeFromDescription();
        app.MapGet("/page/{**path}", (string? path) =>
                Scripts.Value.TryGetValue($"page/{path}", out var text)
                    ? Results.Text(text, JavaScript)
                    : Results.NotFound()
            )
            .ExcludeFromDescription();
        app.MapGet("/live/{id}", async (string id, CancellationToken cancellation) =>
                Results.Text(ReportBody.Html(await ShownResults.OfAsync(node, id, cancellation)), Html)
            )
            .ExcludeFromDescription();
    }

    private static string Text(string name) => Embedded.Text(name, typeof(LivePage).Assembly);
}
