using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;

namespace Planwright.Common.Messaging;

/// <summary>Keeps the process on RabbitMQ, by opening a new <see cref="RabbitLine"/> whenever the last has broken.</summary>
internal sealed class RabbitLink(Broker broker, Func<RabbitLine> newLine, ILogger<RabbitLink> logger) : Chore(logger), IHealthCheck
{
    private readonly Signal opened = new();
    private volatile RabbitLine? current;

    public async Task<RabbitLine> WholeLineAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var next = opened.Next;
            if (current is { IsWhole: true } line)
            {
                return line;
            }

            await next.WaitAsync(cancellation);
        }
    }

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(current is { IsWhole: true, IsListening: true }
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Unhealthy("not connected to RabbitMQ"));

    protected override async Task<bool> DoAsync(CancellationToken cancellation)
    {
        // This fails at once and says why, where a bus would go on trying by itself, ever more slowly.
        await (await broker.ConnectAsync("probe", cancellation)).DisposeAsync();

        await using var line = newLine();
        await line.OpenAsync(cancellation);
        current = line;
        opened.Raise();
        throw await line.BreakAsync(cancellation);
    }
}
