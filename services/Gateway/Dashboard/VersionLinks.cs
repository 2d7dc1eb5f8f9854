namespace Planwright.Gateway.Dashboard;

/// <summary>The addresses of a dataset's versions.</summary>
internal static class VersionLinks
{
    public static string All(string dataset) => Links.Dataset(dataset, "versions");

    public static string Of(string dataset, int version) => $"{All(dataset)}/{version}";

    public static string Restore(string dataset, int version) => $"{Of(dataset, version)}/restore";

    public static string Original(string dataset, int version) => $"/api/v1{Of(dataset, version)}/original";

    public static string Download(string dataset, int version) =>
        Links.With($"/api/v1{Links.Dataset(dataset, "export")}", ("version", version), ("bom", "true"));
}
