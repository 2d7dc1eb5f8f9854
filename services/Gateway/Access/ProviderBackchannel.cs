using System.Net.Security;
using Planwright.Common.Hosting;

namespace Planwright.Gateway.Access;

/// <summary>
/// The Gateway's own way to the identity provider, whose certificate may be of the company's authority.
/// </summary>
internal static class ProviderBackchannel
{
    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(15);

    public static SocketsHttpHandler For(SecuritySettings security) =>
        new()
        {
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            SslOptions =
            {
                RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
                    errors == SslPolicyErrors.None
                    || (
                        errors == SslPolicyErrors.RemoteCertificateChainErrors
                        && security.IsOfOwnAuthority(certificate, chain)
                    ),
            },
        };
}
