using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;

namespace Planwright.Host.Hosting;

/// <summary>The one place that knows every service.</summary>
internal static class CompositionRoot
{
    public static IReadOnlyList<IService> Services { get; } =
    [
        new Ingestion.IngestionService(),
        new Uncertainty.UncertaintyService(),
        new Families.FamiliesService(),
        new SafetyStock.SafetyStockService(),
        new Solver.SolverService(),
        new Evaluation.EvaluationService(),
        new Coordinator.CoordinatorService(),
        new Gateway.GatewayService(),
    ];

    /// <param name="usualLevel">What is logged unless PLANWRIGHT_LOG_LEVEL says otherwise.</param>
    public static IReadOnlyList<HttpRoutes> Compose(
        this IHostApplicationBuilder builder,
        Deployment deployment,
        LogLevel usualLevel
    )
    {
        var level = EnvironmentSettings.OfProcess.LogLevel ?? usualLevel;
        builder.Logging.SetMinimumLevel(level);
        if (level != LogLevel.None)
        {
            builder
                .Logging.AddSimpleConsole(console =>
                {
                    console.SingleLine = true;
                    console.UseUtcTimestamp = true;
                    console.TimestampFormat = "yyyy-MM-dd HH:mm:ss ";
                })
                .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
                // A failure to start is reported once, by the command.
                .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
                // A trouble is logged when it begins, and not each time that somebody asks.
                .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.Critical);
        }

        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.Services.AddSingleton(_ => ProgramLauncher.Of(typeof(CompositionRoot).Assembly));
        return builder.Services.AddPlatform(deployment, Services);
    }

    /// <summary>The program handles Ctrl-C itself, so that a command can stop its run before the services go.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
