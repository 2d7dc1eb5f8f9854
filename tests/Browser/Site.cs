using Microsoft.Playwright;

namespace Planwright.Tests.Browser;

/// <summary>
/// The browser, and a server that the tests of one class share. It starts when the first one needs it.
/// </summary>
public sealed class Site(Chromium chromium) : IAsyncDisposable
{
    private readonly Lazy<Task<TestServer>> server = new(() => TestServer.StartAsync());
    private int names;

    public IBrowser Browser => chromium.Browser;

    internal Task<TestServer> Server => server.Value;

    /// <summary>A name that no other test has on this server.</summary>
    public string NewName(string stem) => $"{stem}-{Interlocked.Increment(ref names)}";

    public async ValueTask DisposeAsync()
    {
        if (server.IsValueCreated)
        {
            await (await server.Value).DisposeAsync();
        }
    }
}
