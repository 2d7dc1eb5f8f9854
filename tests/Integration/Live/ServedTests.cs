using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Client;
using Planwright.Contracts.Supply;

namespace Planwright.Tests.Integration.Live;

/// <summary>Tests that each have a server of their own, with the dataset "bolts" on it.</summary>
public abstract class ServedTests : IAsyncLifetime
{
    internal const string Bolts = "bolts";
    internal const string Quantities = "period,item,quantity";

    internal static CancellationToken Token => TestContext.Current.CancellationToken;

    internal TestServer Server { get; private set; }

    internal PlanwrightClient Client => Server.Client;

    public virtual async ValueTask InitializeAsync()
    {
        Server = await TestServer.StartAsync(Deploy, Adjust);
        await Client.AddAsync(Bolts, Tables.Bolts);
    }

    public virtual async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    internal static Period At(int number) => new(PeriodKind.Number, number);

    internal static async Task<Failure> RefusedAsync(Func<Task> call) =>
        (await Assert.ThrowsAsync<PlanwrightException>(call)).Failure;

    internal virtual Deployment Deploy(Deployment usual) => usual;

    internal virtual void Adjust(IServiceCollection services) { }
}
