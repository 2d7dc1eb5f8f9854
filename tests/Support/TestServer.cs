using System.Net.Http.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Host.Hosting;

namespace Planwright.Tests.Support;

/// <summary>An embedded server on loopback, inside the test's process.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    public const string AdminKey = "the-first-admin-of-a-test-server";

    private readonly TempFolder scratch = new();
    private WebApplication server;

    public string Url { get; } = Loopback.FreeUrl();

    public string GrpcUrl { get; } = Loopback.FreeUrl();

    public string Folder => scratch["store"];

    public IServiceProvider Services => server.Services;

    /// <summary>As the first admin, if there is sign-in.</summary>
    public PlanwrightClient Client { get; private set; }

    public HttpClient Http { get; private set; }

    public static Deployment WithSignIn(Deployment deployment) =>
        deployment with
        {
            Security = new() { AdminKey = AdminKey },
        };

    public static async Task<TestServer> StartAsync(
        Func<Deployment, Deployment>? deploy = null,
        Action<IServiceCollection>? adjust = null
    )
    {
        var test = new TestServer();
        var usual = Deployment.Embedded(new StoreAddress.Folder(test.Folder, Durable: false));
        var deployment = deploy?.Invoke(usual) ?? usual;
        test.server = Server.Build(deployment, new Listeners(deployment, test.Url, grpcUrl: test.GrpcUrl), adjust);
        await test.server.StartAsync();
        test.Client = new PlanwrightClient(test.Url, deployment.Security.AdminKey);
        test.Http = test.HttpAs(deployment.Security.AdminKey);
        return test;
    }

    public HttpClient HttpAs(string? key) =>
        new()
        {
            BaseAddress = new Uri($"{Url}/api/v1/"),
            DefaultRequestHeaders = { Authorization = key is null ? null : new("Bearer", key) },
        };

    public async Task<T> GetAsync<T>(string path) => Json.Read<T>(await Http.GetStringAsync(path));

    public async Task<T> PostAsync<T>(string path, object? body = null)
    {
        using var response = await Http.PostAsJsonAsync(path, body, Json.Options);
        var text = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode
            ? Json.Read<T>(text)
            : throw new HttpRequestException(text, null, response.StatusCode);
    }

    public async Task<string> NewKeyAsync(string name, params string[] roles) =>
        (await PostAsync<KeyInfo>("keys", new KeyRequest(name, roles))).Secret;

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        Http.Dispose();
        await server.StopAsync();
        await server.DisposeAsync();
        scratch.Dispose();
    }
}
