using System.Text.Json.Serialization;
using CBLP.Node.Hosting;
using CBLP.Node.Operations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.OpenApi;
using OpenTelemetry.Metrics;

namespace CBLP.Node.Api;

internal static class ApiServer
{
    /// <summary>For any request but a submission.</summary>
    private const int MostBytes = 16 << 10;

    /// <summary>The empty builder reads no file and no variable, so nothing but the settings decides where the node listens.</summary>
    public static WebApplication Build(NodeSettings settings, NodeOperations operations, ILoggerFactory logs, Func<int> ipoptFailures)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, MostBytes);
            kestrel.Listen(settings.Api, listener =>
            {
                if (settings.ApiUsesTls)
                    listener.UseHttps(new Microsoft.AspNetCore.Server.Kestrel.Https.HttpsConnectionAdapterOptions { ServerCertificate = settings.Certificates!.Own });
            });
        });
        builder.Services.AddSingleton(logs).AddSingleton<IHostLifetime, OwnedByNode>().AddRouting()
            .Configure<Microsoft.AspNetCore.Routing.RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions).UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow)
            .AddOpenApi(description => description.AddDocumentTransformer((document, _, _) => Task.FromResult(Describe(document))))
            .AddOpenTelemetry().WithMetrics(metrics => metrics.AddMeter(NodeMetrics.Name).AddInstrumentation(() => new NodeMetrics(operations, ipoptFailures)).AddPrometheusExporter());

        var app = builder.Build();
        app.Use(new Gate(settings).PassAsync).Use(Faults.ReportAsync).UseRouting();
        Routes.Map(app, operations);
        app.MapOpenApi("/openapi.json");
        app.MapPrometheusScrapingEndpoint("/metrics");
        return app;
    }

    private static OpenApiDocument Describe(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo { Title = "cblp node", Version = "1" };
        document.AddComponent<IOpenApiSecurityScheme>("token", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
        return document;
    }

    /// <summary>The node handles signals itself, to leave the cluster before its API goes.</summary>
    private sealed class OwnedByNode : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
