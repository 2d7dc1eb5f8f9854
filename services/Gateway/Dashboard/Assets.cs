using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Planwright.Contracts;

namespace Planwright.Gateway.Dashboard;

/// <summary>
/// The style sheets and the script. They are embedded, so they travel with the program wherever it is installed.
/// </summary>
internal static class Assets
{
    private static readonly Dictionary<string, (string Type, byte[] Content)> Files = new()
    {
        ["report.css"] = ("text/css", Read("Reports.report.css")),
        ["dashboard.css"] = ("text/css", Read("Dashboard.Assets.dashboard.css")),
        ["dashboard.js"] = ("text/javascript", Read("Dashboard.Assets.dashboard.js")),
        ["icon.svg"] = ("image/svg+xml", Read("Dashboard.Assets.icon.svg")),
    };

    private static readonly string Edition = Convert.ToHexStringLower(
        SHA256.HashData([.. Files.Values.SelectMany(file => file.Content)])
    )[..12];

    /// <summary>The address changes with the content, so a browser may keep it for ever.</summary>
    public static string Address(string name) => $"/assets/{name}?v={Edition}";

    public static IResult Serve(string name, HttpContext http)
    {
        var (type, content) = Files.TryGetValue(name, out var file)
            ? file
            : throw PlanwrightException.NotFound("There is no such file.");
        http.Response.Headers.CacheControl = "public, max-age=31536000, immutable";
        return TypedResults.Bytes(content, $"{type}; charset=utf-8");
    }

    private static byte[] Read(string name)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream($"Planwright.Gateway.{name}")
            ?? throw new InvalidOperationException($"{name} is not embedded.");
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
