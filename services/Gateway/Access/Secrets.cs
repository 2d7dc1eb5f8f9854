using System.Buffers.Text;
using System.Security.Cryptography;
using Planwright.Common.Hosting;

namespace Planwright.Gateway.Access;

internal static class Secrets
{
    private const int Bytes = 32;

    /// <summary>The prefix lets people and scanners tell what it is.</summary>
    public static string New(string prefix) =>
        $"{prefix}_{Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(Bytes))}";

    /// <summary>In the form that the Standard Webhooks libraries take.</summary>
    public static string NewForWebhook() => $"whsec_{Convert.ToBase64String(RandomNumberGenerator.GetBytes(Bytes))}";

    public static string Hash(string secret) => Convert.ToHexStringLower(SecuritySettings.Digest(secret));
}
