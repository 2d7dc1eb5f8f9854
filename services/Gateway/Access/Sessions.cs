using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Storage;
using Planwright.Contracts;

namespace Planwright.Gateway.Access;

/// <summary>What a browser holds in place of the key or token that it signed in with.</summary>
internal sealed class Sessions(
    [FromKeyedServices(ServiceName.Gateway)] Store store,
    Keys keys,
    Tokens tokens,
    TimeProvider time
)
{
    private static readonly TimeSpan Longest = TimeSpan.FromHours(12);

    /// <returns>The session's secret; null if the credential is not good.</returns>
    public async Task<string?> OpenAsync(string credential, CancellationToken cancellation)
    {
        var now = time.GetUtcNow();
        var token = await tokens.ReadAsync(credential);
        if ((token?.Caller ?? await keys.FindAsync(Secrets.Hash(credential), cancellation)) is not { } caller)
        {
            return null;
        }

        var secret = Secrets.New("session");
        var row = new
        {
            hash = Secrets.Hash(secret),
            keyHash = token is null ? Secrets.Hash(credential) : null,
            caller = Json.Write(caller),
            endsAt = new[] { now + Longest, token?.EndsAt }.Min()?.ToUnixTimeMilliseconds(),
            now = now.ToUnixTimeMilliseconds(),
        };
        await store.WriteAsync(
            connection =>
                connection.ExecuteAsync(
                    """
                    DELETE FROM sessions WHERE ends_at <= @now;
                    INSERT INTO sessions (hash, key_hash, caller, ends_at) VALUES (@hash, @keyHash, @caller,
                      @endsAt) ON CONFLICT DO NOTHING
                    """,
                    row
                ),
            cancellation
        );
        return secret;
    }

    public async Task<Caller?> FindAsync(string secret, CancellationToken cancellation)
    {
        var session = await store.ReadAsync(
            connection =>
                connection.QuerySingleOrDefaultAsync<(string? KeyHash, string? Caller)>(
                    "SELECT key_hash, caller FROM sessions WHERE hash = @hash AND ends_at > @now",
                    new { hash = Secrets.Hash(secret), now = time.GetUtcNow().ToUnixTimeMilliseconds() }
                ),
            cancellation
        );
        return session switch
        {
            { KeyHash: { } key } => await keys.FindAsync(key, cancellation),
            { Caller: { } caller } => Json.Read<Caller>(caller),
            _ => null,
        };
    }

    public Task CloseAsync(string secret, CancellationToken cancellation) =>
        store.WriteAsync(
            connection =>
                connection.ExecuteAsync("DELETE FROM sessions WHERE hash = @hash", new { hash = Secrets.Hash(secret) }),
            cancellation
        );
}
