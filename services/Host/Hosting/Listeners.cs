using Microsoft.Extensions.Configuration;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Text;

namespace Planwright.Host.Hosting;

/// <summary>Where a server listens. Without TLS one port cannot speak both HTTP/1 and HTTP/2, so gRPC has its own.</summary>
internal sealed class Listeners
{
    private readonly List<Uri> web;

    public Listeners(string urls, string? rpcUrl, Deployment deployment)
    {
        web = [.. urls.Split(';', StringSplitOptions.TrimEntries).Select(url => Parse("--urls", url))];
        Rpc = rpcUrl is null ? null : Parse("--rpc-url", rpcUrl);
        if (Rpc is null && deployment.Addresses.Count > 0 && deployment.Services.Any(service => service != ServiceName.Gateway))
        {
            throw RunFailedException.BadInput("A service in a process of its own needs --rpc-url, where the others can call it.");
        }
    }

    public Uri? Rpc { get; }

    public bool AreLoopback => web.All(url => url.IsLoopback);

    public IConfiguration AsKestrelSettings()
    {
        var settings = web.Index().ToDictionary(url => $"Endpoints:web{url.Index}:Url", string? (url) => Address(url.Item));
        if (Rpc is not null)
        {
            settings["Endpoints:rpc:Url"] = Address(Rpc);
            settings["Endpoints:rpc:Protocols"] = "Http2";
        }

        return new ConfigurationBuilder().AddInMemoryCollection(settings).Build();
    }

    private static string Address(Uri url) => $"http://{url.Host}:{url.Port}";

    private static Uri Parse(string flag, string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http", AbsolutePath: "/" } && NamesAnInterface(url)
            ? url
            : throw RunFailedException.BadInput(
                $"{flag} cannot be {text.Quoted()}. Give http://ADDRESS:PORT, with an IP address or localhost.");

    // Kestrel takes any host name but localhost to mean every interface, which must not happen by a slip.
    private static bool NamesAnInterface(Uri url) => url.IsLoopback || url.HostNameType != UriHostNameType.Dns;
}
