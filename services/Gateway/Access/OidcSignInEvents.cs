using System.Text.Json;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Planwright.Common.Hosting;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Access;

/// <summary>
/// Makes a <see cref="Caller"/> of what the provider says of a person. An instance serves one request.
/// </summary>
internal sealed partial class OidcSignInEvents(Deployment deployment, ILogger<OidcSignInEvents> logger)
    : OpenIdConnectEvents
{
    private readonly List<JsonElement> claims = [];
    private string? idToken;

    /// <summary>A provider knows what to sign out of by the token. With none, it needs to know who asks.</summary>
    public override Task RedirectToIdentityProviderForSignOut(RedirectContext context)
    {
        context.ProtocolMessage.ClientId = context.Options.ClientId;
        context.ProtocolMessage.IdTokenHint = ProviderCookie.TokenOf(context.Request);
        return Task.CompletedTask;
    }

    public override Task TokenValidated(TokenValidatedContext context)
    {
        idToken = context.TokenEndpointResponse?.IdToken;
        claims.Add(TokenClaims.PayloadOf(new JsonWebToken(idToken)));
        return Task.CompletedTask;
    }

    /// <summary>A provider may leave the name and roles out of the token, and give them only here.</summary>
    public override Task UserInformationReceived(UserInformationReceivedContext context)
    {
        claims.Add(context.User.RootElement.Clone());
        return Task.CompletedTask;
    }

    public override Task TicketReceived(TicketReceivedContext context)
    {
        var rolesClaim = deployment.Security.Oidc?.RolesClaim ?? "";
        var caller = TokenClaims.ToCaller(claims, rolesClaim);
        if (caller.Grants.Count == 0)
        {
            LogNoRole(caller.Name, rolesClaim);
            context.Response.Redirect(SignInAddress.OfForm(context.ReturnUri, SignInRefusal.NoRole));
            context.HandleResponse();
            return Task.CompletedTask;
        }

        // The provider's own claims are left behind, so that none of them can pass for one of ours.
        context.Principal = caller.ToPrincipal(context.Scheme.Name);
        ProviderCookie.Set(context.Response, idToken);
        return Task.CompletedTask;
    }

    public override Task RemoteFailure(RemoteFailureContext context)
    {
        LogFailure($"{context.Failure?.Message}".Printable());
        context.Response.Redirect(SignInAddress.OfForm(context.Properties?.RedirectUri, SignInRefusal.NotFinished));
        context.HandleResponse();
        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Warning, "{Name} was not signed in, since the claim {Claim} gives no role")]
    private partial void LogNoRole(string name, string claim);

    [LoggerMessage(LogLevel.Warning, "A sign-in at the provider failed: {Cause}")]
    private partial void LogFailure(string cause);
}
