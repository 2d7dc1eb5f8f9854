using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Polly;

namespace Planwright.Host.Clients;

/// <summary>A deployment, through its REST API.</summary>
internal sealed class HttpPlanner(string server) : IPlanner, IDisposable
{
    // A run outlives a restart of the Gateway, so following it does too.
    private static readonly ResiliencePipeline ThroughRestarts =
        Patience.Retrying(TimeSpan.FromSeconds(30), error => error is HttpRequestException);

    private readonly HttpClient http = new() { BaseAddress = ApiAddress(server), Timeout = TimeSpan.FromMinutes(10) };

    public Task<CheckReport> CheckAsync(IReadOnlyList<NamedFile> files, CancellationToken cancellation) =>
        PostAsync<CheckReport>("datasets/check", Form(files), cancellation);

    public Task<UploadResult> UploadAsync(string name, IReadOnlyList<NamedFile> files, CancellationToken cancellation) =>
        PostAsync<UploadResult>($"datasets?name={Uri.EscapeDataString(name)}", Form(files), cancellation);

    public Task<RunInfo> StartAsync(RunRequest request, CancellationToken cancellation) =>
        PostAsync<RunInfo>("runs", JsonContent.Create(request, options: Json.Options), cancellation);

    public async Task<RunInfo> FollowAsync(Guid run, int afterRevision, TimeSpan wait, CancellationToken cancellation) =>
        Read<RunInfo>(await GetAsync($"runs/{run}?after={afterRevision}&wait={(int)wait.TotalSeconds}", cancellation));

    public Task<RunInfo> CancelAsync(Guid run, CancellationToken cancellation) =>
        PostAsync<RunInfo>($"runs/{run}/cancel", null, cancellation);

    public async Task<NamedFile> FetchAsync(Guid run, string file, CancellationToken cancellation) =>
        new(file, await GetAsync($"runs/{run}/files/{Uri.EscapeDataString(file)}", cancellation));

    public void Dispose() => http.Dispose();

    private static Uri ApiAddress(string server) =>
        Uri.TryCreate(server.TrimEnd('/') + "/api/v1/", UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw RunFailedException.BadInput($"--server cannot be {server.Quoted()}. Give an address such as http://127.0.0.1:5080.");

    private static MultipartFormDataContent Form(IEnumerable<NamedFile> files)
    {
        // A form with no part at all is malformed, and an empty folder deserves a better answer than that.
        var form = new MultipartFormDataContent { { new StringContent(Release.Version), "client" } };
        foreach (var file in files)
        {
            form.Add(new ReadOnlyMemoryContent(file.Content), "files", file.Name.Replace('"', '\'').Printable());
        }

        return form;
    }

    private Task<byte[]> GetAsync(string path, CancellationToken cancellation) =>
        SendAsync(() => ThroughRestarts.ExecuteAsync(async token => await http.GetAsync(path, token), cancellation).AsTask(), cancellation);

    private async Task<T> PostAsync<T>(string path, HttpContent? content, CancellationToken cancellation) =>
        Read<T>(await SendAsync(() => http.PostAsync(path, content, cancellation), cancellation));

    private async Task<byte[]> SendAsync(Func<Task<HttpResponseMessage>> send, CancellationToken cancellation)
    {
        try
        {
            using var response = await send();
            var body = await response.Content.ReadAsByteArrayAsync(cancellation);
            return response.IsSuccessStatusCode || response.StatusCode == HttpStatusCode.UnprocessableEntity
                ? body
                : throw Refusal(response, body);
        }
        catch (HttpRequestException error)
        {
            throw ServerFailed("cannot be reached. Is planwright serve running there?", error.Message);
        }
    }

    private RunFailedException Refusal(HttpResponseMessage response, byte[] body) =>
        response.Content.Headers.ContentType?.MediaType == "application/problem+json"
        && Read<Problem>(body) is { Kind: { } kind, Detail: { } cause } problem
            ? new(kind, cause, problem.Details ?? [])
            : ServerFailed($"answered {(int)response.StatusCode} {response.ReasonPhrase}.");

    private RunFailedException ServerFailed(string what, params IReadOnlyList<string> details) =>
        new(FailureKind.ServiceFailed, $"The server at {http.BaseAddress?.Authority} {what}", details);

    private T Read<T>(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(body, Json.Options) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw ServerFailed("does not answer as Planwright does.");
        }
    }

    private sealed record Problem(FailureKind? Kind, string? Detail, string[]? Details);
}
