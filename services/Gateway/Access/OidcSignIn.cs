using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Planwright.Common.Hosting;

namespace Planwright.Gateway.Access;

/// <summary>
/// Has ASP.NET Core send a browser to the provider, by the authorisation code flow with PKCE. What comes back opens a
/// session, as a key does.
/// </summary>
internal static class OidcSignIn
{
    public const string Start = "/sign-in/provider";
    public const string Callback = "/sign-in/callback";
    public const string SignOut = "/sign-out";
    public const string SignedOutCallback = "/sign-out/callback";

    private static readonly string[] Paths = [Start, Callback, SignOut, SignedOutCallback];

    public static void AddOidcSignIn(
        this AuthenticationBuilder schemes,
        string scheme,
        SecuritySettings security,
        IdentityProvider provider,
        OidcClient client
    )
    {
        AddKeyRing(schemes.Services);
        schemes.Services.AddScoped<OidcSignInEvents>();

        // As with bearer tokens, AddOpenIdConnect would also read options from the host's configuration.
        schemes.Services.AddSingleton<IPostConfigureOptions<OpenIdConnectOptions>, OpenIdConnectPostConfigureOptions>();
        schemes.AddRemoteScheme<OpenIdConnectOptions, OpenIdConnectHandler>(scheme, null, options =>
        {
            options.Authority = provider.Authority.AbsoluteUri.TrimEnd('/');
            options.RequireHttpsMetadata = !provider.Authority.IsLoopback;
            options.BackchannelHttpHandler = ProviderBackchannel.For(security);
            options.BackchannelTimeout = ProviderBackchannel.LongestWait;
            Configure(options, client);
        });
    }

    /// <summary>
    /// The provider must be told the address that the browser uses. Providers take plain http on loopback only, so
    /// anywhere else a proxy has ended TLS.
    /// </summary>
    public static Task RestoreSchemeAsync(HttpContext http, RequestDelegate next)
    {
        var request = http.Request;
        if (
            Paths.Contains(request.Path.Value)
            && Uri.TryCreate($"http://{request.Host}", UriKind.Absolute, out var address)
            && (!address.IsLoopback || request.Headers["X-Forwarded-Proto"] == Uri.UriSchemeHttps)
        )
        {
            request.Scheme = Uri.UriSchemeHttps;
        }

        return next(http);
    }

    private static void AddKeyRing(IServiceCollection services)
    {
        services.AddSingleton<ProtectionKeys>().AddDataProtection().SetApplicationName("planwright");
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<ProtectionKeys>(
                (options, keys) =>
                {
                    options.XmlRepository = keys;

                    // Whoever reads the store has all the data anyway, and these keys open no session.
                    options.XmlEncryptor = new NullXmlEncryptor();
                }
            );
    }

    private static void Configure(OpenIdConnectOptions options, OidcClient client)
    {
        options.ClientId = client.Id;
        options.ClientSecret = client.Secret;
        options.ResponseType = OpenIdConnectResponseType.Code;
        options.UsePkce = true;
        options.Scope.Clear();
        foreach (var scope in client.Scopes.Prepend(OpenIdConnectScope.OpenId))
        {
            options.Scope.Add(scope);
        }

        options.SignInScheme = AuthenticationSchemes.Session;
        options.CallbackPath = Callback;
        options.SignedOutCallbackPath = SignedOutCallback;
        options.SignedOutRedirectUri = SignInAddress.OfForm();
        options.RemoteSignOutPath = PathString.Empty;
        options.GetClaimsFromUserInfoEndpoint = true;
        options.DisableTelemetry = true;
        options.TokenValidationParameters.ClockSkew = OidcBearer.ClockSkew;
        options.EventsType = typeof(OidcSignInEvents);

        // The browser comes back by GET. A form from the provider's site would be refused for its Origin.
        options.ResponseMode = OpenIdConnectResponseMode.Query;
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }
    }
}
