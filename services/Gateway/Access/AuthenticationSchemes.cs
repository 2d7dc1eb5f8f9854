using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Planwright.Common.Hosting;

namespace Planwright.Gateway.Access;

/// <summary>The ways to sign in, and which of them a request uses.</summary>
internal static class AuthenticationSchemes
{
    public const string ApiKey = "ApiKey";
    public const string Session = "Session";
    public const string Provider = "Provider";
    public const string Token = JwtBearerDefaults.AuthenticationScheme;

    private const string ByRequest = "ByRequest";
    private const string Anonymous = "Anonymous";
    private const string Local = "Local";

    public static IServiceCollection AddSignIn(this IServiceCollection services, SecuritySettings security)
    {
        // AddAuthentication would also start Data Protection, whose key ring only the provider's sign-in needs.
        services.AddAuthenticationCore(options => options.DefaultScheme = ByRequest).AddWebEncoders();
        var schemes = new AuthenticationBuilder(services)
            .AddPolicyScheme(ByRequest, null, options => options.ForwardDefaultSelector = Select)
            .AddScheme<FixedCallerOptions, FixedCallerHandler>(Anonymous, null)
            .AddScheme<FixedCallerOptions, FixedCallerHandler>(Local, options => options.Caller = Caller.Local)
            .AddScheme<AuthenticationSchemeOptions, ApiKeyHandler>(ApiKey, null)
            .AddScheme<AuthenticationSchemeOptions, SessionHandler>(Session, null);
        if (security.Oidc is { Audience: not null })
        {
            schemes.AddOidcBearer(Token, security, security.Oidc);
        }

        if (security.Oidc is { Client: { } client })
        {
            schemes.AddOidcSignIn(Provider, security, security.Oidc, client);
        }

        return services;
    }

    /// <summary>Checks a key or token that was typed into a form, as if it had come in the header.</summary>
    public static Task<AuthenticateResult> AuthenticateCredentialAsync(this HttpContext http, string credential)
    {
        BearerCredential.Set(http, credential);
        return http.AuthenticateAsync(SchemeOf(credential, SecurityOf(http)));
    }

    /// <summary>Who a long request is from now; null once its key is revoked, or its token or session ends.</summary>
    public static async Task<Caller?> ReauthenticateAsync(this HttpContext http)
    {
        // A handler remembers its answer for as long as its scope lasts.
        await using var scope = http.RequestServices.CreateAsyncScope();
        var authentication = scope.ServiceProvider.GetRequiredService<IAuthenticationService>();
        var result = await authentication.AuthenticateAsync(http, Select(http));
        return result.Principal?.ToCaller();
    }

    private static string Select(HttpContext http)
    {
        // An open route, such as a probe, must not wait for the store of keys.
        if (http.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            return Anonymous;
        }

        var security = SecurityOf(http);
        if (!security.HasSignIn)
        {
            return Local;
        }

        return BearerCredential.Of(http) is { } credential ? SchemeOf(credential, security) : Session;
    }

    // The operator chooses the first admin's key, so that one may look like a token.
    private static string SchemeOf(string credential, SecuritySettings security) =>
        security.Oidc?.Audience is not null
        && new JsonWebTokenHandler().CanReadToken(credential)
        && !SecuritySettings.Matches(credential, security.AdminKey)
            ? Token
            : ApiKey;

    private static SecuritySettings SecurityOf(HttpContext http) =>
        http.RequestServices.GetRequiredService<Deployment>().Security;
}
