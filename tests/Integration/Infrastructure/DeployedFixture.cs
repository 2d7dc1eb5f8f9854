namespace Planwright.Tests.Integration.Infrastructure;

/// <summary>One deployment for a class of tests. Each test leaves all its services running.</summary>
public sealed class DeployedFixture(Servers servers) : IAsyncLifetime
{
    internal ServiceProcesses Processes { get; private set; }

    public async ValueTask InitializeAsync()
    {
        Processes = new ServiceProcesses(await servers.BusAsync(), await servers.NewDatabaseAsync());
        await Processes.StartAllAsync();
    }

    public ValueTask DisposeAsync()
    {
        Processes?.Dispose();
        return ValueTask.CompletedTask;
    }
}
