using System.Reflection;

namespace Planwright.Contracts;

internal static class Release
{
    /// <summary>The release and commit, which every run records.</summary>
    public static string Version { get; } =
        typeof(Release).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "unknown";
}
