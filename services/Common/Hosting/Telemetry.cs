using System.Diagnostics;
using System.Diagnostics.Metrics;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Text;

namespace Planwright.Common.Hosting;

/// <summary>
/// Our own traces and metrics. Nothing listens unless the server exports them, and no label holds a user's text.
/// </summary>
internal static class Telemetry
{
    public const string Name = "Planwright";

    private static readonly ActivitySource Spans = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly InstrumentAdvice<double> Durations = new()
    {
        HistogramBucketBoundaries = [0.05, 0.25, 1, 5, 15, 60, 300, 1800, 7200],
    };

    public static Histogram<double> RunDuration { get; } =
        Meter.CreateHistogram(
            "planwright.run.duration",
            "s",
            "Runs that ended, by command and status",
            advice: Durations
        );

    public static Histogram<double> StepDuration { get; } =
        Meter.CreateHistogram("planwright.step.duration", "s", "Steps that a worker finished", advice: Durations);

    /// <summary>The histogram counts these too, but cannot begin at zero.</summary>
    public static Counter<long> EndedRuns { get; } =
        Meter.CreateCounter<long>("planwright.runs.ended", description: "Runs that ended, by status");

    public static Counter<long> Batches { get; } =
        Meter.CreateCounter<long>("planwright.batches", description: "Batches, by status");

    public static Counter<long> Deliveries { get; } =
        Meter.CreateCounter<long>(
            "planwright.webhook.deliveries",
            description: "Attempts to deliver an event, by outcome"
        );

    public static Gauge<long> RunningRuns { get; } =
        Meter.CreateGauge<long>("planwright.runs.running", description: "Runs not yet ended");

    public static Gauge<long> AwaitedSteps { get; } =
        Meter.CreateGauge<long>("planwright.steps.awaited", description: "Steps that runs wait for, by service");

    public static Gauge<long> DeadLetters { get; } =
        Meter.CreateGauge<long>("planwright.dead_letters", description: "Dead letters kept");

    public static Gauge<long> FailingWebhooks { get; } =
        Meter.CreateGauge<long>("planwright.webhooks.failing", description: "Webhooks whose last attempt failed");

    public static Gauge<long> Troubles { get; } =
        Meter.CreateGauge<long>("planwright.troubles", description: "Troubles that this process knows of, by kind");

    /// <summary>
    /// Prometheus sees no increase in a series that first appears at 1, and so would miss a first failure.
    /// </summary>
    public static void StartCountersAtZero(IReadOnlySet<ServiceName> services)
    {
        if (services.Contains(ServiceName.Ingestion))
        {
            Start(Batches, "status", [BatchStatus.Accepted.Spelt(), BatchStatus.Rejected.Spelt(), "repeat"]);
        }

        if (services.Contains(ServiceName.Coordinator))
        {
            Start(EndedRuns, "status", EnumNames.All<RunStatus>().Except([RunStatus.Running.Spelt()]));
            Start(Deliveries, "outcome", ["delivered", "failed"]);
        }

        static void Start(Counter<long> counter, string label, IEnumerable<string> values)
        {
            foreach (var value in values)
            {
                counter.Add(0, Label(label, value));
            }
        }
    }

    public static KeyValuePair<string, object?> Label(string name, string value) => new(name, value);

    public static Activity? Begin(string name, RunId run) =>
        Spans.StartActivity(name)?.SetTag("planwright.run", $"{run}");

    /// <summary>Takes up a trace that was stored with a message.</summary>
    public static Activity? Resume(string name, string? trace) =>
        trace is null ? null : Spans.StartActivity(name, ActivityKind.Internal, trace);
}
