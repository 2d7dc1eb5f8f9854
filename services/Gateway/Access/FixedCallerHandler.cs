using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Planwright.Gateway.Access;

/// <summary>Takes every request to be from the same caller, or from nobody, whatever it shows.</summary>
internal sealed class FixedCallerHandler(
    IOptionsMonitor<FixedCallerOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : AuthenticationHandler<FixedCallerOptions>(options, logger, encoder)
{
    protected override Task<AuthenticateResult> HandleAuthenticateAsync() =>
        Task.FromResult(
            Options.Caller is { } caller
                ? AuthenticateResult.Success(new(caller.ToPrincipal(Scheme.Name), Scheme.Name))
                : AuthenticateResult.NoResult()
        );
}

internal sealed class FixedCallerOptions : AuthenticationSchemeOptions
{
    public Caller? Caller { get; set; }
}
