using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Planwright.Gateway.Access;

internal sealed class ApiKeyHandler(
    Keys keys,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    /// <summary>The property of a ticket that ties a session to the key that opened it.</summary>
    public const string KeyHash = "key_hash";

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (BearerCredential.Of(Context) is not { } key)
        {
            return AuthenticateResult.NoResult();
        }

        var hash = Secrets.Hash(key);
        if (await keys.FindAsync(hash, Context.RequestAborted) is not { } caller)
        {
            return AuthenticateResult.Fail("The key is not known.");
        }

        var properties = new AuthenticationProperties();
        properties.SetString(KeyHash, hash);
        return AuthenticateResult.Success(new(caller.ToPrincipal(Scheme.Name), properties, Scheme.Name));
    }
}
