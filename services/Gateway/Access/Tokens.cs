using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;
using Planwright.Common.Hosting;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Access;

/// <summary>Checks OIDC bearer tokens against the keys that the configured provider publishes.</summary>
internal sealed class Tokens(Deployment deployment)
{
    private readonly IdentityProvider? provider = deployment.Security.Oidc;
    private readonly TokenValidationParameters? rules = deployment.Security.Oidc is { } oidc ? RulesOf(oidc) : null;
    private readonly JsonWebTokenHandler handler = new();

    /// <returns>Null unless it is a token of the provider, for us, and still good.</returns>
    public async Task<(Caller Caller, DateTimeOffset EndsAt)?> ReadAsync(string token)
    {
        if (
            provider is null
            || !handler.CanReadToken(token)
            || await handler.ValidateTokenAsync(token, rules) is not { IsValid: true } valid
        )
        {
            return null;
        }

        var claims = valid.ClaimsIdentity;
        var name = (
            claims.FindFirst("preferred_username") ?? claims.FindFirst("email") ?? claims.FindFirst("sub")
        )?.Value;
        var grants = claims
            .FindAll(provider.RolesClaim)
            .SelectMany(claim => claim.Value.Split(' '))
            .Select(Grant.TryParse)
            .OfType<Grant>();

        // Marked, so that nobody can pass for a key of the same name.
        return (
            new Caller($"{name?.Printable()} (OIDC)", [.. grants]),
            new DateTimeOffset(valid.SecurityToken.ValidTo, TimeSpan.Zero)
        );
    }

    private static TokenValidationParameters RulesOf(IdentityProvider provider) =>
        new()
        {
            ValidAudience = provider.Audience,
            ClockSkew = TimeSpan.FromMinutes(1),
            ConfigurationManager = new ConfigurationManager<OpenIdConnectConfiguration>(
                $"{provider.Authority.AbsoluteUri.TrimEnd('/')}/.well-known/openid-configuration",
                new OpenIdConnectConfigurationRetriever(),
                new HttpDocumentRetriever { RequireHttps = !provider.Authority.IsLoopback }
            ),
        };
}
