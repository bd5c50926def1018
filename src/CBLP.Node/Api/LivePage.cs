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

    /// <summary>Each uses only those before it.</summary>
    private static readonly string[] Scripts =
    [
        "elements.js",
        "requests.js",
        "fields.js",
        "inputs.js",
        "cards.js",
        "form.js",
        "columns.js",
        "remarks.js",
        "grid.js",
        "draft.js",
        "job.js",
        "live.js",
    ];

    private static readonly Lazy<string> Page = new(() =>
        ReportPage.Html("CBLP Cluster", Text("page.html"), Text("page.css"), [RuleForm.Script, .. Scripts.Select(Text)])
    );

    public static void Map(IEndpointRouteBuilder app, NodeOperations node)
    {
        app.MapGet("/", () => Results.Text(Page.Value, Html)).ExcludeFromDescription();
        app.MapGet("/live/{id}", async (string id, CancellationToken cancellation) =>
                Results.Text(ReportBody.Html((await node.StoredResultAsync(id, cancellation)).Result), Html)
            )
            .ExcludeFromDescription();
    }

    private static string Text(string name) => Embedded.Text(name, typeof(LivePage).Assembly);
}
