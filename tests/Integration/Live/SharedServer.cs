namespace Planwright.Tests.Integration.Live;

/// <summary>A server with sign-in that the tests of a class share, each with a dataset of its own.</summary>
public sealed class SharedServer : IAsyncLifetime
{
    private int names;

    internal TestServer Server { get; private set; }

    public async ValueTask InitializeAsync() => Server = await TestServer.StartAsync(TestServer.WithSignIn);

    public ValueTask DisposeAsync() => Server.DisposeAsync();

    public string NewName(string stem) => $"{stem}-{Interlocked.Increment(ref names)}";
}
