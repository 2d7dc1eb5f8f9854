using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Planwright.Tests.Support;

/// <summary>
/// A server on loopback that keeps what it is sent: it stands in for a webhook, a trace collector or an identity
/// provider.
/// </summary>
internal sealed class RecordingServer(WebApplication server) : IAsyncDisposable
{
    public string Url => server.Urls.Single();

    public ConcurrentQueue<Received> Requests { get; } = [];

    public Func<Received, IResult> Answer { get; set; } = _ => TypedResults.Ok();

    public static async Task<RecordingServer> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var server = builder.Build();
        var receiver = new RecordingServer(server);
        server.Run(receiver.TakeAsync);
        await server.StartAsync();
        return receiver;
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private async Task TakeAsync(HttpContext http)
    {
        using var body = new MemoryStream();
        await http.Request.Body.CopyToAsync(body);
        var headers = http.Request.Headers.ToDictionary(
            header => header.Key.ToLowerInvariant(),
            header => $"{header.Value}"
        );
        var received = new Received(http.Request.Path, headers, body.ToArray());
        var answer = Answer(received);
        Requests.Enqueue(received);
        await answer.ExecuteAsync(http);
    }
}

internal sealed record Received(string Path, IReadOnlyDictionary<string, string> Headers, byte[] Body);
