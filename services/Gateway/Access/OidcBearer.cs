using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.JsonWebTokens;
using Planwright.Common.Hosting;

namespace Planwright.Gateway.Access;

/// <summary>Has ASP.NET Core check bearer tokens against the keys that the configured provider publishes.</summary>
internal static class OidcBearer
{
    public static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    public static void AddOidcBearer(
        this AuthenticationBuilder schemes,
        string scheme,
        SecuritySettings security,
        IdentityProvider provider
    )
    {
        // AddJwtBearer would also read options from the host's configuration, which only AddAuthentication offers.
        schemes.Services.AddSingleton<IPostConfigureOptions<JwtBearerOptions>, JwtBearerPostConfigureOptions>();
        schemes.AddScheme<JwtBearerOptions, JwtBearerHandler>(scheme, options =>
            Configure(options, security, provider)
        );
    }

    private static void Configure(JwtBearerOptions options, SecuritySettings security, IdentityProvider provider)
    {
        options.Authority = provider.Authority.AbsoluteUri.TrimEnd('/');
        options.Audience = provider.Audience;
        options.RequireHttpsMetadata = !provider.Authority.IsLoopback;
        options.BackchannelHttpHandler = ProviderBackchannel.For(security);
        options.BackchannelTimeout = ProviderBackchannel.LongestWait;
        options.MapInboundClaims = false;
        options.SaveToken = false;
        options.TokenValidationParameters.ClockSkew = ClockSkew;
        options.Events = new JwtBearerEvents
        {
            OnMessageReceived = received =>
            {
                received.Token = BearerCredential.Of(received.HttpContext);
                return Task.CompletedTask;
            },

            // The provider's own claims are left behind, so that none of them can pass for one of ours.
            OnTokenValidated = validated =>
            {
                var caller = TokenClaims.ToCaller((JsonWebToken)validated.SecurityToken, provider.RolesClaim);
                validated.Principal = caller.ToPrincipal(validated.Scheme.Name);
                return Task.CompletedTask;
            },
        };
    }
}
