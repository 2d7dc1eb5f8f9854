using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Planwright.Common.Hosting;

/// <summary>Who may call, and who may be called. It is a class, so that printing it shows no secret.</summary>
internal sealed class SecuritySettings
{
    /// <summary>What services show each other.</summary>
    public string? ServiceKey { get; init; }

    /// <summary>The first admin's, with which the other keys are made.</summary>
    public string? AdminKey { get; init; }

    public IdentityProvider? Oidc { get; init; }

    /// <summary>
    /// Trusted for other services in place of the system's authorities, and beside them for the broker and the identity
    /// provider.
    /// </summary>
    public X509Certificate2Collection? Authorities { get; init; }

    /// <summary>Names or addresses, each with or without a port.</summary>
    public IReadOnlyList<string> WebhookHosts { get; init; } = [];

    public bool HasSignIn => AdminKey is not null || Oidc is not null;

    /// <summary>Takes the same time wherever the two differ.</summary>
    public static bool Matches(string? given, string? secret) =>
        given is not null
        && secret is not null
        && CryptographicOperations.FixedTimeEquals(Digest(given), Digest(secret));

    public static byte[] Digest(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    /// <summary>The credential in an Authorization header.</summary>
    public static string? Bearer(string? header) =>
        header?.Split(' ', 2, StringSplitOptions.TrimEntries) is [var scheme, var credential]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? credential
            : null;

    /// <summary>For a certificate whose only fault is that the system does not know its authority.</summary>
    public bool IsOfOwnAuthority(X509Certificate? certificate, X509Chain? chain)
    {
        if (Authorities is not { } authorities || certificate is not X509Certificate2 shown || chain is null)
        {
            return false;
        }

        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        return chain.Build(shown);
    }
}

/// <param name="Audience">Of the bearer tokens that are taken; null if none are.</param>
/// <param name="RolesClaim">The claim of a token that lists its roles.</param>
/// <param name="Client">Null if browsers are not sent to the provider.</param>
internal sealed record IdentityProvider(Uri Authority, string? Audience, string RolesClaim, OidcClient? Client = null);

/// <summary>The dashboard as it is registered with the provider. Printing it shows no secret.</summary>
/// <param name="Secret">Null for a public client.</param>
internal sealed record OidcClient(string Id, string? Secret, IReadOnlyList<string> Scopes)
{
    public override string ToString() => Id;
}
