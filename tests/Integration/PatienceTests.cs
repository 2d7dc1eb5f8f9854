using System.Net;
using System.Net.Sockets;
using Dapper;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Common.Rpc;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Rpc;

namespace Planwright.Tests.Integration;

/// <summary>A store or a service neither refuses nor answers.</summary>
public sealed class PatienceTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_upload_waits_for_a_locked_file()
    {
        await using var server = await TestServer.StartAsync();
        await using var other = await LockAsync(server, "ingestion.db");

        var upload = server.Client.UploadAsync("bolts", Tables.Bolts.Files, Token);
        await Task.Delay(TimeSpan.FromSeconds(3), Token);
        await other.ExecuteAsync("COMMIT");

        Assert.Equal(1, (await upload).Dataset.Version);
    }

    [Fact]
    public async Task A_file_that_stays_locked_is_named()
    {
        await using var server = await TestServer.StartAsync(usual =>
            TestServer.WithSignIn(usual) with
            {
                Patience = TimeSpan.FromSeconds(1),
            }
        );
        await using var datasets = await LockAsync(server, "ingestion.db");
        await using var keys = await LockAsync(server, "gateway.db");

        var upload = await Assert.ThrowsAsync<PlanwrightException>(() =>
            server.Client.UploadAsync("bolts", Tables.Bolts.Files, Token)
        );
        var key = await Assert.ThrowsAsync<HttpRequestException>(() => server.NewKeyAsync("erp", "feed"));

        Assert.Equal(FailureKind.ServiceFailed, upload.Failure.Kind);
        Assert.Contains("ingestion.db", upload.Message);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, key.StatusCode);
        Assert.Contains("gateway.db", key.Message);
    }

    [Fact]
    public async Task A_call_is_made_again_if_its_service_is_frozen()
    {
        // The system accepts connections for a process that is frozen, as it does for this listener.
        using var frozen = new TcpListener(IPAddress.Loopback, 0);
        frozen.Start();
        var deployment = new Deployment(new HashSet<ServiceName>(), new StoreAddress.Folder("."))
        {
            Addresses = new Dictionary<ServiceName, Uri[]>
            {
                [ServiceName.Solver] = [new($"http://{frozen.LocalEndpoint}")],
            },
            Patience = TimeSpan.FromSeconds(1),
        };
        await using var provider = new ServiceCollection().BuildServiceProvider();
        using var clients = new RpcClients(deployment, provider);
        var attempts = 0;

        await clients.CallAsync(
            ServiceName.Solver,
            (invoker, options) =>
                ++attempts == 1
                    ? new Readiness.ReadinessClient(invoker).CheckAsync(new(), options).ResponseAsync
                    : Task.FromResult(new ReadinessReply()),
            Token
        );

        Assert.Equal(2, attempts);
    }

    [Fact]
    public async Task A_silent_database_is_given_up_and_named()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var address = new StoreAddress.Postgres(
            $"Host=127.0.0.1;Port={((IPEndPoint)silent.LocalEndpoint).Port};Username=nobody"
        );
        using var store = new Store(
            ServiceName.Solver,
            typeof(Store).Assembly,
            Deployment.Embedded(address) with
            {
                Patience = TimeSpan.FromSeconds(2),
            }
        );

        var away = await Assert.ThrowsAsync<StoreUnavailableException>(() =>
            store.ReadAsync(database => database.ExecuteAsync("SELECT 1"), Token)
        );

        Assert.StartsWith("The database of the solver service has not answered for more than 2 s.", away.Message);
    }

    private static async Task<SqliteConnection> LockAsync(TestServer server, string file)
    {
        var connection = new SqliteConnection($"Data Source={Path.Combine(server.Folder, file)};Pooling=false");
        await connection.OpenAsync(Token);
        await connection.ExecuteAsync("BEGIN IMMEDIATE");
        return connection;
    }
}
