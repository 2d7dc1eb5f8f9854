using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Text;
using Planwright.Gateway.Access;

namespace Planwright.Host.Hosting;

/// <summary>Health, metrics to be scraped, and traces, which are sent only if a collector is configured.</summary>
internal static class Monitoring
{
    public static void AddMonitoring(this WebApplicationBuilder builder, Deployment deployment)
    {
        var name = deployment.Services.Count == 1 ? $"planwright-{deployment.Services.Single().Spelt()}" : "planwright";
        var telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(name, serviceVersion: BuildInfo.Version))
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(Telemetry.Name, "Microsoft.AspNetCore.Hosting", "System.Runtime")
                    .AddPrometheusExporter()
            );
        if (!EnvironmentSettings.OfProcess.ExportsTraces)
        {
            return;
        }

        var variables = Environment
            .GetEnvironmentVariables()
            .Keys.OfType<string>()
            .Where(key => key.StartsWith("OTEL_", StringComparison.Ordinal));
        builder.Configuration.AddInMemoryCollection(
            variables.ToDictionary(key => key, Environment.GetEnvironmentVariable)
        );
        telemetry.WithTracing(traces =>
            traces
                .AddSource(Telemetry.Name, "MassTransit")
                .AddAspNetCoreInstrumentation(requests => requests.Filter = http => !IsProbe(http.Request.Path))
                .AddOtlpExporter()
        );
    }

    public static void MapMonitoring(this WebApplication server, Deployment deployment)
    {
        server.MapHealthChecks("/health/live", new() { Predicate = _ => false }).AllowAnonymous().DisableRateLimiting();
        server.MapHealthChecks("/health/ready").AllowAnonymous().DisableRateLimiting();
        var metrics = server.MapPrometheusScrapingEndpoint().ExcludeFromDescription();
        if (deployment.Services.Contains(ServiceName.Gateway))
        {
            metrics.RequireAuthorization(AccessPolicies.PlatformViewer);
        }

        // The exporter listens from the moment that its route is mapped.
        Telemetry.StartCountersAtZero(deployment.Services);
    }

    private static bool IsProbe(PathString path) =>
        path.StartsWithSegments("/health")
        || path.StartsWithSegments("/metrics")
        || path.StartsWithSegments($"/{Contracts.Rpc.Readiness.Descriptor.FullName}");
}
