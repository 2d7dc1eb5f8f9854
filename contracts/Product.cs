using System.Reflection;

namespace Planwright.Contracts;

internal static class Product
{
    /// <summary>The release and commit, which every run records.</summary>
    public static string Version { get; } =
        typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "unknown";
}
