using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Polly;

namespace Planwright.Contracts.Client;

/// <summary>Sends JSON to a server's API, and turns its refusals into <see cref="PlanwrightException"/>.</summary>
internal sealed class ApiConnection : IDisposable
{
    // A run outlives a restart of the Gateway, so following it does too.
    private static readonly ResiliencePipeline ThroughRestarts = RetryPolicy.Retrying(TimeSpan.FromSeconds(30), error =>
        error is HttpRequestException
    );

    private readonly HttpClient http;

    public ApiConnection(string server, string? key, HttpMessageHandler? handler)
    {
        var address =
            Uri.TryCreate(server.TrimEnd('/') + "/api/v1/", UriKind.Absolute, out var api)
            && api.Scheme is "http" or "https"
                ? api
                : throw PlanwrightException.BadInput(
                    $"The server cannot be {server.Quoted()}. Give an address such as http://127.0.0.1:5080."
                );
        if (key?.Trim().Any(letter => letter is <= ' ' or > '~') == true)
        {
            throw PlanwrightException.BadInput("The key has characters that no key has. Copy it again.");
        }

        http = new(handler ?? new SocketsHttpHandler()) { BaseAddress = address, Timeout = TimeSpan.FromMinutes(10) };
        http.DefaultRequestHeaders.Authorization = string.IsNullOrEmpty(key)
            ? null
            : new AuthenticationHeaderValue("Bearer", key.Trim());
    }

    public static HttpContent Body<T>(T value) => JsonContent.Create(value, options: Json.Options);

    public static HttpContent Form(IEnumerable<NamedFile> files)
    {
        // A form with no part at all is malformed, and an empty folder deserves a better answer than that.
        var form = new MultipartFormDataContent { { new StringContent(BuildInfo.Version), "client" } };
        foreach (var file in files)
        {
            form.Add(new ReadOnlyMemoryContent(file.Content), "files", file.Name.Replace('"', '\'').Printable());
        }

        return form;
    }

    public async Task<T> GetAsync<T>(string path, CancellationToken cancellation) =>
        Read<T>(await DownloadAsync(path, cancellation));

    public async Task<byte[]> DownloadAsync(string path, CancellationToken cancellation)
    {
        using var response = await OpenAsync(path, HttpCompletionOption.ResponseContentRead, cancellation);
        return await response.Content.ReadAsByteArrayAsync(cancellation);
    }

    public Task<HttpResponseMessage> OpenAsync(
        string path,
        HttpCompletionOption until,
        CancellationToken cancellation
    ) =>
        AnswerAsync(
            ThroughRestarts.ExecuteAsync(async token => await http.GetAsync(path, until, token), cancellation).AsTask(),
            cancellation
        );

    public Task<T> PostAsync<T>(string path, HttpContent? content, CancellationToken cancellation) =>
        SendAsync<T>(HttpMethod.Post, path, content, cancellation);

    public async Task<T> SendAsync<T>(
        HttpMethod method,
        string path,
        HttpContent? content,
        CancellationToken cancellation
    )
    {
        using var request = new HttpRequestMessage(method, path) { Content = content };
        using var response = await AnswerAsync(http.SendAsync(request, cancellation), cancellation);
        return Read<T>(await response.Content.ReadAsByteArrayAsync(cancellation));
    }

    public void Dispose() => http.Dispose();

    private async Task<HttpResponseMessage> AnswerAsync(
        Task<HttpResponseMessage> sending,
        CancellationToken cancellation
    )
    {
        try
        {
            var response = await sending;

            // Faults in files are an answer, not a failure.
            if (response.IsSuccessStatusCode || response.StatusCode == HttpStatusCode.UnprocessableEntity)
            {
                return response;
            }

            using (response)
            {
                throw Refusal(response, await response.Content.ReadAsByteArrayAsync(cancellation));
            }
        }
        catch (HttpRequestException error)
        {
            throw ServerFailed(
                "cannot be reached. Is planwright serve running there?",
                error.GetBaseException().Message
            );
        }
    }

    private PlanwrightException Refusal(HttpResponseMessage response, byte[] body) =>
        response.Content.Headers.ContentType?.MediaType == "application/problem+json"
        && Read<Problem>(body) is { Kind: { } kind, Detail: { } cause } problem
            ? new(kind, cause, problem.Details ?? [])
            : ServerFailed($"answered {(int)response.StatusCode} {response.ReasonPhrase}.");

    private PlanwrightException ServerFailed(string what, params IReadOnlyList<string> details) =>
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
