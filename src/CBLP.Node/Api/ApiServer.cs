using System.Text.Json.Serialization;
using CBLP.Node.Operations;
using CBLP.Node.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.OpenApi;
using OpenTelemetry.Metrics;

namespace CBLP.Node.Api;

internal static class ApiServer
{
    public static WebApplication Build(
        NodeSettings settings,
        NodeOperations operations,
        ILoggerFactory logs,
        Func<int> ipoptFailures
    )
    {
        var builder = WebServer.Builder(settings.Api, settings.ApiCertificates, logs);
        builder
            .Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json =>
                ApiJson.Configure(json.SerializerOptions).UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow
            )
            .AddOpenApi(description =>
                description.AddDocumentTransformer((document, _, _) => Task.FromResult(Describe(document)))
            )
            .AddOpenTelemetry()
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(NodeMetrics.Name)
                    .AddInstrumentation(() => new NodeMetrics(operations, ipoptFailures))
                    .AddPrometheusExporter()
            );

        builder.Services.AddSingleton<Admission>();

        var app = builder.Build();
        app.Use(new Gate(settings).PassAsync).Use(Faults.ReportAsync).UseRouting();
        app.Use(app.Services.GetRequiredService<Admission>().PassAsync);
        Routes.Map(app, operations);
        LivePage.Map(app, operations);
        app.MapOpenApi("/openapi.json");
        app.MapPrometheusScrapingEndpoint("/metrics");
        return app;
    }

    /// <summary>Stands in until the node can start. It is live, and answers all else with why it is not ready.</summary>
    public static WebApplication BuildUnready(NodeSettings settings, string cause, ILoggerFactory logs)
    {
        var app = WebServer.Builder(settings.Api, settings.ApiCertificates, logs).Build();
        app.Use(new Gate(settings).PassAsync);
        app.Run(http =>
            http.Request.Path == "/health/live"
                ? http.Response.WriteAsync("live")
                : Faults.WriteAsync(http, StatusCodes.Status503ServiceUnavailable, cause)
        );
        return app;
    }

    private static OpenApiDocument Describe(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo { Title = "cblp node", Version = "1" };
        document.AddComponent<IOpenApiSecurityScheme>(
            "token",
            new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
        );
        document.Security =
        [
            new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference("token", document)] = [] },
        ];
        return document;
    }
}
