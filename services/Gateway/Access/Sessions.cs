using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Storage;
using Planwright.Contracts;

namespace Planwright.Gateway.Access;

/// <summary>What a browser holds in place of the key or token that it signed in with.</summary>
internal sealed class Sessions([FromKeyedServices(ServiceName.Gateway)] Store store, Keys keys, TimeProvider time)
{
    private static readonly TimeSpan Longest = TimeSpan.FromHours(12);

    /// <param name="keyHash">Of the key that the session ends with; null if a token opens it.</param>
    /// <param name="expiry">Of the token that opens it.</param>
    /// <returns>The session's secret.</returns>
    public async Task<string> OpenAsync(
        Caller caller,
        string? keyHash,
        DateTimeOffset? expiry,
        CancellationToken cancellation
    )
    {
        var now = time.GetUtcNow();
        var secret = Secrets.New("session");
        var row = new
        {
            hash = Secrets.Hash(secret),
            keyHash,
            caller = Json.Write(caller),
            endsAt = new[] { now + Longest, expiry }.Min()?.ToUnixTimeMilliseconds(),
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
