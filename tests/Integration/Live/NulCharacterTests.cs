using System.Net;
using Planwright.Common.Hosting;
using Planwright.Tests.Integration.Infrastructure;

namespace Planwright.Tests.Integration.Live;

/// <summary>PostgreSQL refuses a text with a NUL. That is the caller's mistake, and no outage.</summary>
public sealed class NulCharacterTests(Servers servers) : ServedTests
{
    private string database;

    public override async ValueTask InitializeAsync()
    {
        database = await servers.NewDatabaseAsync();
        await base.InitializeAsync();
    }

    [Fact]
    public async Task A_nul_is_bad_input_wherever_it_stands()
    {
        using var run = new StringContent("""{"dataset": "bo\u0000lts"}""", null, "application/json");

        HttpResponseMessage[] responses =
        [
            await Server.Http.PostAsync("runs", run, Token),
            await Server.Http.GetAsync("runs?dataset=bo%00lts", Token),
            await Server.Http.GetAsync("batches?dataset=bo%00lts", Token),
            await Server.Http.GetAsync("audit?dataset=bo%00lts", Token),
        ];

        Assert.All(responses, response => Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode));
    }

    internal override Deployment Deploy(Deployment usual) => usual with { Store = new StoreAddress.Postgres(database) };
}
