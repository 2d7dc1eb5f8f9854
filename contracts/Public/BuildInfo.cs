using System.Reflection;

namespace Planwright.Contracts;

internal static class BuildInfo
{
    /// <summary>The release and commit, which every run records.</summary>
    public static string Version { get; } =
        typeof(BuildInfo).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion
        ?? "unknown";
}
