using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Planwright.Tests.Support;

internal static class Certificates
{
    /// <summary>With its key, and good for a day.</summary>
    public static X509Certificate2 SelfSignedFor(IPAddress address)
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest(
            $"CN={Guid.NewGuid()}",
            key,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(address);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }
}
